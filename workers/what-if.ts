import { type CapitalTerms, type Proposal, proposed, type WhatIf, whatIfOf } from "../src/analysis/what-if";
import type { Portfolio } from "../src/portfolio/portfolio";
import type { SimulationSettings } from "../src/simulation/settings";
import { atOneLevel } from "./analysis-settings";
import type { JobContext } from "./pool";
import { simulatePair } from "./simulate-pair";

export interface WhatIfRequest extends CapitalTerms {
  readonly proposal: Proposal;
  /** Takes the place of the simulation's own levels. */
  readonly confidence: number;
}

/** The portfolio with and without a proposal, on the same random numbers. */
export async function whatIf(
  portfolio: Portfolio,
  settings: SimulationSettings,
  request: WhatIfRequest,
  context: JobContext,
): Promise<WhatIf> {
  const base = { portfolio, model: settings.model };
  const [changed, warnings] = proposed(base, request.proposal);
  const run = atOneLevel(settings, request.confidence);
  const result = whatIfOf(await simulatePair(base, changed, run, context), base, request.proposal, request);
  return { ...result, warnings: [...warnings, ...result.warnings] };
}
