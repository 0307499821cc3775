// From a reference in a formula to the cells that it stands for.
import type { Area } from "../../reports/report";
import { MAX_SHEET } from "../../src/import/grid";
import type { FormulaCell, Formulas, TableLayout } from "../workbook";

export interface Reference {
  readonly sheet: string;
  readonly area: Area;
  /** One cell that stays put when the formula is filled down: a parameter, not a row's datum. */
  readonly isFixed?: boolean;
}

type Layout = Pick<Formulas, "names" | "tables">;

const CORNER = /^\$?([A-Z]{1,3})?\$?(\d+)?$/i;

const same = (a: string | undefined, b: string | undefined): boolean => a?.toLowerCase() === b?.toLowerCase();

const columnOf = (letters: string): number =>
  [...letters.toUpperCase()].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0) - 1;

/** Of B2, $B$2:C7, B:B or 2:2. */
function areaAt(address: string): Area | undefined {
  const [first, last = first, ...more] = address.split(":").map((corner) => CORNER.exec(corner));
  if (!first || !last || more.length > 0 || (first === last && !(first[1] && first[2]))) return undefined;
  const [row, column] = [Number(first[2] ?? 1) - 1, columnOf(first[1] ?? "A")];
  const [rows, columns] = [
    Number(last[2] ?? MAX_SHEET.rows) - row,
    (last[1] ? columnOf(last[1]) + 1 : MAX_SHEET.columns) - column,
  ];
  return rows > 0 && columns > 0 && column + columns <= MAX_SHEET.columns ? { row, column, rows, columns } : undefined;
}

const holds = ({ sheet, body }: TableLayout, cell: FormulaCell): boolean =>
  sheet === cell.sheet &&
  cell.row >= body.row &&
  cell.row < body.row + body.rows &&
  cell.column >= body.column &&
  cell.column < body.column + body.columns;

/** Of Loans[PD], Loans[@PD], [@[PD (%)]] or Loans[[#This Row],[PD]]. */
function tableColumn(name: string, inside: string, cell: FormulaCell, { tables }: Layout): Reference | undefined {
  const table = tables.find((one) => (name ? same(one.name, name) : holds(one, cell)));
  const [, thisRow, wanted] = /^(?:(@|\[#This Row\], ?)|\[#Data\], ?)?(.*)$/is.exec(inside) ?? [];
  const header = wanted.replace(/^\[(.*)\]$/s, "$1").replace(/'(.)/g, "$1");
  const index = table?.headers.findIndex((one) => same(one, header)) ?? -1;
  if (!table || index < 0) return undefined;
  const area = { ...table.body, column: table.body.column + index, columns: 1 };
  return { sheet: table.sheet, area: thisRow ? { ...area, row: cell.row, rows: 1 } : area };
}

/** A number, a truth value, an error, or a spill, which has no blank cell. */
export const cannotBeBlank = (operand: string): boolean => /^([\d.]+E?|TRUE|FALSE|#.*|.*#)$/i.test(operand);

/** Undefined for what only a calculation could tell, such as a variable of LET or a range in another workbook. */
export function resolve(operand: string, cell: FormulaCell, layout: Layout): Reference | undefined {
  const structured = /^([^'[!]*)\[(.*)\]$/s.exec(operand);
  if (structured) return tableColumn(structured[1], structured[2], cell, layout);

  const [, quoted, bare, rest] = /^(?:'(.*)'!|(.*)!)?(.*)$/s.exec(operand) ?? [];
  const sheet = quoted?.replaceAll("''", "'") ?? bare ?? cell.sheet;
  const area = areaAt(rest);
  if (area) return { sheet, area, isFixed: area.rows * area.columns === 1 && /\$\d/.test(rest) };

  const named = layout.names.filter(({ name }) => same(name, rest));
  const { formula } = named.find((one) => same(one.sheet, sheet)) ?? named.find((one) => !one.sheet) ?? {};
  const isOneRange =
    formula !== undefined && /^=?('([^']|'')*'|[^'(),+*/&!]*)![$A-Z\d:]+$|^=?[^'[!(]+\[.*\]$/is.test(formula);
  return isOneRange ? resolve(formula.replace(/^=/, ""), cell, { ...layout, names: [] }) : undefined;
}
