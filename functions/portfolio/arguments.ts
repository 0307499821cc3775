// The `book` of the PORTFOLIO functions: from cells to the portfolio and the model that a run in the pane would have.
import { Cache } from "../../src/core/cache";
import { fingerprint } from "../../src/core/fingerprint";
import { InputError, messageOf } from "../../src/core/input-error";
import type { GridCell } from "../../src/import/grid";
import { readCorrelations } from "../../src/import/side/symmetric-matrix";
import { ExactLoss } from "../../src/models/exact/exact-loss";
import { DEFAULT_SETTINGS, type Model, SETTING_DOMAINS } from "../../src/models/monte-carlo/settings";
import type { Labels, Portfolio } from "../../src/portfolio/portfolio";
import { type Argument, fraction, isSingle, nonNegative, numbers, positiveCount, singles } from "../cells/argument";
import { type Cells, isCellError, isOmitted, unwrap } from "../cells/cell";
import { readFamily } from "../cells/family";
import { nameColumn } from "../cells/names";
import type { Spill } from "../cells/per-confidence";
import { portfolioRows } from "../cells/rows";

/** In the order of the functions' arguments. */
type BookCells = [
  exposure: Cells,
  pd: Cells,
  lgd: Cells,
  rho: Cells,
  sector: Cells,
  sectorCorr: Cells,
  lgdSd: Cells,
  loans: Cells,
  family: Cells,
  parameters: Cells,
  client: Cells,
];

/** A sheet seldom works on more books than this at once, and each holds tables of its own. */
const RECENT_BOOKS = new Cache<ExactLoss>(4);

/** It stands for a book with no exposure, since a portfolio has at least one row. */
const RISKLESS: Portfolio = {
  id: [""],
  exposure: Float64Array.of(1),
  pd: Float64Array.of(0),
  lgd: Float64Array.of(0),
  rho: Float64Array.of(0),
  groupings: {},
};

const sectorCorrelation = numbers(SETTING_DOMAINS.sectorCorrelation);

/** Desktop Excel sends a blank as 0, and a row with an exposure is at least one loan. */
function loanCounts(cells: Cells): Argument<number> {
  const argument = positiveCount(cells, 1);
  return { ...argument, kind: { ...argument.kind, read: (cell) => (cell === 0 ? 1 : argument.kind.read(cell)) } };
}

function gridCell(cell: unknown, row: number, column: number): GridCell {
  const plain = unwrap(cell);
  // The corner of a matrix is blank, and so may arrive as 0.
  if (row + column === 0 && plain === 0) return null;
  return isCellError(plain) ? { error: plain.code } : ((plain ?? null) as GridCell);
}

function readCorrelation(cells: Cells, sector: Labels | undefined): Model["sectorCorrelation"] {
  const sectors = sector?.names.length ?? 0;
  if (!cells || isOmitted(cells)) {
    if (sectors <= 1) return DEFAULT_SETTINGS.model.sectorCorrelation;
    throw new InputError(
      `sector_corr is blank, but the book has ${sectors} sectors. Give one correlation, or a matrix.`,
    );
  }
  const sectorCorr = sectorCorrelation(cells);
  if (isSingle(sectorCorr)) return singles({ sectorCorr }).sectorCorr;
  try {
    return readCorrelations({
      top: 0,
      left: 0,
      cells: cells.map((line, row) => line.map((cell, j) => gridCell(cell, row, j))),
    });
  } catch (error) {
    throw error instanceof InputError
      ? new InputError(`sector_corr, with its first cell as A1: ${messageOf(error)}`)
      : error;
  }
}

/** No beta law with mean m reaches the variance m·(1 − m). */
function checkLgdSd({ id, lgd, lgdSd }: Portfolio): void {
  lgdSd?.forEach((sd, row) => {
    const most = Math.sqrt(lgd[row] * (1 - lgd[row]));
    if (sd === 0 || sd < most) return;
    throw new InputError(
      `lgd_sd in ${id[row]} is ${sd}, but must be below ${+most.toFixed(4)} for an LGD of ${lgd[row]}.`,
    );
  });
}

function readPortfolio([exposure, pd, lgd, rho, sector, , lgdSd, loans, , , client]: BookCells): {
  portfolio: Portfolio;
  rows: Spill;
} {
  const sectors = isOmitted(sector) ? undefined : nameColumn(sector, "required");
  const clients = nameColumn(client, "optional");
  const rows = portfolioRows({
    exposure: nonNegative(exposure),
    pd: fraction(pd),
    lgd: fraction(lgd),
    rho: fraction(rho),
    sector: sectors?.argument ?? fraction(null, 0),
    lgdSd: fraction(lgdSd, 0),
    loans: loanCounts(loans),
    client: clients.argument,
  });
  const { columns } = rows;
  const portfolio: Portfolio = {
    ...columns,
    id: Array.from(rows.positions, (position) => `row ${position + 1}`),
    sector: sectors?.labels(columns.sector),
    client: columns.client.some(Boolean) ? clients.labels(columns.client) : undefined,
    lgdSd: columns.lgdSd.some(Boolean) ? columns.lgdSd : undefined,
    loans: columns.loans.some((count) => count > 1) ? columns.loans : undefined,
    groupings: {},
  };
  checkLgdSd(portfolio);
  return { portfolio, rows };
}

/** The law of the book's loss. Calls on one book get the same one, and so share its tables. */
export function exactLoss(...cells: BookCells): { law: ExactLoss; rows: Spill } {
  const [, , , , , sectorCorr, , , family, parameters] = cells;
  const { portfolio: given, rows } = readPortfolio(cells);
  const portfolio = given.id.length > 0 ? given : RISKLESS;
  const model: Model = {
    dependence: { kind: "asset-value", index: readFamily(family, parameters, "normal") },
    sectorCorrelation: readCorrelation(sectorCorr, portfolio.sector),
  };
  return { law: RECENT_BOOKS.get(fingerprint([portfolio, model]), () => new ExactLoss(portfolio, model)), rows };
}
