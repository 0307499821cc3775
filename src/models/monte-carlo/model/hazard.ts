import { normalCdf } from "../../../numerics/normal";
import { clamp } from "../../../numerics/sums";
import type { Dependence } from "../settings";

const CELLS = 4096;
/** The hazard of a sure default: no exponential draw comes near it. */
const CERTAIN = 1000;

/** How each model turns a row's score into its PD given the factors, and the scores worth a table. */
const CURVES = {
  "asset-value": { from: -7.5, to: 4.5, pd: normalCdf },
  logit: { from: -28, to: 12, pd: (score: number) => 1 / (1 + Math.exp(-score)) },
  gamma: { from: 0, to: 1, pd: (score: number) => clamp(score, 0, 1) },
};

export function cellAt(place: number): number {
  return place > 0 ? (place < CELLS ? place | 0 : CELLS) : 0;
}

/**
 * A row defaults when its exponential draw is below its hazard, −ln(1 − PD). A table brackets the hazard, which settles
 * over 99 draws in 100; the rest are settled by the formula, so the table approximates nothing.
 */
export class Hazard {
  /** The hazard lies from table[cell] to table[cell + 1]. */
  readonly table = new Float64Array(CELLS + 2);
  readonly pd: (score: number) => number;
  /** A score's place in the table is score · scale + offset. */
  readonly scale: number;
  readonly offset: number;

  constructor(kind: Dependence["kind"]) {
    const { from, to, pd } = CURVES[kind];
    this.pd = pd;
    this.scale = CELLS / (to - from);
    this.offset = -from * this.scale;
    for (let cell = 1; cell <= CELLS; cell++) this.table[cell] = this.at(from + cell / this.scale);
    this.table[CELLS + 1] = CERTAIN;
  }

  at(score: number): number {
    return Math.min(CERTAIN, -Math.log1p(-this.pd(score)));
  }

  /** No less than the hazard, and never 0. */
  bound(score: number): number {
    return this.table[cellAt(score * this.scale + this.offset) + 1];
  }

  /** A little less than the PD, and quick: for choices that bear on speed only. */
  roughPd(score: number): number {
    const hazard = this.table[cellAt(score * this.scale + this.offset)];
    return hazard / (1 + hazard);
  }

  exceeds(score: number, draw: number): boolean {
    const cell = cellAt(score * this.scale + this.offset);
    return draw < this.table[cell] || (draw < this.table[cell + 1] && draw < this.at(score));
  }
}
