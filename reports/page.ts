// Fits a report to paper: even columns, wrapped text, a summary on one page, and no chart cut by a page break.
import { sum, sumOf } from "../src/numerics/sums";
import { type Area, areaOf, type Block, type Content, isFormula, type Page } from "./report";
import { FONT_POINTS, formatNumber, MARGIN_INCHES, ROW_POINTS, STYLES } from "./style";

export interface HeadlineFigure {
  readonly label: string;
  readonly value: Content;
  readonly format?: string;
  readonly remark?: string;
}

/** Three rows. The caption has up to three lines, in the first column. */
export interface Headline {
  readonly row: number;
  readonly caption: readonly string[];
  readonly figures: readonly HeadlineFigure[];
}

/** A sheet as it was laid out, before its width is known. */
interface Draft {
  readonly blocks: readonly Block[];
  readonly headlines: readonly Headline[];
  /** The blocks of text that run on over the empty cells beside them. */
  readonly runningOn: ReadonlySet<Block>;
  readonly breaks: readonly number[];
  readonly chartRoom: readonly Pick<Area, "row" | "rows">[];
  /** The number of rows that are printed. */
  readonly rows: number;
  /** What the cells of each column need. */
  readonly widths: readonly number[];
}

interface Fitted {
  readonly widths: number[];
  readonly heights: Record<number, number>;
  readonly blocks: Block[];
  readonly page: Page;
}

/** In characters. A narrower sheet would not fill the page, since Excel shrinks to fit but does not enlarge. */
const WIDTH = { page: 112, first: 30, other: 12, mostOther: 17, padding: 1.5 };
const LEAST_COLUMNS = 5;
/** A character of the default font is 7 pixels wide, and a pixel is 3/4 of a point. */
const CHARACTER_POINTS = 5.25;
const A4_INCHES = { width: 8.27, height: 11.69 };
/** The printable height over the printable width, less a reserve for fonts that differ from machine to machine. */
const PAGE_SHAPE =
  (0.95 * (A4_INCHES.height - MARGIN_INCHES.top - MARGIN_INCHES.bottom)) /
  (A4_INCHES.width - MARGIN_INCHES.left - MARGIN_INCHES.right);
/** The title and the line that names the portfolio. */
const HEAD_ROWS = 2;
const MAX_ROW_POINTS = 409;
/** A summary with room to spare has its rows made taller, by up to this factor. */
const MOST_SPACING = 1.2;

/** In characters, which are as wide as a digit, and near enough for Calibri and the fonts that stand in for it. */
export function widthOf(content: Content, format?: string): number {
  if (content === null) return 0;
  if (isFormula(content)) return 12;
  // A number that does not fit shows as ####, so its commas are given a full width.
  if (typeof content === "number") return formatNumber(content, format).length;
  const count = (pattern: RegExp): number => content.match(pattern)?.length ?? 0;
  const [narrow, wide, eastAsian] = [/[ .,:;()'ijlftr-]/g, /[\p{Lu}mw%&]/gu, /[\u2E80-\uD7AF]/g].map(count);
  return content.length - 0.42 * narrow + 0.3 * wide + eastAsian;
}

/** The figures stand at the right of a band that is so many columns wide. */
export function headlineBlocks({ row, caption, figures }: Headline, columns: number): Block[] {
  const column = columns - figures.length;
  const band = [0, 1, 2].map((i) => Array.from({ length: column }, (_, j) => (j === 0 ? (caption[i] ?? null) : null)));
  const formats = figures.map(({ format }) => format);
  return [
    { row, column: 0, cells: band, style: "caption" },
    { row, column, cells: [figures.map(({ label }) => label)], style: "figureLabel" },
    { row: row + 1, column, cells: [figures.map(({ value }) => value)], style: "figure", formats },
    { row: row + 2, column, cells: [figures.map(({ remark }) => remark ?? null)], style: "figureLabel" },
  ];
}

function fontScale({ style }: Pick<Block, "style">): number {
  const { size = FONT_POINTS, bold } = STYLES[style];
  return (size / FONT_POINTS) * (bold ? 1.06 : 1);
}

/** How many lines the text takes when it breaks between words. */
function linesOf(text: string, width: number): number {
  let [lines, used] = [1, 0];
  for (const word of text.split(" ")) {
    const length = widthOf(word);
    if (used > 0 && used + length > width) [lines, used] = [lines + 1, 0];
    const overflow = Math.max(0, Math.ceil(length / width) - 1);
    [lines, used] = [lines + overflow, used + length - overflow * width + 0.5];
  }
  return lines;
}

/** Printed text that is too long for its cell, or for the rest of the line, is wrapped in a taller row. */
function wrapped(draft: Draft, all: readonly Block[], widths: readonly number[]): Pick<Fitted, "blocks" | "heights"> {
  const heights: Record<number, number> = {};
  const blocks = all.map((block) => {
    const { size = FONT_POINTS } = STYLES[block.style];
    const linePoints = Math.max(ROW_POINTS, Math.ceil(1.5 * size) - 2);
    const span = draft.runningOn.has(block) ? widths.length - block.column : 1;
    let wrap = false;
    block.cells.slice(0, Math.max(0, draft.rows - block.row)).forEach((cells, i) => {
      const lines = cells.map((content, j) => {
        const room = sumOf(span, (k) => widths[block.column + j + k]) - 1;
        return typeof content === "string" ? linesOf(content, room / fontScale(block)) : 1;
      });
      const points = Math.min(MAX_ROW_POINTS, Math.max(...lines) * linePoints);
      wrap ||= lines.some((count) => count > 1);
      if (points > (heights[block.row + i] ?? ROW_POINTS)) heights[block.row + i] = points;
    });
    // The fill of a line runs as far as its text may.
    wrap ||= span > 1 && STYLES[block.style].fill !== undefined;
    return wrap ? { ...block, wrap, ...(span > 1 && { span }) } : block;
  });
  return { blocks, heights };
}

/** One width for all printed columns but the first. Numbers must fit; text can wrap. */
function evenWidths({ widths, blocks }: Draft, headlines: readonly Block[], columns: number): number[] {
  const needs = (block: Block, isWanted: (content: Content) => boolean): number[] =>
    [block.cells[0], block.cells[block.cells.length - 1]].flatMap((cells) =>
      cells.map((content, j) => {
        const column = block.column + j;
        if (column === 0 || column >= columns || !isWanted(content)) return 0;
        return fontScale(block) * widthOf(content, block.formats?.[j]) + WIDTH.padding;
      }),
    );
  const other = [
    ...widths.slice(1, columns).map((width) => Math.min(width, WIDTH.mostOther)),
    ...headlines.flatMap((block) => needs(block, () => true)),
    ...blocks.flatMap((block) => needs(block, (content) => typeof content === "number")),
  ].reduce((most, width) => Math.max(most, width), WIDTH.other);
  return [Math.max(WIDTH.first, widths[0] ?? 0), ...new Array<number>(columns - 1).fill(other)];
}

/** Adds breaks where a page is full: before the table or chart that would be cut, unless it fills a page by itself. */
function pageBreaks(draft: Draft, pagePoints: number, pointsOf: (from: number, to: number) => number): number[] {
  const used = new Uint8Array(draft.rows);
  const headlines = draft.headlines.map(({ row }) => ({ row, rows: 3 }));
  for (const { row, rows } of [...draft.blocks.map(areaOf), ...draft.chartRoom, ...headlines]) {
    used.fill(1, row, row + rows);
  }
  const breaks: number[] = [];
  let [top, gap, filled] = [0, 0, 0];
  for (let row = 0; row < draft.rows; row++) {
    const isFull = breaks.length > 0 && filled + pointsOf(row, row + 1) > pagePoints;
    if (!used[row]) gap = row;
    if (draft.breaks.includes(row) || isFull) {
      top = draft.breaks.includes(row) || gap <= top ? row : gap;
      breaks.push(top);
      filled = pointsOf(0, HEAD_ROWS) + pointsOf(top, row);
    }
    filled += pointsOf(row, row + 1);
  }
  return breaks;
}

/** The column at which the right half of the page starts. */
function middleOf(widths: readonly number[]): number {
  const offCentre = (column: number): number => Math.abs(sum(widths.slice(0, column)) - sum(widths) / 2);
  return [...widths.keys()].slice(1).reduce((best, column) => (offCentre(column) < offCentre(best) ? column : best));
}

/** A sheet prints one page wide, so the columns are widened until the summary is no taller than that page. */
export function fitToPage(draft: Draft): Fitted & { middle: number } {
  const columns = [
    ...draft.blocks.filter(({ row }) => row < draft.rows).map((block) => block.column + areaOf(block).columns),
    ...draft.headlines.map(({ figures }) => figures.length + 1),
  ].reduce((most, count) => Math.max(most, count), LEAST_COLUMNS);
  const headlines = draft.headlines.flatMap((headline) => headlineBlocks(headline, columns));
  const least = evenWidths(draft, headlines, columns);

  for (let stretch = Math.max(1, WIDTH.page / sum(least)); ; stretch *= 1.03) {
    const widths = least.map((width) => Math.ceil(width * stretch));
    const { blocks, heights } = wrapped(draft, [...draft.blocks, ...headlines], widths);
    const pointsOf = (from: number, to: number): number => sumOf(to - from, (i) => heights[from + i] ?? ROW_POINTS);
    const pagePoints = PAGE_SHAPE * CHARACTER_POINTS * sum(widths);
    // Past twice the width the print would be too small to read, and a second page is the lesser harm.
    if (pointsOf(0, draft.breaks[0]) > pagePoints && stretch < 2) continue;
    const breaks = pageBreaks(draft, pagePoints, pointsOf);
    const spacing = Math.min(MOST_SPACING, pagePoints / pointsOf(0, draft.breaks[0]));
    for (let row = HEAD_ROWS; spacing > 1 && row < draft.breaks[0]; row++) {
      heights[row] = Math.min(MAX_ROW_POINTS, Math.floor(spacing * (heights[row] ?? ROW_POINTS)));
    }
    const page: Page = {
      orientation: "portrait",
      area: { row: 0, column: 0, rows: draft.rows, columns },
      breaks,
      repeat: { row: 0, rows: HEAD_ROWS },
    };
    return { widths: [...widths, ...draft.widths.slice(columns)], heights, blocks, page, middle: middleOf(widths) };
  }
}
