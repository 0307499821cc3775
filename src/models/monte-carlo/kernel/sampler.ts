// The kernel's entry point, which runs on each worker: it turns scenario numbers into losses and likelihood ratios.
import { BLOCKS } from "../../../numerics/random/halton";
import { Stream } from "../../../numerics/random/stream";
import { MEASURES } from "../estimators/contributions";
import { normalsPerYear } from "../model/factors";
import { Hazard } from "../model/hazard";
import type { Plan } from "../model/plan";
import { ForcedDefaults } from "./forced-defaults";
import { RowLosses } from "./row-losses";
import { type Sampling, ScenarioSource } from "./scenario-source";
import { Candidates, sampleCandidates } from "./thinning";
import { YearLoss } from "./year-loss";

/** Scenarios in the order of their numbers. */
export interface Draws {
  /** Likelihood ratios, with a mean of 1. */
  readonly weights: Float64Array;
  /** The scenarios' losses, for each portfolio. */
  readonly losses: readonly Float64Array[];
  /** For each scenario, the first portfolio's loss in every segment of the plan's groupings. Empty unless asked for. */
  readonly segmentLosses: Float64Array;
}

export function segmentCount({ groupings }: Plan): number {
  return groupings.reduce((total, { size }) => total + size, 0);
}

/** Draws any scenario from its number alone, so that a run can be shared out, extended and replayed. */
export class Sampler {
  private readonly stream = new Stream();
  private readonly candidates: Candidates;
  private readonly sampleCandidates: () => number;
  private readonly forcedDefaults: ForcedDefaults;
  private readonly yearLosses: YearLoss[];
  private readonly losses: Float64Array;
  private rowLosses?: RowLosses;
  private source!: ScenarioSource;
  private normalsByYear: Float64Array[] = [];

  constructor(private readonly plan: Plan) {
    const hazard = new Hazard(plan.kind);
    this.candidates = new Candidates(plan);
    this.sampleCandidates = sampleCandidates(plan, this.stream, this.candidates);
    this.forcedDefaults = new ForcedDefaults(plan);
    this.yearLosses = plan.portfolios.map(
      (_, index) => new YearLoss(plan, index, hazard, this.candidates, this.stream),
    );
    this.losses = new Float64Array(plan.portfolios.length);
  }

  /** Must come before any scenario. */
  use(sampling: Sampling): void {
    const { years, portfolios } = this.plan;
    const size = normalsPerYear(portfolios[0].factors);
    this.source = new ScenarioSource(sampling, years * size, this.stream);
    this.normalsByYear = Array.from({ length: years }, (_, year) =>
      this.source.normals.subarray(year * size, (year + 1) * size),
    );
  }

  draw(first: number, count: number, bySegment: boolean): Draws {
    const { groupings } = this.plan;
    const segments = bySegment ? segmentCount(this.plan) : 0;
    const weights = new Float64Array(count);
    const losses = this.yearLosses.map(() => new Float64Array(count));
    const segmentLosses = new Float64Array(count * segments);
    for (let i = 0; i < count; i++) {
      const itemise = (rowLosses: RowLosses): void => rowLosses.addToSegments(groupings, segmentLosses, i * segments);
      this.run(first + i, bySegment ? itemise : undefined);
      weights[i] = 1 / (this.source.ratio * this.forcedDefaults.ratio);
      for (let index = 0; index < losses.length; index++) losses[index][i] = this.losses[index];
    }
    return { weights, losses, segmentLosses };
  }

  /** Replays scenarios of one block from `first` on, and adds each row's losses times their multipliers to `sums`. */
  replay(first: number, multipliers: Float64Array, sums: Float64Array): void {
    for (let scenario = first, at = 0; at < multipliers.length; scenario += BLOCKS, at += MEASURES) {
      this.run(scenario, (rowLosses) => rowLosses.addToSums(sums, multipliers, at));
    }
  }

  /** Simulates one scenario into `losses`. `itemise` gets the first portfolio's losses by row after each year. */
  private run(scenario: number, itemise?: (rowLosses: RowLosses) => void): void {
    const { plan, source, candidates, forcedDefaults, yearLosses, losses } = this;
    const migrates = plan.portfolios[0].ratings !== undefined;
    const rowLosses = itemise && (this.rowLosses ??= new RowLosses(plan.order.length));
    source.start(scenario);
    forcedDefaults.start(source);
    for (let year = 0; year < plan.years; year++) {
      for (let index = 0; index < yearLosses.length; index++)
        yearLosses[index].startYear(year, this.normalsByYear[year]);
      if (migrates) candidates.takeAll(this.stream);
      else candidates.count = this.sampleCandidates();
      forcedDefaults.draw(source, year, candidates, migrates);
      if (rowLosses) rowLosses.count = 0;
      if (plan.clients) candidates.spreadOverRows(plan.clients.first);
      for (let index = 0; index < yearLosses.length; index++) {
        const loss = yearLosses[index].loss(forcedDefaults.countryDraws, source, index === 0 ? rowLosses : undefined);
        losses[index] = year === 0 ? loss : losses[index] + loss;
      }
      if (rowLosses) itemise?.(rowLosses);
    }
  }
}
