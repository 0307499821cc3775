// Finds our formulas that take a blank cell beside filled ones. Desktop Excel hands a function 0 for a blank, so a loan
// with no PD counts as riskless, and the function cannot know.
import { type CatalogEntry, findFunction, type Parameter } from "../../functions/catalog";
import { countText } from "../../src/core/wording";
import { cellAddress, type Grid, sheetPrefix } from "../../src/import/grid";
import type { FormulaCell, Formulas, OnProgress, Workbook } from "../workbook";
import { type Call, callsIn } from "./formula-calls";
import { cannotBeBlank, type Reference, resolve } from "./references";

export interface FormulaCheck {
  /** The cells that call one of our functions. */
  readonly formulas: number;
  /** A sentence for each argument that holds blanks. */
  readonly findings: readonly string[];
  /** The addresses of formulas with an argument that is itself calculated, or stands in another workbook. */
  readonly unchecked: readonly string[];
}

interface Input extends Reference {
  readonly parameter: Parameter;
}

/** These may be omitted, but a blank cell in their place makes the loss 0. */
const SCALE_THE_LOSS = ["lgd", "exposure"];
const ADDRESSES_LISTED = 3;

const needsValues = ({ name, optional }: Parameter): boolean => !optional || SCALE_THE_LOSS.includes(name);

/** An Excel that has not loaded the add-in shows a function under its stored name. */
const entryOf = ({ name }: Call): CatalogEntry | undefined => findFunction(name.replace(/^@?(_xldudf_)?/i, ""));

const addressOf = ({ sheet, row, column }: FormulaCell): string => sheetPrefix(sheet) + cellAddress(row, column);
const lengthOf = ({ area }: Reference): number => area.rows * area.columns;

function placeOf({ area }: Reference, i: number): [row: number, column: number] {
  return area.columns === 1 ? [area.row + i, area.column] : [area.row, area.column + i];
}

/** The positions in a row or column that hold a value. A whole column is followed only as far as the sheet is used. */
function filledIn(reference: Reference, { top, left, cells }: Grid): Set<number> {
  const { area } = reference;
  const used = area.columns === 1 ? top + cells.length - area.row : left + (cells[0]?.length ?? 0) - area.column;
  const filled = new Set<number>();
  for (let i = 0; i < Math.min(used, lengthOf(reference)); i++) {
    const [row, column] = placeOf(reference, i);
    if ((cells[row - top]?.[column - left] ?? null) !== null) filled.add(i);
  }
  return filled;
}

/**
 * Where an input is blank though its row is in use: another input of its length has a value there. A range with no such
 * neighbour is in use between its first value and its last, and a cell that serves every row always is.
 */
function blanksOf(input: Input, inputs: readonly Input[], filled: ReadonlyMap<Input, Set<number>>): number[] {
  const own = filled.get(input) ?? new Set();
  const others = inputs.filter((other) => other !== input);
  const beside = others.filter((other) => lengthOf(other) === lengthOf(input) && !other.isFixed);
  if (lengthOf(input) === 1 && (input.isFixed || others.some((other) => lengthOf(other) > 1))) {
    const isIdle = others.length > 0 && others.every((other) => other.isFixed || !filled.get(other)?.size);
    return own.size > 0 || (isIdle && others.some((other) => !other.isFixed)) ? [] : [0];
  }
  if (beside.length === 0 && input.parameter.name === "exposure") return []; // a gap between loans
  const positions = [...own];
  const [first = 0, last = -1] = [positions[0], positions.at(-1)];
  const inUse =
    beside.length > 0
      ? new Set(beside.flatMap((other) => [...(filled.get(other) ?? [])]))
      : Array.from({ length: last + 1 - first }, (_, i) => first + i);
  return [...inUse].filter((i) => !own.has(i)).sort((a, b) => a - b);
}

function finding(entry: CatalogEntry, input: Input, blanks: readonly number[], cell: FormulaCell): string {
  const listed = blanks.slice(0, ADDRESSES_LISTED).map((i) => cellAddress(...placeOf(input, i)));
  const more = blanks.length > listed.length ? ` and ${countText(blanks.length - listed.length)} more` : "";
  const sheet = input.sheet === cell.sheet ? "" : sheetPrefix(input.sheet);
  return `${addressOf(cell)}, ${entry.name}: ${input.parameter.name} is blank in ${sheet}${listed.join(", ")}${more}.`;
}

/** The rows and columns that a call takes. In a matrix a blank may well mean 0, so matrices are passed over. */
function inputsOf(
  call: Call,
  entry: CatalogEntry,
  cell: FormulaCell,
  layout: Formulas,
  sheets: Set<string>,
): { inputs: Input[]; isComplete: boolean } {
  const inputs: Input[] = [];
  let isComplete = true;
  for (const [i, { operands, hasCall }] of call.args.slice(0, entry.parameters.length).entries()) {
    const parameter = entry.parameters[i];
    const references = operands.filter((one) => !cannotBeBlank(one)).map((one) => resolve(one, cell, layout));
    const found = references.filter((one): one is Reference => sheets.has(one?.sheet.toLowerCase() ?? ""));
    if (needsValues(parameter) && (hasCall || found.length < references.length)) isComplete = false;
    const lines = found.filter(({ area }) => area.rows === 1 || area.columns === 1);
    inputs.push(...lines.map((reference) => ({ ...reference, parameter })));
  }
  return { inputs, isComplete };
}

export async function checkFormulas(workbook: Workbook, onProgress?: OnProgress): Promise<FormulaCheck> {
  const layout = await workbook.readFormulas((done) => onProgress?.(done / 2));
  const sheets = new Set(layout.sheets.map((name) => name.toLowerCase()));
  const grids = new Map<string, Grid>();
  async function gridOf(name: string): Promise<Grid> {
    const grid = grids.get(name) ?? (await workbook.readTable({ kind: "sheet", name }));
    grids.set(name, grid);
    return grid;
  }

  // Formulas that are copied across a table of results take the same long ranges.
  const known = new Map<string, number[][]>();
  async function blanksIn(inputs: readonly Input[]): Promise<number[][]> {
    const filled = new Map<Input, Set<number>>();
    for (const input of inputs) filled.set(input, filledIn(input, await gridOf(input.sheet)));
    return inputs.map((input) => (needsValues(input.parameter) ? blanksOf(input, inputs, filled) : []));
  }

  const findings: string[] = [];
  const [ours, unchecked] = [new Set<FormulaCell>(), new Set<string>()];
  for (const [done, cell] of layout.cells.entries()) {
    if (done % 1000 === 0) onProgress?.(0.5 + done / layout.cells.length / 2);
    for (const call of callsIn(cell.formula)) {
      const entry = entryOf(call);
      if (!entry) continue;
      ours.add(cell);
      const { inputs, isComplete } = inputsOf(call, entry, cell, layout, sheets);
      if (!isComplete) unchecked.add(addressOf(cell));
      const key = JSON.stringify([entry.id, inputs.map(({ parameter, ...place }) => [parameter.name, place])]);
      const blanks = known.get(key) ?? (await blanksIn(inputs));
      known.set(key, blanks);
      for (const [i, input] of inputs.entries()) {
        if (blanks[i].length > 0) findings.push(finding(entry, input, blanks[i], cell));
      }
    }
  }
  return { formulas: ours.size, findings, unchecked: [...unchecked] };
}
