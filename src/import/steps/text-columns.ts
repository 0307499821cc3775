// Reads and checks the text columns: ids, sectors, clients, ratings, countries, and others that rows can be grouped by.
import { BLANK_NAME, type Labels, nameKey, type Portfolio } from "../../portfolio/portfolio";
import { type Cell, counted, described, isBlank, isError, isMissing, quoted, textOf } from "../cells/cell-text";
import { namesCurrency } from "../cells/headings";
import { writtenNumber } from "../cells/written-number";
import { FIELD_LABELS, REGULATORY_LABELS, REGULATORY_NUMBERS } from "../fields";
import { addressIn, type Grid, rowList } from "../grid";
import type { RegulatoryColumns } from "../reading";
import { settleClients } from "./clients";
import type { Context } from "./layout";
import { inRatingOrder, onRatingScale } from "./ratings";
import type { Column } from "./table";

/** Reports blank and repeated ids. The latter raise a question of their own. */
export function checkIds({ table: { grid }, layout, choices, findings }: Context, rows: readonly number[]): void {
  if (!layout.fields.id) return;
  const { index, header } = layout.fields.id;
  const firstRows = new Map<string, number>();
  let repeats = false;
  for (const row of rows) {
    const cell = grid.cells[row][index];
    const id = textOf(cell);
    const first = firstRows.get(id);
    if (isBlank(id) || isError(cell)) findings.fault(row, index, () => `The id is ${described(cell)}.`);
    else if (first === undefined) firstRows.set(id, row);
    else if (choices.repeatedIds !== "one-client") {
      findings.fault(row, index, () => `The id ${quoted(id)} is also in ${addressIn(grid, first, index)}.`);
      repeats = true;
    }
  }
  if (!repeats || choices.badRows === "leave-out") return;
  findings.questions.push({
    key: "repeatedIds",
    text: `Some rows have the same ${quoted(header)}. If that is no slip, what are they?`,
    options: [
      { label: "Facilities of one client, which default together", answer: { repeatedIds: "one-client" } },
      { label: "Separate loans: name them by their rows", answer: { columns: { id: null } } },
    ],
  });
}

/** "Acme", "Acme (2)", and so on. */
function numbered(ids: readonly string[]): string[] {
  const taken = new Set(ids);
  const uses = new Map<string, number>();
  return ids.map((id) => {
    let use = (uses.get(id) ?? 0) + 1;
    while (use > 1 && taken.has(`${id} (${use})`)) use++;
    uses.set(id, use);
    return use === 1 ? id : `${id} (${use})`;
  });
}

/** A name for each row that no other has: its id, or else its client, or else its place. */
export function idsOf({ table: { grid }, layout: { fields }, choices }: Context, rows: readonly number[]): string[] {
  const column = fields.id ?? fields.client;
  const ids = rows.map((row) => (column && textOf(grid.cells[row][column.index])) || `Row ${grid.top + row + 1}`);
  return column && (!fields.id || choices.repeatedIds === "one-client") ? numbered(ids) : ids;
}

type LabelColumns = Pick<Portfolio, "sector" | "client" | "country" | "rating" | "groupings"> & {
  readonly regulatory: RegulatoryColumns;
};

/** A further column with more names than this is no grouping. */
const MAX_GROUPS = 10_000;
const CURRENCY_HEADER = /currency|ccy|w(?:ä|ae)hrung|^(?:curr|whg|devise|divisa|moneda|valuta)$/i;

/** Reports error cells as sector or client, which would otherwise put unrelated rows into one group. */
export function checkLabels({ table, layout, findings }: Context, rows: readonly number[]): void {
  for (const field of ["sector", "client"] as const) {
    const index = layout.fields[field]?.index;
    if (index === undefined) continue;
    for (const row of rows) {
      const cell = table.grid.cells[row][index];
      if (isError(cell)) findings.fault(row, index, () => `${FIELD_LABELS[field]} is ${described(cell)}.`);
    }
  }
}

/** Names that differ only in case or spaces are one, spelt as it first comes. Stops short after `most` names. */
function labelsIn({ cells }: Grid, { index: column }: Column, rows: readonly number[], most = Infinity): Labels {
  const names: string[] = [];
  const byKey = new Map<string, number>();
  const byCell = new Map<Cell, number>();
  const index = new Int32Array(rows.length);
  for (let i = 0; i < rows.length && names.length <= most; i++) {
    const cell = cells[rows[i]][column];
    let position = byCell.get(cell);
    if (position === undefined) {
      const name = isMissing(cell) ? "" : textOf(cell).normalize().replace(/\s+/g, " ");
      const key = nameKey(name);
      position = byKey.get(key) ?? names.push(name) - 1;
      byKey.set(key, position);
      if (byCell.size < MAX_GROUPS) byCell.set(cell, position);
    }
    index[i] = position;
  }
  return { names, index };
}

const withBlankNamed = (labels: Labels): Labels => ({
  ...labels,
  names: labels.names.map((name) => name || BLANK_NAME),
});

/** Columns that stand for nothing else and hold neither amounts nor too many names. */
function furtherGroupings({ table, layout }: Context, rows: readonly number[]): [Column, Labels][] {
  const taken = [...Object.values(layout.fields), ...Object.values(layout.sets).flatMap((set) => [...set.values()])];
  const isFigure = (name: string): boolean => !Number.isInteger(writtenNumber(name)?.value ?? 0);
  // These may hold bands, such as "1 to 3 years", in place of numbers.
  const banded = REGULATORY_NUMBERS.filter((field) => field !== "sales").map((field) => layout.fields[field]);
  return layout.columns
    .filter((column) => column.filled > 0 && (!taken.includes(column) || banded.includes(column)))
    .map((column): [Column, Labels] => [column, labelsIn(table.grid, column, rows, MAX_GROUPS)])
    .filter(([, { names }]) => names.length <= MAX_GROUPS && names.filter(isFigure).length <= names.length / 2);
}

function noteSectors({ table, findings: { notes } }: Context, { names, index }: Labels, rows: readonly number[]): void {
  const unnamed = names.includes("") ? rows.filter((_, i) => names[index[i]] === "") : [];
  if (unnamed.length > 0)
    notes.push(
      `The sector ${BLANK_NAME} stands for none in ${counted(unnamed.length, "row")} (${rowList(table.grid, unnamed)}).`,
    );
  const byLetters = new Map<string, string>();
  for (const name of names) {
    // "1.1" and "11" are codes that are meant to differ.
    const letters = nameKey(name)
      .normalize("NFD")
      .replace(/\p{M}|\band\b|\bund\b|(?<!\d)[\s\p{P}]+/gu, "");
    const similar = byLetters.get(letters);
    if (similar) return void notes.push(`${quoted(similar)} and ${quoted(name)} are taken for two sectors.`);
    byLetters.set(letters, name);
  }
}

function noteCurrencies({ layout, findings: { notes } }: Context, groupings: Map<Column, Labels>): void {
  for (const [{ header }, { names }] of groupings)
    if (
      CURRENCY_HEADER.test(header) &&
      names.filter(Boolean).length > 1 &&
      !namesCurrency(layout.fields.exposure?.header ?? "")
    )
      notes.push(`The column ${quoted(header)} names several currencies. Exposures are added up as they stand.`);
}

/** The text columns of these rows. `pd` goes by the grid's row. */
export function readLabels(context: Context, rows: readonly number[], pd: Float64Array): LabelColumns {
  const { table, layout, choices } = context;
  const { fields, sets } = layout;
  const groupings = new Map<Column, Labels>();
  const read = (column: Column | undefined): Labels | undefined =>
    column && groupings.set(column, labelsIn(table.grid, column, rows)).get(column);
  const [sectors, ratings, country] = [fields.sector, fields.rating, fields.country].map(read);
  const regulatory = Object.fromEntries(REGULATORY_LABELS.map((field) => [field, read(fields[field])]));
  const rating = ratings && inRatingOrder(context, ratings, (i) => pd[rows[i]]);
  if (rating && fields.rating) groupings.set(fields.rating, rating);
  const clientColumn = fields.client ?? (choices.repeatedIds === "one-client" ? fields.id : undefined);
  const named = read(clientColumn);
  for (const [column, labels] of furtherGroupings(context, rows)) groupings.set(column, labels);
  // Beside factor weights a sector is a mere grouping.
  const sector = sets.factorWeights.size === 0 ? sectors : undefined;
  if (sector) noteSectors(context, sector, rows);
  const client = named && settleClients(context, named, { sector, country }, rows);
  if (client && clientColumn) groupings.set(clientColumn, client);
  noteCurrencies(context, groupings);
  return {
    sector: sector && withBlankNamed(sector),
    rating: rating && onRatingScale(context, rating),
    country,
    client,
    regulatory,
    groupings: Object.fromEntries([...groupings].map(([{ header }, labels]) => [header, withBlankNamed(labels)])),
  };
}
