// Capital by segment and by borrower, as the summary page shows it: the largest first, and the rest in one line.
import { countText } from "../../src/core/wording";
import { type Allocation, measureName } from "../../src/models/allocation";
import type { SegmentRisk } from "../../src/models/result";
import { sum, sumOf } from "../../src/numerics/sums";
import { clientsOf } from "../../src/portfolio/clients";
import type { Labels, Portfolio } from "../../src/portfolio/portfolio";
import { totalsBy } from "../../src/portfolio/segments";
import { largestOrder, shownName } from "../columns";
import type { Area } from "../report";
import type { Column, Sheet } from "../sheet";
import { FORMAT, shortFormat } from "../style";

const LARGEST_BORROWERS = 10;

interface Amounts {
  readonly exposure: number;
  readonly el: number;
  readonly capital: number;
}

interface Part extends Amounts {
  readonly name: string;
  /** Its place among the segments or clients. The line for the rest has none. */
  readonly index?: number;
}

/** A run's capital, split over its rows. */
export interface CapitalSplit {
  readonly portfolio: Portfolio;
  readonly allocation: Allocation;
  /** The run's own figures, to which the rows add up. */
  readonly whole: Amounts;
  /** "Capital", unless the contributions are at another level than the capital is. */
  readonly label: string;
  readonly format: string;
}

/** The cells of a table of capital that a chart shows. */
export interface CapitalBars {
  readonly title: string;
  readonly x: Area;
  readonly y: Area;
  readonly largest: number;
}

export const lessElName = (allocation: Allocation): string => `${measureName(allocation)} less EL`;

function largestParts({ portfolio, allocation }: CapitalSplit, labels: Labels, shown = 0): Required<Part>[] {
  const [exposure, el, capital] = [portfolio.exposure, allocation.el, allocation.capital].map((amounts) =>
    totalsBy(labels, (row) => amounts[row]),
  );
  return largestOrder(capital, shown, labels.isOrdered).map((k) => ({
    name: shownName(labels.names[k]),
    index: k,
    exposure: exposure[k],
    el: el[k],
    capital: capital[k],
  }));
}

function together(name: string, parts: readonly Amounts[]): Part {
  const total = (key: keyof Amounts): number => sumOf(parts.length, (k) => parts[k][key]);
  return { name, exposure: total("exposure"), el: total("el"), capital: total("capital") };
}

function partColumn(
  header: string,
  format: string,
  parts: readonly Part[],
  total: Part,
  valueOf: (part: Part) => number | null,
): Column {
  return { header, format, values: parts.map(valueOf), total: valueOf(total) };
}

function addParts(
  sheet: Sheet,
  split: CapitalSplit,
  title: string,
  header: string,
  parts: readonly Part[],
  total: Part,
  last: Column,
): CapitalBars {
  const { whole, label, format } = split;
  const [x, , , y] = sheet.table(title, {
    columns: [
      { header, values: parts.map(({ name }) => name), total: total.name },
      partColumn("Exposure", format, parts, total, ({ exposure }) => exposure),
      partColumn("Expected loss", format, parts, total, ({ el }) => el),
      partColumn(label, format, parts, total, ({ capital }) => capital),
      partColumn("Share", FORMAT.share, parts, total, ({ capital }) =>
        whole.capital > 0 ? capital / whole.capital : null,
      ),
      last,
    ],
  });
  return { title, x, y, largest: Math.max(...parts.map(({ capital }) => Math.abs(capital))) };
}

/** In at most so many lines. With `errorHeader` the last column is the error of each segment's capital. */
export function addSegmentCapital(
  sheet: Sheet,
  split: CapitalSplit,
  { grouping, contributions }: SegmentRisk,
  lines: number,
  errorHeader?: string,
): CapitalBars {
  const labels = split.portfolio.groupings[grouping];
  const shown = labels.names.length > lines ? lines - 1 : lines;
  const parts: Part[] = largestParts(split, labels, shown);
  const rest = parts.splice(shown);
  if (rest.length > 0) parts.push(together(`The other ${countText(rest.length)}`, rest));
  const total = { name: "Portfolio", ...split.whole };
  const { error } = contributions[split.allocation.measure];
  const last = errorHeader
    ? partColumn(errorHeader, split.format, parts, total, ({ index }) => (index === undefined ? null : error[index]))
    : partColumn("Of exposure", FORMAT.percent, parts, total, ({ capital, exposure }) => capital / exposure);
  const title = `${split.label} by ${grouping}${errorHeader ? ", with errors" : ""}`;
  return addParts(sheet, split, title, grouping, parts, total, last);
}

/** A client's facilities count together. A pool is many small borrowers, so it is left out. */
export function addLargestBorrowers(sheet: Sheet, split: CapitalSplit): CapitalBars | undefined {
  const { id, client, loans } = split.portfolio;
  const { count, ofRow, first, members } = clientsOf(split.portfolio);
  const firstRows = Array.from({ length: count }, (_, k) => members[first[k]]);
  const names = firstRows.map((row) => client?.names[client.index[row]].trim() || id[row]);
  const parts = largestParts(split, { names, index: ofRow })
    .filter(({ index }) => (loans?.[firstRows[index]] ?? 1) === 1)
    .slice(0, LARGEST_BORROWERS);
  if (parts.length === 0) return undefined;
  const facilities = parts.map(({ index }) => first[index + 1] - first[index]);
  const last = { header: "Loans", values: facilities, format: FORMAT.whole, total: sum(facilities) };
  return addParts(
    sheet,
    split,
    `The largest borrowers, by ${split.label.replace("Capital", "capital")}`,
    "Borrower",
    parts,
    together("Together", parts),
    last,
  );
}

export function addCapitalChart(sheet: Sheet, { label }: CapitalSplit, { title, x, y, largest }: CapitalBars): void {
  const format = shortFormat(largest);
  sheet.chart({
    kind: "bar",
    title,
    x: { title: "" },
    y: { title: "", format },
    series: [{ name: label, x, y, color: "capital", valueFormat: format }],
  });
}
