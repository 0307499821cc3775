// The workbook that a newcomer sees.
import { type IWorkbookData, LocaleType, Styles } from "@univerjs/presets";
import { addressOf, type Area, type Block, type Chart, type Content, type Report } from "../reports/report";
import { samplePortfolio } from "../reports/samples/sample-portfolio";
import { FORMAT } from "../reports/style";
import { reportSheet } from "./grid/sheet-data";

/** The first free column beside the loans. */
const COLUMN = samplePortfolio().widths.length;

/** With room for the user's own loans. */
const [EXPOSURE, PD, LGD, RHO] = ["B", "C", "D", "E"].map((letter) => `${letter}5:${letter}2000`);
const BOOK = [EXPOSURE, PD, LGD, RHO].join(",");

const FIGURES: Content[][] = [
  ["Size of the book", { formula: `=SUM(${EXPOSURE})` }],
  ["Expected loss", { formula: `=HETERO.EL(${EXPOSURE},${PD},${LGD})` }],
  ["Loss volatility", { formula: `=HETERO.SD(${BOOK})` }],
  ["99.9% expected shortfall", { formula: `=HETERO.ES(0.999,${BOOK})` }],
];

const CONFIDENCES = [0.9, 0.99, 0.999, 0.9999];
const LEVELS: Area = { row: 10, column: COLUMN, rows: CONFIDENCES.length, columns: 1 };
/** Selected at first, so that the formula bar shows one of our functions. */
export const OPENING_CELL = addressOf({ ...LEVELS, column: COLUMN + 1, rows: 1 });
const SPILL = { formula: `=HETERO.VAR(${addressOf(LEVELS)},${BOOK})` };

function block(row: number, style: Block["style"], cells: Content[][], formats?: Block["formats"]): Block {
  return { row, column: COLUMN, cells, style, formats };
}

const LIVE_FORMULAS: Block[] = [
  block(0, "title", [["Live formulas"]]),
  block(1, "note", [["Change a loan and watch them follow."]]),
  block(3, "header", [["One factor, fine-grained", "Result"]], [undefined, FORMAT.whole]),
  block(4, "body", FIGURES, [undefined, FORMAT.whole]),
  block(LEVELS.row - 1, "header", [["Confidence", "Value at risk"]], [FORMAT.percent, FORMAT.whole]),
  block(
    LEVELS.row,
    "body",
    CONFIDENCES.map((confidence, i) => [confidence, i === 0 ? SPILL : null]),
    [FORMAT.percent, FORMAT.whole],
  ),
];

const CHART: Chart = {
  kind: "column",
  title: "Value at risk",
  at: { row: LEVELS.row + LEVELS.rows + 1, column: COLUMN, rows: 12, columns: 2 },
  x: { title: "Confidence", format: "0.##%" },
  y: { title: "Loss", format: FORMAT.whole },
  series: [{ name: "Value at risk", x: LEVELS, y: { ...LEVELS, column: COLUMN + 1 } }],
};

/** What a newcomer sees: the sample portfolio with a few formulas beside it. */
export function openingWorkbook(): Partial<IWorkbookData> {
  const sample = samplePortfolio();
  const report: Report = {
    ...sample,
    widths: [...sample.widths, 25, 15],
    blocks: [...sample.blocks, ...LIVE_FORMULAS],
    charts: [CHART],
  };
  const styles = new Styles();
  const sheet = { ...reportSheet(report, styles), id: "sample" };
  return { id: "workbench", locale: LocaleType.EN_US, sheets: { sample: sheet }, styles: styles.toJSON() };
}
