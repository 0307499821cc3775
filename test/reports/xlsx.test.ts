import { posix } from "node:path";
import fc from "fast-check";
import { reportsXlsx } from "../../reports/xlsx/reports-xlsx";
import { writeXlsx } from "../../reports/xlsx/write-xlsx";
import { readGrids } from "../../src/import/files/read-file";
import { openXlsx } from "../support/xlsx";

const SHEET = "xl/worksheets/sheet1.xml";
const CHART = "xl/charts/chart1-1.xml";

const area = (row, column, rows, columns) => ({ row, column, rows, columns });
const block = (cells, rest = {}) => ({ row: 0, column: 0, cells, style: "body", ...rest });
const report = (rest) => ({ name: "Q3's", widths: [20, 10], blocks: [], charts: [], ...rest });
const fileOf = (rest) => openXlsx(reportsXlsx([report(rest)]));
const values = (file, name) => file.find(CHART, name).map(({ val }) => val);

const DATA = [
  block([
    ["=A1", 1, 10],
    ["<b>", 2, null],
    [null, 3, 0.5],
  ]),
];
const [NAMES, X, Y] = [0, 1, 2].map((column) => area(0, column, 3, 1));
function chartFile(kind, series, rest = {}) {
  const axes = { x: { title: "" }, y: { title: "Loss" } };
  const named = series.map((one) => ({ name: "=R&D", x: X, y: Y, ...one }));
  return fileOf({
    blocks: DATA,
    charts: [{ kind, title: "=1+1", at: area(4, 1, 10, 5), ...axes, series: named, ...rest }],
  });
}

test("any text and any number come back as they were, and no text is a formula", () => {
  const odd = fc.constantFrom(
    "=1+1",
    "007",
    "_x0041_",
    "\u0007",
    "\ud800",
    "\uffff",
    "\r\n",
    " ",
    "]]>",
    "&amp;",
    '"',
    "😀",
  );
  const text = fc
    .array(fc.oneof(odd, fc.string({ unit: "binary", minLength: 1 })), { minLength: 1 })
    .map((parts) => `${parts.join("")}.`);
  const number = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0);
  fc.assert(
    fc.property(text, number, (...cells) => {
      const bytes = reportsXlsx([report({ blocks: [block([cells])] })]);
      expect(readGrids(bytes)[0].cells).toEqual([cells]);
      expect(openXlsx(bytes).find(SHEET, "f")).toEqual([]);
    }),
    { numRuns: 50 },
  );
});

test("cells have their formats, text stays text when edited, and a number that is none is an error", () => {
  const file = fileOf({
    blocks: [block([["-B", "Bank", 0.25, NaN]], { formats: [undefined, undefined, '0.0,,"m"'] })],
  });
  expect(["A1", "B1"].map((address) => file.cell(1, address).isQuoted)).toEqual([true, false]);
  expect(file.cell(1, "C1")).toMatchObject({ type: "n", value: "0.25", format: '0.0,,"m"' });
  expect(file.cell(1, "D1")).toMatchObject({ type: "e", value: "#N/A" });
});

test("a sheet prints one page wide on A4, with its area, breaks and repeated rows", () => {
  const page = { orientation: "portrait", area: area(0, 0, 80, 7), breaks: [50, 80], repeat: { row: 0, rows: 2 } };
  const file = fileOf({ blocks: DATA, page, heights: { 1: 30 }, gridlines: false });
  expect(file.find(SHEET, "pageSetup")).toMatchObject([
    { paperSize: "9", orientation: "portrait", fitToWidth: "1", fitToHeight: "0" },
  ]);
  expect(file.find(SHEET, "pageSetUpPr")).toMatchObject([{ fitToPage: "1" }]);
  expect(file.find(SHEET, "brk")).toMatchObject([{ id: "50" }]);
  expect(file.find(SHEET, "row").map(({ ht }) => ht)).toEqual(["15", "30", "15"]);
  expect(file.find(SHEET, "sheetView")).toMatchObject([{ showGridLines: "0" }]);
  expect(file.find("xl/workbook.xml", "definedName")).toMatchObject([
    { name: "_xlnm.Print_Area", text: "'Q3''s'!$A$1:$G$80" },
    { name: "_xlnm.Print_Titles", text: "'Q3''s'!$1:$2" },
  ]);
});

test("cells offer their lists, unless a list would be misread", () => {
  const blocks = [
    block([["a"], ["b"]], { choices: ["a", 'the "b"'] }),
    block([["c"]], { row: 2, choices: ["c, d"], span: 2 }),
  ];
  const file = fileOf({ blocks });
  expect(file.find(SHEET, "dataValidation")).toMatchObject([{ type: "list", sqref: "A1:A2", text: '"a,the ""b"""' }]);
  expect(file.find(SHEET, "mergeCell")).toMatchObject([{ ref: "A3:B3" }]);
});

describe("a chart", () => {
  test("is tied to its cells at both corners, and reads the sheet", () => {
    const file = chartFile("bar", [{ x: NAMES, valueFormat: "0.0", pointColors: [null, "limit"] }]);
    const drawing = (name) => file.find("xl/drawings/drawing1.xml", name).map(({ text }) => Number(text));
    expect([drawing("xdr:row"), drawing("xdr:col")]).toEqual([
      [4, 14],
      [1, 6],
    ]);
    expect(file.find(CHART, "c:f").map(({ text }) => text)).toEqual(["'Q3''s'!$A$1:$A$3", "'Q3''s'!$C$1:$C$3"]);
    expect(file.find(CHART, "c:pt").map(({ idx, text }) => `${idx} ${text}`)).toEqual([
      "0 =A1",
      "1 <b>",
      "0 10",
      "2 0.5",
    ]);
    expect(file.find(CHART, "a:t").map(({ text }) => text)).toEqual(["=1+1", "Loss"]);
    expect(values(file, "c:orientation")).toEqual(["maxMin", "minMax"]);
    expect([values(file, "c:dLblPos"), values(file, "c:showVal")]).toEqual([["outEnd"], ["1"]]);
    expect(file.find(CHART, "c:dPt")).toHaveLength(1);
  });

  test("of stacked columns has a line across them, and no label where Excel allows none", () => {
    const series = [{ color: "none" }, { valueFormat: "0" }, { draw: "line", labels: NAMES }];
    const file = chartFile("column", series, { stacked: true });
    expect(values(file, "c:grouping")).toEqual(["stacked", "standard"]);
    expect(values(file, "c:dLblPos")).toEqual(["ctr", "t", "t", "t"]);
    expect(file.find(CHART, "c:legendEntry")).toHaveLength(1);
  });

  test("has its logarithmic scale, bounds and divider", () => {
    const file = chartFile("scatter", [{}], { x: { title: "", divider: 2 }, y: { title: "", log: true, min: 0.01 } });
    expect(["logBase", "min", "crosses", "crossesAt"].flatMap((name) => values(file, `c:${name}`))).toEqual([
      "10",
      "0.01",
      "min",
      "2",
    ]);
  });

  test("of bubbles has their sizes", () => {
    expect(chartFile("bubble", [{ size: X }]).find(CHART, "c:bubbleSize")[0].text).toContain("$B$1:$B$3");
  });
});

test("every part has a content type and is reached by one relationship", () => {
  const { paths, find } = chartFile("column", [{}]);
  const parts = paths.filter((path) => path.startsWith("xl/") && path.endsWith(".xml")).sort();
  const reached = paths
    .filter((path) => path.endsWith(".rels"))
    .flatMap((path) => find(path, "Relationship").map(({ Target }) => posix.join(path, "../..", Target)));
  expect(reached.sort()).toEqual(parts);
  expect(
    find("[Content_Types].xml", "Override")
      .map(({ PartName }) => PartName.slice(1))
      .sort(),
  ).toEqual(parts);
});

test("reports get names that Excel accepts, each its own", () => {
  const reports = ["Q3/Q4", "q3 q4"].map((name) => report({ name, blocks: DATA }));
  expect(readGrids(reportsXlsx(reports)).map(({ sheet }) => sheet)).toEqual(["Q3 Q4", "q3 q4 2"]);
});

test("a sheet with more rows than Excel holds is refused", () => {
  expect(() => writeXlsx({ sheets: [{ name: "Loans", rows: 1_048_577 }] })).toThrow(
    /"Loans" would have 1,048,577 rows/,
  );
});
