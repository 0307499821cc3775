// Writes a report's cells to an Excel sheet, with their styles and formats.
import { type Area, areaOf, type Block, type Content, isFormula, type Report } from "../../reports/report";
import { STYLES } from "../../reports/style";
import type { OnProgress } from "../workbook";
import { changeSheet, patiently, rangeOf } from "./batch";

interface Step {
  /** An upper bound on its size in a request. */
  readonly bytes: number;
  apply(sheet: Excel.Worksheet): void;
}

/** How this Excel is kept from reading text such as "=A1" or "007" as a formula or a number. */
type TextGuard = "apostrophe" | "format";

/** Null leaves a cell as it is. */
type Sent = string | number | null;

const TEXT_FORMAT = "@";
/** Excel on the web takes 5 MB at once. */
const BYTES = { batch: 2_000_000, step: 200_000, overhead: 2000, number: 25 };

const bytesOf = (cell: Sent): number => (typeof cell === "string" ? 6 * cell.length + 3 : BYTES.number);
const totalBytes = (items: readonly { bytes: number }[]): number => items.reduce((sum, { bytes }) => sum + bytes, 0);
const isText = (content: Content): content is string => typeof content === "string" && content !== "";

/** A character of the default font is 7 pixels wide, a cell has 5 of padding, and a pixel is 3/4 of a point. */
const pointsOf = (characters: number): number => 0.75 * (7 * characters + 5);

function constantOf(content: Content, guard: TextGuard): Sent {
  if (isText(content)) return guard === "apostrophe" ? `'${content}` : content;
  return typeof content === "number" && Number.isFinite(content) ? content : null;
}

/** NaN would travel as null and leave a blank, which a sum takes for 0. */
function formulaOf(content: Content): Sent {
  if (isFormula(content)) return content.formula;
  return typeof content === "number" && !Number.isFinite(content) ? "=NA()" : null;
}

/** Cuts a list into runs of at most `limit` bytes. An item above the limit has a run to itself. */
function runsOf<T extends { readonly bytes: number }>(items: Iterable<T>, limit: number): T[][] {
  const runs: T[][] = [];
  let bytes = Infinity;
  for (const item of items) {
    bytes += item.bytes;
    if (bytes <= limit) runs[runs.length - 1].push(item);
    else {
      runs.push([item]);
      bytes = item.bytes;
    }
  }
  return runs;
}

/** Sets one property of a block's cells. Blank rows at the end, such as the room for a spill, are left alone. */
function fill(
  block: Block,
  property: "values" | "formulas" | "numberFormat",
  send: (content: Content) => Sent,
): Step[] {
  const used = block.cells.findLastIndex((row) => row.some((content) => send(content) !== null)) + 1;
  const rows = block.cells.slice(0, used).map((contents, i) => {
    const cells = contents.map(send);
    return { row: block.row + i, cells, bytes: cells.reduce<number>((sum, cell) => sum + bytesOf(cell), 3) };
  });
  return runsOf(rows, BYTES.step).map((run) => {
    const area = { ...areaOf(block), row: run[0].row, rows: run.length };
    const cells = run.map(({ cells }) => cells);
    return change(area, (range) => (range[property] = cells), totalBytes(run));
  });
}

function change(area: Area, apply: (range: Excel.Range) => void, bytes = 0): Step {
  return { bytes: BYTES.overhead + bytes, apply: (sheet) => apply(rangeOf(sheet, area)) };
}

function* styleSteps(block: Block): Generator<Step> {
  const area = { ...areaOf(block), ...(block.span && { columns: block.span }) };
  if (block.span) yield change(area, (range) => range.merge());
  if (block.wrap) yield change(area, ({ format }) => (format.wrapText = true));
  const { fill: color, align, ...font } = STYLES[block.style];
  if (align) yield change(area, ({ format }) => (format.horizontalAlignment = "Right"));
  if (color) yield change(area, ({ format }) => (format.fill.color = color));
  if (Object.keys(font).length > 0) yield change(area, ({ format }) => Object.assign(format.font, font));
  for (const [i, format] of (block.formats ?? []).entries()) {
    // A formula in a cell with the text format would be shown, not calculated.
    if (!format || format === TEXT_FORMAT) continue;
    yield change({ ...area, column: area.column + i, columns: 1 }, (range) => {
      if (block.style === "header") range.format.horizontalAlignment = "Right";
      else Object.assign(range, { numberFormat: format }); // one value serves a whole range, unknown to the typings
    });
  }
}

/** Formulas come last, so that each is calculated once and on complete inputs. */
function* cellSteps({ widths, heights, blocks }: Report, guard: TextGuard): Generator<Step> {
  for (const [column, width] of widths.entries()) {
    yield change({ row: 0, column, rows: 1, columns: 1 }, ({ format }) => (format.columnWidth = pointsOf(width)));
  }
  for (const block of blocks) {
    yield* styleSteps(block);
    if (guard === "format") yield* fill(block, "numberFormat", (content) => (isText(content) ? TEXT_FORMAT : null));
    yield* fill(block, "values", (content) => constantOf(content, guard));
  }
  for (const [row, points] of Object.entries(heights ?? {})) {
    yield change({ row: Number(row), column: 0, rows: 1, columns: Math.max(1, widths.length) }, ({ format }) => {
      format.rowHeight = points;
      format.verticalAlignment = "Center";
    });
  }
  for (const block of blocks) yield* fill(block, "formulas", formulaOf);
}

/** Microsoft does not document that a leading apostrophe is taken off, so we try it on the empty sheet. */
function findGuard(sheetId: string): Promise<TextGuard> {
  return patiently(async (context) => {
    const cell = context.workbook.worksheets.getItem(sheetId).getRange("A1");
    cell.values = [["'007"]];
    cell.load("values");
    cell.clear();
    await context.sync();
    return cell.values[0][0] === "007" ? "apostrophe" : "format";
  });
}

/** Fills an empty sheet, in as many batches as it takes. */
export async function writeCells(sheetId: string, report: Report, onProgress: OnProgress): Promise<void> {
  const batches = runsOf(cellSteps(report, await findGuard(sheetId)), BYTES.batch);
  for (const [i, steps] of batches.entries()) {
    await changeSheet(sheetId, (sheet) => steps.forEach((step) => step.apply(sheet)));
    onProgress((i + 1) / batches.length);
  }
}
