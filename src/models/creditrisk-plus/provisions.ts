// The risk that provisions on defaulted loans change: Weißbach and von Lieres und Wilkau (2005), section 5.
import { InputError } from "../../core/input-error";
import { checkpoint } from "../../core/time-limit";
import { normalQuantile } from "../../numerics/normal";
import { dot, sum } from "../../numerics/sums";

/** A year's change in a provision, as a share of the exposure, is normal. Any two have the correlation rho. */
export interface ProvisionChanges {
  readonly mean: number;
  readonly sd: number;
  readonly rho: number;
}

/** Equations 26 and 27. */
export function provisionVar(exposure: Float64Array, { mean, sd, rho }: ProvisionChanges, confidence: number): number {
  const total = sum(exposure);
  const spread = Math.sqrt((1 - rho) * dot(exposure, exposure) + rho * total * total);
  return mean * total + normalQuantile(confidence) * sd * spread;
}

function deviations(values: readonly number[]): number[] {
  const mean = sum(values) / values.length;
  return values.map((value) => value - mean);
}

type Series = readonly number[];

/** The sum of the loans' standardised series over these years, and how many loans varied in them. */
function standardisedSum(loans: readonly Series[], years: readonly number[]): { total: number[]; count: number } {
  const total = years.map(() => 0);
  let count = 0;
  for (const loan of loans) {
    if (years.every((year) => loan[year] === loan[years[0]])) continue;
    const series = deviations(years.map((year) => loan[year]));
    const length = Math.sqrt(dot(series, series));
    series.forEach((deviation, i) => (total[i] += deviation / length));
    count++;
  }
  return { total, count };
}

/**
 * The mean of the pairwise correlations, each over the years that the two loans share and weighted by those years less
 * one. Loans with the same years are taken together, as the product of two standardised sums holds all their pairs.
 */
function meanCorrelation(years: readonly Series[]): number {
  const groups = new Map<string, { present: number[]; loans: Series[] }>();
  years[0].forEach((_, loan) => {
    const series = years.map((year) => year[loan]);
    const present = [...series.keys()].filter((year) => !Number.isNaN(series[year]));
    const group = groups.get(present.join()) ?? { present, loans: [] };
    group.loans.push(series);
    groups.set(present.join(), group);
  });
  const all = [...groups.values()];
  let [correlations, pairs] = [0, 0];
  all.forEach((first, i) => {
    for (const second of all.slice(i)) {
      checkpoint();
      const shared = first.present.filter((year) => !Number.isNaN(second.loans[0][year]));
      const [a, b] = [first, second].map(({ loans }) => standardisedSum(loans, shared));
      const [withItself, share] = first === second ? [a.count, 0.5] : [0, 1];
      correlations += share * (shared.length - 1) * (dot(a.total, b.total) - withItself);
      pairs += share * (shared.length - 1) * (a.count * b.count - withItself);
    }
  });
  if (pairs > 0) return correlations / pairs;
  throw new InputError("changes has no two loans that both vary over the years they share, so it has no correlation.");
}

/** Equations 23 to 25, from a row for each year and a column for each loan. NaN marks a year that a loan was not held. */
export function fitProvisionChanges(years: readonly Series[]): ProvisionChanges {
  if (years.length < 2 || years[0].length < 2) {
    throw new InputError("changes must have at least two years in its rows and two loans in its columns.");
  }
  const rho = meanCorrelation(years);
  if (rho > 1 - 1e-12)
    throw new InputError("changes has columns that all move in step, so the sd cannot be estimated.");
  const observed = years.map((year) => year.filter((change) => !Number.isNaN(change)));
  // A loan that is alone in its year cannot deviate from that year's mean.
  const noise = observed.filter((year) => year.length > 1).flatMap(deviations);
  const changes = observed.flat();
  return { mean: sum(changes) / changes.length, sd: Math.sqrt(dot(noise, noise) / noise.length / (1 - rho)), rho };
}
