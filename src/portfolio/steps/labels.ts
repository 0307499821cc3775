import { type Cell, counted, described, isBlank, isError, isMissing, quoted, textOf } from "../cells/cell-text";
import { writtenNumber } from "../cells/written-number";
import { FIELD_LABELS } from "../fields";
import { addressIn, type Grid, rowList } from "../grid";
import { type Labels, nameKey, type Portfolio } from "../portfolio";
import type { Context } from "./layout";
import type { Column } from "./table";

type LabelColumns = Pick<Portfolio, "id" | "sector" | "client" | "country" | "rating" | "groupings"> & {
  readonly assetClass?: Labels;
};

const BLANK = "(blank)";
/** A further column with more names than this is no grouping. */
const MAX_GROUPS = 10_000;
const CURRENCY_HEADER = /^(?:currency(?: code)?|ccy|curr|w(?:ä|ae)hrung|whg)$/i;

/** Faults in the columns that name things. Repeated ids raise a question of their own. */
export function checkLabels(
  { table: { grid }, layout: { fields }, choices, findings }: Context,
  rows: readonly number[],
): void {
  for (const field of ["id", "sector", "client"] as const) {
    const index = fields[field]?.index;
    if (index === undefined) continue;
    for (const row of rows) {
      const cell = grid.cells[row][index];
      if (isError(cell) || (field === "id" && isBlank(cell)))
        findings.fault(row, index, () => `${FIELD_LABELS[field]} is ${described(cell)}.`);
    }
  }
  if (!fields.id || choices.repeatedIds === "one-client") return;
  const { index, header } = fields.id;
  const firstRows = new Map<string, number>();
  const faultsBefore = findings.faultCount;
  for (const row of rows) {
    const id = textOf(grid.cells[row][index]);
    const first = firstRows.get(id);
    if (first === undefined) firstRows.set(id, row);
    else if (id !== "" && !isError(id))
      findings.fault(row, index, () => `The id ${quoted(id)} is also in ${addressIn(grid, first, index)}.`);
  }
  if (findings.faultCount === faultsBefore || choices.badRows === "leave-out") return;
  findings.questions.push({
    key: "repeatedIds",
    text: `Some rows have the same ${quoted(header)}. If that is no slip, what are they?`,
    options: [
      { label: "Facilities of one client, which default together", answer: { repeatedIds: "one-client" } },
      { label: "Separate loans: name them by their rows", answer: { columns: { id: null } } },
    ],
  });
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
      position = byKey.get(nameKey(name)) ?? names.push(name) - 1;
      byKey.set(nameKey(name), position);
      if (byCell.size < MAX_GROUPS) byCell.set(cell, position);
    }
    index[i] = position;
  }
  return { names, index };
}

const withBlankNamed = ({ names, index }: Labels): Labels => ({ names: names.map((name) => name || BLANK), index });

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

function idsOf({ table: { grid }, layout: { fields }, choices }: Context, rows: readonly number[]): string[] {
  const column = fields.id ?? fields.client;
  const ids = rows.map((row) => (column && textOf(grid.cells[row][column.index])) || `Row ${grid.top + row + 1}`);
  return column && (!fields.id || choices.repeatedIds === "one-client") ? numbered(ids) : ids;
}

/** Columns that stand for nothing else and hold neither amounts nor too many names. */
function furtherGroupings({ table, layout }: Context, rows: readonly number[]): [Column, Labels][] {
  const taken = [...Object.values(layout.fields), ...Object.values(layout.sets).flatMap((set) => [...set.values()])];
  const isFigure = (name: string): boolean => !Number.isInteger(writtenNumber(name)?.value ?? 0);
  return layout.columns
    .filter((column) => column.filled > 0 && (!taken.includes(column) || column === layout.fields.maturity))
    .map((column): [Column, Labels] => [column, labelsIn(table.grid, column, rows, MAX_GROUPS)])
    .filter(([, { names }]) => names.length <= MAX_GROUPS && names.filter(isFigure).length <= names.length / 2);
}

function noteOddities(
  { table, layout, findings: { notes } }: Context,
  rows: readonly number[],
  groupings: Map<Column, Labels>,
  client?: Labels,
): void {
  const { sector, exposure } = layout.fields;
  const sectors = sector && groupings.get(sector);
  const unnamed = sectors ? rows.filter((_, i) => sectors.names[sectors.index[i]] === "") : [];
  if (unnamed.length > 0)
    notes.push(`There is no sector in ${rowList(table.grid, unnamed)}. Such rows form the sector ${BLANK}.`);
  const named = client?.index.filter((position) => client.names[position] !== "") ?? [];
  const clients = new Set(named).size;
  if (clients < named.length)
    notes.push(
      `${counted(named.length, "row")} belong to ${counted(clients, "client")}. The rows of one client default together.`,
    );
  for (const [{ header }, { names }] of groupings)
    if (CURRENCY_HEADER.test(header) && names.filter(Boolean).length > 1 && !exposure?.isMoney)
      notes.push(
        `The column ${quoted(header)} names several currencies. Exposures are added up as they stand, unconverted.`,
      );
}

/** The text columns of these rows. */
export function readLabels(context: Context, rows: readonly number[]): LabelColumns {
  const { table, layout, choices } = context;
  const { fields } = layout;
  const clientColumn = fields.client ?? (choices.repeatedIds === "one-client" ? fields.id : undefined);
  const recognised = [fields.sector, fields.rating, fields.country, fields.assetClass, clientColumn].flatMap(
    (column): [Column, Labels][] => (column ? [[column, labelsIn(table.grid, column, rows)]] : []),
  );
  const groupings = new Map([...recognised, ...furtherGroupings(context, rows)]);
  const [sector, rating, country, assetClass, client] = [
    fields.sector,
    fields.rating,
    fields.country,
    fields.assetClass,
    clientColumn,
  ].map((column) => column && groupings.get(column));
  noteOddities(context, rows, groupings, client);
  return {
    id: idsOf(context, rows),
    sector: sector && layout.sets.factorWeights.size === 0 ? withBlankNamed(sector) : undefined,
    rating,
    country,
    client,
    assetClass,
    groupings: Object.fromEntries([...groupings].map(([{ header }, labels]) => [header, withBlankNamed(labels)])),
  };
}
