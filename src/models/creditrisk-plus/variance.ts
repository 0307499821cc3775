// The variance of the CreditRisk+ loss with random LGDs, and each row's contribution to it (Weißbach and von Lieres und
// Wilkau 2005).
import { InputError } from "../../core/input-error";
import { checkpoint } from "../../core/time-limit";
import type { SquareMatrix } from "../../numerics/correlation";
import { dot, sum, sumOf } from "../../numerics/sums";
import { expectedLosses, performingLosses, type SectorPortfolio, weightedSum } from "./sector-portfolio";

export const VARIANCE_KINDS = ["poisson", "bernoulli"] as const;
/** Whether a loan can default more than once, as it can in the distribution, or only once. */
export type VarianceKind = (typeof VARIANCE_KINDS)[number];

/** A row's LGD is scaled by its weighted factors of mean 1, and by one of its own (equation 15 of the paper). */
export interface LgdFactors {
  /** A column for each factor. What a row's weights leave of 1 does not vary. */
  readonly weights: readonly Float64Array[];
  readonly covariance: SquareMatrix;
  readonly ownSd?: Float64Array;
}

/** One factor on every row. */
export function commonFactor({ pd }: Pick<SectorPortfolio, "pd">, sd: number): LgdFactors {
  if (sd === 0) return { weights: [], covariance: [] };
  return { weights: [new Float64Array(pd.length).fill(1)], covariance: [[sd * sd]] };
}

/** For each row, the covariance of its weighted sector factors with the sum of `amounts` times their factors. */
export function sectorCovariances({ sectors, correlation }: SectorPortfolio, amounts: Float64Array): Float64Array {
  const volatile = sectors.map((sector) => sector.sd * weightedSum(sector, amounts));
  const covariances = new Float64Array(amounts.length);
  sectors.forEach(({ sd, rows, weights }, k) => {
    checkpoint();
    const covariance = sd * (correlation ? dot(correlation[k], volatile) : volatile[k]);
    for (let i = 0; i < rows.length; i++) covariances[rows[i]] += weights[i] * covariance;
  });
  return covariances;
}

/** The variance of each row's weighted sector factors. */
function sectorVariances({ sectors, correlation, pd }: SectorPortfolio): Float64Array {
  const passed = new Int32Array(sectors.length);
  const loadings = new Float64Array(sectors.length);
  const own = new Int32Array(sectors.length);
  return pd.map((_, row) => {
    if (row % 256 === 0) checkpoint();
    let variance = 0;
    for (let k = 0, size = 0; k < sectors.length; k++) {
      const { sd, rows, weights } = sectors[k];
      if (passed[k] === rows.length || rows[passed[k]] !== row) continue;
      const loading = sd * weights[passed[k]++];
      variance += loading * loading;
      for (let j = 0; correlation && j < size; j++) variance += 2 * correlation[k][own[j]] * loading * loadings[j];
      own[size] = k;
      loadings[size++] = loading;
    }
    return variance;
  });
}

/**
 * The covariance of each row's loss with the book's, in O(rows · sectors · LGD factors). These sum to the variance
 * (Weißbach and von Lieres und Wilkau 2005, Theorems 2.2 and 3.2).
 */
export function varianceContributions(portfolio: SectorPortfolio, lgd: LgdFactors, kind: VarianceKind): Float64Array {
  const { severity, pd } = portfolio;
  const { weights, covariance, ownSd } = lgd;
  const el = expectedLosses(portfolio);
  const performing = performingLosses(portfolio);
  const bySector = sectorCovariances(portfolio, performing);
  const byFactor = weights.map((column) => dot(column, el));
  const byBoth = weights.map((column) =>
    sectorCovariances(
      portfolio,
      performing.map((loss, row) => loss * column[row]),
    ),
  );
  const variances = kind === "bernoulli" ? sectorVariances(portfolio) : undefined;

  return el.map((loss, row) => {
    if (row % 4096 === 0) checkpoint();
    const defaulted = pd[row] === 1;
    let shared = defaulted ? 0 : bySector[row];
    let lgdSquare = 1;
    for (let j = 0; j < weights.length; j++) {
      const withFactor = sumOf(weights.length, (i) => covariance[i][j] * weights[i][row]);
      shared += withFactor * (byFactor[j] + (defaulted ? 0 : byBoth[j][row]));
      lgdSquare += withFactor * weights[j][row];
    }
    const count = defaulted ? 0 : variances ? 1 - pd[row] * (1 + variances[row]) : 1;
    return loss * (severity[row] * lgdSquare * (count + (ownSd ? ownSd[row] ** 2 : 0)) + shared);
  });
}

/** The sd of the common LGD factor that gives the book the variance that several factors do (Theorem 3.1). */
export function matchingLgdSd(portfolio: SectorPortfolio, lgd: LgdFactors): number {
  const el = sum(expectedLosses(portfolio));
  if (el === 0) throw new InputError("exposure, pd and lgd give no expected loss, so any lgd_sd matches.");
  const fixed = varianceContributions(portfolio, commonFactor(portfolio, 0), "bernoulli");
  const random = varianceContributions(portfolio, lgd, "bernoulli");
  const added = sumOf(fixed.length, (row) => random[row] - fixed[row]);
  return Math.sqrt(Math.max(0, added) / (sum(fixed) + el * el));
}
