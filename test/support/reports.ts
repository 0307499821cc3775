import { areaOf } from "../../reports/report";
import { sum } from "../../src/numerics/sums";
import { gridOf } from "./runs";

/** The value and remark of each headline figure, by its label. */
export function headlineOf(report) {
  const { row, column, cells } = report.blocks.find(({ style }) => style === "figure");
  const grid = gridOf(report).cells;
  return Object.fromEntries(
    cells[0].map((value, i) => [grid[row - 1][column + i], [value, grid[row + 1][column + i]]]),
  );
}

/** The lines of the first table whose title matches, each by its headers. */
export function tableOf(report, title) {
  const { cells } = gridOf(report);
  const top = cells.findIndex(([text]) => title.test(text));
  const end = cells.findIndex(([first, second], row) => row > top && (first === null || second === null));
  const lines = cells.slice(top + 2, end);
  return lines.map((line) => Object.fromEntries(cells[top + 1].map((header, i) => [header, line[i]])));
}

const overlap = (a, b) =>
  a.row < b.row + b.rows &&
  b.row < a.row + a.rows &&
  a.column < b.column + b.columns &&
  b.column < a.column + a.columns;

/** Nothing covers anything, no page break cuts a chart, and the summary fits A4 when the sheet is one page wide. */
export function expectSoundLayout({ blocks, charts, page, widths, heights }) {
  const areas = [
    ...blocks.map((block) => ({ ...areaOf(block), ...(block.span && { columns: block.span }) })),
    ...charts.map(({ at }) => at),
  ];
  expect(areas.filter((a, i) => areas.slice(0, i).some((b) => overlap(a, b)))).toEqual([]);
  const printed = areas.filter(({ row }) => row < page.area.rows);
  expect(printed.filter(({ column, columns }) => column + columns > page.area.columns)).toEqual([]);
  expect(charts.filter(({ at }) => at.row + at.rows > page.area.rows)).toEqual([]);
  expect(charts.filter(({ at }) => page.breaks.some((row) => row > at.row && row < at.row + at.rows))).toEqual([]);

  // In points. Excel gives a column 7 pixels a character and 5 more, and A4 leaves 7.27 by 10.49 inches within our margins.
  const width = sum(widths.slice(0, page.area.columns).map((characters) => 0.75 * (7 * characters + 5)));
  const height = sum(Array.from({ length: page.breaks[0] }, (_, row) => heights[row] ?? 15));
  expect(height / width).toBeLessThan(10.49 / 7.27);
}
