// Reads the sectors of a CreditRisk+ book, with their volatilities and correlations.
import { InputError } from "../../src/core/input-error";
import { countText } from "../../src/core/wording";
import {
  MAX_SECTORS,
  membersByIndex,
  membersByWeight,
  type Sector,
} from "../../src/models/creditrisk-plus/sector-portfolio";
import { SETTING_DOMAINS } from "../../src/models/monte-carlo/settings";
import { checkCorrelation, type SquareMatrix } from "../../src/numerics/correlation";
import { nameKey } from "../../src/portfolio/portfolio";
import { matrix, numbers, readCell, singles } from "../cells/argument";
import { type Cells, describe, isBlank, isLabel, numberIn, unwrap } from "../cells/cell";
import { isBlankOrZero } from "../cells/history";
import { sideBySide } from "../cells/rows";
import { type PerLoan, perLoan, placeOf, readWeights, weightsPerLoan } from "./weights";

// Neither has a natural upper bound. These catch 50 typed for 50%.
const volatility = numbers(SETTING_DOMAINS.sectorSd);
export const lgdVolatility = numbers(SETTING_DOMAINS.lgdFactorSd);
const correlation = numbers({ allowed: "a number from −1 to 1", holds: (x) => Math.abs(x) <= 1 + 1e-12, isRate: true });

/** The sectors argument, before it is known which rows count. */
export interface SectorCells extends PerLoan {
  readonly named: boolean;
}

const isLine = (cells: unknown[][]): boolean => cells.length === 1 || cells[0].length === 1;
const keyOf = (cell: unknown): string => nameKey(String(unwrap(cell)));

/** Names are text. Codes such as 10 and 20 count as names too, where sector_sd lists them in two columns. */
export function sectorCells(sectors: Cells, sectorSd: Cells, portfolio: readonly Cells[]): SectorCells {
  const cells = sectors ?? [[null]];
  const sds = sectorSd ?? [[null]];
  const single = cells.length * cells[0].length === 1;
  const hasText = (cell: unknown, i: number): boolean => (single || i > 0) && isLabel(cell);
  const hasNames = cells.length === 1 ? cells[0].some(hasText) : cells.some(([cell], i) => hasText(cell, i));
  const isListed = sds[0].length === 2 && (sds.length > 1 || isLabel(sds[0][0]));
  if (isLine(cells) && (hasNames || isListed)) {
    return { ...perLoan("sectors", cells, single ? "all" : cells.length === 1 ? "across" : "down"), named: true };
  }
  const listed = sds.length * sds[0].length;
  return { ...weightsPerLoan("sectors", cells, portfolio, listed > 1 ? listed : undefined), named: false };
}

function checkCount(count: number): void {
  if (count <= MAX_SECTORS) return;
  throw new InputError(`sectors has more than ${countText(MAX_SECTORS)} sectors, which is the limit.`);
}

function weightedSectors(cells: PerLoan, sectorSd: Cells, positions: Int32Array, pd: Float64Array): Sector[] {
  checkCount(cells.width);
  const sds = sideBySide({ sectorSd: volatility(sectorSd) }, undefined, cells.width).columns.sectorSd;
  if (sds.length !== cells.width) {
    throw new InputError(
      `sector_sd has ${sds.length} values, but must have one for all or one for each of the ${cells.width} in sectors.`,
    );
  }
  const columns = readWeights(cells, positions, (row) => pd[row] < 1);
  return columns.map((column, k) => ({ ...membersByWeight(column), sd: sds[k] }));
}

/** The two columns of sector_sd, less a header and blank rows. */
function listedSds(rows: unknown[][]): Map<string, number> {
  if (rows[0].length !== 2) {
    throw new InputError("sector_sd must be one value, or two columns of names and values, as sectors holds names.");
  }
  const sds = new Map<string, number>();
  rows.forEach((row, i) => {
    if (row.every(isBlankOrZero) || (i === 0 && row.every(isLabel))) return;
    if (isBlank(row[0])) throw new InputError(`sector_sd in row ${i + 1} has a value but no name.`);
    if (sds.has(keyOf(row[0]))) throw new InputError(`sector_sd in row ${i + 1} lists ${describe(row[0])} again.`);
    sds.set(keyOf(row[0]), readCell("sectorSd", volatility(rows), i, 1));
  });
  return sds;
}

function namedSectors(names: PerLoan, sectorSd: unknown[][], positions: Int32Array, pd: Float64Array): Sector[] {
  const isListed = sectorSd.length * sectorSd[0].length > 1;
  const sds = isListed ? listedSds(sectorSd) : new Map<string, number>();
  const common = isListed ? NaN : singles({ sectorSd: volatility(sectorSd) }).sectorSd;
  const numbered = new Map([...sds.keys()].map((key, k) => [key, k]));
  const seen = new Map<unknown, number>();

  function numberOf(cell: unknown, position: number): number {
    const where = names.loans === "all" ? "" : ` in ${names.loans === "down" ? "row" : "column"} ${position + 1}`;
    const found = `sectors${where} is ${describe(cell)}`;
    const key = keyOf(cell);
    if (!numbered.has(key)) {
      if (!isLabel(unwrap(cell)) && !(numberIn(cell) > 1 || (isListed && numberIn(cell) === 1))) {
        throw new InputError(`${found}, but must be a name, as sectors holds names and not weights.`);
      }
      if (isListed) throw new InputError(`${found}, but sector_sd gives no volatility for that name.`);
      checkCount(numbered.set(key, numbered.size).size);
    }
    seen.set(cell, numbered.get(key) as number);
    return numbered.get(key) as number;
  }

  checkCount(numbered.size);
  const index = positions.map((position, row) => {
    const [i, j] = placeOf(names, position, 0);
    return pd[row] === 1 ? -1 : (seen.get(names.cells[i][j]) ?? numberOf(names.cells[i][j], position));
  });
  const values = [...sds.values()];
  return membersByIndex(index, numbered.size).map((members, k) => ({ ...members, sd: values[k] ?? common }));
}

/** A defaulted row needs no sector. */
export function readSectors(cells: SectorCells, sectorSd: Cells, positions: Int32Array, pd: Float64Array): Sector[] {
  return (cells.named ? namedSectors : weightedSectors)(cells, sectorSd ?? [[null]], positions, pd);
}

/** A matrix, or one value for every pair. `isOrdered` is false where nothing says which row is which sector. */
export function readCorrelation(sectorCorr: Cells, sectors: number, isOrdered: boolean): SquareMatrix | undefined {
  if (!sectorCorr || sectors === 0 || sectorCorr.every((row) => row.every(isBlankOrZero))) return undefined;
  const given = matrix("sectorCorr", correlation(sectorCorr));
  const all = Array.from({ length: sectors }, (_, k) => k);
  const values = given.flat().length === 1 ? all.map((i) => all.map((j) => (i === j ? 1 : given[0][0]))) : given;
  if (values.length !== sectors || values[0].length !== sectors) {
    throw new InputError(
      `sector_corr is ${values.length} × ${values[0].length} cells, but must be ${sectors} × ${sectors}, with a row and a column for each sector.`,
    );
  }
  checkCorrelation("sector_corr", values);
  if (isOrdered || values.every((row, i) => row.every((value, j) => i === j || value === values[0][1]))) return values;
  throw new InputError("sector_corr follows the rows of sector_sd, so sector_sd must list the names and their values.");
}
