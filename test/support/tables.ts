import { readGrids } from "../../src/import/files/read-file";
import { readPortfolio } from "../../src/import/read-portfolio";

export const csvGrid = (...lines) => readGrids(new TextEncoder().encode(lines.join("\n")))[0];
export const sheetGrid = (cells, rest = {}) => ({ sheet: "Book", top: 0, left: 0, cells, ...rest });

/** The portfolio with plain arrays and each row's labels spelt out. Fails with whatever stands open. */
export function bookOf(grid, choices = {}) {
  const { portfolio, questions, problems } = readPortfolio(grid, choices);
  if (!portfolio) throw new Error(JSON.stringify({ questions, problems }, null, 1));
  const plain = (column) => {
    if (column.index) return Array.from(column.index, (position) => column.names[position]);
    if (column.columns) return Object.fromEntries(column.names.map((name, i) => [name, [...column.columns[i]]]));
    return [...column];
  };
  const columns = Object.entries(portfolio).filter(([name, column]) => column && name !== "groupings");
  return Object.fromEntries(columns.map(([name, column]) => [name, plain(column)]));
}
