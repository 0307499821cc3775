// Reduces the rows that have not defaulted to independent sectors, the form that the generating function needs.
import { dot, sum } from "../../numerics/sums";
import { membersByWeight, performingLosses, type Sector, type SectorPortfolio, weightedSum } from "./sector-portfolio";
import { sectorCovariances } from "./variance";

/** A sector that varies less than this is idiosyncratic to the last digit. */
const NEGLIGIBLE_SD = 1e-15;

/** The performing rows on independent sectors. Each row's weights sum to 1. */
export interface Performing {
  readonly severity: Float64Array;
  /** 0 for a row that has defaulted or cannot lose. */
  readonly el: Float64Array;
  /** The idiosyncratic weights are among them, with an sd of 0. */
  readonly sectors: readonly Sector[];
}

/** Correlated sectors become a single one that keeps the variance (Bürgisser, Kurth, Wagner and Wolf 1999). */
function singleSector(portfolio: SectorPortfolio, el: Float64Array): Sector {
  const sd = Math.sqrt(Math.max(0, dot(el, sectorCovariances(portfolio, el)))) / sum(el);
  return { ...membersByWeight(new Float64Array(el.length).fill(1)), sd };
}

export function performingPart(portfolio: SectorPortfolio): Performing {
  const el = performingLosses(portfolio);
  const random = (portfolio.correlation ? [singleSector(portfolio, el)] : portfolio.sectors).filter(
    ({ sd }) => sd > NEGLIGIBLE_SD,
  );
  const rest = new Float64Array(el.length).fill(1);
  for (const { rows, weights } of random) for (let i = 0; i < rows.length; i++) rest[rows[i]] -= weights[i];
  const sectors = [{ ...membersByWeight(rest), sd: 0 }, ...random].filter((sector) => weightedSum(sector, el) > 0);
  return { severity: portfolio.severity, el, sectors };
}

/** The mean and sd of the loss from those rows whose severity is at most `largest`. */
export function momentsUpTo({ severity, el, sectors }: Performing, largest: number): { mean: number; sd: number } {
  const within = el.map((loss, row) => (severity[row] <= largest ? loss : 0));
  const systematic = sectors.map((sector) => sector.sd * weightedSum(sector, within));
  return { mean: sum(within), sd: Math.hypot(Math.sqrt(dot(within, severity)), ...systematic) };
}
