// Enters formulas on the scratch sheet, and compares what Excel shows with known figures.
import { type Check, eventually, LONG, onSheet, type Scratch } from "./scratch";

/** Vasicek's quantile at 99.9% for a PD of 1% and a correlation of 20%, and Basel's risk weight for a PD of 1%. */
const QUANTILE = 0.145525;
const RISK_WEIGHT = 0.923168;
const TOLERANCE = 1e-5;

/** Excel may name errors in its own language, so each is compared with a cell that holds it. */
const ERROR_CELLS = { "#VALUE!": "K1", "#N/A": "K2", "#NAME?": "K3" } as const;
type Wanted = number | keyof typeof ERROR_CELLS;

interface FormulaCheck {
  readonly name: string;
  /** By cell. */
  readonly formulas: Readonly<Record<string, string>>;
  readonly wanted: Readonly<Record<string, Wanted>>;
}

/** Results of 160,000 numbers, or 3 MB, each. */
const WIDE = `{${new Array(32).fill(0.2).join(",")}}`;

const FORMULAS: readonly FormulaCheck[] = [
  { name: "A function calculates", formulas: { L1: "=VASICEK.QUANTILE(0.999,0.01,0.2)" }, wanted: { L1: QUANTILE } },
  {
    name: "A skipped argument counts as omitted",
    formulas: { L2: "=VASICEK.QUANTILE(0.999,0.01,0.2,,100)" },
    wanted: { L2: 100 * QUANTILE },
  },
  {
    name: "A bad argument gives #VALUE!",
    formulas: { L3: "=VASICEK.QUANTILE(0.999,2,0.2)" },
    wanted: { L3: "#VALUE!" },
  },
  {
    name: "A result spills, with an error in one cell only",
    formulas: { L4: "=VASICEK.QUANTILE(0.999,{0.01,2},0.2)" },
    wanted: { L4: QUANTILE, M4: "#VALUE!" },
  },
  {
    name: "An error cell reaches the function",
    formulas: { L5: "=VASICEK.QUANTILE(0.999,K2,0.2)" },
    wanted: { L5: "#VALUE!" },
  },
  {
    name: "A portfolio function takes 20,000 rows",
    formulas: { L6: `=HETERO.VAR(0.999,1,F1:F${LONG.rows},1,0.2)` },
    wanted: { L6: LONG.rows * QUANTILE },
  },
  {
    name: "IRB.RW takes 20,000 rows of which 100 are filled",
    formulas: { O1: `=IRB.RW(G1:G${LONG.rows},H1:H${LONG.rows},I1:I${LONG.rows})` },
    wanted: { O1: RISK_WEIGHT, [`O${LONG.filled}`]: RISK_WEIGHT },
  },
  {
    name: "Two results of 3 MB arrive together",
    formulas: {
      Q1: `=VASICEK.QUANTILE(0.999,F1:F5000,${WIDE})`,
      Q5001: `=VASICEK.QUANTILE(0.999,F5001:F10000,${WIDE})`,
    },
    wanted: { Q5000: QUANTILE, Q10000: QUANTILE },
  },
];

function enter(scratch: Scratch, formulas: FormulaCheck["formulas"]): Promise<void> {
  return onSheet(scratch, (sheet) => {
    for (const [cell, formula] of Object.entries(formulas)) sheet.getRange(cell).formulas = [[formula]];
  });
}

async function shownIn(scratch: Scratch, cells: readonly string[]): Promise<unknown[]> {
  const ranges = await onSheet(scratch, (sheet) => cells.map((cell) => sheet.getRange(cell).load("values")));
  return ranges.map(({ values }) => values[0][0]);
}

/** Gives what the cells show once `isFinal` holds of it. A function that Excel does not know is not waited for. */
async function calculate(
  scratch: Scratch,
  formulas: FormulaCheck["formulas"],
  cells: readonly string[],
  isFinal: (shown: unknown[], errors: Record<string, unknown>) => boolean,
): Promise<unknown[]> {
  const codes = Object.entries(ERROR_CELLS);
  await enter(scratch, Object.fromEntries(codes.map(([code, cell]) => [cell, `=${code}`])));
  const local = await shownIn(scratch, Object.values(ERROR_CELLS));
  const errors = Object.fromEntries(codes.map(([code], i) => [code, local[i]]));
  await enter(scratch, formulas);
  const anchors = Object.keys(formulas);
  const shown = await eventually(performance.now() + scratch.patience, async () => {
    const all = await shownIn(scratch, [...cells, ...anchors]);
    if (all.includes(errors["#NAME?"])) return undefined;
    if (isFinal(all.slice(0, cells.length), errors)) return all;
    throw new Error(`got ${[...new Set(all)].filter((value) => value !== "").join(", ") || "blanks"}`);
  });
  if (!shown) throw new Error("got #NAME?, so Excel has not loaded the list of functions");
  return shown;
}

function toCheck({ name, formulas, wanted }: FormulaCheck): Check {
  const matches = (shown: unknown[], errors: Record<string, unknown>): boolean =>
    Object.values(wanted).every((value, i) =>
      typeof value === "number" ? Math.abs(Number(shown[i]) / value - 1) < TOLERANCE : shown[i] === errors[value],
    );
  return { name, run: (scratch) => calculate(scratch, formulas, Object.keys(wanted), matches).then(() => undefined) };
}

const BLANK: Check = {
  name: "A blank cell",
  async run(scratch) {
    const formulas = { L7: "=VASICEK.QUANTILE(0.999,0.01,0.2,K9)" };
    const [value] = await calculate(scratch, formulas, ["L7"], ([shown]) => typeof shown === "number");
    return value === 0 ? "arrives as 0, so use Check my formulas" : "arrives as a blank";
  },
};

export const FUNCTION_CHECKS: readonly Check[] = [...FORMULAS.map(toCheck), BLANK];
