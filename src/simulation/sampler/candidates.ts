import type { Economy } from "../model/economy";
import type { Hazard } from "../model/hazard";
import type { Plan } from "../model/plan";
import type { Stream } from "../random/stream";

/**
 * The few rows that may default in a year, each with its exponential draw. Within a band, the clients whose draw is
 * below the band's bound lie a geometric jump apart, and what a jump leaves over is the draw of the client it lands on.
 */
export class Candidates {
  readonly rows: Int32Array;
  /** For a pool, the least of its loans' draws. */
  readonly draws: Float64Array;
  count = 0;
  /** For each band, no less than the hazard of any of its rows in any book. */
  readonly bounds: Float64Array;

  constructor(
    private readonly plan: Plan,
    private readonly hazard: Hazard,
  ) {
    this.rows = new Int32Array(plan.order.length);
    this.draws = new Float64Array(plan.order.length);
    this.bounds = new Float64Array(plan.bands.end.length);
  }

  /** Sets the bounds for the first book, and widens them for each further one. */
  bound(book: number, { scale, values }: Economy): void {
    const { bounds, hazard } = this;
    const { terms, bands } = this.plan;
    const { factor, loans } = bands;
    const boxes = bands.boxes[book];
    for (let band = 0, at = 0, term = 0; band < bounds.length; band++) {
      let score = boxes[at++] * scale;
      for (const end = term + terms; term < end; term++, at += 2) {
        const value = values[factor[term]];
        score += boxes[at + Number(value > 0)] * value;
      }
      const bound = loans[band] * hazard.bound(score);
      if (book === 0 || bound > bounds[band]) bounds[band] = bound;
    }
  }

  /** Goes through the bands, but for those set apart. */
  jump(stream: Stream): void {
    const { rows, draws, bounds } = this;
    const { end, apart } = this.plan.bands;
    let count = 0;
    let draw = stream.exponential();
    for (let band = 0, client = 0; band < end.length - apart; band++) {
      const bound = bounds[band];
      const perHazard = 1 / bound;
      const last = end[band];
      while (draw * perHazard < last - client) {
        const skipped = (draw * perHazard) | 0;
        client += skipped;
        rows[count] = client++;
        draws[count++] = draw - skipped * bound;
        draw = stream.exponential();
      }
      // The exponential law has no memory, so what is left of the draw serves the next band.
      draw = Math.max(0, draw - (last - client) * bound);
      client = last;
    }
    this.count = count;
  }

  /** In place of `jump`, where every row may migrate. */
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
