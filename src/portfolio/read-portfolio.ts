import { sum } from "../numerics/sums";
import type { Choices } from "./choices";
import { type Field, FIELD_LABELS } from "./fields";
import { cellAddress, columnLetters, type Grid } from "./grid";
import { nameKey, toLabels } from "./portfolio";
import type { Problem, Reading } from "./reading";

const FIELD_OF: Record<string, Field | undefined> = {
  id: "id",
  exposure: "exposure",
  ead: "exposure",
  pd: "pd",
  lgd: "lgd",
  rho: "rho",
  sector: "sector",
};
const NUMERIC = ["exposure", "pd", "lgd", "rho"] as const;

/** Reads a loan book from a table as people keep it. Faults in the data come back as problems and questions. */
export function readPortfolio(grid: Grid, choices: Choices = {}): Reading {
  const top = grid.cells.findIndex((row) => row.some((cell) => nameKey(String(cell)) === "pd"));
  const columns = (grid.cells[top] ?? []).map((cell, i) => {
    const field = FIELD_OF[nameKey(String(cell))];
    return {
      header: String(cell),
      letters: columnLetters(grid.left + i),
      field,
      takenFor: field && FIELD_LABELS[field],
    };
  });
  const at = (field: Field): number => columns.findIndex((column) => column.field === field);
  const questions = NUMERIC.filter((field) => at(field) < 0 && (field !== "rho" || choices.needsRho !== false)).map(
    (field) => ({ key: field, text: `Which column holds ${FIELD_LABELS[field]}?`, options: [], column: field }),
  );
  if (questions.length > 0) return { columns, questions, problems: [], problemCount: 0, notes: [] };
  const rows = grid.cells.slice(top + 1);
  const problems: Problem[] = [];
  const numbers = (field: Field): Float64Array =>
    Float64Array.from(rows, (row, i) => {
      const value = Number(row[at(field)] ?? NaN);
      const address = cellAddress(grid.top + top + 1 + i, grid.left + at(field));
      if (!(value >= 0)) problems.push({ address, cause: `${FIELD_LABELS[field]} must be a number from 0 up.` });
      return value;
    });
  const sector = at("sector") < 0 ? undefined : toLabels(rows.map((row) => String(row[at("sector")])));
  const portfolio = {
    id: rows.map((row, i) => String(row[at("id")] ?? i + 1)),
    exposure: numbers("exposure"),
    pd: numbers("pd"),
    lgd: numbers("lgd"),
    rho: at("rho") < 0 ? undefined : numbers("rho"),
    sector,
    groupings: sector ? { [columns[at("sector")].header]: sector } : {},
  };
  const tally = { used: rows.length, exposure: sum(portfolio.exposure), leftOut: [], hidden: 0 };
  const reading = { headerRow: grid.top + top + 1, columns, questions, problems, tally, notes: [] };
  return { ...reading, problemCount: problems.length, ...(problems.length === 0 && { portfolio, regulatory: {} }) };
}
