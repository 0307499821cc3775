import type { Book } from "../../src/models/creditrisk-plus/book";
import { ALLOCATIONS, type CapitalOptions } from "../../src/models/creditrisk-plus/capital";
import { lgdFactorLaw } from "../../src/models/creditrisk-plus/lgd-factor";
import { VARIANCE_KINDS } from "../../src/models/creditrisk-plus/variance";
import { type Argument, fraction, isSingle, nonNegative, positive, words } from "../cells/argument";
import type { Cells } from "../cells/cell";
import { readOptions } from "../cells/options";
import { portfolioRows, type Rows } from "../cells/rows";
import { lgdVolatility, readCorrelation, readSectors, sectorCells } from "./sectors";
import { firstLine } from "./weights";

type Columns = Record<string, Argument<number>>;
export type BookCells = Record<"exposure" | "pd" | "lgd" | "sectors" | "sectorSd" | "sectorCorr", Cells>;

/** Where the names are the only range, text in their first cell tells nothing: a header has to say that it is one. */
function withoutFalseHeader(names: Argument<number>): Argument<number> {
  if (/^\s*sectors?\s*$/i.test(String(names.cells[0][0]))) return names;
  return { ...names, cells: names.cells.map((row) => row.map(() => 0)) };
}

/** `further` columns run beside the book's. */
export function readBook<C extends Columns>(cells: BookCells, further?: C): { book: Book; rows: Rows<C> } {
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
  return { book: { severity, pd, sectors, correlation }, rows: rows as Rows<Columns> as Rows<C> };
}

export function readCapitalOptions(options: Cells): CapitalOptions {
  const { lossUnit, lgdSd, lgdMin, lgdMax, variance, allocation } = readOptions(options, {
    lossUnit: (cell) => positive(cell, null),
    lgdSd: (cell) => lgdVolatility(cell, 0),
    lgdMin: (cell) => nonNegative(cell, null),
    lgdMax: (cell) => nonNegative(cell, null),
    variance: (cell) => words(VARIANCE_KINDS)(cell, "poisson"),
    allocation: (cell) => words(ALLOCATIONS)(cell, "joint"),
  });
  const lgdFactor = { sd: lgdSd, min: lgdMin ?? undefined, max: lgdMax ?? undefined };
  lgdFactorLaw(lgdFactor); // refuses bounds that do not fit, also where only the sd is used
  return { lossUnit: lossUnit ?? undefined, lgdFactor, variance, allocation };
}
