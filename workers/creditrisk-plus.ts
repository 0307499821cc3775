import type { Portfolio } from "../src/portfolio/portfolio";
import type { CreditRiskPlusResult, CreditRiskPlusSettings } from "./creditrisk-plus-analysis";
import { type JobContext, withThreads } from "./pool";

/** Runs CreditRisk+ in one worker. */
export function runCreditRiskPlus(
  portfolio: Portfolio,
  settings: CreditRiskPlusSettings,
  context: JobContext,
): Promise<CreditRiskPlusResult> {
  return withThreads({ ...context, workers: 1 }, ([thread]) => {
    context.onProgress?.(0.5, "Calculating the distribution");
    return thread.run((jobs) => jobs.creditRiskPlus(portfolio, settings));
  });
}
