import { sumOf } from "../../numerics/sums";

/** Rows that share one systematic factor. Each stands for an infinitely granular pool unless stated otherwise. */
export interface Book {
  readonly exposure: ArrayLike<number>;
  readonly pd: ArrayLike<number>;
  readonly lgd: ArrayLike<number>;
  readonly rho: ArrayLike<number>;
}

export function expectedLoss({ exposure, pd, lgd }: Omit<Book, "rho">): number {
  return sumOf(exposure.length, (i) => exposure[i] * lgd[i] * pd[i]);
}

/** The loss if every row defaults. */
export function totalSeverity({ exposure, lgd }: Book): number {
  return sumOf(exposure.length, (i) => exposure[i] * lgd[i]);
}
