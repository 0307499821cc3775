// The scratch sheet of "Check this Excel", and what a check is.
import type { Area, Block, Chart, Content, Report, Series } from "../../../reports/report";
import type { Workbook } from "../../workbook";
import { patiently } from "../batch";

export interface Scratch {
  readonly workbook: Workbook;
  readonly id: string;
  readonly name: string;
  /** What Excel refused while the sheet was written. */
  readonly warnings: readonly string[];
  /** In milliseconds: how long Excel may take over a formula or an event. */
  readonly patience: number;
}

export interface Check {
  readonly name: string;
  /** Throws if it fails. Gives a sentence where there is no right or wrong, only something to note. */
  run(scratch: Scratch): Promise<string | undefined>;
}

export const AWKWARD_TEXTS = ["=A1", "-B", "007", "1-2"];
export const LONG = { rows: 20_000, filled: 100 };

const column = (at: number, contents: readonly Content[], more: Partial<Block> = {}): Block => ({
  row: 0,
  column: at,
  cells: contents.map((content) => [content]),
  style: "body",
  ...more,
});

const points = (at: number): Area => ({ row: 1, column: at, rows: 3, columns: 1 });
const SERIES: Series = { name: "Exposure", x: points(3), y: points(2) };

const CHARTS: readonly Pick<Chart, "kind" | "series">[] = [
  { kind: "scatter", series: [SERIES, { ...SERIES, name: "Limit", draw: "dashed" }] },
  { kind: "bubble", series: [{ ...SERIES, size: points(2), labels: points(1) }] },
  { kind: "column", series: [SERIES, { ...SERIES, name: "Limit", draw: "line" }] },
  { kind: "bar", series: [{ ...SERIES, x: points(1) }] },
];

/** A: texts. B to D: three loans. F: a long column of PDs. G to I: a hundred loans, and blanks below them. */
export const SCRATCH: Report = {
  name: "Obligor check",
  widths: [],
  blocks: [
    column(0, AWKWARD_TEXTS),
    column(1, ["id", "a", "b", "c"], { choices: ["id", "a", "b", "c"] }),
    column(2, ["exposure", 100, 200, 300]),
    column(3, ["pd", 0.01, 0.02, 0.03], { formats: ["0.0%"] }),
    column(5, new Array<Content>(LONG.rows).fill(0.01)),
    ...[0.01, 0.45, "corporate"].map((value, i) => column(6 + i, new Array<Content>(LONG.filled).fill(value))),
  ],
  charts: CHARTS.map((chart, i) => ({
    ...chart,
    title: chart.kind,
    at: { row: 12 + 12 * i, column: 0, rows: 11, columns: 5 },
    x: { title: "PD" },
    y: { title: "Exposure", log: chart.kind === "scatter" },
  })),
  page: { orientation: "landscape", area: { row: 0, column: 0, rows: 60, columns: 9 }, breaks: [36] },
};

/** One batch on the scratch sheet, whose result can be read once this has returned. */
export function onSheet<T>({ id }: Pick<Scratch, "id">, act: (sheet: Excel.Worksheet) => T): Promise<T> {
  return patiently(async (context) => {
    const result = act(context.workbook.worksheets.getItem(id));
    await context.sync();
    return result;
  });
}

export function expectSame(found: unknown, wanted: unknown): undefined {
  const [was, not] = [found, wanted].map((value) => JSON.stringify(value));
  if (was !== not) throw new Error(`got ${was}, not ${not}`);
}

const POLL = 250;

/** Tries until it succeeds or the deadline has passed, and then fails as the last try did. */
export async function eventually<T>(deadline: number, attempt: () => Promise<T>): Promise<T> {
  for (;;) {
    try {
      return await attempt();
    } catch (error) {
      if (performance.now() >= deadline) throw error;
    }
    await new Promise((resolve) => setTimeout(resolve, POLL));
  }
}
