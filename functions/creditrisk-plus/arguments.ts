import { InputError } from "../../src/core/input-error";
import { ALLOCATIONS, type CapitalOptions } from "../../src/models/creditrisk-plus/capital";
import { lgdFactorLaw } from "../../src/models/creditrisk-plus/lgd-factor";
import type { SectorPortfolio } from "../../src/models/creditrisk-plus/sector-portfolio";
import { VARIANCE_KINDS } from "../../src/models/creditrisk-plus/variance";
import { type Argument, fraction, isSingle, nonNegative, positive, words } from "../cells/argument";
import type { Cells } from "../cells/cell";
import { readOptions } from "../cells/options";
import { portfolioRows, type Rows } from "../cells/rows";
import { lgdVolatility, readCorrelation, readSectors, sectorCells } from "./sectors";
import { firstLine } from "./weights";

type Columns = Record<string, Argument<number>>;
export type PortfolioCells = Record<"exposure" | "pd" | "lgd" | "sectors" | "sectorSd" | "sectorCorr", Cells>;

/** Where the names are the only range, text in their first cell tells nothing: a header has to say that it is one. */
function withoutFalseHeader(names: Argument<number>): Argument<number> {
  if (/^\s*sectors?\s*$/i.test(String(names.cells[0][0]))) return names;
  return { ...names, cells: names.cells.map((row) => row.map(() => 0)) };
}

/** `further` columns run beside the book's. */
export function readSectorPortfolio<C extends Columns>(
  cells: PortfolioCells,
  further?: C,
): { portfolio: SectorPortfolio; rows: Rows<C> } {
  const loans = { exposure: nonNegative(cells.exposure), pd: fraction(cells.pd), lgd: fraction(cells.lgd) };
  const given = sectorCells(cells.sectors, cells.sectorSd, [cells.exposure, cells.pd, cells.lgd]);
  const namesAlone = given.named && Object.values({ ...loans, ...further }).every(isSingle);
  const line = namesAlone ? withoutFalseHeader(firstLine(given)) : firstLine(given);
  const rows = portfolioRows({ ...loans, sectors: line, ...further });

  const { exposure, pd, lgd } = rows.columns;
  const sectors = readSectors(given, cells.sectorSd, rows.positions, pd);
  const isOrdered = !given.named || !isSingle(nonNegative(cells.sectorSd));
  const correlation = readCorrelation(cells.sectorCorr, sectors.length, isOrdered);
  const severity = exposure.map((amount, row) => amount * lgd[row]);
  return { portfolio: { severity, pd, sectors, correlation }, rows: rows as Rows<Columns> as Rows<C> };
}

export function readCapitalOptions(options: Cells): CapitalOptions {
  const { lossUnit, lgdFactorSd, lgdSd, lgdMin, lgdMax, variance, allocation } = readOptions(options, {
    lossUnit: (cell) => positive(cell, null),
    lgdFactorSd: (cell) => lgdVolatility(cell, null),
    lgdSd: (cell) => lgdVolatility(cell, null),
    lgdMin: (cell) => nonNegative(cell, null),
    lgdMax: (cell) => nonNegative(cell, null),
    variance: (cell) => words(VARIANCE_KINDS)(cell, "poisson"),
    allocation: (cell) => words(ALLOCATIONS)(cell, "joint"),
  });
  if (lgdFactorSd !== null && lgdSd !== null) {
    throw new InputError("options gives both lgd_factor_sd and lgd_sd, which are two names for one option. Keep one.");
  }
  const lgdFactor = { sd: lgdFactorSd ?? lgdSd ?? 0, min: lgdMin ?? undefined, max: lgdMax ?? undefined };
  // This refuses bounds that do not fit, also where only the sd is used.
  lgdFactorLaw(lgdFactor, lgdFactorSd === null ? "lgd_sd" : "lgd_factor_sd");
  return { lossUnit: lossUnit ?? undefined, lgdFactor, variance, allocation };
}
