import { membersByWeight } from "../../../src/models/creditrisk-plus/sector-portfolio";
import { seeded } from "../../support/random";

/** `loans` are [severity, pd, ...sector weights]. */
export function sectorPortfolio(loans, sds, more = {}) {
  const column = (k) => Float64Array.from(loans, (loan) => loan[k] ?? 0);
  const sectors = sds.map((sd, k) => ({ ...membersByWeight(column(k + 2)), sd }));
  return { severity: column(0), pd: column(1), sectors, ...more };
}

/** `loan` gets a seeded uniform draw. */
export function draws(count, loan, seed = 1) {
  const { uniform } = seeded(seed);
  return Array.from({ length: count }, (_, i) => loan(uniform, i));
}

/** The logarithm of the generating function, as n times its n-th coefficient, and its constant term. */
function logSeries(loans, sds, last) {
  const series = new Float64Array(last + 1);
  let constant = 0;
  [...sds, 0].forEach((sd, k) => {
    const defaults = new Map();
    for (const [size, pd, ...weights] of loans) {
      const weight = k < sds.length ? (weights[k] ?? 0) : weights.reduce((rest, w) => rest - w, 1);
      defaults.set(size, (defaults.get(size) ?? 0) + Math.max(0, weight) * pd);
    }
    const total = [...defaults.values()].reduce((a, b) => a + b);
    const variance = sd * sd;
    constant -= variance === 0 ? total : Math.log1p(variance * total) / variance;
    const own = new Float64Array(last + 1);
    const bands = [...defaults].filter(([size]) => size <= last);
    for (let n = 1; n <= last; n++) {
      for (const [size, mean] of bands) if (size <= n) own[n] += mean * (size === n ? n : variance * own[n - size]);
      series[n] += own[n] /= 1 + variance * total;
    }
  });
  return { series, constant };
}

/**
 * The probabilities of the losses up to `last`, for whole severities, by the recursion of Giese (2003). It adds
 * positive terms only, and rescales as it goes, so each probability keeps its relative accuracy.
 */
export function byRecursion(loans, sds, last) {
  const { series, constant } = logSeries(loans, sds, last);
  const scaled = new Float64Array(last + 1).fill(1, 0, 1);
  let rescalings = 0;
  for (let n = 1; n <= last; n++) {
    let total = 0;
    for (let j = 1; j <= n; j++) total += series[j] * scaled[n - j];
    scaled[n] = total / n;
    if (scaled[n] < 2 ** 100) continue;
    for (let j = 0; j <= n; j++) scaled[j] /= 2 ** 100;
    rescalings++;
  }
  return scaled.map((value) => value * Math.exp(constant + rescalings * 100 * Math.LN2));
}

/** VaR and ES from probabilities that reach far enough into the tail. */
export function tailOf(probabilities, confidence) {
  let [loss, above, excess] = [probabilities.length - 1, 0, 0];
  while (loss > 0 && above + probabilities[loss] <= 1 - confidence) excess += above += probabilities[loss--];
  return { var: loss, es: loss + excess / (1 - confidence) };
}
