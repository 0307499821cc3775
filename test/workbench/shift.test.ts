import fc from "fast-check";
import { shiftChart, shiftPage } from "../../workbench/charts/shift";

const rows = (row, count) => ({ row, column: 2, rows: count, columns: 1 });
const chartOf = (area) => ({ at: { row: 10, column: 4, rows: 18, columns: 8 }, series: [{ x: area, y: area }] });
const shifted = (area, from, by) => shiftChart(chartOf(area), "row", from, by).series[0].y;

test.each([
  ["inserted above move a series", 5, 2, rows(7, 4)],
  ["inserted within lengthen it", 6, 2, rows(5, 6)],
  ["inserted below leave it", 9, 2, rows(5, 4)],
  ["deleted above move it", 0, -3, rows(2, 4)],
  ["deleted across its start shorten it", 4, -2, rows(4, 3)],
  ["deleted across its end shorten it", 8, -5, rows(5, 3)],
  ["deleted all around empty it", 3, -10, rows(3, 0)],
])("rows %s", (_, from, by, expected) => {
  expect(shifted(rows(5, 4), from, by)).toEqual(expected);
});

test("a chart moves with the columns, and keeps its size", () => {
  const { at, series } = shiftChart(chartOf(rows(5, 4)), "column", 3, -2);
  expect(at).toEqual({ row: 10, column: 3, rows: 18, columns: 8 });
  expect(series[0].x).toEqual(rows(5, 4));
});

test("deleting the rows just inserted restores a series", () => {
  const small = fc.integer({ min: 1, max: 12 });
  fc.assert(
    fc.property(fc.nat(12), small, fc.nat(25), small, (row, count, from, by) => {
      expect(shifted(shifted(rows(row, count), from, by), from, -by)).toEqual(rows(row, count));
    }),
  );
});

test("the print area grows with inserted rows, and the page breaks below them move", () => {
  const page = { area: { row: 0, column: 0, rows: 80, columns: 7 }, breaks: [10, 50], repeat: { row: 0, rows: 2 } };
  expect(shiftPage(page, "row", 20, 3)).toMatchObject({ ...page, area: { rows: 83 }, breaks: [10, 53] });
});
