// Tells of columns that the model would otherwise miss in silence: a sector or factor weights under a header that is
// not known, and figures that are all zero.
import { listed } from "../../portfolio/names";
import { sum } from "../../numerics/sums";
import { type Cell, isMissing, quoted, textOf } from "../cells/cell-text";
import { writtenNumber } from "../cells/written-number";
import type { Choices } from "../choices";
import { type Field, FIELD_LABELS } from "../fields";
import type { Option } from "../reading";
import { mentions } from "../side/words";
import type { Findings } from "./findings";
import { type Column, holdsNumbers, type Table } from "./table";

/** A column is judged by this many rows. */
const SAMPLE_ROWS = 200;
const MAX_OPTIONS = 8;

const suggestsSector = mentions(
  "segment\\w*|activit\\w+|actividad|attivita|business|branch|trade|\\w*sector\\w*|\\w*industr\\w+|\\w*branche\\w*|factor|ateco|cnae|naf|sbi|noga|isic",
);
const isSectorName = mentions(
  "agricultur\\w+|farming|automo\\w+|banks|banking|building|chemi\\w+|construction|energ\\w+|financials|health ?care|industrials|" +
    "manufacturing|mining|pharma\\w*|real estate|retail|services|shipping|steel|technology|telecom\\w*|transport\\w*|utilities|" +
    "wholesale|bau|handel|commerce|comercio|commercio|immobili\\w+",
);
/** The share of a loan that depends on no factor, which tables for CreditRisk+ list beside the weights. */
const isSpecific = mentions("specific|idiosyncratic|spezifisch\\w*|residual|unsystematic");

const isOtherShare = mentions(
  "ccf|ltv|dti|utili[sz]ation|ratio|haircut|coverage|margin|spread|rw|risk weight|(?:un)?secured|collateral\\w*|guarantee\\w*|(?:un)?drawn|fixed|floating",
);

const sampleOf = ({ grid, firstRow }: Table, { index }: Column): Cell[] =>
  grid.cells.slice(firstRow, firstRow + SAMPLE_ROWS).map((row) => row[index]);

export function columnOptions(field: Field, columns: readonly Column[]): Option[] {
  return columns.map(({ header }) => ({ label: `Take ${quoted(header)}`, answer: { columns: { [field]: header } } }));
}

/** A book with no sectors has one factor, which is a different model. */
export function noteMissingSector(table: Table, unassigned: readonly Column[], { notes }: Findings): void {
  const holdsSectors = (column: Column): boolean => {
    const names = [
      ...new Set(
        sampleOf(table, column)
          .filter((cell) => !isMissing(cell))
          .map(textOf),
      ),
    ];
    return (
      names.length > 1 &&
      (suggestsSector(column.header) || names.filter(isSectorName).length >= Math.max(2, names.length / 4))
    );
  };
  const near = unassigned.find(({ mentions }) => "sector" in mentions) ?? unassigned.find(holdsSectors);
  if (!near) return;
  const why = near.filled === 0 ? "is empty" : "was not taken for the sector";
  notes.push(`The column ${quoted(near.header)} ${why}, so all rows share one factor.`);
}

/** Neighbouring columns of shares that sum to 1 in most rows are asked about. Those that only may be weights are noted. */
export function findUnnamedWeights(
  table: Table,
  unassigned: readonly Column[],
  hasSector: boolean,
  { questions, notes }: Findings,
): void {
  const samples = new Map(
    unassigned.map((column) => [column, sampleOf(table, column).map((cell) => writtenNumber(cell)?.value ?? 0)]),
  );
  const valuesOf = (column: Column): number[] => samples.get(column) ?? [];
  const runsWithin = (most: number): Column[][] => {
    const runs: Column[][] = [];
    for (const column of unassigned) {
      const isNamed =
        ["pd", "lgd", "recovery", "rho", "rate", "exposure"].some((field) => field in column.mentions) ||
        isOtherShare(column.header);
      const outside = valuesOf(column).filter((value) => Math.abs(value) > most).length;
      // A row of totals may lie outside.
      if (isNamed || !holdsNumbers(table, column) || outside > Number(valuesOf(column).length > 3)) continue;
      if (runs.at(-1)?.at(-1)?.index !== column.index - 1) runs.push([]);
      runs[runs.length - 1].push(column);
    }
    return runs.filter((run) => run.filter((column) => valuesOf(column).some(Boolean)).length > 1);
  };
  const totalsOf = (run: readonly Column[]): number[] =>
    valuesOf(run[0])
      .map((_, row) => sum(run.map((column) => valuesOf(column)[row])))
      .filter(Boolean);
  const mostly = (run: readonly Column[], holds: (total: number) => boolean): boolean =>
    totalsOf(run).filter(holds).length > 0.7 * totalsOf(run).length;
  /** The longest stretch of a run that sums to `whole`, since another share may stand next to the weights. */
  const summingTo = (whole: number): Column[] | undefined =>
    runsWithin(whole)
      .flatMap((run) => [run, run.slice(1), run.slice(0, -1)])
      .find((run) => run.length > 1 && mostly(run, (total) => Math.abs(total / whole - 1) < 0.011));
  const headersOf = (run: readonly Column[]): string[] =>
    run.map(({ header }) => header).filter((header) => !isSpecific(header));
  const isFlags = (run: readonly Column[]): boolean => run.every((column) => valuesOf(column).every(Number.isInteger));
  const shares = summingTo(1);
  if (shares && !hasSector && (!isFlags(shares) || shares.some(({ header }) => isSectorName(header)))) {
    const weights = headersOf(shares);
    questions.push({
      key: "weights",
      text: `The columns ${listed(weights)} look like weights on factors. Are they?`,
      options: [
        { label: "Yes: each is a factor", answer: { weights } },
        { label: "No: all rows share one factor", answer: { weights: [] } },
      ],
    });
    return;
  }
  const maybe =
    shares ??
    summingTo(100) ??
    runsWithin(1).find((run) => !isFlags(run) && (!hasSector || run.some(({ header }) => isSectorName(header))));
  if (maybe) notes.push(`The columns ${listed(headersOf(maybe))} look like weights on factors, but are not used.`);
}

function isAllZero({ grid, firstRow }: Table, { index }: Column): boolean {
  let zeros = 0;
  for (let row = firstRow; row < grid.cells.length; row++) {
    const value = writtenNumber(grid.cells[row][index])?.value;
    if (value) return false;
    if (value === 0) zeros++;
  }
  return zeros > 0;
}

/** An export may fill a column that it does not have with zeros. Any other that could hold the field is offered. */
export function checkZeroColumns(
  table: Table,
  fields: Readonly<Partial<Record<Field, Column>>>,
  unassigned: readonly Column[],
  { columns = {} }: Choices,
  { questions, notes }: Findings,
): void {
  for (const field of ["exposure", "pd", "lgd", "rho"] as const) {
    const column = fields[field];
    if (
      !column ||
      (field !== "exposure" && columns[field]) ||
      questions.some(({ key }) => key === field) ||
      !isAllZero(table, column)
    )
      continue;
    const numeric = unassigned.filter(
      (other) => other.filled > 0 && holdsNumbers(table, other) && !isAllZero(table, other),
    );
    const related = numeric.filter(({ mentions }) => field in mentions);
    const others = field === "exposure" ? [...new Set([...related, ...numeric])] : related;
    const fault = `The column ${quoted(column.header)} holds nothing but zeros.`;
    if (field !== "exposure" && others.length === 0) {
      if (field !== "rho") notes.push(fault);
      continue;
    }
    const options = columnOptions(field, [...others.slice(0, MAX_OPTIONS), ...(field === "exposure" ? [] : [column])]);
    questions.push({
      key: field,
      text: `${fault} Which column gives the ${FIELD_LABELS[field].replace(/^[A-Z][a-z]/, (start) => start.toLowerCase())}?`,
      options,
      column: field,
    });
  }
}
