// A portfolio as the asymptotic single risk factor models see it: exposure, PD, LGD and asset correlation by row.
import { sumOf } from "../../numerics/sums";

/** Rows that share one systematic factor. Each stands for an infinitely granular pool unless stated otherwise. */
export interface OneFactorPortfolio {
  readonly exposure: ArrayLike<number>;
  readonly pd: ArrayLike<number>;
  readonly lgd: ArrayLike<number>;
  readonly rho: ArrayLike<number>;
}

export function expectedLoss({ exposure, pd, lgd }: Omit<OneFactorPortfolio, "rho">): number {
  return sumOf(exposure.length, (i) => exposure[i] * lgd[i] * pd[i]);
}

/** The loss if every row defaults. */
export function totalSeverity({ exposure, lgd }: OneFactorPortfolio): number {
  return sumOf(exposure.length, (i) => exposure[i] * lgd[i]);
}
