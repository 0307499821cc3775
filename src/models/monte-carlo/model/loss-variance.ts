// Bounds on the variance of the loss by formula, as a check on the simulation. Under the Gaussian copula two defaults
// have the covariance Σₙ rⁿ·hₙ(c₁)·hₙ(c₂), where r is their latent correlation and hₙ(c) = φ(c)·Heₙ₋₁(c)/√n! (the
// tetrachoric series of Pearson 1900). Each term factorises by sector, so the work is in proportion to the rows.
import { normalPdf, normalQuantile } from "../../../numerics/normal";
import { dot, sum, sumOf } from "../../../numerics/sums";
import type { Clients } from "../../../portfolio/clients";
import { correlationBetween, type Factors, sdOfMix } from "./factors";
import type { Loadings } from "./loadings";
import type { Case } from "./plan";

/** A row's series ends when ρⁿ falls below NEGLIGIBLE, or after this many terms. The upper bound allows for the rest. */
const MAX_TERMS = 60;
const NEGLIGIBLE = 1e-7;

/** Rows with weights on several factors may have this many different mixes of them. */
const MAX_MIXES = 200;

/** The rows' systematic parts, as factors of which each row has one, with a weight of 1 or −1. */
interface Mixes {
  readonly factors: Factors;
  readonly ofRow: Int32Array;
  readonly signOf: (row: number) => number;
}

function mixesOf(factors: Factors, { terms, factor, weight }: Loadings): Mixes | undefined {
  if (terms === 1) return { factors, ofRow: factor, signOf: (row) => Math.sign(weight[row]) };
  const places = new Map<number, number>();
  const firstRows: number[] = [];
  const ofRow = new Int32Array(factor.length / terms);
  const roots = Float64Array.from({ length: factors.count }, (_, k) => Math.cbrt(Math.PI + k));
  for (let row = 0; row < ofRow.length; row++) {
    // Different weights give different sums with these irrational numbers.
    const key = sumOf(terms, (i) => weight[row * terms + i] * roots[factor[row * terms + i]]);
    if (!places.has(key)) places.set(key, firstRows.push(row) - 1);
    if (places.size > MAX_MIXES) return undefined;
    ofRow[row] = places.get(key) ?? 0;
  }
  const starts = firstRows.map((row) => row * terms);
  const sds = starts.map((at) => sdOfMix(factors, factor, at, weight, at, terms) || 1);
  const correlation = starts.flatMap((at, j) => {
    const covarianceWith = (k: number): number =>
      sumOf(terms, (i) => weight[at + i] * correlationBetween(factors, factor[at + i], k));
    const covariances = roots.map((_, k) => covarianceWith(k));
    return starts.map(
      (other, k) => sumOf(terms, (i) => weight[other + i] * covariances[factor[other + i]]) / (sds[j] * sds[k]),
    );
  });
  return { factors: { count: starts.length, correlation: Float64Array.from(correlation) }, ofRow, signOf: () => 1 };
}

/** Whether the horizon is made of whole years whose losses are independent and alike. */
function hasLikeYears({ portfolio, model: { horizon, persistence, pdCurves } }: Case): boolean {
  if (pdCurves || !horizon) return !pdCurves;
  if (portfolio.maturity || !Number.isInteger(horizon.years)) return false;
  return horizon.years === 1 || (horizon.book === "renewing" && !persistence && !portfolio.pd.includes(1));
}

/** Σⱼₖ aⱼ·aₖ·Cⱼₖⁿ. */
function quadraticForm(factors: Factors, amounts: Float64Array, power: number): number {
  const squares = dot(amounts, amounts);
  if (typeof factors.correlation === "number")
    return squares + factors.correlation ** power * (sum(amounts) ** 2 - squares);
  let total = squares;
  for (let j = 0; j < factors.count; j++) {
    for (let k = 0; k < j; k++) total += 2 * amounts[j] * amounts[k] * correlationBetween(factors, j, k) ** power;
  }
  return total;
}

/** Undefined unless the model is the Gaussian copula, and losses have no other cause. */
export function varianceBounds(
  { portfolio, model }: Case,
  factors: Factors,
  loadings: Loadings,
  { count, first, members }: Clients,
): { low: number; high: number } | undefined {
  const { exposure, lgd, lgdSd, pd, rho, loans } = portfolio;
  const { dependence, countries, contagion, migration, horizon } = model;
  if (dependence.kind !== "asset-value" || factors.mixing || !rho) return undefined;
  if (countries || contagion || migration || !hasLikeYears({ portfolio, model })) return undefined;
  const mixes = mixesOf(factors, loadings);
  if (!mixes) return undefined;

  const bySector = Array.from({ length: MAX_TERMS }, () => new Float64Array(mixes.factors.count));
  let [mean, low, high, remainder] = [0, 0, 0, 0];
  for (let client = 0; client < count; client++) {
    let [clientSd, ownSeries] = [0, 0];
    for (let member = first[client]; member < first[client + 1]; member++) {
      const row = members[member];
      const [size, p, severity] = [loans?.[row] ?? 1, pd[row], exposure[row] * lgd[row]];
      const threshold = p > 0 && p < 1 ? normalQuantile(p) : 0;
      const loading = mixes.signOf(row) * Math.sqrt(rho[row]);
      let [before, term, power, series] = [0, p > 0 && p < 1 ? normalPdf(threshold) : 0, loading, 0];
      for (let n = 1; n <= MAX_TERMS && power * power > NEGLIGIBLE; n++, power *= loading) {
        bySector[n - 1][mixes.ofRow[row]] += severity * power * term;
        series += (severity * power * term) ** 2;
        const next = (threshold * term - ((n - 1) * before) / Math.sqrt(n)) / Math.sqrt(n + 1);
        before = term;
        term = next;
      }
      // The series counts each loan's covariance with itself, which its variance replaces.
      const variance = (severity * severity * p * (1 - p) + (exposure[row] * (lgdSd?.[row] ?? 0)) ** 2 * p) / size;
      mean += severity * p;
      low += variance - series / size;
      clientSd += Math.sqrt(variance);
      ownSeries += series / size;
      remainder += severity * Math.sqrt(p * (1 - p)) * Math.abs(power);
    }
    // At the most, the rows of a client are perfectly correlated.
    high += clientSd * clientSd - ownSeries;
  }
  const systematic = sum(
    bySector.map((amounts, i) => (amounts.some(Boolean) ? quadraticForm(mixes.factors, amounts, i + 1) : 0)),
  );
  const factorVariance = (factors.lgdFactor?.sd ?? 0) ** 2;
  const withLgdFactor = (variance: number): number => variance + factorVariance * (variance + mean * mean);
  const years = horizon?.years ?? 1;
  return {
    low: years * withLgdFactor(Math.max(0, systematic + low - remainder * remainder)),
    high: years * withLgdFactor(systematic + high + remainder * remainder),
  };
}
