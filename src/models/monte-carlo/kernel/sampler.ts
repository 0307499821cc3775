import { BLOCKS } from "../../../numerics/random/points";
import { Stream } from "../../../numerics/random/stream";
import { MEASURES } from "../estimators/contributions";
import { normalsPerYear } from "../model/factors";
import { Hazard } from "../model/hazard";
import type { Plan } from "../model/plan";
import { Candidates } from "./candidates";
import { Entries } from "./entries";
import { Events } from "./events";
import { jumper } from "./hot-loops";
import { Ledger } from "./ledger";
import { type Sampling, ScenarioSource } from "./scenario-source";

/** Scenarios in the order of their numbers. */
export interface Draws {
  /** Likelihood ratios, with a mean of 1. */
  readonly weights: Float64Array;
  /** For each book. */
  readonly losses: readonly Float64Array[];
  /** For each scenario, the first book's loss in every segment of the plan's groupings. Empty unless asked for. */
  readonly segmentLosses: Float64Array;
}

export function segmentCount({ groupings }: Plan): number {
  return groupings.reduce((total, { size }) => total + size, 0);
}

/** Draws any scenario from its number alone, so that a run can be shared out, extended and replayed. */
export class Sampler {
  private readonly stream = new Stream();
  private readonly candidates: Candidates;
  private readonly jump: () => number;
  private readonly events: Events;
  private readonly ledgers: Ledger[];
  private readonly losses: Float64Array;
  private entries?: Entries;
  private source!: ScenarioSource;
  private normalsByYear: Float64Array[] = [];

  constructor(private readonly plan: Plan) {
    const hazard = new Hazard(plan.kind);
    this.candidates = new Candidates(plan);
    this.jump = jumper(plan, this.stream, this.candidates);
    this.events = new Events(plan);
    this.ledgers = plan.books.map((_, book) => new Ledger(plan, book, hazard, this.candidates));
    this.losses = new Float64Array(plan.books.length);
  }

  /** Must come before any scenario. */
  use(sampling: Sampling): void {
    const { years, books } = this.plan;
    const size = normalsPerYear(books[0].factors);
    this.source = new ScenarioSource(sampling, years * size, this.stream);
    this.normalsByYear = Array.from({ length: years }, (_, year) =>
      this.source.normals.subarray(year * size, (year + 1) * size),
    );
  }

  draw(first: number, count: number, bySegment: boolean): Draws {
    const { groupings } = this.plan;
    const segments = bySegment ? segmentCount(this.plan) : 0;
    const weights = new Float64Array(count);
    const losses = this.ledgers.map(() => new Float64Array(count));
    const segmentLosses = new Float64Array(count * segments);
    for (let i = 0; i < count; i++) {
      const itemise = (entries: Entries): void => entries.addToSegments(groupings, segmentLosses, i * segments);
      this.run(first + i, bySegment ? itemise : undefined);
      weights[i] = 1 / (this.source.ratio * this.events.ratio);
      for (let book = 0; book < losses.length; book++) losses[book][i] = this.losses[book];
    }
    return { weights, losses, segmentLosses };
  }

  /** Adds each row's losses, times their scenarios' multipliers, to `sums`. The scenarios follow `first` in its block. */
  replay(first: number, multipliers: Float64Array, sums: Float64Array): void {
    for (let scenario = first, at = 0; at < multipliers.length; scenario += BLOCKS, at += MEASURES) {
      this.run(scenario, (entries) => entries.addToSums(sums, multipliers, at));
    }
  }

  /** `itemise` gets the first book's entries after each year. */
  private run(scenario: number, itemise?: (entries: Entries) => void): void {
    const { plan, source, candidates, events, ledgers, losses } = this;
    const migrates = plan.books[0].ratings !== undefined;
    const entries = itemise && (this.entries ??= new Entries(plan.order.length));
    source.start(scenario);
    events.start(source);
    for (let year = 0; year < plan.years; year++) {
      for (let book = 0; book < ledgers.length; book++) ledgers[book].open(year, this.normalsByYear[year]);
      if (migrates) candidates.takeAll(this.stream);
      else candidates.count = this.jump();
      events.draw(source, year, candidates, migrates);
      if (entries) entries.count = 0;
      if (plan.clients) candidates.spreadOverRows(plan.clients.first);
      for (let book = 0; book < ledgers.length; book++) {
        const loss = ledgers[book].settle(events.countryDraws, source, book === 0 ? entries : undefined);
        losses[book] = year === 0 ? loss : losses[book] + loss;
      }
      if (entries) itemise?.(entries);
    }
  }
}
