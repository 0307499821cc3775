import { contentsOf } from "../../reports/report";
import { readForRun, runInput } from "../../src/runs/input";
import { runEngine } from "../../src/runs/run";
import { resolveSettings } from "../../src/runs/settings/resolve";
import { jobContext } from "../../workers/context";

/** A small book with a column for each part of the model. */
export const LOAN_ROWS = [
  ["id", "ead", "pd", "lgd", "rho", "sector", "rating", "country", "maturity", "lgd_weight_all"],
  ...Array.from({ length: 12 }, (_, i) => [
    `L${i}`,
    100 + 37 * i,
    i === 11 ? 1 : [0.02, 0.05][i % 2],
    0.5,
    0.2,
    "XY"[i % 2],
    i === 11 ? "D" : "AB"[i % 2],
    ["DE", "BR"][+(i < 4)],
    1 + (i % 3),
    1,
  ]),
];

/** What a run starts from, or undefined while the reading has a problem or a question open. */
export function inputOf(given = {}, grid = { cells: LOAN_ROWS }) {
  const { reading, settings } = readForRun({ top: 0, left: 0, ...grid }, resolveSettings(given));
  return reading.portfolio && runInput({ name: "Loans", portfolio: reading.portfolio, reading }, settings);
}

export const runOf = (input) => runEngine(input, jobContext());

/** The sheet of a report, as a workbook would give it back. */
export function gridOf(report) {
  const rows = Math.max(...report.blocks.map(({ row, cells }) => row + cells.length));
  const cells = Array.from({ length: rows }, (_, row) =>
    contentsOf(report, { row, column: 0, rows: 1, columns: report.widths.length }),
  );
  return { top: 0, left: 0, cells };
}
