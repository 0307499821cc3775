// A side table in brief, so that the user can see what was understood before a run.
import { percentText, rounded } from "../../core/wording";
import type { LabelledMatrix, Link, Lookup } from "../../portfolio/side-tables";
import { amountText, counted, quoted } from "../cells/cell-text";

export interface TablePreview {
  /** One sentence. */
  readonly summary: string;
  readonly notes: readonly string[];
  /** True for a number for each name. */
  readonly isList: boolean;
  /** At most three columns, which is what the pane has room for. */
  readonly headers: string[];
  readonly rows: string[][];
}

const MAX_ROWS = 25;

const percent = (share: number): string => percentText(rounded(share, 4));

function shown(rows: string[][]): string[][] {
  const more = rows[0]?.map((_, i) => (i === 0 ? `And ${rows.length - MAX_ROWS} more` : ""));
  return rows.length > MAX_ROWS ? [...rows.slice(0, MAX_ROWS), more] : rows;
}

function previewOfLookup({ names, values, notes = [] }: Lookup): TablePreview {
  const text = values.every((value) => Math.abs(value) <= 1) ? percent : amountText;
  const [first, last] = [0, names.length - 1].map((i) => `${quoted(names[i])} (${text(values[i])})`);
  const summary =
    names.length === 1 ? `1 name: ${first}.` : `${counted(names.length, "name")}, from ${first} to ${last}.`;
  return {
    summary,
    notes,
    isList: true,
    headers: ["Name", "Value"],
    rows: shown(names.map((name, i) => [name, text(values[i])])),
  };
}

function previewOfMatrix({ rowNames, columnNames, values, notes = [] }: LabelledMatrix): TablePreview {
  const span = `from ${quoted(rowNames[0])} to ${quoted(rowNames[rowNames.length - 1])}`;
  const last = columnNames.length - 1;
  // A transition matrix has no row for default.
  if (rowNames.length <= last) {
    const rows = rowNames.map((name, i) => [
      name,
      percent(values[i][columnNames.indexOf(name)] ?? 0),
      percent(values[i][last]),
    ]);
    const summary = `${counted(rowNames.length, "rating")}, ${span}, with default in ${quoted(columnNames[last])}.`;
    return { summary, notes, isList: false, headers: ["Rating", "Stays", "Defaults"], rows: shown(rows) };
  }
  const rows = rowNames.map((name, i) => {
    const others = values[i].filter((_, j) => columnNames[j] !== name);
    return [name, ...[Math.min, Math.max].map((end) => (others.length > 0 ? String(rounded(end(...others), 4)) : ""))];
  });
  const summary = `${counted(rowNames.length, "name")} both ways, ${span}.`;
  return { summary, notes, isList: false, headers: ["Name", "Least with another", "Most"], rows: shown(rows) };
}

function previewOfLinks(links: readonly Link[]): TablePreview {
  const rows = links.slice(0, MAX_ROWS).map(({ from, to, probability }) => [from, to, percent(probability)]);
  return {
    summary: `${counted(links.length, "link")}.`,
    notes: [],
    isList: false,
    headers: ["From", "To", "Probability"],
    rows,
  };
}

/** Undefined for anything but a lookup, a matrix or links. */
export function previewOf(table: unknown): TablePreview | undefined {
  if (Array.isArray(table)) return table.length > 0 && "probability" in table[0] ? previewOfLinks(table) : undefined;
  if (typeof table !== "object" || table === null || !("values" in table)) return undefined;
  return "names" in table ? previewOfLookup(table as Lookup) : previewOfMatrix(table as LabelledMatrix);
}
