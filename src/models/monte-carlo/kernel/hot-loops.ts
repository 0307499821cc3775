// Nearly all of a run's time is spent here. These loops are closures over their arrays, not methods: the compiler then
// treats the arrays as constants, which doubles their speed. A unary plus or "| 0" keeps a number unboxed.
import type { Stream } from "../../../numerics/random/stream";
import type { Book } from "../model/book";
import type { Economy } from "../model/economy";
import { cellAt, type Hazard } from "../model/hazard";
import type { Plan } from "../model/plan";
import { scoreOf } from "../model/predictor";
import type { Candidates } from "./candidates";

/** Makes the step that sets each band's bound for the first book, or widens it for a further one. */
export function bounder(
  plan: Plan,
  book: number,
  economy: Economy,
  hazard: Hazard,
  { bounds }: Candidates,
): () => void {
  const { terms } = plan;
  const { factor, loans } = plan.bands;
  const boxes = plan.bands.boxes[book];
  const { table, scale: perScore, offset } = hazard;
  const { values } = economy;
  return () => {
    const scale = +economy.scale;
    for (let band = 0; band < bounds.length; band++) {
      const box = band * (1 + 2 * terms);
      let score = boxes[box] * scale;
      for (let term = 0; term < terms; term++) {
        const value = values[factor[band * terms + term]];
        score += boxes[box + 1 + 2 * term + +(value > 0)] * value;
      }
      const bound = loans[band] * table[cellAt(score * perScore + offset) + 1];
      bounds[band] = book === 0 ? bound : Math.max(bound, bounds[band]);
    }
  };
}

/**
 * Makes the step that finds the candidates of every band but those set apart, and counts them. The clients whose draw
 * is below the bound lie a geometric jump apart, and what a jump leaves over is the draw of the client it lands on.
 */
export function jumper(
  { bands: { end, apart } }: Plan,
  stream: Stream,
  { rows, draws, bounds }: Candidates,
): () => number {
  const bands = end.length - apart;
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
        // The exponential law has no memory, so what is left of the draw serves the next band.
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
 * Makes the step that decides the candidates of a book of single loans: it sets each outcome to 1 or 0, and sums the
 * severities in default. No branch depends on an outcome, and the few that the table cannot settle wait until the end.
 */
export function decider(
  plan: Plan,
  { predictor, severity }: Book,
  economy: Economy,
  hazard: Hazard,
  candidates: Candidates,
): () => number {
  const { terms, factor } = plan;
  const { table, scale: perScore, offset } = hazard;
  const { values } = economy;
  const { rows, draws, outcomes } = candidates;
  const unsettled = new Int32Array(rows.length);
  return () => {
    const count = candidates.count | 0;
    const scale = +economy.scale;
    let total = 0;
    let open = 0;
    for (let i = 0; i < count; i++) {
      const row = rows[i];
      const score =
        terms === 1
          ? predictor[row << 1] * scale + predictor[(row << 1) | 1] * values[factor[row]]
          : scoreOf(predictor, plan, row, economy);
      const cell = cellAt(score * perScore + offset);
      const draw = draws[i];
      const sure = +(draw < table[cell]);
      outcomes[i] = sure;
      total += sure * severity[row];
      if (sure !== +(draw < table[cell + 1])) unsettled[open++] = i;
    }
    while (open > 0) {
      const i = unsettled[--open];
      outcomes[i] = +(draws[i] < hazard.at(scoreOf(predictor, plan, rows[i], economy)));
      total += outcomes[i] * severity[rows[i]];
    }
    return total;
  };
}
