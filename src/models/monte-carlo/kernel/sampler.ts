// The kernel's entry point, which runs on each worker: it turns scenario numbers into losses and likelihood ratios.
import { BLOCKS } from "../../../numerics/random/halton";
import { Stream } from "../../../numerics/random/stream";
import type { AllocationRule } from "../estimators/allocation-rule";
import { normalLayout } from "../model/factors";
import { Hazard } from "../model/hazard";
import type { Plan } from "../model/plan";
import { Candidates } from "./candidates";
import { type BlockSums, ContributionSums } from "./contribution-sums";
import { FORCED_SHARE, ForcedDefaults } from "./forced-defaults";
import { MigrationDraws } from "./migrations";
import { RowLosses } from "./row-losses";
import { type Sampling, ScenarioSource } from "./scenario-source";
import { sampleCandidates } from "./thinning";
import { YearLoss } from "./year-loss";

/** Scenarios in the order of their numbers. */
export interface Draws {
  /** Likelihood ratios, with a mean of 1. */
  readonly weights: Float64Array;
  /** For each scenario of a pilot, its `ForcedDefaults.ratioIfForced`. Empty in the run itself. */
  readonly ratiosIfForced: Float64Array;
  /** The scenarios' losses, for each portfolio. */
  readonly losses: readonly Float64Array[];
  /** For each scenario, the first portfolio's loss in every segment of the plan's groupings. Empty unless asked for. */
  readonly segmentLosses: Float64Array;
  /** For each scenario, its loss in every year. Empty unless `hasYearlyLosses`. */
  readonly yearlyLosses: Float64Array;
}

/** A scenario to replay is its weight, and then for each portfolio its loss and that loss less the mean. */
export const replayWidth = (portfolios: number): number => 1 + 2 * portfolios;

/** Takes one portfolio's losses by row in one year. */
type Itemise = (rowLosses: RowLosses, portfolio: number, year: number) => void;

export function segmentCount({ groupings }: Plan): number {
  return groupings.reduce((total, { size }) => total + size, 0);
}

export const hasYearlyLosses = ({ years, portfolios }: Plan): boolean => years > 1 && portfolios.length === 1;

/** Draws any scenario from its number alone, so that a run can be shared out, extended and replayed. */
export class Sampler {
  private readonly stream = new Stream();
  private readonly candidates: Candidates;
  private readonly sampleCandidates: () => number;
  private readonly forcedDefaults: ForcedDefaults;
  private readonly migrationDraws?: MigrationDraws;
  private readonly yearLosses: YearLoss[];
  private readonly losses: Float64Array;
  /** The last portfolio's loss in each year of the scenario. */
  private readonly lossByYear: Float64Array;
  private readonly hazard: Hazard;
  private contributionSums: ContributionSums[] = [];
  private rowLosses?: RowLosses;
  private isPilot = false;
  private source!: ScenarioSource;

  constructor(private readonly plan: Plan) {
    const hazard = (this.hazard = new Hazard(plan.kind));
    this.candidates = new Candidates(plan);
    this.sampleCandidates = sampleCandidates(plan, this.stream, this.candidates);
    this.forcedDefaults = new ForcedDefaults(plan);
    if (plan.portfolios[0].ratings) this.migrationDraws = new MigrationDraws(plan, this.stream);
    this.yearLosses = plan.portfolios.map(
      (_, index) => new YearLoss(plan, index, hazard, this.candidates, this.stream, this.migrationDraws),
    );
    this.losses = new Float64Array(plan.portfolios.length);
    this.lossByYear = new Float64Array(plan.years);
  }

  /** Must come before any scenario. */
  use(sampling: Sampling): void {
    const { years, portfolios } = this.plan;
    this.source = new ScenarioSource(sampling, normalLayout(portfolios[0].factors, years), this.stream);
    this.forcedDefaults.share = sampling.forcedShare ?? FORCED_SHARE;
    this.isPilot = sampling.round > 0;
  }

  draw(first: number, count: number, bySegment: boolean): Draws {
    const { groupings } = this.plan;
    const segments = bySegment ? segmentCount(this.plan) : 0;
    const weights = new Float64Array(count);
    const ratiosIfForced = new Float64Array(this.isPilot ? count : 0);
    const losses = this.yearLosses.map(() => new Float64Array(count));
    const segmentLosses = new Float64Array(count * segments);
    const years = hasYearlyLosses(this.plan) ? this.plan.years : 0;
    const yearlyLosses = new Float64Array(count * years);
    for (let i = 0; i < count; i++) {
      const itemise: Itemise = (rowLosses, portfolio) => {
        if (portfolio === 0) rowLosses.addToSegments(groupings, segmentLosses, i * segments);
      };
      this.run(first + i, bySegment ? itemise : undefined);
      weights[i] = 1 / (this.source.ratio * this.forcedDefaults.ratio);
      if (this.isPilot) ratiosIfForced[i] = this.forcedDefaults.ratioIfForced;
      for (let index = 0; index < losses.length; index++) losses[index][i] = this.losses[index];
      if (years > 0) yearlyLosses.set(this.lossByYear, i * years);
    }
    return { weights, ratiosIfForced, losses, segmentLosses, yearlyLosses };
  }

  /** Must come before any replay, with a rule for each portfolio. */
  allocateBy(rules: readonly AllocationRule[]): void {
    const { plan, hazard } = this;
    this.contributionSums = rules.map(
      (rule, index) => new ContributionSums(plan, plan.portfolios[index], hazard, rule),
    );
  }

  /** Replays scenarios of one block from `first` on, and adds them to the sums of the contributions. */
  replay(first: number, scenarios: Float64Array): void {
    const { contributionSums: sums, yearLosses, source } = this;
    const itemise: Itemise = (rowLosses, index, year) =>
      sums[index].addYear(year, yearLosses[index].factorState, rowLosses, source);
    for (let scenario = first, at = 0; at < scenarios.length; scenario += BLOCKS) {
      const weight = scenarios[at++];
      for (const each of sums) each.startScenario(weight, scenarios[at++], scenarios[at++]);
      this.run(scenario, itemise);
    }
  }

  /** For each portfolio, what the replays since the last call add up to. */
  takeSums(): BlockSums[] {
    return this.contributionSums.map((sums) => sums.take());
  }

  /** Simulates one scenario into `losses`. */
  private run(scenario: number, itemise?: Itemise): void {
    const { plan, source, candidates, forcedDefaults, migrationDraws, yearLosses, losses } = this;
    const rowLosses = itemise && (this.rowLosses ??= new RowLosses(plan.order.length));
    source.start(scenario);
    forcedDefaults.start(source);
    for (let year = 0; year < plan.years; year++) {
      for (let index = 0; index < yearLosses.length; index++)
        yearLosses[index].startYear(year, source.normals.byYear[year]);
      if (migrationDraws) migrationDraws.start(candidates);
      else candidates.count = this.sampleCandidates();
      forcedDefaults.draw(source, year, candidates, migrationDraws !== undefined);
      if (plan.clients) candidates.spreadOverRows(plan.clients.first);
      migrationDraws?.takeStratified(candidates);
      for (let index = 0; index < yearLosses.length; index++) {
        if (rowLosses) rowLosses.count = 0;
        const loss = yearLosses[index].loss(forcedDefaults.countryDraws, source, rowLosses);
        losses[index] = year === 0 ? loss : losses[index] + loss;
        this.lossByYear[year] = loss;
        if (rowLosses) itemise?.(rowLosses, index, year);
      }
    }
  }
}
