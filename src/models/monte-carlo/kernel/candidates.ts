import type { Stream } from "../../../numerics/random/stream";
import type { Plan } from "../model/plan";

/** The few rows that may default in a year, each with its exponential draw. */
export class Candidates {
  readonly rows: Int32Array;
  /** For a pool, the least of its loans' draws. */
  readonly draws: Float64Array;
  /** 1 for a default in the book that was last decided. */
  readonly outcomes: Uint8Array;
  count = 0;
  /** For each band, no less than the hazard of any of its rows in any book. */
  readonly bounds: Float64Array;

  constructor(private readonly plan: Plan) {
    this.rows = new Int32Array(plan.order.length);
    this.draws = new Float64Array(plan.order.length);
    this.outcomes = new Uint8Array(plan.order.length);
    this.bounds = new Float64Array(plan.bands.end.length);
  }

  /** Every client but those set apart, since any may migrate. */
  takeAll(stream: Stream): void {
    const { rows, draws } = this;
    const { end, apart } = this.plan.bands;
    this.count = end[end.length - 1] - apart;
    for (let client = 0; client < this.count; client++) {
      rows[client] = client;
      draws[client] = stream.exponential();
    }
  }

  add(client: number, draw: number): void {
    this.rows[this.count] = client;
    this.draws[this.count++] = draw;
  }

  /** Hands each client's draw to all of its rows. From the back, so that it can be done in place. */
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
