// Reads the numeric columns in two passes. `readNumberColumns` parses them and settles each one's decimal mark. Once
// the rows of loans are known, `checkNumbers` settles each unit and checks every value against its domain.
import { type Domain, FRACTION, hintFor, NON_NEGATIVE, REAL, wholeNumbers } from "../../core/domain";
import { described, isMissing, quoted } from "../cells/cell-text";
import {
  firstAmbiguous,
  hasAmbiguous,
  likelyMark,
  type NumberCells,
  provenMark,
  readNumberCells,
  valuesUnder,
} from "../cells/number-cells";
import { hasOwnUnit, inUnit, maturityUnit, rateUnit, sizesOf, type UnitClues, type UnitGuess } from "../cells/units";
import type { DecimalMark } from "../cells/written-number";
import { type Field, FIELD_LABELS, isRate, LOAN_TO_VALUE, type Unit, UNIT_LABELS, unitsOf } from "../fields";
import type { Grid } from "../grid";
import { Findings } from "./findings";
import type { ColumnSet, Context } from "./layout";
import type { Column } from "./table";

/** What a column of numbers must hold. */
interface Rule {
  readonly domain: Domain;
  /** The value of a blank cell. If this is absent, a blank is a fault. */
  readonly blank?: number;
  /** True if most runs do not need the column. It is then dropped if it cannot be read, unless the user chose it. */
  readonly isOptional?: boolean;
}

export interface NumberColumn extends Rule {
  readonly column: Column;
  /** Absent for a member of a set. */
  readonly field?: Field;
  readonly label: string;
  readonly cells: NumberCells;
  /** By the grid's row, with the decimal mark applied but not yet the unit. */
  readonly values: Float64Array;
  /** True if the decimal mark could not be settled. */
  readonly needsMark: boolean;
}

const YEARS: Domain = { allowed: "a number of years from 0 to 100", holds: (x) => x >= 0 && x <= 100 };
const INTEREST: Domain = { allowed: "a number above -1 and up to 1", holds: (x) => x > -1 && x <= 1, isRate: true };

const RULES: Partial<Record<Field, Rule>> = {
  exposure: { domain: NON_NEGATIVE },
  pd: { domain: FRACTION },
  lgd: { domain: FRACTION },
  recovery: { domain: FRACTION },
  rho: { domain: FRACTION },
  loans: { domain: wholeNumbers(1), blank: 1 },
  lgdSd: { domain: FRACTION, blank: 0 },
  pdSd: { domain: FRACTION, blank: NaN, isOptional: true },
  passThrough: { domain: FRACTION, blank: 1 },
  maturity: { domain: YEARS, blank: NaN, isOptional: true },
  rate: { domain: INTEREST, blank: NaN, isOptional: true },
  sales: { domain: NON_NEGATIVE, blank: NaN, isOptional: true },
  undrawn: { domain: NON_NEGATIVE, blank: NaN, isOptional: true },
  collateral: { domain: NON_NEGATIVE, blank: NaN, isOptional: true },
  haircut: { domain: FRACTION, blank: NaN, isOptional: true },
  ltv: { domain: LOAN_TO_VALUE, blank: NaN, isOptional: true },
  provisions: { domain: NON_NEGATIVE, blank: NaN, isOptional: true },
  elBest: { domain: FRACTION, blank: NaN, isOptional: true },
  pdAtOrigination: { domain: FRACTION, blank: NaN, isOptional: true },
};

const SET_RULES: Record<ColumnSet, Rule> = {
  factorWeights: { domain: REAL, blank: 0 },
  lgdWeights: { domain: FRACTION, blank: 0 },
  ratingValues: { domain: REAL, isOptional: true },
};

type Planned = Omit<NumberColumn, "cells" | "values" | "needsMark">;

function plan({ layout, choices }: Context): Planned[] {
  const fields = (Object.entries(RULES) as [Field, Rule][]).flatMap(([field, rule]): Planned[] => {
    const column = layout.fields[field];
    const isWanted = choices.columns?.[field] ?? choices.units?.[field];
    const isOptional = field === "rho" ? choices.needsRho === false : rule.isOptional && !isWanted;
    const blank = field === "pd" && choices.ratingPds && layout.fields.rating ? NaN : rule.blank;
    return column ? [{ ...rule, isOptional, blank, column, field, label: FIELD_LABELS[field] }] : [];
  });
  const members = (Object.entries(SET_RULES) as [ColumnSet, Rule][]).flatMap(([set, rule]) =>
    Array.from(layout.sets[set].values(), (column) => ({ ...rule, column, label: quoted(column.header) })),
  );
  return [...fields, ...members];
}

/** True where 1.234 cannot be above a thousand. */
function isSmall({ field, column, domain }: Planned, { choices }: Context): boolean {
  if (!field) return domain === FRACTION;
  return field === "maturity" || (isRate(field) && (choices.units?.[field] ?? column.unit) !== "bp");
}

function settleMark(
  context: Context,
  planned: Planned,
  cells: NumberCells,
  all: readonly NumberCells[],
): DecimalMark | undefined {
  const { table, choices, findings } = context;
  const [own, others] = [provenMark([cells]), provenMark(all.filter((other) => other !== cells))];
  const sure = (own === (others ?? own) ? own : undefined) ?? choices.decimal;
  if (sure) return sure;
  const mark = cells.marks.size === 0 ? likelyMark(table.grid, cells, all) : undefined;
  if (planned.isOptional) return mark;
  const doubt = firstAmbiguous(table.grid, cells);
  // A comma-separated file is expected to have decimal points, so that needs no note.
  if (mark && (mark !== "point" || table.grid.separator !== ","))
    findings.notes.push(`${doubt.cell} is read as ${doubt[mark]}, since the table seems to have decimal ${mark}s.`);
  if (!mark && !findings.questions.some(({ key }) => key === "decimal"))
    findings.questions.push({
      key: "decimal",
      text: `Is ${doubt.cell} ${doubt.point} or ${doubt.comma}? The table does not show its decimal mark.`,
      options: (["point", "comma"] as const).map((decimal) => ({
        label: `${doubt[decimal]}, with a decimal ${decimal}`,
        answer: { decimal },
      })),
    });
  return mark;
}

/** Every column of numbers in the layout, with its decimal mark settled. */
export function readNumberColumns(context: Context): NumberColumn[] {
  const { grid, firstRow } = context.table;
  const columns = plan(context);
  const all = columns.map(({ column }) => readNumberCells(grid, column.index, firstRow));
  return columns.map((planned, i) => {
    const cells = all[i];
    if (!hasAmbiguous(cells) || isSmall(planned, context))
      return { ...planned, cells, values: cells.values, needsMark: false };
    const mark = settleMark(context, planned, cells, all);
    return { ...planned, cells, values: mark ? valuesUnder(mark, cells) : cells.values, needsMark: !mark };
  });
}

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
  const sizes = sizesOf(values, rows, hasOwnUnit(context.table.grid, cells));
  return field === "maturity"
    ? maturityUnit(sizes, column.unit)
    : rateUnit(sizes, { field, header: column.unit, besidePercent });
}

function reportUnit({ findings }: Context, { field, column }: NumberColumn, { unit, doubt }: UnitGuess): void {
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
  const hasUnit = hasOwnUnit(grid, cells);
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
        if (field !== "ltv" && (unit === "percent" || unit === "bp" || (hasUnit(row) && domain.isRate)))
          return `${label} is ${described(cell)}, but must be a number from 0 to 100%.`;
        return `${label} is ${described(cell)}, but must be ${domain.allowed}.${hintFor(domain, value)}`;
      });
  }
  checkCurrencies(numbers, rows, findings);
  return values;
}

/** A column that the run may not need is taken only if nothing about it is in doubt. */
function checkOptional(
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
      : `It has ${firstAmbiguous(table.grid, numbers.cells).cell}, and the decimal mark is not known.`;
  findings.notes.push(`The column ${quoted(numbers.column.header)} is not used. ${why}`);
  return undefined;
}

/** Settles each column's unit and checks its cells in these rows. An optional column that fails is left out. */
export function checkNumbers(
  context: Context,
  columns: readonly NumberColumn[],
  rows: readonly number[],
): Map<Column, CheckedColumn> {
  const { table, layout, choices, findings } = context;
  const inPercent = columns.find(
    (numbers) =>
      (numbers.field === "lgd" || numbers.field === "recovery") &&
      guessUnit(context, numbers, rows)?.unit === "percent",
  );
  const besidePercent = inPercent && (inPercent.column.unit ? "headed" : "unsaid");
  const checked = new Map<Column, CheckedColumn>();
  for (const numbers of columns) {
    // A PD's standard deviation and its earlier value are in the unit of the PD, unless they have one of their own.
    const { field, column } = numbers;
    const followsPd = (field === "pdSd" || field === "pdAtOrigination") && !column.unit && !choices.units?.[field];
    const pdUnit = followsPd && layout.fields.pd ? checked.get(layout.fields.pd)?.unit : undefined;
    const guess = pdUnit ? { unit: pdUnit } : guessUnit(context, numbers, rows, besidePercent);
    const result = numbers.isOptional
      ? checkOptional(context, numbers, guess, rows)
      : { values: checkValues(table.grid, numbers, guess?.unit, rows, findings), unit: guess?.unit };
    if (!result) continue;
    if (guess && numbers.field && !choices.units?.[numbers.field]) reportUnit(context, numbers, guess);
    checked.set(numbers.column, result);
  }
  return checked;
}
