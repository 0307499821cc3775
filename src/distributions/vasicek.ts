import { normalCdf, normalPdf, normalQuantile } from "../numerics/normal";
import { integrate } from "../numerics/quadrature";
import { certain, type LossDistribution, noDensity } from "./loss-distribution";

export interface Pool {
  readonly pd: number;
  /** The asset correlation: the square of the factor loading. */
  readonly rho: number;
}

/** Default rate of an infinitely granular pool, given the systematic factor (Vasicek 1991). */
export function conditionalPd({ pd, rho }: Pool, factor: number): number {
  if (rho === 0) return pd;
  if (rho === 1) return factor < normalQuantile(pd) ? 1 : 0;
  return normalCdf((normalQuantile(pd) - Math.sqrt(rho) * factor) / Math.sqrt(1 - rho));
}

/** With rho 1 the whole pool defaults or nobody does. */
export function allOrNothing(pd: number): LossDistribution {
  return {
    cdf: (rate) => (rate < 0 ? 0 : rate < 1 ? 1 - pd : 1),
    pdf(rate) {
      if (rate === 0 || rate === 1) throw noDensity();
      return 0;
    },
    quantile: (confidence) => (confidence + pd > 1 ? 1 : 0),
    shortfall: (confidence) => Math.min(1, pd / (1 - confidence)),
    mean: () => pd,
  };
}

class Vasicek implements LossDistribution {
  constructor(private readonly pool: Pool) {}

  cdf(rate: number): number {
    return rate <= 0 ? 0 : rate >= 1 ? 1 : normalCdf(-this.factorAt(rate));
  }

  pdf(rate: number): number {
    if (rate <= 0 || rate >= 1) return 0;
    const { rho } = this.pool;
    return Math.sqrt((1 - rho) / rho) * Math.exp((normalQuantile(rate) ** 2 - this.factorAt(rate) ** 2) / 2);
  }

  quantile(confidence: number): number {
    return conditionalPd(this.pool, -normalQuantile(confidence));
  }

  shortfall(confidence: number): number {
    const edge = -normalQuantile(confidence);
    const tail = integrate((factor) => conditionalPd(this.pool, factor) * normalPdf(factor), [-38, edge - 4, edge]);
    return tail / (1 - confidence);
  }

  mean(): number {
    return this.pool.pd;
  }

  private factorAt(rate: number): number {
    const { pd, rho } = this.pool;
    return (normalQuantile(pd) - Math.sqrt(1 - rho) * normalQuantile(rate)) / Math.sqrt(rho);
  }
}

/** The law of the default rate in an infinitely granular pool with a normal risk index. */
export function vasicek(pool: Pool): LossDistribution {
  if (pool.rho === 0 || pool.pd === 0 || pool.pd === 1) return certain(pool.pd);
  return pool.rho === 1 ? allOrNothing(pool.pd) : new Vasicek(pool);
}
