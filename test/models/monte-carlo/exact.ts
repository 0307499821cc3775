// Exact laws of small books with whole losses. A law's masses are an array: the probability of losing 0, 1, 2, …
import { conditionalPd } from "../../../src/models/asymptotic/vasicek";
import { normalPdf } from "../../../src/numerics/normal";

export function convolve(a, b) {
  const masses = new Float64Array(a.length + b.length - 1);
  for (let j = 0; j < b.length; j++) if (b[j] > 0) for (let i = 0; i < a.length; i++) masses[i + j] += a[i] * b[j];
  return masses;
}

/** From pairs of a weight and masses. */
export function mixture(parts) {
  const masses = new Float64Array(Math.max(...parts.map(([, part]) => part.length)));
  for (const [weight, part] of parts) for (let i = 0; i < part.length; i++) masses[i] += weight * part[i];
  return masses;
}

/** Of independent defaults, from pairs of a loss and a PD. */
export function independent(loans) {
  const masses = new Float64Array(loans.reduce((total, [loss]) => total + loss, 1));
  masses[0] = 1;
  let top = 0;
  for (const [loss, pd] of loans) {
    for (let i = top; i >= 0 && loss > 0; i--) {
      masses[i + loss] += pd * masses[i];
      masses[i] *= 1 - pd;
    }
    top += loss;
  }
  return masses;
}

/** Mixes over a standard normal factor by the trapezoid rule. */
export function overFactor(massesAt, step = 0.2) {
  const factors = Array.from({ length: Math.round(14 / step) + 1 }, (_, i) => i * step - 7);
  return mixture(factors.map((factor) => [step * normalPdf(factor), massesAt(factor)]));
}

export const stressed = ({ pd, rho = 0.2 }, factor) => conditionalPd({ pd, rho }, factor);
export const given = (rows, factor) => independent(rows.map((row) => [row.exposure ?? 1, stressed(row, factor)]));
export const oneFactor = (rows) => overFactor((factor) => given(rows, factor));

export function sectorModel(rows, correlation) {
  const sectors = [...new Set(rows.map(({ sector }) => sector))].map((name) =>
    rows.filter((row) => row.sector === name),
  );
  const [common, own] = [Math.sqrt(correlation), Math.sqrt(1 - correlation)];
  return overFactor(
    (shared) =>
      sectors.map((members) => overFactor((z) => given(members, common * shared + own * z), 0.5)).reduce(convolve),
    0.5,
  );
}

export function lawOf(masses) {
  const mean = (f) => masses.reduce((total, mass, loss) => total + mass * f(loss), 0);
  const excess = (amount) => mean((loss) => Math.max(0, loss - amount));
  const exceedance = (amount) => mean((loss) => Number(loss > amount));
  function quantile(confidence) {
    let loss = masses.length - 1;
    for (let above = 0; loss > 0 && above + masses[loss] <= 1 - confidence;) above += masses[loss--];
    return loss;
  }
  const shortfall = (confidence) => quantile(confidence) + excess(quantile(confidence)) / (1 - confidence);
  const el = excess(0);
  return { mean: el, sd: Math.sqrt(mean((loss) => (loss - el) ** 2)), quantile, shortfall, excess, exceedance };
}
