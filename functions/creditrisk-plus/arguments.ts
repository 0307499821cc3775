// Reads the book and the options of the CRPLUS functions.
import { InputError } from "../../src/core/input-error";
import { rounded } from "../../src/core/wording";
import { ALLOCATIONS, type CapitalOptions } from "../../src/models/creditrisk-plus/capital";
import { lgdFactorLaw } from "../../src/models/creditrisk-plus/lgd-factor";
import { withPdVolatility } from "../../src/models/creditrisk-plus/pd-volatility";
import type { SectorPortfolio } from "../../src/models/creditrisk-plus/sector-portfolio";
import { VARIANCE_KINDS } from "../../src/models/creditrisk-plus/variance";
import { type Argument, fraction, isSingle, nonNegative, positive, words } from "../cells/argument";
import { type Cells, isBlank } from "../cells/cell";
import { isBlankOrZero } from "../cells/history";
import { readOptions } from "../cells/options";
import { portfolioRows, type Rows } from "../cells/rows";
import { lgdVolatility, readCorrelation, readSectors, sectorCells } from "./sectors";
import { firstLine } from "./weights";

type Columns = Record<string, Argument<number>>;
export type PortfolioCells = Record<"exposure" | "pd" | "lgd" | "sectors" | "sectorSd" | "sectorCorr" | "pdSd", Cells>;

/** Where the names are the only range, text in their first cell tells nothing: a header has to say that it is one. */
function withoutFalseHeader(names: Argument<number>): Argument<number> {
  if (/^\s*sectors?\s*$/i.test(String(names.cells[0][0]))) return names;
  return { ...names, cells: names.cells.map((row) => row.map(() => 0)) };
}

function withPdSds(portfolio: SectorPortfolio, pdSd: Float64Array, positions: Int32Array): SectorPortfolio {
  const { pd, sectors } = portfolio;
  if (sectors.some(({ sd }) => sd > 0)) {
    throw new InputError("sector_sd and pd_sd are both given, but one follows from the other. Give 0 for sector_sd.");
  }
  pdSd.forEach((sd, row) => {
    // No probability with this mean varies more.
    const most = Math.sqrt(pd[row] * (1 - pd[row]));
    if (most === 0 || !(sd > most * (1 + 1e-12))) return;
    throw new InputError(
      `pd_sd in row ${positions[row] + 1} is ${sd}, but must be at most ${rounded(most, 4)} for a PD of ${pd[row]}. It is in the PD's unit, and no multiple of the PD.`,
    );
  });
  return withPdVolatility(
    portfolio,
    pdSd.map((sd, row) => sd / pd[row]),
    (k) => `sector ${k + 1}`,
  );
}

/** `further` columns run beside the book's. */
export function readSectorPortfolio<C extends Columns>(
  cells: PortfolioCells,
  further?: C,
): { portfolio: SectorPortfolio; rows: Rows<C> } {
  const loans = { exposure: nonNegative(cells.exposure), pd: fraction(cells.pd), lgd: fraction(cells.lgd) };
  // A blank range comes from desktop Excel as zeros.
  const hasPdSd = cells.pdSd?.some((row) => !row.every(isBlankOrZero)) ?? false;
  const pdSd = fraction(hasPdSd ? cells.pdSd : null, NaN);
  const sectorSd = hasPdSd
    ? (cells.sectorSd ?? [[0]]).map((row) => row.map((cell) => (isBlank(cell) ? 0 : cell)))
    : cells.sectorSd;
  const given = sectorCells(cells.sectors, sectorSd, [cells.exposure, cells.pd, cells.lgd]);
  const namesAlone = given.named && Object.values({ ...loans, pdSd, ...further }).every(isSingle);
  const line = namesAlone ? withoutFalseHeader(firstLine(given)) : firstLine(given);
  const rows = portfolioRows({ ...loans, sectors: line, pdSd, ...further });

  const { exposure, pd, lgd } = rows.columns;
  const sectors = readSectors(given, sectorSd, rows.positions, pd);
  const isOrdered = !given.named || !isSingle(nonNegative(sectorSd));
  const correlation = readCorrelation(cells.sectorCorr, sectors.length, isOrdered);
  const severity = exposure.map((amount, row) => amount * lgd[row]);
  const portfolio = { severity, pd, sectors, correlation };
  return {
    portfolio: hasPdSd ? withPdSds(portfolio, rows.columns.pdSd, rows.positions) : portfolio,
    rows: rows as Rows<Columns> as Rows<C>,
  };
}

export function readCapitalOptions(options: Cells): CapitalOptions & { leavesOneOut: boolean } {
  const { lossUnit, lgdFactorSd, lgdSd, lgdMin, lgdMax, variance, allocation } = readOptions(options, {
    lossUnit: (cell) => positive(cell, null),
    lgdFactorSd: (cell) => lgdVolatility(cell, null),
    lgdSd: (cell) => lgdVolatility(cell, null),
    lgdMin: (cell) => nonNegative(cell, null),
    lgdMax: (cell) => nonNegative(cell, null),
    variance: (cell) => words(VARIANCE_KINDS)(cell, "poisson"),
    allocation: (cell) => words([...ALLOCATIONS, "leave-one-out"])(cell, "joint"),
  });
  if (lgdFactorSd !== null && lgdSd !== null) {
    throw new InputError("options gives both lgd_factor_sd and lgd_sd, which are two names for one option. Keep one.");
  }
  const lgdFactor = { sd: lgdFactorSd ?? lgdSd ?? 0, min: lgdMin ?? undefined, max: lgdMax ?? undefined };
  // This refuses bounds that do not fit, also where only the sd is used.
  lgdFactorLaw(lgdFactor, lgdFactorSd === null ? "lgd_sd" : "lgd_factor_sd");
  const leavesOneOut = allocation === "leave-one-out";
  return {
    lossUnit: lossUnit ?? undefined,
    lgdFactor,
    variance,
    allocation: leavesOneOut ? "joint" : allocation,
    leavesOneOut,
  };
}
