// Calibrates the sector volatility of CreditRisk+ to a simulation's standard deviation, so that their tails compare.
import { InputError } from "../../core/input-error";
import type { Portfolio } from "../../portfolio/portfolio";
import type { SimulationResult } from "../result";
import { standardDeviation } from "./capital";
import { CreditRiskPlus } from "./distribution";
import { type SectorModel, toSectorPortfolio } from "./from-portfolio";
import { analyse, type CreditRiskPlusResult } from "./portfolio-risk";

/** Each model's loss at one probability. */
export interface QuantilePair {
  readonly confidence: number;
  readonly simulated: number;
  readonly creditRiskPlus: number;
}

export interface Fit {
  /** The sector volatility at which CreditRisk+ has the simulation's standard deviation. */
  readonly sectorSd: number;
  readonly result: CreditRiskPlusResult;
  readonly quantiles: readonly QuantilePair[];
}

const POISSON = { variance: "poisson", allocation: "joint" } as const;

const amount = (value: number): string => value.toLocaleString("en-US", { maximumSignificantDigits: 4 });

/** The variance is linear in the square of the sector volatility, so two values of it give the fit. */
function fittedSd(portfolio: Portfolio, sectors: Omit<SectorModel, "sectorSd">, target: number): number {
  const [least, atOne] = [0, 1].map((sectorSd) =>
    standardDeviation(toSectorPortfolio(portfolio, { ...sectors, sectorSd }), POISSON),
  );
  const failure = `No sector volatility gives CreditRisk+ the simulation's standard deviation of ${amount(target)}.`;
  if (!(atOne > least * (1 + 1e-12))) throw new InputError(`${failure} No performing loan's loss depends on a sector.`);
  if (target >= least) return Math.sqrt((target ** 2 - least ** 2) / (atOne ** 2 - least ** 2));
  throw new InputError(
    `${failure} Its Poisson defaults give ${amount(least)} with no volatility at all. That happens where asset correlations are low and the loans are few or have high PDs.`,
  );
}

/** CreditRisk+ with the mean and the standard deviation of a simulation (Bluhm, Overbeck and Wagner 2001). */
export function fitTo(
  portfolio: Portfolio,
  { sd, tail, curve }: Pick<SimulationResult, "sd" | "tail" | "curve">,
  sectorCorrelation: SectorModel["sectorCorrelation"],
): Fit {
  const sectors = { systematicShare: 1, sectorCorrelation };
  const sectorSd = fittedSd(portfolio, sectors, sd.value);
  const settings = { ...sectors, ...POISSON, sectorSd, lgd: 0, confidence: tail.map(({ confidence }) => confidence) };
  const law = new CreditRiskPlus(toSectorPortfolio(portfolio, settings), {});
  const quantiles = curve
    .map(({ loss, exceedance }) => ({ confidence: 1 - exceedance.value, simulated: loss }))
    // Along a flat stretch of the CDF, only the first loss is a quantile.
    .filter(
      ({ confidence }, i, all) => confidence >= 0.5 && confidence < 1 - 1e-8 && confidence !== all[i - 1]?.confidence,
    )
    .map((point) => ({ ...point, creditRiskPlus: law.tail(point.confidence).var }));
  return { sectorSd, result: analyse(portfolio, settings), quantiles };
}
