// Reads a portfolio from a grid of cells. The steps, each in steps/, are: find the header (table), assign columns to
// fields (layout), parse and check the numbers (number-columns), tell loans from totals and notes (row-kinds), and
// collect the text columns and the figures. Whatever is ambiguous becomes a question to the user.
import { FRACTION, hintFor } from "../core/domain";
import { counted, quoted } from "./cells/cell-text";
import { writtenNumber } from "./cells/written-number";
import type { Choices } from "./choices";
import { FIELD_LABELS, FIELDS, UNIT_LABELS } from "./fields";
import { addressIn, type Grid, rowList } from "./grid";
import type { ColumnReading, Problem, Reading } from "./reading";
import { readFigures, readRisk } from "./steps/figures";
import { Findings } from "./steps/findings";
import { type ColumnSet, type Context, findLayout, type Layout } from "./steps/layout";
import { withMergedFilled } from "./steps/merged-cells";
import { type CheckedColumn, checkNumbers, readNumberColumns } from "./steps/number-columns";
import { type RowKind, rowKinds } from "./steps/row-kinds";
import { splitRows } from "./steps/split-rows";
import { type Column, fieldsNamedIn, findTable } from "./steps/table";
import { partitionRows, tallyOf } from "./steps/tally";
import { checkIds, checkLabels, idsOf, readLabels } from "./steps/text-columns";

const SET_LABELS: Record<ColumnSet, string> = {
  factorWeights: "Factor weight",
  lgdWeights: "LGD factor weight",
  ratingValues: "Value in a rating",
};

const NO_HEADER =
  "No row of headers was found. The table needs one above its loans, such as: id, exposure, pd, lgd, rho, sector.";

/** `numbers` has an entry for each column of numbers, which is undefined if the column was set aside. */
function describeColumns(
  { table, layout }: Context,
  numbers?: Map<Column, CheckedColumn | undefined>,
): ColumnReading[] {
  return table.columns.map((column) => {
    const { header, letters } = column;
    if (numbers?.has(column) && !numbers.get(column)) return { header, letters };
    const set = (Object.keys(SET_LABELS) as ColumnSet[]).find((name) =>
      [...layout.sets[name].values()].includes(column),
    );
    if (set) return { header, letters, field: set, takenFor: SET_LABELS[set] };
    const field = FIELDS.find((name) => layout.fields[name] === column);
    const unit = numbers?.get(column)?.unit;
    const inUnit = unit && unit !== "fraction" ? `, in ${UNIT_LABELS[unit]}` : "";
    return { header, letters, field, unit, takenFor: field && FIELD_LABELS[field] + inUnit };
  });
}

function choiceProblems({ lgd, rho, ratingPds }: Choices): Problem[] {
  const values: [string, unknown][] = [
    ["The LGD for all rows", lgd],
    ["The asset correlation for all rows", rho],
    ...(ratingPds?.names ?? []).map((name, i): [string, unknown] => [
      `The PD of rating ${quoted(name)}`,
      ratingPds?.values[i],
    ]),
  ];
  return values.flatMap(([what, value]) =>
    typeof value === "number" && !FRACTION.holds(value)
      ? [{ cause: `${what} is ${value}, but must be ${FRACTION.allowed}.${hintFor(FRACTION, value)}` }]
      : [],
  );
}

/**
 * Finds a second header with other columns. That stops the reading, because rows below it may pass every check and
 * still be read from the wrong columns.
 */
function secondHeader({ table: { grid }, findings }: Context, exposure: Float64Array): Problem[] {
  const candidates = [...findings.badRows].filter((row) => Number.isNaN(exposure[row])).slice(0, 1000);
  const row = candidates.find((at) => fieldsNamedIn(grid.cells[at]) >= 3);
  const cause = "A second table with other headers starts here. Give it the same columns, or move it elsewhere.";
  return row === undefined ? [] : [{ address: addressIn(grid, row, 0), cause }];
}

/** Finds a first loan that would be lost as the header. */
function loanAsHeader({ table: { grid, hasHeader, headerRow }, layout: { fields } }: Context): Problem[] {
  const figures = [fields.exposure, fields.pd, fields.lgd].flatMap((column) => column?.index ?? []);
  const isLoan =
    hasHeader && figures.length > 1 && figures.every((column) => writtenNumber(grid.cells[headerRow][column]));
  const cause = "This row was to hold the headers, but holds a loan. For a table with no headers, give 0 as their row.";
  return isLoan ? [{ address: addressIn(grid, headerRow, figures[0]), cause }] : [];
}

function amountColumns({ fields, sets }: Layout): (number | undefined)[] {
  return [fields.exposure, fields.loans, ...sets.ratingValues.values()].map((column) => column?.index);
}

function reportSplitRows({ table, findings }: Context, kinds: readonly RowKind[]): void {
  const { cells, separator } = table.grid;
  const width = cells[table.headerRow].length;
  const hint =
    separator === ","
      ? "A comma in a number or a name splits it, unless it stands in quotes."
      : "A separator within a cell must stand in quotes.";
  const loans = [...kinds.keys()].filter((row) => kinds[row] === "loan");
  for (const row of splitRows(table, loans)) {
    const { length } = cells[row];
    const what =
      length > width ? `has ${length} cells, but the header has ${width}` : "seems to hold a number in two pieces";
    findings.fault(row, Math.min(width, length - 1), () => `The row ${what}. ${hint}`);
  }
}

function noteChoices({ layout: { fields }, choices, findings: { notes } }: Context, hidden: number): void {
  if (hidden > 0 && choices.hiddenRows !== "leave-out")
    notes.push(`${counted(hidden, "hidden or filtered row is", "hidden or filtered rows are")} counted.`);
  const lgd = fields.lgd ?? fields.recovery;
  if (lgd && choices.lgd !== undefined)
    notes.push(`LGD is taken from ${quoted(lgd.header)}, not from the value for all rows.`);
  if (fields.rho && choices.rho !== undefined && choices.needsRho !== false)
    notes.push(`Asset correlation is taken from ${quoted(fields.rho.header)}, not from the choice for all rows.`);
}

function askAboutBadRows({ choices, findings }: Context): void {
  const { size } = findings.badRows;
  if (size === 0 || choices.badRows === "leave-out") return;
  findings.questions.push({
    key: "badRows",
    text: `${counted(size, "row has", "rows have")} a problem. Correct the table, or go on with the other rows.`,
    options: [{ label: `Leave out ${counted(size, "row")}`, answer: { badRows: "leave-out" } }],
  });
}

/** `undrawnOnly` holds the rows with no balance that count. */
function readRows(context: Context, undrawnOnly: ReadonlySet<number>): Omit<Reading, "questions" | "notes"> {
  const { table, findings } = context;
  const numbers = readNumberColumns(context);
  // The exposure comes first.
  const figures = numbers
    .filter(({ blank, isOptional }) => blank === undefined && !isOptional)
    .map(({ values }) => values);
  const [exposure] = figures;
  const kinds = rowKinds(context, figures);
  reportSplitRows(context, kinds);
  const partition = partitionRows(context, kinds, exposure, undrawnOnly);
  // Their balance may be a dash.
  for (const row of undrawnOnly) exposure[row] = 0;
  const unsplit = partition.loans.filter((row) => !findings.badRows.has(row));
  const checked = checkNumbers(context, numbers, unsplit);
  const risk = readRisk(context, checked, unsplit);
  checkIds(context, unsplit);
  checkLabels(context, unsplit);
  const loans = unsplit.filter((row) => !findings.badRows.has(row));
  const bad = partition.loans.filter((row) => findings.badRows.has(row));
  noteChoices(context, partition.hiddenLoans);
  const fatal = secondHeader(context, exposure);
  if (loans.length === 0) fatal.push({ cause: "The table has no sound row with an exposure above 0." });
  if (fatal.length === 0) askAboutBadRows(context);
  const reading = {
    columns: describeColumns(context, new Map(numbers.map(({ column }) => [column, checked.get(column)]))),
    problems: [...fatal, ...findings.problems()],
    problemCount: fatal.length + findings.faultCount,
    tally: tallyOf(table, { ...partition, loans, bad }, exposure),
  };
  const isOpen = (): boolean => fatal.length > 0 || findings.questions.length > 0;
  if (isOpen()) return reading;
  const { regulatory: words, ...labels } = readLabels(context, loans, risk.pd);
  if (isOpen()) return reading;
  const { figures: kept, regulatory } = readFigures(context, checked, risk, loans);
  const portfolio = { id: idsOf(context, loans), ...labels, ...kept };
  const undrawn = regulatory.undrawn && numbers.find(({ field }) => field === "undrawn")?.values;
  const lacking = undrawn ? partition.zero.filter((row) => undrawn[row] > 0) : [];
  const withUndrawn = lacking.length > 0 ? readKeeping(table.grid, context.choices, new Set(lacking)) : undefined;
  return { ...reading, portfolio, regulatory: { ...regulatory, ...words }, ...(withUndrawn && { withUndrawn }) };
}

function refusal(cause: string): Reading {
  return { columns: [], questions: [], problems: [{ cause }], problemCount: 1, notes: [] };
}

function readKeeping(grid: Grid, choices: Choices, undrawnOnly: ReadonlySet<number>): Reading {
  const table = findTable(grid, choices);
  if (!table) return refusal(NO_HEADER);
  if (table.columns.every(({ filled }) => filled === 0))
    return refusal(`There is nothing below the headers in ${rowList(grid, [table.headerRow])}.`);
  const findings = new Findings(grid);
  if (!table.hasHeader)
    findings.notes.push(
      `No row of headers was found, so the loans are taken to start in ${rowList(grid, [table.firstRow])}.`,
    );
  const layout = findLayout(table, choices, findings);
  const filled = withMergedFilled(grid, table.firstRow, amountColumns(layout));
  const context = { table: { ...table, grid: filled }, layout, choices, findings };
  const problems = [...choiceProblems(choices), ...loanAsHeader(context)];
  const isOpen = findings.questions.length > 0 || problems.length > 0;
  const rest = isOpen
    ? { columns: describeColumns(context), problems, problemCount: problems.length }
    : readRows(context, undrawnOnly);
  const headerRow = table.hasHeader ? grid.top + table.headerRow + 1 : undefined;
  return { headerRow, questions: findings.questions, notes: findings.notes, ...rest };
}

/** Reads a loan book from a table as people keep it. Faults in the data come back as problems and questions. */
export function readPortfolio(grid: Grid, choices: Choices = {}): Reading {
  return readKeeping(grid, choices, new Set());
}
