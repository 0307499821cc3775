// The parameters of CreditPortfolioView from its side tables. What no table gives is fitted to the history, as
// CPV.FORECAST fits it. A table that has no names takes the factors in the order of the others.
import { InputError, isInputError } from "../../../core/input-error";
import { autoregression, fitLogitIndex, isStationary } from "../../../estimation/portfolio-view";
import { checkCorrelation, type SquareMatrix } from "../../../numerics/correlation";
import { dot, sum } from "../../../numerics/sums";
import { listed, requiredIn } from "../../../portfolio/names";
import { nameKey } from "../../../portfolio/portfolio";
import type { LabelledMatrix } from "../../../portfolio/side-tables";
import { type MacroModel, MAX_MACRO_FACTORS } from "../settings";

const HISTORY = "The macro history";
const COEFFICIENTS = "The table of macro coefficients";
const PROCESSES = "The table of macro processes";
const CORRELATION = "The correlation matrix of the macro shocks";
const START = "The starting state";

/** "Defaults", "Defaults Retail" or "Retail: defaults". */
const COUNT_HEADER = /^(?:(defaults|obligors)(?:[\s:_-]+(.+))?|(.+?)[\s:_-]+(defaults|obligors))$/i;
const INTERCEPT = /^(?:\(?intercept\)?|const(?:ant)?)?$/i;
const ERROR_SD = /^(?:(?:error|residual|shock)[ _]?(?:sd|volatility)|sd|sigma)$/i;
const ESTIMATE = /^(?:estimates?|coefficients?|value|beta|all)$/i;
/** A larger SD of a logit is a slip, such as a percentage without its sign. */
const MAX_ERROR_SD = 10;

/** A segment's logit PD: the intercept and a slope on each factor, and the SD of its error. */
interface LogitIndex {
  readonly coefficients: readonly number[];
  readonly errorSd: number;
}

interface Processes {
  /** For each factor its constant, and then the weight of each lag. */
  readonly processes: readonly (readonly number[])[];
  readonly shockSds: readonly number[];
  readonly shockCorrelation: SquareMatrix;
}

export interface MacroParameters extends Processes {
  /** Each factor's past, which ends with the latest year. */
  readonly start: readonly ArrayLike<number>[];
  readonly indices: readonly LogitIndex[];
}

function refuse(message: string): never {
  throw new InputError(message);
}

const columnOf = ({ values }: LabelledMatrix, column: number): Float64Array =>
  Float64Array.from(values, (row) => row[column]);

/** Where each factor stands among a table's names. */
function placesOf(table: string, names: readonly string[], factors: readonly string[]): number[] {
  if (names.length !== factors.length)
    refuse(`${table} is for ${names.length} macro factors, but the model has ${factors.length}.`);
  return names.every(Boolean) && factors.every(Boolean) ? requiredIn(table, names, factors) : [...names.keys()];
}

const factorColumns = ({ columnNames }: LabelledMatrix): number[] =>
  [...columnNames.keys()].filter((column) => !COUNT_HEADER.test(columnNames[column]));

function seriesOf(name: string, table: LabelledMatrix, factors: readonly string[]): Float64Array[] {
  const columns = factorColumns(table);
  const names = columns.map((column) => table.columnNames[column]);
  return placesOf(name, names, factors).map((at) => columnOf(table, columns[at]));
}

/** The fits speak of a worksheet function's arguments, so their errors get a subject. */
function fitting<T>(subject: string, fit: () => T): T {
  try {
    return fit();
  } catch (error) {
    throw isInputError(error) ? new InputError(`${subject} cannot be fitted: ${error.message}`) : error;
  }
}

function fittedProcesses(history: readonly Float64Array[], order: number): Processes {
  const years = history[0].length;
  const freedom = years - 2 * order - 1;
  if (freedom < 1) refuse(`${HISTORY} has ${years} years, but an order of ${order} takes ${2 * order + 2}.`);
  const fits = history.map((series) => fitting(HISTORY, () => autoregression(series, order)));
  const lengths = fits.map(({ residuals }) => Math.sqrt(dot(residuals, residuals)));
  return {
    processes: fits.map(({ coefficients }) => coefficients),
    shockSds: lengths.map((length) => length / Math.sqrt(freedom)),
    shockCorrelation: fits.map((a, j) =>
      fits.map((b, k) => (j === k ? 1 : dot(a.residuals, b.residuals) / (lengths[j] * lengths[k] || 1))),
    ),
  };
}

function givenProcesses({ rowNames, columnNames, values }: LabelledMatrix): Processes {
  const isLaidOut = columnNames.every((name, i) => {
    if (i === 0 || name === "") return INTERCEPT.test(name);
    return i === columnNames.length - 1 ? ERROR_SD.test(name) : name.replace(/\D/g, "") === String(i);
  });
  if (columnNames.length < 2 || !isLaidOut)
    refuse(`${PROCESSES} must have the columns Constant, Lag 1, Lag 2 and so on, and last Shock SD.`);
  values.forEach((row, k) => {
    const name = rowNames[k] ? `"${rowNames[k]}"` : `factor ${k + 1}`;
    if (row[row.length - 1] < 0) refuse(`${PROCESSES} gives ${name} a negative shock SD.`);
    if (!isStationary(row.slice(1, -1)))
      refuse(`${PROCESSES} has lags at which ${name} never returns to a mean. Model its changes, not its level.`);
  });
  return {
    processes: values.map((row) => row.slice(0, -1)),
    shockSds: values.map((row) => row[row.length - 1]),
    shockCorrelation: values.map((_, j) => values.map((_, k) => Number(j === k))),
  };
}

function givenCorrelation({ rowNames, columnNames, values }: LabelledMatrix, factors: readonly string[]): SquareMatrix {
  const [rows, columns] = [rowNames, columnNames].map((names) => placesOf(CORRELATION, names, factors));
  const matrix = rows.map((j) => columns.map((k) => values[j][k]));
  checkCorrelation(CORRELATION, matrix, factors.every(Boolean) ? factors : undefined);
  return matrix;
}

/** The column of each segment. One column serves all, and so do the estimates of PD.MACROFIT, beside their errors. */
function coefficientColumns({ columnNames }: LabelledMatrix, segments: readonly string[]): number[] {
  const isForAll = columnNames[0] === "" ? [1, 3].includes(columnNames.length) : ESTIMATE.test(columnNames[0]);
  if (isForAll || (columnNames.length === 1 && segments[0] === "")) return segments.map(() => 0);
  if (columnNames[0] === "") refuse(`${COEFFICIENTS} has several columns, so each needs its sector as a header.`);
  if (segments[0] === "" && segments.length === 1)
    refuse(`${COEFFICIENTS} has a column for each of ${listed(columnNames)}, but the portfolio has no sectors.`);
  return requiredIn(COEFFICIENTS, columnNames, segments);
}

function givenIndices(table: LabelledMatrix, factors: readonly string[], segments: readonly string[]): LogitIndex[] {
  const { rowNames, values } = table;
  if (!INTERCEPT.test(rowNames[0])) refuse(`${COEFFICIENTS} must start with the row Intercept, not "${rowNames[0]}".`);
  const errorRow = rowNames.findIndex((name) => ERROR_SD.test(name));
  const slopeRows = [...rowNames.keys()].filter((row) => row > 0 && row !== errorRow);
  const places = placesOf(
    COEFFICIENTS,
    slopeRows.map((row) => rowNames[row]),
    factors,
  );
  return coefficientColumns(table, segments).map((column) => {
    const errorSd = values[errorRow]?.[column] ?? 0;
    if (errorSd < 0 || errorSd > MAX_ERROR_SD)
      refuse(`${COEFFICIENTS} has an error SD of ${errorSd}, but it must be from 0 to ${MAX_ERROR_SD}.`);
    return { coefficients: [0, ...places.map((at) => slopeRows[at])].map((row) => values[row][column]), errorSd };
  });
}

/** A segment with no counts of its own takes those that name no segment. */
function fittedIndex(table: LabelledMatrix, factors: readonly Float64Array[], segment: string): LogitIndex {
  const headers = table.columnNames.map((name) => {
    const [, first, after, before, last] = COUNT_HEADER.exec(name) ?? [];
    return nameKey(`${first ?? last ?? ""} ${after ?? before ?? ""}`);
  });
  const own = headers.includes(nameKey(`defaults ${segment}`)) ? segment : "";
  const [defaults, obligors] = ["Defaults", "Obligors"].map((kind) => {
    const column = headers.indexOf(nameKey(`${kind} ${own}`));
    if (column >= 0) return columnOf(table, column);
    const header = `${kind} ${segment}`.trim();
    return refuse(`${HISTORY} has no column "${header}" to fit the PD to. Add it, or give macro coefficients.`);
  });
  const subject = own ? `The PD of "${own}"` : "The PD";
  const odd = defaults.findIndex((count, year) => !(count >= 0 && count <= obligors[year] && obligors[year] > 0));
  if (odd >= 0)
    refuse(`${HISTORY} has ${defaults[odd]} defaults among ${obligors[odd]} obligors in its year ${odd + 1}.`);
  const { coefficients, errorVariance } = fitting(subject, () => fitLogitIndex({ defaults, obligors, factors }));
  return { coefficients, errorSd: Math.sqrt(errorVariance) };
}

function factorNamesOf({ processes, history }: MacroModel): readonly string[] {
  const names = processes?.rowNames ?? (history && factorColumns(history).map((at) => history.columnNames[at]));
  if (!names) refuse("CreditPortfolioView needs a macro history, or a table of macro processes.");
  if (names.length < 1 || names.length > MAX_MACRO_FACTORS)
    refuse(`There are ${names.length} macro factors, but there must be from 1 to ${MAX_MACRO_FACTORS}.`);
  return names;
}

/** `segments` are the portfolio's sectors, or the one name "". */
export function macroParametersOf(model: MacroModel, segments: readonly string[]): MacroParameters {
  const { coefficients, correlation } = model;
  const factors = factorNamesOf(model);
  const history = model.history && seriesOf(HISTORY, model.history, factors);
  const law = model.processes ? givenProcesses(model.processes) : fittedProcesses(history ?? [], model.order);
  const past = model.start ? seriesOf(START, model.start, factors) : history;
  const order = law.processes[0].length - 1;
  if (past && past[0].length < order)
    refuse(
      `${model.start ? START : HISTORY} must have the last ${order} years, one for each lag, but has ${past[0].length}.`,
    );
  const fit = (segment: string): LogitIndex =>
    model.history && history
      ? fittedIndex(model.history, history, segment)
      : refuse("CreditPortfolioView needs macro coefficients, or a macro history with defaults and obligors.");
  return {
    ...law,
    shockCorrelation: correlation ? givenCorrelation(correlation, factors) : law.shockCorrelation,
    start: past ?? law.processes.map(([constant, ...lags]) => lags.map(() => constant / (1 - sum(lags)))),
    indices: coefficients ? givenIndices(coefficients, factors, segments) : segments.map(fit),
  };
}

/** What the tables leave out that understates the risk. */
export function macroWarnings({ coefficients, processes, correlation }: MacroModel): string[] {
  const warnings: string[] = [];
  if (coefficients && !coefficients.rowNames.some((name) => ERROR_SD.test(name))) {
    warnings.push(
      `${COEFFICIENTS} is read as that of the logit link. It has no row Error SD, so the macro factors alone move the PDs, which thins the tail.`,
    );
  }
  if (processes && processes.values.length > 1 && !correlation)
    warnings.push("The shocks of the macro processes are independent, since no correlation matrix is given for them.");
  return warnings;
}
