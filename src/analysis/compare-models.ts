// Compares the asset-value model with CreditRisk+ on one portfolio.
import { toSectorPortfolio } from "../models/creditrisk-plus/from-portfolio";
import type { Fit } from "../models/creditrisk-plus/moment-matching";
import { DEFAULT_SETTINGS, type Model, type SimulationSettings } from "../models/monte-carlo/settings";
import { simulate } from "../models/monte-carlo/simulate";
import type { Contributions, SimulationResult } from "../models/result";
import type { Portfolio } from "../portfolio/portfolio";
import { partOf, type RunContext } from "../runs/context";

export interface ComparisonSettings
  extends Pick<SimulationSettings, "confidence" | "scenarios" | "seed">, Pick<Model, "sectorCorrelation"> {
  /** Whether the sectors of CreditRisk+ take the correlations of the asset factors. */
  readonly sectors: "independent" | "correlated";
}

export interface Comparison {
  readonly simulated: SimulationResult;
  /** The simulation's, at the highest confidence. */
  readonly contributions: Contributions;
  readonly fit: Fit;
  readonly warnings: readonly string[];
}

const SIMULATION_SHARE = 0.9;

/** The asset-value model with a normal risk index beside CreditRisk+, both with fixed LGDs. */
export async function compareModels(
  given: Portfolio,
  { sectors, sectorCorrelation, ...run }: ComparisonSettings,
  context: RunContext,
): Promise<Comparison> {
  const portfolio = { ...given, lgdSd: undefined, lgdWeights: undefined };
  const correlation = sectors === "correlated" ? sectorCorrelation : undefined;
  toSectorPortfolio(portfolio, { sectorSd: 1, systematicShare: 1 }); // refuses what CreditRisk+ cannot take before the long wait
  const settings = {
    ...DEFAULT_SETTINGS,
    ...run,
    model: { ...DEFAULT_SETTINGS.model, sectorCorrelation },
    contributions: { confidence: Math.max(...run.confidence), groupBy: [] },
  };
  const simulated = await simulate(portfolio, settings, partOf(context, 0, SIMULATION_SHARE));

  context.onProgress?.(SIMULATION_SHARE, "Fitting CreditRisk+");
  const { sd, tail, curve, contributions } = simulated;
  const fit = await context.calculate("matchMoments", portfolio, { sd, tail, curve }, correlation);
  const dropped = given.lgdSd || given.lgdWeights ? ["Both models take each LGD as fixed in this comparison."] : [];
  return {
    simulated,
    contributions: contributions?.rows as Contributions,
    fit,
    warnings: [...simulated.warnings, ...fit.result.warnings, ...dropped],
  };
}
