// Samples defaults by thinning (Lewis and Shedler 1979), so that a scenario costs time in proportion to its defaults
// and not to its rows. A row defaults if its exponential draw is below its hazard, −ln(1 − conditional PD). Each year
// takes three steps: bound the hazards of every band of similar rows, sample the candidates whose draw is below that
// bound, and accept those whose draw is also below their own hazard.
import { EDGES, type Stream } from "../../../numerics/random/stream";
import type { FactorState } from "../model/factor-state";
import { cellAt, type Hazard } from "../model/hazard";
import type { ModelledPortfolio } from "../model/modelled-portfolio";
import type { Plan } from "../model/plan";
import { scoreOf } from "../model/predictor";
import { reduce } from "../model/reduced-factors";
import { type Kernels, workspace } from "../simd/workspace";

/** What the kernel that samples the candidates works on. */
interface CandidateSpace {
  readonly kernels?: Kernels;
  readonly rows: Int32Array;
  readonly draws: Float64Array;
  readonly bounds: Float64Array;
  /** Copies of the bands' ends, of the ziggurat's edges and of the stream's state. */
  readonly end: Int32Array;
  readonly edges: Float64Array;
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
    this.space = workspace({
      rows: [Int32Array, plan.order.length],
      draws: [Float64Array, plan.order.length],
      bounds: [Float64Array, plan.bands.end.length],
      end: [Int32Array, plan.bands.end.length],
      edges: [Float64Array, EDGES.length],
      state: [Int32Array, 4],
      cursor: [Int32Array, 3],
    });
    this.rows = this.space.rows;
    this.draws = this.space.draws;
    this.outcomes = new Uint8Array(plan.order.length);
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

// Nearly all of a run's time is spent in the three loops below. They are closures over their arrays, not methods: the
// compiler then treats the arrays as constants, which doubles their speed. A unary plus or "| 0" avoids boxing.

/** Returns the step that sets each band's hazard bound for the first portfolio, or raises it to cover a further one. */
export function boundHazards(
  plan: Plan,
  portfolioIndex: number,
  factorState: FactorState,
  hazard: Hazard,
  { bounds }: Candidates,
): () => void {
  const { basis, terms, factor, loans } = plan.bands;
  const boxes = plan.bands.boxes[portfolioIndex];
  const { table, scale: perScore, offset } = hazard;
  const values = basis ? new Float64Array(terms) : factorState.values;
  return () => {
    const scale = +factorState.scale;
    if (basis) reduce(basis, factorState.values, 0, values, 0);
    for (let band = 0; band < bounds.length; band++) {
      const box = band * (1 + 2 * terms);
      let score = boxes[box] * scale;
      for (let term = 0; term < terms; term++) {
        const value = values[factor[band * terms + term]];
        score += boxes[box + 1 + 2 * term + +(value > 0)] * value;
      }
      const bound = loans[band] * table[cellAt(score * perScore + offset) + 1];
      bounds[band] = portfolioIndex === 0 ? bound : Math.max(bound, bounds[band]);
    }
  };
}

/**
 * Returns the step that samples and counts the candidates of every band, except those of the stratified obligors. The
 * gap between two candidates is geometric, so one exponential draw skips it, and the remainder of that draw serves as
 * the candidate's own.
 */
export function sampleCandidates(
  { bands: { end, stratifiedCount } }: Plan,
  stream: Stream,
  { space }: Candidates,
): () => number {
  const bands = end.length - stratifiedCount;
  const { kernels, rows, draws, bounds, edges, state, cursor } = space;
  if (kernels) {
    space.end.set(end);
    edges.set(EDGES);
    const offsets = [state, cursor, edges, space.end, bounds, rows, draws].map(({ byteOffset }) => byteOffset);
    const resume = kernels.sampleCandidates.bind(undefined, bands, ...offsets);
    return () => {
      cursor[0] = cursor[1] = cursor[2] = 0;
      for (;;) {
        const draw = stream.exponential();
        for (let i = 0; i < 4; i++) state[i] = stream.state[i];
        const isDone = resume(draw);
        for (let i = 0; i < 4; i++) stream.state[i] = state[i];
        if (isDone) return cursor[0];
      }
    };
  }
  return () => {
    let count = 0;
    let band = -1;
    let client = 0;
    let last = 0;
    let bound = 1;
    let perHazard = 1;
    for (;;) {
      let draw = stream.exponential();
      while (draw * perHazard >= last - client) {
        if (++band === bands) return count;
        // The exponential law is memoryless, so the remainder of the draw serves the next band.
        draw = Math.abs(draw - (last - client) * bound);
        client = last;
        last = end[band];
        bound = bounds[band];
        perHazard = 1 / bound;
      }
      const skipped = (draw * perHazard) | 0;
      rows[count] = client + skipped;
      draws[count] = draw - skipped * bound;
      client = (client + skipped + 1) | 0;
      count = (count + 1) | 0;
    }
  };
}

/**
 * Returns the step that accepts or rejects the candidates of a portfolio of single loans: it sets each outcome to 1 or
 * 0, and sums the severities in default. For speed, no branch depends on an outcome, and the few candidates that the
 * hazard table cannot resolve wait until the end.
 */
export function resolveDefaults(
  plan: Plan,
  { predictor, severity }: ModelledPortfolio,
  factorState: FactorState,
  hazard: Hazard,
  candidates: Candidates,
): () => number {
  const { terms, factor } = plan;
  const { table, scale: perScore, offset } = hazard;
  const { values } = factorState;
  const { rows, draws, outcomes } = candidates;
  const unresolved = new Int32Array(rows.length);
  return () => {
    const count = candidates.count | 0;
    const scale = +factorState.scale;
    let total = 0;
    let pending = 0;
    for (let i = 0; i < count; i++) {
      const row = rows[i];
      const score =
        terms === 1
          ? predictor[row << 1] * scale + predictor[(row << 1) | 1] * values[factor[row]]
          : scoreOf(predictor, plan, row, factorState);
      const cell = cellAt(score * perScore + offset);
      const draw = draws[i];
      const certain = +(draw < table[cell]);
      outcomes[i] = certain;
      total += certain * severity[row];
      if (certain !== +(draw < table[cell + 1])) unresolved[pending++] = i;
    }
    while (pending > 0) {
      const i = unresolved[--pending];
      outcomes[i] = +(draws[i] < hazard.at(scoreOf(predictor, plan, rows[i], factorState)));
      total += outcomes[i] * severity[rows[i]];
    }
    return total;
  };
}
