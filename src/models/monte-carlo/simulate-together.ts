// Simulates several versions of a portfolio on common random numbers, so that a change in risk has a far smaller
// variance than the difference of two separate runs.
import { fingerprint } from "../../core/fingerprint";
import { sum } from "../../numerics/sums";
import type { PairResult, SimulationResult } from "../result";
import { checkSettings } from "./check-settings";
import { changesBetween } from "./estimators/change";
import { type SimulationContext, withPlan } from "./executor";
import type { Case } from "./model/plan";
import { prepare } from "./prepare";
import type { SimulationSettings } from "./settings";
import { resultsOf } from "./simulate";

export interface JointResult {
  /** For each case. Their contributions have no marginal risk. */
  readonly results: readonly SimulationResult[];
  /** The change from one case to another, by their places. */
  changeBetween(before: number, after: number): Pick<PairResult, "el" | "tail">;
}

/** What a plan holds once for all its cases. */
function sharedPart({ portfolio, model }: Case): string {
  const { id, sector, factorWeights, client, loans, country, passThrough } = portfolio;
  const rows = { size: id.length, sector, factorWeights, client, loans, country, passThrough };
  return fingerprint({ rows, model: { ...model, sectorCorrelation: 0 } });
}

/**
 * The cases have the same rows in the same order. They may differ in exposure (0 too), PD, LGD and its SD, rho, rating,
 * maturity and values by rating, and their models in the sector correlation. `settings.model` is unused.
 */
export async function simulateTogether(
  cases: readonly Case[],
  settings: SimulationSettings,
  context: SimulationContext,
): Promise<JointResult> {
  const unused = cases.map(({ portfolio, model }) => checkSettings(portfolio, { ...settings, model }));
  if (new Set(cases.map(sharedPart)).size > 1)
    throw new Error(
      "Cases on common random numbers must share their rows, and all of the model but the sector correlation.",
    );
  return withPlan(
    context,
    () => prepare(cases, settings.sampling, []),
    async (executor, preparation) => {
      const [results, { statistics }] = await resultsOf(executor, { cases, settings, preparation, unused }, context);
      const changeBetween = (before: number, after: number): Pick<PairResult, "el" | "tail"> => {
        const exactEl = preparation.exactEl.length > 0 ? [before, after].map((i) => sum(preparation.exactEl[i])) : [];
        return changesBetween(statistics[before], statistics[after], settings.confidence, exactEl);
      };
      return { results, changeBetween };
    },
  );
}
