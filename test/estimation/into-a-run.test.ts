// What the parameter functions give must serve a run as it stands.
import { call } from "../../functions/call";
import { SAMPLE_SCALE, sampleEvents } from "../../reports/worksheets/sample-events";
import { readTransitions } from "../../src/import/side/transitions";
import { MODEL_SETTINGS } from "../../src/runs/settings/model";
import { expectClose, expectGrid } from "../support/close";
import { seeded } from "../support/random";
import { inputOf, runOf } from "../support/runs";

const gridOf = (cells) => ({
  top: 0,
  left: 0,
  cells: cells.map((row) => row.map((cell) => (cell === "" ? null : cell))),
});
const SMALL = { engine: "simulation", scenarios: 2000 };

test("a fitted and shifted matrix is a run's transition matrix, and gives the book its PDs", async () => {
  const columns = ["id", "date", "rating"].map((field) => sampleEvents().map((event) => [event[field]]));
  const fitted = await call("MIGRATION.FIT", ...columns, [SAMPLE_SCALE], null, null, null, true);
  const matrix = await call("MIGRATION.SHIFT", fitted, 0.1, -2);
  const transitions = readTransitions(gridOf(matrix));
  expectGrid(
    transitions.values,
    matrix.slice(1, -1).map((row) => row.slice(1)),
  );
  const cells = [
    ["id", "exposure", "lgd", "rho", "rating", "maturity"],
    ["a", 100, 0.5, 0.2, "CCC", 3],
  ];
  expectClose(inputOf({ ...SMALL, transitions }, { cells }).portfolio.pd[0], matrix[7][8], 1e-14);
});

test("fitted weights are a loan table's columns, with the factors' correlations as its matrix", async () => {
  const { normal } = seeded(1);
  const factors = Array.from({ length: 60 }, () => [normal(), normal()]);
  const data = [factors.map(([a, b]) => [a + normal(), a - b + normal()]), factors];
  const table = await call("FACTOR.FIT", ...data, "table");
  const correlations = await call("CORR.NEAREST", await call("FACTOR.FIT", ...data, "correlations"));
  const cells = table.map((row, i) => [...row, ...(i === 0 ? ["exposure", "pd", "lgd"] : [100, 0.02, 0.5])]);
  const input = inputOf(
    { ...SMALL, correlationMatrix: MODEL_SETTINGS.correlationMatrix.kind.read(gridOf(correlations), {}) },
    { cells },
  );
  expect([...input.portfolio.rho]).toEqual(table.slice(1).map((row) => row[1]));
  expect(input.portfolio.factorWeights.columns.map((weights) => weights[1])).toEqual(table[2].slice(2));
  expect((await runOf(input)).result.warnings.join(" ")).not.toMatch(/matrix/);
});
