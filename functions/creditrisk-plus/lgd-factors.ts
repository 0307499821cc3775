// Worksheet functions for a CreditRisk+ book with several LGD factors.
import { InputError } from "../../src/core/input-error";
import type { SectorPortfolio } from "../../src/models/creditrisk-plus/sector-portfolio";
import { type LgdFactors, matchingLgdSd, varianceContributions } from "../../src/models/creditrisk-plus/variance";
import { checkCovariance } from "../../src/numerics/correlation";
import { sum } from "../../src/numerics/sums";
import { matrix, real } from "../cells/argument";
import { type Cells, isOmitted } from "../cells/cell";
import type { Spill } from "../cells/per-confidence";
import { type PortfolioCells, readSectorPortfolio } from "./arguments";
import { lgdVolatility } from "./sectors";
import { firstLine, readWeights, weightsPerLoan } from "./weights";

function readFactors(
  cells: PortfolioCells,
  lgdWeights: Cells,
  lgdCov: Cells,
  ownSd: Cells,
): { portfolio: SectorPortfolio; factors: LgdFactors; rows: Spill } {
  const covariance = matrix("lgdCov", real(lgdCov));
  checkCovariance("lgd_cov", covariance);
  const given = weightsPerLoan("lgdWeights", lgdWeights, [cells.exposure, cells.pd, cells.lgd], covariance.length);
  if (given.width !== covariance.length) {
    throw new InputError(
      `lgd_cov has ${covariance.length} rows, but must have one for each of the ${given.width} factors in lgd_weights.`,
    );
  }
  const further = { lgdWeights: firstLine(given), ownSd: lgdVolatility(isOmitted(ownSd) ? null : ownSd, 0) };
  const { portfolio, rows } = readSectorPortfolio(cells, further);
  const weights = readWeights(given, rows.positions, () => true);
  return { portfolio, factors: { weights, covariance, ownSd: rows.columns.ownSd }, rows };
}

/**
 * The lgd_factor_sd of one common LGD factor that gives a book the same variance as several factors do.
 * @customfunction CRPLUS_LGDSD CRPLUS.LGDSD
 * @param exposure Exposure of each loan.
 * @param pd Probability of default; 1 for a loan that has already defaulted.
 * @param lgd Loss given default.
 * @param sectors A column of weights for each sector, one weight for all loans, or a column of sector names.
 * @param sectorSd Standard deviation of each sector's factor, or one for all. With names: two columns, name and value.
 * @param sectorCorr Correlations between the sectors, as a matrix or one value; blank or 0 for independent sectors.
 * @param lgdWeights Each loan's weights on the LGD factors, with a column for each factor.
 * @param lgdCov Covariance matrix of the LGD factors, which have mean 1.
 * @param ownSd Standard deviation of each loan's own LGD factor of mean 1; 0 if omitted.
 * @param pdSd Standard deviation of each loan's PD, from which the sectors' follow. Give 0 for sector_sd then.
 * @remarks Pass the result to CRPLUS.VAR as the option lgd_factor_sd. A loan's weights sum to at most 1, and what they
 * leave does not vary. The variance is that of Bernoulli defaults. Source: Weißbach and von Lieres und Wilkau (2005),
 * Theorem 3.1.
 * @example CRPLUS.LGDSD({100;200;400}, {5%;2%;1}, 50%, 1, 0.8, 0, {1,0;0.5,0.5;0,1}, {0.09,0.03;0.03,0.16}) gives 0.393755
 */
export function crplusLgdSd(
  exposure: unknown[][],
  pd: unknown[][],
  lgd: unknown[][],
  sectors: unknown[][],
  sectorSd: unknown[][],
  sectorCorr: unknown[][],
  lgdWeights: unknown[][],
  lgdCov: unknown[][],
  ownSd?: unknown[][],
  pdSd?: unknown[][],
): unknown[][] {
  const cells = { exposure, pd, lgd, sectors, sectorSd, sectorCorr, pdSd };
  const { portfolio, factors } = readFactors(cells, lgdWeights, lgdCov, ownSd);
  return [[matchingLgdSd(portfolio, factors)]];
}

/**
 * Each loan's share of the variance of a book with several LGD factors.
 * @customfunction CRPLUS_LGDSHARE CRPLUS.LGDSHARE
 * @param exposure Exposure of each loan.
 * @param pd Probability of default; 1 for a loan that has already defaulted.
 * @param lgd Loss given default.
 * @param sectors A column of weights for each sector, one weight for all loans, or a column of sector names.
 * @param sectorSd Standard deviation of each sector's factor, or one for all. With names: two columns, name and value.
 * @param sectorCorr Correlations between the sectors, as a matrix or one value; blank or 0 for independent sectors.
 * @param lgdWeights Each loan's weights on the LGD factors, with a column for each factor.
 * @param lgdCov Covariance matrix of the LGD factors, which have mean 1.
 * @param ownSd Standard deviation of each loan's own LGD factor of mean 1; 0 if omitted.
 * @param pdSd Standard deviation of each loan's PD, from which the sectors' follow. Give 0 for sector_sd then.
 * @remarks The shares sum to 1; times CRPLUS.EC at the lgd_factor_sd of CRPLUS.LGDSD they are contributions to capital.
 * The variance is that of Bernoulli defaults. Source: Weißbach and von Lieres und Wilkau (2005), Theorem 3.2.
 * @example CRPLUS.LGDSHARE({100;200;400}, {5%;2%;1}, 50%, 1, 0.8, 0, {1,0;0.5,0.5;0,1}, {0.09,0.03;0.03,0.16}) gives 0.021691
 */
export function crplusLgdShare(
  exposure: unknown[][],
  pd: unknown[][],
  lgd: unknown[][],
  sectors: unknown[][],
  sectorSd: unknown[][],
  sectorCorr: unknown[][],
  lgdWeights: unknown[][],
  lgdCov: unknown[][],
  ownSd?: unknown[][],
  pdSd?: unknown[][],
): unknown[][] {
  const cells = { exposure, pd, lgd, sectors, sectorSd, sectorCorr, pdSd };
  const { portfolio, factors, rows } = readFactors(cells, lgdWeights, lgdCov, ownSd);
  const contributions = varianceContributions(portfolio, factors, "bernoulli");
  const variance = sum(contributions);
  if (variance <= 0) throw new InputError("exposure, pd and lgd give a loss that does not vary, so it has no shares.");
  return rows.spill(contributions.map((contribution) => contribution / variance));
}
