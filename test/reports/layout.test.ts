import fc from "fast-check";
import { placedLabels, roomyRange } from "../../reports/point-labels";
import { contentsOf } from "../../reports/report";
import { Sheet } from "../../reports/sheet";
import { formatNumber, shortFormat, signedFormat } from "../../reports/style";
import { sheetName } from "../../reports/summary";
import { waterfallChart } from "../../reports/waterfall";
import { sum } from "../../src/numerics/sums";
import { expectSoundLayout } from "../support/reports";

const CHART = { kind: "bar", title: "Chart", x: { title: "" }, y: { title: "" }, series: [] };

test("any summary of up to 70 lines fits one page, and nothing in it or after it is covered or cut", () => {
  const text = fc.lorem({ maxCount: 12 });
  const part = fc.record({
    names: fc.array(text, { minLength: 1, maxLength: 14, size: "max" }),
    columns: fc.integer({ min: 1, max: 6 }),
    charts: fc.integer({ min: 0, max: 2 }),
    note: fc.lorem({ maxCount: 60 }),
  });
  fc.assert(
    fc.property(fc.array(part, { minLength: 2, maxLength: 7 }), fc.integer({ min: 1, max: 5 }), (parts, count) => {
      const sheet = new Sheet("Report").line("Title", "title").line("Portfolio");
      sheet.headline(["All"], Array(count).fill({ label: "Figure", value: 1.5e12, format: "#,##0" }));
      parts.forEach(({ names, columns, charts, note }, i) => {
        const numbers = Array(columns).fill({ header: "Amount", values: names.map(() => 1e9), format: "#,##0" });
        sheet.chartsHere(charts).table("Table", { columns: [{ header: "Name", values: names }, ...numbers] });
        for (let k = 0; k < charts; k++) sheet.chart(CHART);
        sheet.line(note);
        if (i === 1) sheet.newPage();
      });
      expectSoundLayout(sheet.finish());
    }),
    { numRuns: 60 },
  );
});

test("a line too long for the page is wrapped whole in a taller row", () => {
  const long = "A sentence that goes on. ".repeat(20);
  const { blocks, heights, page } = new Sheet("Report").line("Short").line(long).newPage().finish();
  expect(blocks).toMatchObject([{ cells: [["Short"]] }, { cells: [[long]], wrap: true, span: page.area.columns }]);
  expect([blocks[0].wrap, heights[1] >= 4 * 15]).toEqual([undefined, true]);
});

test.each([
  [[357, 352], { min: 0 }],
  [[-357, -352], { max: 0 }],
  [[357, -352], {}],
])("the bars %p start at zero", (values, ends) => {
  const sheet = new Sheet("Report");
  const [y] = sheet.table(undefined, { columns: [{ header: "Capital", values }] });
  const { charts } = sheet.chart({ ...CHART, series: [{ name: "Capital", x: y, y }] }).finish();
  expect(charts[0].y).toEqual({ title: "", ...ends });
});

test("a sheet that is one table repeats its header on every page", () => {
  const sheet = new Sheet("Loans").line("Title", "title");
  const [{ row }] = sheet.table(undefined, { columns: [{ header: "Id", values: ["a", "b"] }] });
  expect(sheet.finish().page.repeat).toEqual({ row: row - 1, rows: 1 });
});

test("each bar of a waterfall reaches from one level to the next, also across zero", () => {
  const amount = fc.integer({ min: -100, max: 100 });
  fc.assert(
    fc.property(amount, fc.array(amount, { maxLength: 6 }), (first, changes) => {
      const levels = [first, ...changes.map((_, i) => first + sum(changes.slice(0, i + 1)))];
      const [start, end] = [first, levels.at(-1)].map((value) => ({ name: "Total", value }));
      const steps = changes.map((value) => ({ name: "Step", value }));
      const sheet = new Sheet("Report");
      const { series } = waterfallChart(sheet, { title: "Capital", start, steps, end, color: "capital", format: "0" });
      const report = sheet.finish();
      const [base, ...seen] = series.filter(({ draw }) => !draw).map(({ y }) => contentsOf(report, y));
      [[0, first], ...changes.map((_, i) => levels.slice(i, i + 2)), [0, end.value]].forEach((ends, k) => {
        // Positive values stack upwards from zero and negative ones downwards, each behind the unseen base.
        const parts = seen.map((values) => values[k]).filter((value) => value !== 0);
        const edges = parts.flatMap((value) => [0, value].map((edge) => edge + (value * base[k] > 0 ? base[k] : 0)));
        if (ends[0] === ends[1]) expect(parts).toEqual([]);
        else expect([Math.min(...edges), Math.max(...edges)]).toEqual(ends.toSorted((a, b) => a - b));
      });
      expect(series[1].pointColors.slice(1, -1)).toEqual(changes.map((value) => (value > 0 ? "rise" : "fall")));
    }),
  );
});

test.each([
  [12_345_678, "+12.3m"],
  [-1_234_567, "-1.23m"],
  [4_939_329_498, "+4,939m"],
  [25e9, "+25.0bn"],
  [45_678, "+45.7k"],
  [1234, "+1,234"],
  [0.5, "+0.5000"],
])("a change of %p is shown on a bar as %p", (value, text) => {
  expect(formatNumber(value, signedFormat(shortFormat(value)))).toBe(text);
});

test.each([
  ["Loans (sheet)", "Loans capital"],
  ["'Q3 tape'!A1:F90", "Q3 tape capital"],
  ["q3.csv", "q3 capital"],
  ["tapes.xlsx#Q3", "Q3 capital"],
  ["Corporate loan book 2026 Q3 (table)", "Corporate… 2026 Q3 capital"],
  ["LoanTapeExtractCorporate20260930.csv", "LoanTapeEx…te20260930 capital"],
])("the report on %p is called %p", (portfolio, name) => expect(sheetName(portfolio, "capital")).toBe(name));

test("bubbles in one place take a side each, the largest first, and the rest go without a label", () => {
  const bubbles = [1, 5, 4, 3, 2].map((size) => ({ text: "Ship", x: 0.5, y: 0.5, size: 10 + size }));
  const unit = { min: 0, max: 1 };
  const labels = placedLabels([...bubbles, { text: "Workout", x: 0.2, y: NaN, size: 1 }], unit, unit);
  expect(labels.map((label) => label?.side)).toEqual([undefined, "above", "right", "left", "below", undefined]);
});

test("the axes of a bubble chart reach beyond its points, but not below 0 without need", () => {
  const value = fc.integer({ min: -1000, max: 1000 });
  fc.assert(
    fc.property(fc.array(value, { minLength: 1 }), fc.constantFrom(1e-5, 1, 1e7), (digits, scale) => {
      const values = digits.map((one) => one * scale);
      const { min, max } = roomyRange([...values, NaN]);
      expect([min <= Math.min(...values), max > Math.max(...values), min < 0]).toEqual([
        true,
        true,
        digits.some((one) => one < 0),
      ]);
    }),
  );
});
