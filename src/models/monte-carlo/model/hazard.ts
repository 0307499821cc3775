// The link from a row's score to its conditional PD (such as probit or logit), and a table that brackets the hazard, so
// that most draws are resolved without evaluating the link: the squeeze method (Devroye 1986).
import { normalCdf } from "../../../numerics/normal";
import { clamp } from "../../../numerics/sums";
import type { Dependence } from "../settings";

export const CELLS = 4096;
/** Takes the place of the infinite hazard of PD 1. No exponential draw comes near it. */
const CERTAIN = 1000;

const LOGIT = { from: -28, to: 12, pd: (score: number) => 1 / (1 + Math.exp(-score)) };

/** How each model turns a row's score into its conditional PD, and the range of scores that the table covers. */
const LINK_FUNCTIONS = {
  "asset-value": { from: -7.5, to: 4.5, pd: normalCdf },
  logit: LOGIT,
  macro: LOGIT,
  clayton: { from: -3.4, to: 14, pd: (score: number) => Math.exp(-Math.exp(-score)) },
  gumbel: { from: -28, to: 3, pd: (score: number) => -Math.expm1(-Math.exp(score)) },
  gamma: { from: 0, to: 1, pd: (score: number) => clamp(score, 0, 1) },
};

export function cellAt(position: number): number {
  return position > 0 ? (position < CELLS ? position | 0 : CELLS) : 0;
}

/**
 * A row defaults when its exponential draw is below its hazard, −ln(1 − PD). The table resolves over 99 draws in 100
 * and the formula resolves the rest, so the table adds no error.
 */
export class Hazard {
  /** The hazard lies from table[cell] to table[cell + 1]. */
  readonly table = new Float64Array(CELLS + 2);
  /** The PD at the lower edge of each cell. */
  private readonly pds = new Float64Array(CELLS + 1);
  readonly pd: (score: number) => number;
  /** A score's place in the table is score · scale + offset. */
  readonly scale: number;
  readonly offset: number;

  constructor(kind: Dependence["kind"]) {
    const { from, to, pd } = LINK_FUNCTIONS[kind];
    this.pd = pd;
    this.scale = CELLS / (to - from);
    this.offset = -from * this.scale;
    for (let cell = 1; cell <= CELLS; cell++) this.table[cell] = this.at(from + cell / this.scale);
    for (let cell = 1; cell <= CELLS; cell++) this.pds[cell] = -Math.expm1(-this.table[cell]);
    this.table[CELLS + 1] = CERTAIN;
  }

  at(score: number): number {
    return Math.min(CERTAIN, -Math.log1p(-this.pd(score)));
  }

  /** An upper bound on the hazard, which is never 0. */
  bound(score: number): number {
    return this.table[cellAt(score * this.scale + this.offset) + 1];
  }

  /** A quick underestimate of the PD, for choices that affect efficiency only. */
  approximatePd(score: number): number {
    const hazard = this.table[cellAt(score * this.scale + this.offset)];
    return hazard / (1 + hazard);
  }

  /** The PD by linear interpolation, to about 1e-5 of itself or 1e-12. */
  interpolatedPd(score: number): number {
    const position = score * this.scale + this.offset;
    if (position <= 0 || position >= CELLS) return position <= 0 ? 0 : 1;
    const cell = position | 0;
    return this.pds[cell] + (position - cell) * (this.pds[cell + 1] - this.pds[cell]);
  }

  exceeds(score: number, draw: number): boolean {
    const cell = cellAt(score * this.scale + this.offset);
    return draw < this.table[cell] || (draw < this.table[cell + 1] && draw < this.at(score));
  }
}
