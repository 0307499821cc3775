import { previewOf } from "../../../src/import/side/preview";
import { readCorrelations, readCovariances } from "../../../src/import/side/symmetric-matrix";
import { csvGrid } from "../../support/tables";

const VALUES = [
  [1, 0.3, -0.1],
  [0.3, 1, 0.5],
  [-0.1, 0.5, 1],
];
const NAMES = ["X", "Y", "Z"];
const BODY = ["X,1,0.3,-0.1", "Y,0.3,1,0.5", "Z,-0.1,0.5,1"];

test.each([
  ["titles and footnotes", ["Sector correlations", "As of,2026", "", ",X,Y,Z", ...BODY, "Note: monthly returns"]],
  ["% signs", ["Sector;X;Y;Z", "X;100%;30%;-10%", "Y;30%;100%;50%", "Z;-10 %;50%;100%"]],
  ["a ruled line", ["Sector,X,Y,Z", "---,-,-,-", ...BODY]],
  ["numbered rows and columns", ["No.,Sector,1,2,3", ...BODY.map((row, i) => `${i + 1},${row}`)]],
  ["a lower triangle", [",X,Y,Z", "X,1,,", "Y,0.3,1,", "Z,-0.1,0.5,1"]],
  ["an upper triangle in per cent", [",X,Y,Z", "X,100,30,-10", "Y,,100,50", "Z,,,100"]],
  ["a triangle filled with zeros", [",X,Y,Z", "X,1,0,0", "Y,0.3,1,0", "Z,-0.1,0.5,1"]],
  ["dashes down the diagonal", [",X,Y,Z", "X,-,,", "Y,0.3,-,", "Z,-0.1,0.5,-"]],
  ["no diagonal", [",X,Y,Z", "X,,,", "Y,0.3,,", "Z,-0.1,0.5,"]],
  ["neither a first row nor a last column", [",X,Y", "Y,0.3,", "Z,-0.1,0.5"]],
  ["columns in another order", [",Z,X,Y", "X,-0.1,1,0.3", "Y,0.5,0.3,1", "Z,1,-0.1,0.5"]],
  ["numbered columns", ["Sector,1,2,3", ...BODY]],
  ["columns numbered in brackets", ["Sector,(1),(2),(3)", ...BODY]],
  [
    "averages and comments",
    [",X,Y,Z,Volatility,Comment", ...BODY.map((row) => `${row},0.2,ok`), "Average,0.4,0.6,0.5,0.2,"],
  ],
  ["a list of pairs", ["Sector 1,Sector 2,Correlation", "X,Y,0.3", "X,Z,-0.1", "Z,Y,0.5"]],
  ["covariances above", ["Covariances", ",X,Y", "X,4,1", "Y,1,9", "", "Correlations", ",X,Y,Z", ...BODY]],
])("correlations are read with %s", (_, lines) => {
  expect(readCorrelations(csvGrid(...lines))).toMatchObject({ rowNames: NAMES, columnNames: NAMES, values: VALUES });
});

test("sectors may be numbers", () => {
  expect(readCorrelations(csvGrid(",10,20", "10,1,0.3", "20,0.3,1")).rowNames).toEqual(["10", "20"]);
});

test("a pair with no entry is 0, with a note that the preview shows", () => {
  const matrix = readCorrelations(csvGrid(",X,Y,Z", "X,1,0.3,", "Y,0.3,1,", "Z,,,1"));
  expect(previewOf(matrix)).toMatchObject({
    notes: ["2 pairs have no entry, which is read as 0."],
    rows: [
      ["X", "0", "0.3"],
      ["Y", "0", "0.3"],
      ["Z", "0", "0"],
    ],
  });
});

test("a matrix that is not symmetric stays so, for the engine to refuse", () => {
  expect(readCorrelations(csvGrid(",X,Y", "X,1,0.2", "Y,0.3,1")).values).toEqual([
    [1, 0.2],
    [0.3, 1],
  ]);
});

test.each([
  [/names across the top/, ["1,0.3", "0.3,1"]],
  [/C2: The entry is "high"/, [",X,Y", "X,1,high", "Y,0.3,1"]],
  [/no column for "Z"/, [",X,Y", "X,1,0.3", "Y,0.3,1", "Z,0.1,0.2"]],
  [/"X" comes twice/, [",X,Y", "X,1,0.3", "X,0.3,1"]],
  [/a correlation is at most 1/, [",X,Y", "X,,30", "Y,30,"]],
])("a matrix is refused with %s", (message, lines) => {
  expect(() => readCorrelations(csvGrid(...lines))).toThrow(message);
});

test("covariances need their diagonal", () => {
  expect(() => readCovariances(csvGrid(",X,Y", "X,0.04,", "Y,0.01,"))).toThrow('no variance for "Y"');
});
