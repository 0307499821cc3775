// Builds the portfolio's numeric columns from the checked ones, with PDs from ratings, LGDs from recovery rates, and
// the values that the user gave for all rows.
import { rounded } from "../../core/wording";
import { sum } from "../../numerics/sums";
import type { NamedColumns, Portfolio } from "../../portfolio/portfolio";
import { baselCorrelation } from "../../regulatory/irb";
import { counted, quoted } from "../cells/cell-text";
import { type Field, FIELD_LABELS, REGULATORY_NUMBERS } from "../fields";
import { rowList } from "../grid";
import type { RegulatoryColumns } from "../reading";
import type { ColumnSet, Context } from "./layout";
import type { CheckedColumn } from "./number-columns";
import { fillRatingPds } from "./ratings";
import type { Column } from "./table";

type Checked = ReadonlyMap<Column, CheckedColumn>;
type Figures = Omit<Portfolio, "id" | "groupings">;

/** The PD and the LGD of each row of the grid, wherever they come from. */
export interface Risk {
  readonly pd: Float64Array;
  readonly lgd: Float64Array;
}

/** An exposure-weighted PD above this is more often a column in per cent than a true one. */
const HIGH_MEAN_PD = 0.2;

function valuesOf({ layout }: Context, checked: Checked, field: Field): Float64Array | undefined {
  const column = layout.fields[field];
  return column && checked.get(column)?.values;
}

function pdsOf(context: Context, checked: Checked, rows: readonly number[]): Float64Array {
  const { table, layout, choices, findings } = context;
  const { cells } = table.grid;
  const pd = valuesOf(context, checked, "pd") ?? new Float64Array(cells.length).fill(NaN);
  const { ratingPds } = choices;
  const { rating, pd: own } = layout.fields;
  if (!ratingPds || !rating) return pd;
  const open = rows.filter((row) => Number.isNaN(pd[row]) && !(own && findings.badRows.has(row)));
  fillRatingPds(context, ratingPds, rating.index, open, pd);
  if (own)
    findings.notes.push(
      `The table of ratings gives the PD only where ${quoted(own.header)} is blank: in ${counted(open.length, "row")}.`,
    );
  return pd;
}

function lgdsOf(context: Context, checked: Checked): Float64Array {
  // Rounding makes 1 − 0.55 the same number as 0.45.
  const fromRecovery = valuesOf(context, checked, "recovery")?.map(
    (recovery) => Math.round((1 - recovery) * 1e15) / 1e15,
  );
  return (
    valuesOf(context, checked, "lgd") ??
    fromRecovery ??
    new Float64Array(context.table.grid.cells.length).fill(context.choices.lgd ?? NaN)
  );
}

/** No law on [0, 1] with mean m has a variance above m (1 − m), and no beta law reaches it. */
function checkLgdSd(context: Context, checked: Checked, lgd: Float64Array, rows: readonly number[]): void {
  const { layout, findings } = context;
  const sd = valuesOf(context, checked, "lgdSd");
  if (!sd || !layout.fields.lgdSd) return;
  for (const row of rows) {
    const most = Math.sqrt(lgd[row] * (1 - lgd[row]));
    if (sd[row] > 0 && sd[row] <= 1 && sd[row] >= most)
      findings.fault(
        row,
        layout.fields.lgdSd.index,
        () => `${FIELD_LABELS.lgdSd} is ${sd[row]}, but must be below ${rounded(most, 4)} for an LGD of ${lgd[row]}.`,
      );
  }
}

/** Each row's PD and LGD. Also reports faults that involve two columns, such as a rating with no PD. */
export function readRisk(context: Context, checked: Checked, rows: readonly number[]): Risk {
  const lgd = lgdsOf(context, checked);
  checkLgdSd(context, checked, lgd, rows);
  return { pd: pdsOf(context, checked, rows), lgd };
}

function chosenRho({ choices: { rho } }: Context, pd: Float64Array): Float64Array | undefined {
  if (rho === "basel") return pd.map((p) => baselCorrelation({ pd: p, assetClass: "corporate", regime: "bare" }));
  return rho === undefined ? undefined : pd.map(() => rho);
}

function noteMeanPdAndPools({ findings: { notes } }: Context, { exposure, pd, loans }: Figures): void {
  const meanPd = sum(pd.map((p, i) => (p < 1 ? p * exposure[i] : 0))) / sum(exposure);
  if (meanPd > HIGH_MEAN_PD)
    notes.push(`The mean PD is ${(100 * meanPd).toFixed(0)}%. If that is too high, check the unit of the PDs.`);
  if (loans)
    notes.push(
      `The rows are read as pools of ${counted(sum(loans), "loan")} in all. Each exposure is that of a whole pool.`,
    );
}

/** The numbers of the portfolio, for the rows that are kept. */
export function readFigures(
  context: Context,
  checked: Checked,
  risk: Risk,
  rows: readonly number[],
): { figures: Figures; regulatory: RegulatoryColumns } {
  const { table, layout, findings } = context;
  const kept = (values: Float64Array): Float64Array => new Float64Array(rows.length).map((_, i) => values[rows[i]]);
  const column = (field: Field): Float64Array | undefined => {
    const values = valuesOf(context, checked, field);
    return values && kept(values);
  };
  const complete = (field: Field, use: string): Float64Array | undefined => {
    const values = column(field);
    const blanks = values ? rows.filter((_, i) => Number.isNaN(values[i])) : [];
    if (blanks.length === 0) return values;
    findings.notes.push(
      `${FIELD_LABELS[field]} is blank in ${rowList(table.grid, blanks)}, so it cannot serve for ${use}.`,
    );
    return undefined;
  };
  const set = (name: ColumnSet): NamedColumns | undefined => {
    const members = [...layout.sets[name]].flatMap(([key, member]) => {
      const values = checked.get(member)?.values;
      return values ? [{ key, values: kept(values) }] : [];
    });
    return members.length > 0
      ? { names: members.map(({ key }) => key), columns: members.map(({ values }) => values) }
      : undefined;
  };
  const pd = kept(risk.pd);
  const figures = {
    exposure: column("exposure") ?? new Float64Array(),
    pd,
    pdVolatility: column("pdSd")?.map((sd, i) => (pd[i] > 0 ? sd / pd[i] : NaN)),
    lgd: kept(risk.lgd),
    rho: column("rho") ?? chosenRho(context, pd),
    loans: column("loans"),
    lgdSd: column("lgdSd"),
    passThrough: column("passThrough"),
    maturity: complete("maturity", "a simulation of run-off or migration"),
    rate: complete("rate", "returns"),
    factorWeights: set("factorWeights"),
    lgdWeights: set("lgdWeights"),
    ratingValues: set("ratingValues"),
  };
  noteMeanPdAndPools(context, figures);
  return { figures, regulatory: Object.fromEntries(REGULATORY_NUMBERS.map((field) => [field, column(field)])) };
}
