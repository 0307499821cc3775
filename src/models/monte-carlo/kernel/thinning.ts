// Samples defaults by thinning (Lewis and Shedler 1979), so that a scenario costs time in proportion to its defaults
// and not to its rows. A row defaults if its exponential draw is below its hazard, −ln(1 − conditional PD). Each year
// takes three steps: bound the hazards of every band of similar rows, sample the candidates whose draw is below that
// bound, and accept those whose draw is also below their own hazard. The last step has three forms: in
// single-loans.ts, many-factors.ts and defaults.ts.
import { EDGES, type Stream } from "../../../numerics/random/stream";
import type { FactorState } from "../model/factor-state";
import { cellAt, type Hazard } from "../model/hazard";
import type { Plan } from "../model/plan";
import { reduce } from "../model/reduced-factors";
import { setLayers } from "./bulk-draws";
import type { Candidates } from "./candidates";

// Nearly all of a run's time is spent in these steps. They are closures over their arrays, not methods: the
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
      const first = values[factor[band * terms]];
      let score = boxes[box] * scale + boxes[box + 1 + +(first > 0)] * first;
      for (let term = 1; term < terms; term++) {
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
  const { kernels, rows, draws, bounds, layers, state, cursor } = space;
  if (kernels) {
    space.end.set(end);
    setLayers(layers, EDGES);
    const offsets = [state, cursor, layers, space.end, bounds, rows, draws].map(({ byteOffset }) => byteOffset);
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
