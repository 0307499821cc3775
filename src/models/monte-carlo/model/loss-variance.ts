// Bounds on the variance of the loss by formula, as a check on the simulation. Under the Gaussian copula two defaults
// have the covariance Σₙ rⁿ·hₙ(c₁)·hₙ(c₂), where r is their latent correlation and hₙ(c) = φ(c)·Heₙ₋₁(c)/√n! (the
// tetrachoric series of Pearson 1900). Each term factorises by sector, so the work is in proportion to the rows.
import { normalPdf, normalQuantile } from "../../../numerics/normal";
import { dot, sum } from "../../../numerics/sums";
import type { Clients } from "../../../portfolio/clients";
import { correlationBetween, type Factors } from "./factors";
import type { Loadings } from "./loadings";
import type { Case } from "./plan";

/** A row's series ends when ρⁿ falls below NEGLIGIBLE, or after this many terms. The upper bound allows for the rest. */
const MAX_TERMS = 60;
const NEGLIGIBLE = 1e-7;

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

/** Undefined unless the model is the Gaussian copula with one factor to a row, and defaults have no other cause. */
export function varianceBounds(
  { portfolio, model }: Case,
  factors: Factors,
  { terms, factor, weight }: Loadings,
  { count, first, members }: Clients,
): { low: number; high: number } | undefined {
  const { exposure, lgd, lgdSd, pd, rho, loans } = portfolio;
  const { dependence, countries, contagion, migration, horizon } = model;
  if (dependence.kind !== "asset-value" || factors.mixing || !rho || terms > 1) return undefined;
  if (countries || contagion || migration || horizon || model.pdCurves) return undefined;

  const bySector = Array.from({ length: MAX_TERMS }, () => new Float64Array(factors.count));
  let [mean, low, high, remainder] = [0, 0, 0, 0];
  for (let client = 0; client < count; client++) {
    let [clientSd, ownSeries] = [0, 0];
    for (let member = first[client]; member < first[client + 1]; member++) {
      const row = members[member];
      const [size, p, severity] = [loans?.[row] ?? 1, pd[row], exposure[row] * lgd[row]];
      const threshold = p > 0 && p < 1 ? normalQuantile(p) : 0;
      const loading = Math.sign(weight[row]) * Math.sqrt(rho[row]);
      let [before, term, power, series] = [0, p > 0 && p < 1 ? normalPdf(threshold) : 0, loading, 0];
      for (let n = 1; n <= MAX_TERMS && power * power > NEGLIGIBLE; n++, power *= loading) {
        bySector[n - 1][factor[row]] += severity * power * term;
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
    bySector.map((amounts, i) => (amounts.some(Boolean) ? quadraticForm(factors, amounts, i + 1) : 0)),
  );
  const factorVariance = (factors.lgdFactor?.sd ?? 0) ** 2;
  const withLgdFactor = (variance: number): number => variance + factorVariance * (variance + mean * mean);
  return {
    low: withLgdFactor(Math.max(0, systematic + low - remainder * remainder)),
    high: withLgdFactor(systematic + high + remainder * remainder),
  };
}
