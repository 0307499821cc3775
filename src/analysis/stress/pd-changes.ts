// The stresses that change PDs indirectly: downgrades, macro variables and shocks to the factors. A row in default stays
// in default under all of them.
import { InputError } from "../../core/input-error";
import { type Link, LINKS } from "../../estimation/macro-model";
import { counted } from "../../import/cells/cell-text";
import { logistic, logOdds } from "../../models/asymptotic/logit";
import { correlationBetween, type Factors, factorsOf } from "../../models/monte-carlo/model/factors";
import { loadingsOf } from "../../models/monte-carlo/model/loadings";
import { normalCdf, normalQuantile } from "../../numerics/normal";
import { clamp, sumOf } from "../../numerics/sums";
import { listed } from "../../portfolio/names";
import { factorNames, nameKey, type Portfolio, toLabels } from "../../portfolio/portfolio";
import { positionOf } from "../../portfolio/segments";
import { modelOf } from "../../runs/engines/simulation";
import { gradeOf, masterScale, nearestGrade } from "../book-rules";
import type { Book } from "../run-together";
import { rowsIn, type Sensitivity, type StressChange } from "./scenario";

type Warn = (warning: string) => void;

/** For each row, the sum of the values of the changes that reach it. */
function summed(portfolio: Portfolio, changes: readonly StressChange[]): Float64Array {
  const totals = new Float64Array(portfolio.id.length);
  for (const change of changes) {
    const reaches = rowsIn(portfolio, change);
    totals.forEach((_, row) => reaches(row) && (totals[row] += change.value));
  }
  return totals;
}

/** A loan takes the PD of its new rating, unless that would turn a downgrade into a gain. Parts of a notch interpolate. */
export function downgraded(book: Book, changes: readonly StressChange[], warn: Warn): Pick<Portfolio, "pd" | "rating"> {
  const { id, rating, pd: before } = book.portfolio;
  if (changes.length === 0) return { pd: before, rating };
  if (!rating) throw new InputError("Loans cannot be downgraded, because the portfolio has no column of ratings.");
  const scale = masterScale(book);
  if (scale.names.length === 0)
    throw new InputError("Loans cannot be downgraded, because no performing loan has a rating.");
  const grades = rating.names.map((name) => gradeOf(scale, name));
  const notches = summed(book.portfolio, changes);
  const names = Array.from(rating.index, (label) => rating.names[label]);
  const worst = scale.names.length - 1;
  const unrated: string[] = [];
  let held = 0;
  const pd = before.map((own, row) => {
    if (notches[row] === 0 || own === 1) return own;
    const isRated = grades[rating.index[row]] >= 0;
    if (!isRated) unrated.push(id[row]);
    const grade = isRated ? grades[rating.index[row]] : nearestGrade(scale, own);
    if (grade + notches[row] > worst) held++;
    const place = clamp(grade + notches[row], 0, worst);
    if (place === grade) return own;
    if (Math.round(place) !== grade) names[row] = scale.names[Math.round(place)];
    const at = (step: number): number =>
      step === grade ? own : (notches[row] > 0 ? Math.max : Math.min)(own, scale.values[step]);
    const part = place % 1;
    return at(Math.floor(place)) ** (1 - part) * at(Math.ceil(place)) ** part;
  });
  if (scale.fromBook) {
    warn(`No table gives PDs by rating, so a notch is a step along the book's own ratings: ${listed(scale.names)}.`);
  }
  if (held > 0)
    warn(`${counted(held, "loan stops", "loans stop")} at ${scale.names[worst]}, the last rating before default.`);
  if (unrated.length > 0)
    warn(`The master scale lacks the ratings of ${listed(unrated)}, so their PDs place them on it.`);
  return { pd, rating: toLabels(names) };
}

const SHIFTED: Readonly<Record<Link, (pd: number, shift: number) => number>> = {
  linear: (pd, shift) => clamp(pd + shift, 0, 1),
  logit: (pd, shift) => logistic(logOdds(pd) + shift),
  probit: (pd, shift) => normalCdf(normalQuantile(pd) + shift),
};

/** Each row's sensitivity to a variable. One for a segment takes the place of one for all rows. */
function sensitivitiesTo(
  variable: string,
  portfolio: Portfolio,
  table: readonly Sensitivity[],
): (Sensitivity | undefined)[] {
  const own = table.filter((line) => nameKey(line.variable) === nameKey(variable));
  if (own.length === 0) {
    const known = [...new Set(table.map((line) => line.variable))];
    const remedy = known.length > 0 ? `Their table has ${listed(known)}.` : "Give a table of them.";
    throw new InputError(`The macro variable "${variable}" has no sensitivities. ${remedy}`);
  }
  const byRow = portfolio.id.map(() => own.find(({ segment }) => segment === undefined));
  for (const line of own.filter(({ segment }) => segment !== undefined)) {
    const reaches = rowsIn(portfolio, line);
    byRow.forEach((other, row) => {
      if (!reaches(row)) return;
      if (other?.segment !== undefined) {
        throw new InputError(
          `"${portfolio.id[row]}" has two sensitivities to "${variable}": those of "${other.segment}" and "${line.segment}".`,
        );
      }
      byRow[row] = line;
    });
  }
  return byRow;
}

/** A macro change moves the score of each PD by the change in the variable times the row's coefficient. */
export function underMacroChanges(
  portfolio: Portfolio,
  changes: readonly StressChange[],
  sensitivities: readonly Sensitivity[],
  warn: Warn,
): Float64Array {
  if (changes.length === 0) return portfolio.pd;
  const shifts = LINKS.map(() => new Float64Array(portfolio.id.length));
  for (const change of changes) {
    const { variable = "", value } = change;
    const reaches = rowsIn(portfolio, change);
    let missed = 0;
    sensitivitiesTo(variable, portfolio, sensitivities).forEach((line, row) => {
      if (!reaches(row)) return;
      if (line) shifts[LINKS.indexOf(line.link)][row] += line.coefficient * value;
      else missed++;
    });
    if (missed > 0) warn(`${counted(missed, "loan has", "loans have")} no sensitivity to "${variable}".`);
  }
  return portfolio.pd.map((own, row) =>
    LINKS.reduce((pd, link, i) => (pd < 1 && shifts[i][row] !== 0 ? SHIFTED[link](pd, shifts[i][row]) : pd), own),
  );
}

/** A pivot or a remainder below this is rounding. */
const SINGULAR = 1e-9;

/** The mean of every factor, given those of some: Σ·s Σss⁻¹ shocks, by conditioning on one factor after another. */
function impliedMeans(factors: Factors, shocks: ReadonlyMap<number, number>): Float64Array {
  const means = new Float64Array(factors.count);
  const directions: Float64Array[] = [];
  for (const [shocked, value] of shocks) {
    const covariance = means.map(
      (_, k) =>
        correlationBetween(factors, k, shocked) -
        sumOf(directions.length, (i) => directions[i][k] * directions[i][shocked]),
    );
    const [variance, remainder] = [covariance[shocked], value - means[shocked]];
    if (variance > SINGULAR) {
      means.forEach((_, k) => (means[k] += (covariance[k] * remainder) / variance));
      directions.push(covariance.map((each) => each / Math.sqrt(variance)));
    } else if (Math.abs(remainder) > SINGULAR) {
      throw new InputError("The shocks contradict each other: at these correlations, some of them settle the others.");
    }
  }
  return means;
}

/** How far each row's own systematic factor moves, in standard deviations, under shocks to named factors. */
function ownFactorMeans({ portfolio, settings }: Book, changes: readonly StressChange[]): (row: number) => number {
  if (changes.length === 0) return () => 0;
  const shocks = new Map<number, number>();
  for (const { segment = "", value } of changes) {
    const factor = positionOf(factorNames(portfolio), segment, "sector or factor");
    shocks.set(factor, (shocks.get(factor) ?? 0) + value);
  }
  const factors = factorsOf(portfolio, modelOf(settings));
  const means = impliedMeans(factors, shocks);
  const { terms, factor, weight } = loadingsOf(portfolio);
  return (row) => {
    const weighted = (of: (k: number) => number): number =>
      sumOf(terms, (i) => weight[row * terms + i] * of(factor[row * terms + i]));
    const variance = weighted((j) => weighted((k) => correlationBetween(factors, j, k)));
    return variance > 0 ? weighted((k) => means[k]) / Math.sqrt(variance) : 0;
  };
}

/** Whether a shock is to a sector or factor of the model, and not to the loans of some other segment. */
function namesFactor({ sector, groupings }: Portfolio, { column, segment }: StressChange): boolean {
  if (segment === undefined) return false;
  if (column === undefined) return true;
  const labels = Object.entries(groupings).find(([header]) => nameKey(header) === nameKey(column))?.[1];
  return labels ? labels.index === sector?.index : ["sector", "factor"].includes(nameKey(column));
}

/** With a normal risk index, these PDs are the same as a shift in the factors' means. */
export function underFactorShocks(book: Book, changes: readonly StressChange[], warn: Warn): Float64Array {
  const { portfolio } = book;
  const { pd, rho } = portfolio;
  if (changes.length === 0 || !rho) return pd;
  if (changes.every(({ value }) => value >= 0) && changes.some(({ value }) => value > 0)) {
    warn(
      "A factor shock above 0 is an upturn, and lowers the PDs. A downturn is a fall in the factor, and so a negative shock.",
    );
  }
  const named = changes.filter((change) => namesFactor(portfolio, change));
  const implied = ownFactorMeans(book, named);
  const direct = summed(
    portfolio,
    changes.filter((change) => !named.includes(change)),
  );
  return pd.map((own, row) => {
    const shift = Math.sqrt(rho[row]) * (direct[row] + implied(row));
    return shift === 0 || own === 1 ? own : SHIFTED.probit(own, -shift);
  });
}
