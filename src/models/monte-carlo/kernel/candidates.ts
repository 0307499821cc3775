// The candidates of thinning (thinning.ts), in one workspace with all that the kernels need to sample and resolve them.
import { CELLS } from "../model/hazard";
import type { Plan } from "../model/plan";
import { type Kernels, workspace } from "../simd/workspace";
import { DRAW_SHAPES } from "./bulk-draws";

/** single-loans.ts lays a loan out in half a cache line: intercept, slope, severity and the address of its factor. */
export const LOAN = 4;

/** Its kernel takes one factor to a row. A predictor for each year would make its copies too large. */
export const suitsKernel = ({ terms, portfolios }: Plan): boolean =>
  terms === 1 && portfolios.every(({ periods }) => !periods);

/** What the kernels that sample and resolve the candidates work on. */
interface CandidateSpace {
  readonly kernels?: Kernels;
  readonly rows: Int32Array;
  readonly draws: Float64Array;
  readonly outcomes: Uint8Array;
  /** The number of candidates that the hazard table leaves open, and then their places. */
  readonly unresolved: Int32Array;
  /** Copies of the hazard table, of every portfolio's loans, and of the factors of the portfolio in hand. */
  readonly table: Float64Array;
  readonly loans: Float64Array;
  readonly values: Float64Array;
  readonly bounds: Float64Array;
  /** Copies of the bands' ends, of the ziggurat's layers and of the stream's state. */
  readonly end: Int32Array;
  readonly layers: Float64Array;
  readonly state: Int32Array;
  /** The count of candidates, the next band and the next client. */
  readonly cursor: Int32Array;
}

/** The few rows that may default in a year, each with its exponential draw. */
export class Candidates {
  readonly rows: Int32Array;
  /** For a pool, the least of its loans' draws. */
  readonly draws: Float64Array;
  /** 1 for a candidate that defaults, in the portfolio that was resolved last. */
  readonly outcomes: Uint8Array;
  count = 0;
  /** For each band, an upper bound on the hazards of its rows in every portfolio. */
  readonly bounds: Float64Array;
  readonly space: CandidateSpace;

  constructor(plan: Plan) {
    // A kernel takes two candidates at a time, so it may use one place past the last.
    const size = plan.order.length + 1;
    this.space = workspace({
      rows: [Int32Array, size],
      draws: [Float64Array, size],
      outcomes: [Uint8Array, size],
      unresolved: [Int32Array, size],
      table: [Float64Array, CELLS + 2],
      loans: [Float64Array, suitsKernel(plan) ? LOAN * plan.order.length * plan.portfolios.length : 0],
      values: [Float64Array, Math.max(...plan.portfolios.map(({ factors }) => factors.count))],
      bounds: [Float64Array, plan.bands.end.length],
      end: [Int32Array, plan.bands.end.length],
      ...DRAW_SHAPES,
      cursor: [Int32Array, 3],
    });
    this.rows = this.space.rows;
    this.draws = this.space.draws;
    this.outcomes = this.space.outcomes;
    this.bounds = this.space.bounds;
  }

  add(client: number, draw: number): void {
    this.rows[this.count] = client;
    this.draws[this.count++] = draw;
  }

  /**
   * Replaces each client by its rows, which share its draw. It works from the back, so that it needs no second array.
   */
  spreadOverRows(first: Int32Array): void {
    const { rows, draws } = this;
    let total = 0;
    for (let i = 0; i < this.count; i++) total += first[rows[i] + 1] - first[rows[i]];
    for (let i = this.count - 1, at = total; i >= 0; i--) {
      const client = rows[i];
      const draw = draws[i];
      for (let row = first[client + 1] - 1; row >= first[client]; row--) {
        rows[--at] = row;
        draws[at] = draw;
      }
    }
    this.count = total;
  }
}
