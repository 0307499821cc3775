// Reads a table that gives a number for each name: PDs by rating or country, spreads, volatilities or limits.
import { InputError } from "../../core/input-error";
import { rounded } from "../../core/wording";
import { listed } from "../../portfolio/names";
import { isInvestmentGrade, spanOf } from "../../portfolio/rating-scale";
import type { Lookup } from "../../portfolio/side-tables";
import { quoted, textOf } from "../cells/cell-text";
import { writtenNumber } from "../cells/written-number";
import type { Grid } from "../grid";
import { type Block, textsAcross } from "./blocks";
import { type TableChoices, TableQuestion } from "./choices";
import { chooseTable, type FoundTable } from "./choose-table";
import { nameAt, namesAt } from "./entries";
import { chooseValues, namesSeries, rankOf, titleOf, valueSeries, type ValueSeries } from "./lookup-columns";
import { labelsOf, sharedLabels } from "./matrix-labels";
import { type NumberColumn, type Quantity, valuesIn } from "./rates";
import { horizonRemarksOf, remarksOf } from "./remarks";
import { type Series, seriesIn } from "./series";
import { isAnnual, isCumulative, meaningOfTitle, type Wanted } from "./value-headings";
import { horizonsIn, isGroupOfRatings, isSummary, mentions, unitIn, yearsText } from "./words";

/** No investment grade has a one-year PD, and no rating a spread, above these. They are likelier to be in per cent. */
const HIGH = { pd: 0.05, spread: 0.25 };
const NOTHING = /^[-–—]*$/;
const mayNotBeCumulative = mentions("average|avg|mean|marginal|forward|year \\d+|jahr \\d+");

function wantedFor({ name }: Quantity): Wanted {
  return name === "PD" ? "pd" : name === "spread" || name === "volatility" ? name : "amount";
}

/** What stands above and beside the headers, the nearest first. */
function titlesOf(grid: Grid, block: Block, names: Series): string[] {
  return [names.header, ...textsAcross(grid, block, block.groups), ...block.titles.toReversed()].filter(Boolean);
}

/** The years over which the PDs run. Only a header that leaves no doubt gives them without a question. */
function horizonOf(series: ValueSeries, titles: readonly string[], { horizon }: TableChoices): number {
  const { header, years } = series;
  if (horizon !== undefined) return horizon;
  if (years === 1 || isAnnual(header)) return 1;
  if (years !== undefined && (!mayNotBeCumulative(header) || [header, ...titles].some(isCumulative))) return years;
  const source =
    [header, ...titles].find((text) => horizonsIn(text).length > 0) ?? [header, ...titles].find(isCumulative);
  const stated = horizonsIn(source ?? "");
  if (source === undefined || (!isCumulative(header) && (stated.includes(1) || isAnnual(source)))) return 1;
  if (stated.includes(1) && !/life/i.test(header)) return 1;
  const options = [...stated.filter((count) => count !== 1).slice(0, 1), 1].map((count) => ({
    label: count === 1 ? "They are over one year" : `They are cumulative over ${yearsText(count)}: convert them`,
    answer: { horizon: count },
  }));
  throw new TableQuestion(
    `The PDs must be over one year, but the table says ${quoted(source)}. Over how many years do they run?`,
    options,
  );
}

/** One-year PDs from survival probabilities or from PDs over another horizon, and volatilities from variances. */
function converted(values: number[], series: ValueSeries, years: number, notes: string[]): number[] {
  const title = titleOf(series);
  if (series.meaning === "variance") {
    notes.push(`The numbers in ${title} are variances, so their square roots are taken.`);
    return values.map(Math.sqrt);
  }
  if (series.meaning === "survival")
    notes.push(`The numbers in ${title} are survival probabilities, so the PD is 1 less each.`);
  // Rounding makes 1 − 0.998 the same number as 0.002.
  const pds = series.meaning === "survival" ? values.map((value) => rounded(1 - value, 12)) : values;
  if (years === 1) return pds;
  notes.push(
    `The PDs in ${title} run over ${yearsText(years)}. They are converted to one year at a constant hazard rate.`,
  );
  return pds.map((pd) => -Math.expm1(Math.log1p(-pd) / years));
}

/**
 * Which rows give a value. Agencies print a dash for a PD of 0, and a blank among the best ratings may be one too. Any
 * other name with no number is left out, so that a portfolio which needs it is refused.
 */
function sortRows(
  { grid, report }: FoundTable,
  names: Series,
  series: Series,
  wanted: Wanted,
): { kept: number[]; zeros: number[] } {
  const labels = names.places.map((place) => nameAt(grid, place));
  const texts = series.places.map(([row, column]) => textOf(grid.cells[row][column]));
  const rows = [...labels.keys()];
  const hasRatings = labels.some((label) => label.length > 1 && spanOf(label));
  const summaries = rows.filter((i) => isSummary(labels[i]) || (hasRatings && isGroupOfRatings(labels[i])));
  const empty = rows.filter((i) => !summaries.includes(i) && NOTHING.test(texts[i]));
  const isZero = (i: number): boolean => {
    const span = spanOf(labels[i]);
    if (wanted !== "pd" || !span || !isInvestmentGrade(span)) return false;
    const isBest = rows.every(
      (j) => !writtenNumber(texts[j])?.value || (spanOf(labels[j])?.best ?? Infinity) > span.best,
    );
    return texts[i] !== "" || isBest;
  };
  const zeros = empty.filter(isZero);
  const omitted = empty.filter((i) => !isZero(i));
  const note = (some: readonly number[], text: string): unknown =>
    some.length > 0 && report.notes.push(`${text} ${listed(some.map((i) => labels[i]))}.`);
  note(summaries, "Passed over:");
  note(zeros, "A dash or a blank is read as 0 for");
  note(
    omitted.filter((i) => labels[i] !== ""),
    "It gives no number for",
  );
  const leftOut = new Set([...summaries, ...omitted]);
  return { kept: rows.filter((i) => !leftOut.has(i)), zeros };
}

function isImplausible(
  wanted: Wanted,
  series: ValueSeries,
  years: number,
  names: readonly string[],
): NumberColumn["isImplausible"] {
  // A scale of single letters may be a bank's own.
  const isAgencyScale = names.some((name) => name.length > 1 && spanOf(name));
  return (value, i) => {
    const span = isAgencyScale ? spanOf(names[i]) : undefined;
    if (!span || !isInvestmentGrade(span) || series.meaning === "survival") return false;
    return wanted === "pd" ? value > HIGH.pd * Math.max(1, years) : wanted === "spread" && value > HIGH.spread;
  };
}

export function lookupIn(table: FoundTable, quantity: Quantity, choices: TableChoices): Lookup {
  const { grid, block, report } = table;
  const wanted = wantedFor(quantity);
  const all = seriesIn(grid, block, wanted);
  const side = namesSeries(grid, all, choices);
  if (side !== all[0] || choices.names) report.notes.push(`The names are taken from ${titleOf(side)}.`);
  const titles = titlesOf(grid, block, side);
  const candidates = valueSeries(all, side, titles, wanted);
  const series = chooseValues(table, all, candidates, wanted, quantity.name, choices);
  const years = wanted === "pd" ? horizonOf(series, [...titles, ...horizonRemarksOf(grid, block)], choices) : 1;
  if (wanted === "pd" && choices.horizon === 1) report.notes.push("The PDs are taken to be over one year, as chosen.");

  const { kept, zeros } = sortRows(table, side, series, wanted);
  const names = namesAt(
    grid,
    kept.map((i) => side.places[i]),
    report,
  );
  const filled = kept.filter((i) => !zeros.includes(i));
  if (kept.length === 0) throw new InputError(`The table gives no name its ${quantity.name}.`);
  const isLarge = ({ places }: Series): boolean =>
    places.some(([row, at]) => Number(writtenNumber(grid.cells[row][at])?.value) > 1);
  const column = {
    header: series.header,
    places: filled.map((i) => series.places[i]),
    titleUnit: [...titles, ...remarksOf(grid, block)].map(unitIn).find(Boolean),
    isBesideLarge:
      series.years !== undefined && candidates.some((other) => other.years !== undefined && isLarge(other)),
    isImplausible: isImplausible(
      wanted,
      series,
      years,
      filled.map((i) => nameAt(grid, side.places[i])),
    ),
  };
  const given = valuesIn(table, column, quantity, choices);
  const values = converted(given, series, years, report.notes);
  const byRow = new Map(filled.map((row, i) => [row, values[i]]));
  return report.finish({ names, values: kept.map((row) => byRow.get(row) ?? 0) });
}

/** A table suits the better, the more surely it has a column of the quantity. */
export function suitsAsLookup(grid: Grid, block: Block, quantity: Quantity): number {
  const wanted = wantedFor(quantity);
  const all = seriesIn(grid, block, wanted);
  const titles = titlesOf(grid, block, all[0]);
  const ranks = valueSeries(all, all[0], titles, wanted).map((series) => rankOf(series, wanted));
  const least = Math.min(...ranks);
  const isTitled = titles.some((title) => ![undefined, "other"].includes(meaningOfTitle(title, wanted)));
  return least === Infinity ? 0 : least === 0 || (least === 1 && isTitled) ? 3 : 1;
}

/** Names down a column or across a row, each with a number. The header is optional. */
export function readLookup(grid: Grid, quantity: Quantity, choices: TableChoices = {}): Lookup {
  const expected = `a column of names and a column with the ${quantity.name} of each`;
  const table = chooseTable(grid, choices.range, expected, (part, block) => suitsAsLookup(part, block, quantity));
  const isMatrix = sharedLabels(labelsOf(table.grid, table.block)) === 1 && table.block.rows.length > 1;
  if (isMatrix && !suitsAsLookup(table.grid, table.block, quantity) && choices.column === undefined)
    throw new InputError(`The table must have ${expected}, but is a matrix.`);
  return lookupIn(table, quantity, choices);
}
