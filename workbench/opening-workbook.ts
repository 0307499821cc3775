import { type IWorkbookData, Styles } from "@univerjs/presets";
import type { Area, Block, Chart, Content, Report } from "../taskpane/report/report";
import { FORMAT } from "../taskpane/report/style";
import { samplePortfolio } from "../taskpane/samples/sample-portfolio";
import { DEFAULT_STYLE, reportSheet } from "./grid/sheet-data";

/** Column I, beside the loans. */
const COLUMN = 8;

const LEVELS = [0.9, 0.99, 0.999, 0.9999];
const LEVELS_ROW = 10;

const block = (row: number, style: Block["style"], cells: Content[][], ...formats: (string | undefined)[]): Block => ({
  row,
  column: COLUMN,
  cells,
  style,
  formats,
});

const levelsColumn = (offset: number): Area => ({
  row: LEVELS_ROW,
  column: COLUMN + offset,
  rows: LEVELS.length,
  columns: 1,
});

const LIVE_FORMULAS: Block[] = [
  block(0, "title", [["Live formulas"]]),
  block(1, "note", [["Change a loan and watch them follow."]]),
  block(3, "header", [["Figure", "Result"]], undefined, FORMAT.whole),
  block(4, "body", [["Sum of the loans", { formula: "=SUM(B5:B2000)" }]], undefined, FORMAT.whole),
  block(LEVELS_ROW - 1, "header", [["Confidence", "Value at risk"]], FORMAT.percent, FORMAT.whole),
  block(
    LEVELS_ROW,
    "body",
    LEVELS.map((level, i) => [level, i === 0 ? { formula: "=VASICEK.QUANTILE(I11:I14,0.01,0.2,0.45,J5)" } : null]),
    FORMAT.percent,
    FORMAT.whole,
  ),
];

const CHART: Chart = {
  kind: "column",
  title: "Value at risk",
  at: { row: LEVELS_ROW + LEVELS.length + 1, column: COLUMN, rows: 12, columns: 2 },
  x: { title: "Confidence", format: FORMAT.percent },
  y: { title: "Loss", format: FORMAT.whole },
  series: [{ name: "Value at risk", x: levelsColumn(0), y: levelsColumn(1) }],
};

/** What a newcomer sees: the sample portfolio with a few formulas beside it. */
export function openingWorkbook(): Partial<IWorkbookData> {
  const sample = samplePortfolio();
  const report: Report = {
    ...sample,
    widths: [...sample.widths, 24, 16],
    blocks: [...sample.blocks, ...LIVE_FORMULAS],
    charts: [CHART],
  };
  const styles = new Styles();
  const sheet = { ...reportSheet(report, styles), id: "sample" };
  return { id: "workbench", defaultStyle: DEFAULT_STYLE, sheets: { sample: sheet }, styles: styles.toJSON() };
}
