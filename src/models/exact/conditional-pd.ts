// Conditional PDs at the nodes of a quadrature, by a table of the normal CDF that is several times faster than erfc.
import { normalCdf, normalPdf } from "../../numerics/normal";

const LOWEST = -11;
const HIGHEST = 8.5;
const PER_UNIT = 32;
const TERMS = 6;

/** Taylor polynomials about the middle of each cell. Their relative error is below 1e-9 from a score of −5 up. */
const TAYLOR = new Float64Array((HIGHEST - LOWEST) * PER_UNIT * TERMS);
for (let at = 0; at < TAYLOR.length; at += TERMS) {
  const x = LOWEST + (at / TERMS + 0.5) / PER_UNIT;
  TAYLOR[at] = normalCdf(x);
  for (let n = 1, before = 0, hermite = 1, factor = normalPdf(x); n < TERMS; n++) {
    factor /= n * PER_UNIT;
    TAYLOR[at + n] = factor * hermite;
    [before, hermite] = [hermite, -x * hermite - (n - 1) * before];
  }
}

/** The states of the world on which one sector's defaults depend: each scale 1/√W with each value of its factor. */
export interface States {
  readonly scales: Float64Array;
  readonly factor: Float64Array;
}

export const stateCount = ({ scales, factor }: States): number => scales.length * factor.length;

/** Writes Φ(intercept · scale + slope · factor) for every state, the factor running fastest. */
export function conditionalPds(intercept: number, slope: number, { scales, factor }: States, pds: Float64Array): void {
  const table = TAYLOR;
  const rise = slope * PER_UNIT;
  for (let layer = 0, state = 0; layer < scales.length; layer++) {
    const start = (intercept * scales[layer] - LOWEST) * PER_UNIT;
    for (let j = 0; j < factor.length; j++, state++) {
      const position = start + rise * factor[j];
      if (position > 0 && position < (HIGHEST - LOWEST) * PER_UNIT) {
        const cell = position | 0;
        const t = position - cell - 0.5;
        const at = cell * TERMS;
        const upper = table[at + 3] + t * (table[at + 4] + t * table[at + 5]);
        pds[state] = table[at] + t * (table[at + 1] + t * (table[at + 2] + t * upper));
      } else {
        pds[state] = position > 0 ? 1 : 0;
      }
    }
  }
}
