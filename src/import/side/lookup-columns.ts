// Picks the column of names and the column of values in a table that gives a number for each name.
import { InputError } from "../../core/input-error";
import { listed } from "../../portfolio/names";
import { nameKey } from "../../portfolio/portfolio";
import { isBlank, quoted, textOf } from "../cells/cell-text";
import { writtenNumber } from "../cells/written-number";
import type { Grid } from "../grid";
import { type TableChoices, type TableOption, TableQuestion } from "./choices";
import type { FoundTable } from "./choose-table";
import type { Place } from "./report";
import { keyOf, type Series, seriesNamed } from "./series";
import {
  isAnnual,
  isCumulative,
  meaningOfTitle,
  namesPd,
  readValueHeading,
  type ValueHeading,
  type Wanted,
} from "./value-headings";
import { headsNames, mentions, phrases } from "./words";

/** A factor of mean 1 has a volatility well above this, and a default rate one below it. */
const SMALL_VOLATILITY = 0.2;

export type ValueSeries = Series & ValueHeading;

const isMiddle = mentions("mid|midpoint|middle|central");
const isMean = mentions("mean|average|avg|mittelwert|moyenne|media");
const isRunningNumber = phrases("|no|nr|n|lfd nr|rank|order|index|id|row");

export const titleOf = ({ header, letters }: Series): string => (header ? quoted(header) : `column ${letters}`);

function chosen(key: string, all: readonly Series[]): Series {
  const series = seriesNamed(key, all);
  if (series) return series;
  throw new InputError(`The table has no column ${quoted(key)}. It has ${listed(all.map((one) => keyOf(one, all)))}.`);
}

/** The first column in which each row has a name of its own. A running number or a region before it is passed over. */
export function namesSeries({ cells }: Grid, all: readonly Series[], { names }: TableChoices): Series {
  if (names !== undefined) return chosen(names, all);
  const texts = ({ places }: Series): string[] => places.map(([row, column]) => nameKey(textOf(cells[row][column])));
  const isKey = (series: Series): boolean => {
    const own = texts(series);
    return (
      !own.some(isBlank) &&
      new Set(own).size === own.length &&
      own.every((text) => Number.isInteger(writtenNumber(text)?.value ?? 0))
    );
  };
  const [first] = all;
  const named = all
    .slice(1)
    .find(
      (series) =>
        headsNames(series.header) &&
        isKey(series) &&
        (!series.hasNumbers || (series !== all.at(-1) && !namesPd(series.header))),
    );
  const isNumbered =
    first.hasNumbers && (first.header === "" ? named && !named.hasNumbers : isRunningNumber(first.header));
  const isGroup = !isKey(first) && new Set(texts(first)).size < 0.8 * first.places.length;
  if (named && (isNumbered || (isGroup && !named.hasNumbers))) return named;
  const isFigures = texts(first).some((text) => !Number.isInteger(writtenNumber(text)?.value ?? 0));
  return (isFigures && first.header !== "" && !headsNames(first.header) && named) || first;
}

/** The columns of numbers, each with what its header says, or else the titles. */
export function valueSeries(
  all: readonly Series[],
  names: Series,
  titles: readonly string[],
  wanted: Wanted,
): ValueSeries[] {
  const fromTitles = titles.map((title) => meaningOfTitle(title, wanted)).find(Boolean);
  return all
    .filter((series) => series !== names && series.hasNumbers)
    .map((series) => {
      const heading = readValueHeading(series.header, wanted);
      const isSilent = heading.meaning === "plain" && !meaningOfTitle(series.header, wanted);
      // A column of grades is no column of values.
      if (isSilent && headsNames(series.header)) return { ...series, meaning: "unknown" };
      return {
        ...series,
        ...heading,
        ...(isSilent && fromTitles && fromTitles !== "named" && { meaning: fromTitles }),
      };
    });
}

/** The lowest is the column to take. Of several horizons that is one year, which only a PD must have. */
export function rankOf({ meaning, years, header }: ValueSeries, wanted: Wanted): number {
  if (meaning === "other" || meaning === "unknown") return Infinity;
  const isLonger = wanted === "pd" && years !== 1 && !isAnnual(header) && (years !== undefined || isCumulative(header));
  return (isLonger ? 10 : 0) + ["named", "plain", "survival", "variance"].indexOf(meaning);
}

export function chooseValues(
  { grid, report }: FoundTable,
  all: readonly Series[],
  candidates: readonly ValueSeries[],
  wanted: Wanted,
  name: string,
  { column }: TableChoices,
): ValueSeries {
  if (column !== undefined) {
    const { letters } = chosen(column, all);
    const series = candidates.find((candidate) => candidate.letters === letters);
    if (!series) throw new InputError(`The column ${quoted(column)} holds the names, or no numbers.`);
    report.notes.push(`The ${name} is taken from ${titleOf(series)}, as chosen.`);
    return series;
  }
  if (candidates.length === 0)
    throw new InputError(`The table must have a column of names and a column with the ${name} of each.`);
  const options = (some: readonly ValueSeries[]): TableOption[] =>
    some.map((series) => ({
      label: `Take ${titleOf(series)} for the ${name}`,
      answer: { column: keyOf(series, all) },
    }));
  const least = Math.min(...candidates.map((series) => rankOf(series, wanted)));
  const first = candidates.filter((series) => rankOf(series, wanted) === least);
  // A header such as "Value" does not go before one that mentions the quantity, though "Mid" does among bounds.
  const isVague = first.every(
    ({ header, years }) => !meaningOfTitle(header, wanted) && years === undefined && !isMiddle(header),
  );
  const mentioning = candidates.filter(({ header }) => ![undefined, "other"].includes(meaningOfTitle(header, wanted)));
  const best = isVague && least < Infinity ? [...first, ...mentioning] : first;
  const headers = listed(best.map((series) => keyOf(series, all)));
  if (least === Infinity) {
    const text = `The table must give the ${name} of each name, but its numbers are headed ${headers}. If they are the right ones, head them ${quoted(name)}.`;
    throw new TableQuestion(text, options(best.filter(({ meaning }) => meaning === "unknown")));
  }
  if (best.length > 1)
    throw new TableQuestion(
      `The ${name} could be in any of the columns ${headers}. Which should be taken?`,
      options(best),
    );
  const [series] = best;
  // CreditRisk+ tables often give a default rate's mean and its own standard deviation, which is not the factor's.
  const isOne = ({ places }: Series): boolean =>
    places.every(([row, at]) => writtenNumber(grid.cells[row][at])?.value === 1);
  const mean =
    wanted === "volatility" &&
    candidates.find((other) => other !== series && (isMean(other.header) || namesPd(other.header)) && !isOne(other));
  const isSmall = ([row, at]: Place): boolean =>
    !(Number(writtenNumber(grid.cells[row][at])?.value) >= SMALL_VOLATILITY);
  const isOfRate = wanted === "volatility" && namesPd(series.header) && series.places.every(isSmall);
  if ((mean || isOfRate) && !/relative|factor|cv|variation/i.test(series.header))
    throw new TableQuestion(
      `${titleOf(series)} ${mean ? `stands beside ${titleOf(mean)}` : "is as small as a default rate's own standard deviation"}. The volatility must be that of a factor of mean 1: a default rate's standard deviation over its mean.`,
      options(best),
    );
  if (candidates.length > 1) report.notes.push(`The ${name} is taken from ${titleOf(series)}.`);
  return series;
}
