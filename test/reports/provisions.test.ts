import { provisionedBook } from "../../reports/worksheets/provisions-book";
import { expectClose } from "../support/close";
import { inputOf } from "../support/runs";

const TAPE = [
  ["id", "exposure", "pd", "lgd", "rho", "rating", "stage", "pd at origination"],
  ["a", 100, 0.04, 0.4, 0.2, "B", 2, 0.01],
  ["b", 300, 0.08, 0.4, 0.2, "B", null, null],
  ["c", 900, 0.01, 0.4, 0.2, "A", 1, 0.01],
  ["d", 500, 1, 0.4, 0.2, "D", 3, 0.02],
];

test("with no matrix, one is made up that keeps each rating's mean PD", () => {
  const { matrix, isMatrixMadeUp, loans } = provisionedBook(inputOf({}, { cells: TAPE }));
  expect([isMatrixMadeUp, matrix.columnNames]).toEqual([true, ["A", "B", "Default"]]);
  [0.01, 0.07].forEach((pd, from) => expectClose(matrix.values[from][2], pd, 1e-14));
  for (const row of matrix.values) expectClose(row[0] + row[1] + row[2], 1, 1e-14);
  expect(loans.map(({ stage, originalPd }) => [stage, originalPd])).toEqual([
    [2, 0.01],
    [null, null],
    [1, 0.01],
    [3, 0.02],
  ]);
});

test("the run's own matrix is taken as it is", () => {
  const transitions = {
    rowNames: ["A", "B"],
    columnNames: ["A", "B", "D"],
    values: [
      [0.9, 0.09, 0.01],
      [0.1, 0.85, 0.05],
    ],
  };
  expect(provisionedBook(inputOf({ transitions }, { cells: TAPE }))).toMatchObject({
    matrix: transitions,
    isMatrixMadeUp: false,
  });
});

test("a table with no ratings is refused", () =>
  expect(() => provisionedBook(inputOf({}, { cells: TAPE.map((row) => row.slice(0, 5)) }))).toThrow(
    /no rating.*Add a column/,
  ));

test("a stage that is not known is refused by name", () => {
  const cells = TAPE.map((row) => (row[0] === "b" ? row.with(6, "POCI") : row));
  expect(() => provisionedBook(inputOf({}, { cells }))).toThrow(/stage of "b" is "POCI".*not covered/);
});
