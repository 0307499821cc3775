// Adds up one portfolio's Euler contributions while the scenarios of a block are replayed.
import { BLOCKS } from "../../../numerics/random/halton";
import {
  type AllocationRule,
  EL,
  ES,
  MEASURES,
  SD,
  tailShare,
  VAR,
  VAR_CORE,
  VAR_JUMP,
  within,
} from "../estimators/allocation-rule";
import type { FactorState } from "../model/factor-state";
import { correlate } from "../model/factors";
import type { Hazard } from "../model/hazard";
import type { ModelledPortfolio } from "../model/modelled-portfolio";
import type { Plan } from "../model/plan";
import { ConditionalDefaults } from "./conditional-defaults";
import type { RowLosses } from "./row-losses";
import type { ScenarioSource } from "./scenario-source";

export interface BlockSums {
  /** MEASURES sums for each row, in the plan's order. */
  readonly rows: Float64Array;
  /** For each measure, the weight that makes means of its sums. */
  readonly weights: Float64Array;
  /** The first year's factors as normal scores, summed as for ES. */
  readonly factors: Float64Array;
}

/** Call `startScenario`, then `addYear` for each year, and `take` at the end of a block. */
export class ContributionSums {
  private readonly conditional: ConditionalDefaults;
  private readonly multipliers = new Float64Array(MEASURES);
  private readonly scores: Float64Array;
  private sums: BlockSums;
  // These start as fractions so that the compiler stores them as doubles.
  private weight = 0.5;
  private loss = 0.5;

  constructor(
    private readonly plan: Plan,
    private readonly modelled: ModelledPortfolio,
    hazard: Hazard,
    private readonly rule: AllocationRule,
  ) {
    this.conditional = new ConditionalDefaults(plan, modelled, hazard, rule);
    this.scores = new Float64Array(modelled.factors.count);
    this.sums = this.emptySums();
  }

  /** `deviation` is the loss less the mean loss. */
  startScenario(weight: number, loss: number, deviation: number): void {
    const { rule, multipliers } = this;
    const { weights } = this.sums;
    const [lower, upper] = rule.halves;
    this.weight = weight;
    this.loss = loss;
    multipliers[EL] = rule.samplesEl ? weight : 0;
    multipliers[SD] = weight * deviation;
    multipliers[VAR] = weight * within(rule.window, loss);
    multipliers[ES] = weight * tailShare(rule, loss);
    multipliers[VAR_JUMP] = weight * (upper.scale * within(upper, loss) - lower.scale * within(lower, loss));
    multipliers[VAR_CORE] = rule.core ? weight * within(rule.core, loss) : 0;
    weights[EL] += weight;
    weights[SD] += weight;
    weights[VAR] += multipliers[VAR];
    weights[VAR_CORE] += multipliers[VAR_CORE];
    weights[ES] += multipliers[ES];
  }

  addYear(year: number, factorState: FactorState, rowLosses: RowLosses, source: ScenarioSource): void {
    const { multipliers, conditional, scores } = this;
    const { rows, factors } = this.sums;
    for (let measure = 0; measure < MEASURES; measure++) {
      if (multipliers[measure] === 0) continue;
      if (measure !== VAR && measure !== ES) rowLosses.addToSums(rows, measure, multipliers[measure]);
      else if (!conditional.coversAll || rowLosses.count > rowLosses.ownCount)
        rowLosses.addUnplaced(rows, measure, multipliers[measure], conditional.placeOf);
    }
    conditional.addYear(this.weight, this.loss, year, factorState, rowLosses, source);
    if (year > 0 || multipliers[ES] === 0) return;
    correlate(this.modelled.factors, source.normals.byYear[0], scores);
    for (let k = 0; k < scores.length; k++) factors[k] += multipliers[ES] * scores[k];
  }

  take(): BlockSums {
    const taken = this.sums;
    this.conditional.moveTo(taken.rows);
    this.sums = this.emptySums();
    return taken;
  }

  private emptySums(): BlockSums {
    const weights = new Float64Array(MEASURES);
    // The multipliers of a jump make means already.
    weights[VAR_JUMP] = 1 / BLOCKS;
    return {
      rows: new Float64Array(this.plan.order.length * MEASURES),
      weights,
      factors: new Float64Array(this.modelled.factors.count),
    };
  }
}
