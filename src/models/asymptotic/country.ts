// The asymptotic model with country risk: a mixture over whether the country defaults (Wehrspohn 2003).
import { FactorModel } from "./factor-model";
import { finiteMixture } from "./finite-mixture";
import type { LossDistribution } from "./loss-distribution";
import { NORMAL_INDEX } from "./risk-index";
import type { Pool } from "./vasicek";

export interface CountryPool extends Pool {
  /** The share of the pool that lives in the one foreign country. */
  readonly foreignShare: number;
  /** The probability that the country stops all payments, which is independent of the factor. */
  readonly countryPd: number;
}

/** The law of the default rate of a pool with country risk (Wehrspohn 2003, Theorems 3 and 4). */
export function withCountryRisk({ pd, rho, foreignShare, countryPd }: CountryPool): LossDistribution {
  const losing = (share: number): FactorModel =>
    new FactorModel({ exposure: [share, 1 - share], pd: [1, pd], lgd: [1, 1], rho: [rho, rho] }, NORMAL_INDEX);
  return finiteMixture([
    { probability: 1 - countryPd, model: losing(0), scale: 1 },
    { probability: countryPd, model: losing(foreignShare), scale: 1 },
  ]);
}
