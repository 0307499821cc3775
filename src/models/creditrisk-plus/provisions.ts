// The risk that provisions on defaulted loans change: Weißbach and von Lieres und Wilkau (2005), section 5.
import { InputError } from "../../core/input-error";
import { normalQuantile } from "../../numerics/normal";
import { dot, sum, sumOf } from "../../numerics/sums";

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

/** The mean of all pairwise correlations, from the variance of the sum of the standardised columns. */
function meanCorrelation(years: readonly (readonly number[])[]): number {
  const columns = years[0].map((first, loan) => {
    if (years.every((year) => year[loan] === first)) {
      throw new InputError(`changes in column ${loan + 1} is the same in every year, so it has no correlation.`);
    }
    const column = deviations(years.map((year) => year[loan]));
    const length = Math.sqrt(dot(column, column));
    return column.map((deviation) => deviation / length);
  });
  const loans = columns.length;
  const totals = years.map((_, year) => sumOf(loans, (loan) => columns[loan][year]));
  return (dot(totals, totals) - loans) / (loans * (loans - 1));
}

/** Equations 23 to 25, from a row for each year and a column for each loan. */
export function fitProvisionChanges(years: readonly (readonly number[])[]): ProvisionChanges {
  if (years.length < 2 || years[0].length < 2) {
    throw new InputError("changes must have at least two years in its rows and two loans in its columns.");
  }
  const rho = meanCorrelation(years);
  if (rho > 1 - 1e-12)
    throw new InputError("changes has columns that all move in step, so the sd cannot be estimated.");
  const count = years.length * years[0].length;
  const noise = sum(years.map(deviations).map((year) => dot(year, year))) / count;
  return { mean: sum(years.map(sum)) / count, sd: Math.sqrt(noise / (1 - rho)), rho };
}
