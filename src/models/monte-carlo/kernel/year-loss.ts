// One portfolio's loss in one year of a scenario. Defaults come from the factors, then from countries, then by
// contagion. Each is valued at its LGD, which may be beta distributed (Wehrspohn 2002, I.D.2), and the survivors
// migrate.
import type { Stream } from "../../../numerics/random/stream";
import { FactorState } from "../model/factor-state";
import type { Hazard } from "../model/hazard";
import type { ModelledPortfolio } from "../model/modelled-portfolio";
import type { Plan } from "../model/plan";
import type { Candidates } from "./candidates";
import { ChainMigrations } from "./chain-migrations";
import { Contagion } from "./contagion";
import { CountryDefaults } from "./country-defaults";
import { Defaults } from "./defaults";
import { resolveOnManyFactors } from "./many-factors";
import { type MigrationDraws, Migrations } from "./migrations";
import { RandomLgds } from "./random-lgds";
import type { RowLosses } from "./row-losses";
import type { ScenarioSource } from "./scenario-source";
import { resolveDefaults } from "./single-loans";
import { boundHazards } from "./thinning";

/** Call `startYear`, sample the candidates, and then call `loss`. */
export class YearLoss {
  readonly factorState: FactorState;
  private readonly modelled: ModelledPortfolio;
  private readonly defaults: Defaults;
  private readonly boundHazards: () => void;
  /** One for all years, or one for each. */
  private readonly resolveDefaults?: (() => number)[];
  private readonly countryDefaults?: CountryDefaults;
  private readonly contagion?: Contagion;
  private readonly migrations?: Migrations;
  private readonly chainMigrations?: ChainMigrations;
  private readonly randomLgds?: RandomLgds;
  /** With values by rating, how much more than exposure times LGD the default of one loan costs. */
  private readonly revaluation?: Float64Array;

  constructor(
    plan: Plan,
    index: number,
    hazard: Hazard,
    private readonly candidates: Candidates,
    stream: Stream,
    migrationDraws?: MigrationDraws,
  ) {
    const modelled = (this.modelled = plan.portfolios[index]);
    this.factorState = new FactorState(modelled.factors, modelled.centre);
    this.defaults = new Defaults(plan, modelled, hazard);
    this.boundHazards = boundHazards(plan, index, this.factorState, hazard, candidates);
    const staysWhole = plan.renews && (modelled.life?.every((years) => Math.ceil(years) === plan.years) ?? true);
    if (!plan.loans && staysWhole && !migrationDraws) {
      const resolver = plan.bands.basis ? resolveOnManyFactors : resolveDefaults;
      this.resolveDefaults = (modelled.periods ?? [modelled]).map(({ predictor }) =>
        resolver(plan, { ...modelled, predictor }, this.factorState, hazard, candidates, index),
      );
    }
    if (plan.countries) this.countryDefaults = new CountryDefaults(plan, this.defaults);
    if (plan.contagion) this.contagion = new Contagion(plan, this.defaults);
    const { ratings, severity } = modelled;
    this.revaluation =
      ratings &&
      severity.map((amount, row) => ratings.losses[(row + 1) * ratings.states - 1] / (plan.loans?.[row] ?? 1) - amount);
    if (modelled.lgdShape) this.randomLgds = new RandomLgds(plan, modelled.lgdShape, severity, candidates, stream);
    if (!ratings || !migrationDraws) return;
    if (ratings.chain)
      this.chainMigrations = new ChainMigrations(plan, modelled, ratings, ratings.chain, hazard, migrationDraws);
    else this.migrations = new Migrations(plan, modelled, ratings, hazard, migrationDraws);
  }

  /**
   * Sets the factors and the hazard bounds. It must come before the candidates are sampled, so that they cover this
   * portfolio.
   */
  startYear(year: number, normals: Float64Array): void {
    this.defaults.startYear(year);
    this.factorState.set(normals, year);
    this.boundHazards();
  }

  /** The year's loss. It is also listed by row in `rowLosses`, if given. */
  loss(countryDraws: Float64Array, source: ScenarioSource, rowLosses?: RowLosses): number {
    const { candidates, defaults, factorState, countryDefaults, contagion, migrations, chainMigrations } = this;
    if (this.resolveDefaults) {
      const { randomLgds } = this;
      const atMeanLgds = this.resolveDefaults[this.modelled.periods ? defaults.year : 0]();
      if (!countryDefaults && !contagion && (randomLgds?.areAllBatched ?? true)) {
        const severity = randomLgds ? randomLgds.drawSeverities() : atMeanLgds;
        rowLosses?.setToOutcomes(candidates, randomLgds?.severities ?? this.modelled.severity, factorState.lgdFactor);
        return severity * factorState.lgdFactor;
      }
      defaults.takeResolved(candidates);
    } else if (chainMigrations) {
      chainMigrations.migrate(factorState, defaults, source);
    } else {
      defaults.select(candidates, factorState, source);
      migrations?.rateLoans(factorState, defaults);
    }
    if (rowLosses) rowLosses.ownCount = defaults.count;
    countryDefaults?.apply(countryDraws, source);
    contagion?.apply(source);
    this.randomLgds?.draw(defaults, source);
    const loss = this.defaultLoss(rowLosses);
    if (chainMigrations) return loss + chainMigrations.loss(defaults, rowLosses);
    return migrations ? loss + migrations.loss(candidates, defaults, factorState, source, rowLosses) : loss;
  }

  private defaultLoss(rowLosses?: RowLosses): number {
    const { randomLgds, revaluation } = this;
    const { rows, count, defaulted } = this.defaults;
    const { severity } = this.modelled;
    const { lgdFactor } = this.factorState;
    let total = 0;
    let revalued = 0;
    for (let i = 0; i < count; i++) {
      const row = rows[i];
      const loans = defaulted[row];
      const lgds = randomLgds ? loans * randomLgds.relative(row) : loans;
      const offset = revaluation ? loans * revaluation[row] : 0;
      total += severity[row] * lgds;
      revalued += offset;
      rowLosses?.add(row, severity[row] * lgds * lgdFactor + offset);
    }
    return total * lgdFactor + revalued;
  }
}
