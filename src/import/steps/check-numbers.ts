import { hintFor } from "../../core/domain";
import { described, isMissing, quoted } from "../cells/cell-text";
import { firstDoubt } from "../cells/number-cells";
import { inUnit, maturityUnit, rateUnit, saysItsUnit, sizesOf, type UnitClues, type UnitGuess } from "../cells/units";
import { isRate, type Unit, UNIT_LABELS, unitsOf } from "../fields";
import type { Grid } from "../grid";
import { Findings } from "./findings";
import type { Context } from "./layout";
import type { NumberColumn } from "./number-columns";
import type { Column } from "./table";

export interface CheckedColumn {
  /** By the grid's row: rates as fractions, maturities in years. */
  readonly values: Float64Array;
  readonly unit?: Unit;
}

function guessUnit(
  context: Context,
  numbers: NumberColumn,
  rows: readonly number[],
  besidePercent?: UnitClues["besidePercent"],
): UnitGuess | undefined {
  const { field, column, values, cells } = numbers;
  if (!field || unitsOf(field).length === 0) return undefined;
  const chosen = context.choices.units?.[field];
  if (chosen) return { unit: chosen };
  const sizes = sizesOf(values, rows, saysItsUnit(context.table.grid, cells));
  return field === "maturity"
    ? maturityUnit(sizes, column.unit)
    : rateUnit(sizes, { field, header: column.unit, besidePercent });
}

function tellUnit({ findings }: Context, { field, column }: NumberColumn, { unit, doubt }: UnitGuess): void {
  const header = quoted(column.header);
  if (doubt)
    findings.questions.push({
      key: `units.${field}`,
      text: `The column ${header} ${doubt.why}. What is it in?`,
      options: doubt.units.map((option) => ({
        label: `In ${UNIT_LABELS[option]}`,
        answer: { units: { [String(field)]: option } },
      })),
    });
  else if (unit === "percent" && column.unit !== unit) findings.notes.push(`The column ${header} is read as per cent.`);
}

/** Amounts in different currencies must not be added up. */
function checkCurrencies({ cells, label }: NumberColumn, rows: readonly number[], findings: Findings): void {
  if (cells.currencies.size < 2) return;
  const [[main], ...others] = [...cells.currencies].sort(([, a], [, b]) => b.length - a.length);
  const isLoan = new Set(rows);
  for (const [currency, where] of others)
    for (const row of where.filter((at) => isLoan.has(at)))
      findings.fault(row, cells.column, () => `${label} is in ${currency}, but most of the column is in ${main}.`);
}

function checkValues(
  grid: Grid,
  numbers: NumberColumn,
  unit: Unit | undefined,
  rows: readonly number[],
  findings: Findings,
): Float64Array {
  const { column, cells, field, label, domain, blank } = numbers;
  const values = new Float64Array(grid.cells.length);
  const hasUnit = saysItsUnit(grid, cells);
  const takesPercent = !field || isRate(field);
  for (const row of rows) {
    const value = !hasUnit(row) ? inUnit(numbers.values[row], unit) : takesPercent ? numbers.values[row] : NaN;
    values[row] = value;
    if (domain.holds(value)) continue;
    const cell = grid.cells[row][column.index];
    if (blank !== undefined && isMissing(cell)) values[row] = blank;
    else
      findings.fault(row, column.index, () => {
        if (hasUnit(row) && !takesPercent) return `${label} is a percentage, but must be ${domain.allowed}.`;
        if (unit === "percent" || unit === "bp" || (hasUnit(row) && domain.isRate))
          return `${label} is ${described(cell)}, but must be a number from 0 to 100%.`;
        return `${label} is ${described(cell)}, but must be ${domain.allowed}.${hintFor(domain, value)}`;
      });
  }
  checkCurrencies(numbers, rows, findings);
  return values;
}

/** A column that the run may not need is taken only if nothing about it is in doubt. */
function checkSpare(
  { table, findings }: Context,
  numbers: NumberColumn,
  guess: UnitGuess | undefined,
  rows: readonly number[],
): CheckedColumn | undefined {
  const trial = new Findings(table.grid);
  const values = checkValues(table.grid, numbers, guess?.unit, rows, trial);
  const [problem] = trial.problems();
  if (!problem && !guess?.doubt && !numbers.needsMark) return { values, unit: guess?.unit };
  const why = problem
    ? `In ${problem.address}, ${problem.cause}`
    : guess?.doubt
      ? `It ${guess.doubt.why}. To use it, give its unit or choose it as the column for ${numbers.label}.`
      : `It has ${firstDoubt(table.grid, numbers.cells).cell}, and the decimal mark is not known.`;
  findings.notes.push(`The column ${quoted(numbers.column.header)} is not used. ${why}`);
  return undefined;
}

/** Settles each column's unit and checks its cells in these rows. A spare column that fails is missing from the result. */
export function checkNumbers(
  context: Context,
  columns: readonly NumberColumn[],
  rows: readonly number[],
): Map<Column, CheckedColumn> {
  const { table, choices, findings } = context;
  const inPercent = columns.find(
    (numbers) =>
      (numbers.field === "lgd" || numbers.field === "recovery") &&
      guessUnit(context, numbers, rows)?.unit === "percent",
  );
  const besidePercent = inPercent && (inPercent.column.unit ? "headed" : "unsaid");
  const checked = new Map<Column, CheckedColumn>();
  for (const numbers of columns) {
    const guess = guessUnit(context, numbers, rows, besidePercent);
    const result = numbers.isSpare
      ? checkSpare(context, numbers, guess, rows)
      : { values: checkValues(table.grid, numbers, guess?.unit, rows, findings), unit: guess?.unit };
    if (!result) continue;
    if (guess && numbers.field && !choices.units?.[numbers.field]) tellUnit(context, numbers, guess);
    checked.set(numbers.column, result);
  }
  return checked;
}
