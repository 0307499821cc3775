// The figures of each year of a longer horizon, from the scenarios of the whole run.
import { percentText } from "../../../core/wording";
import { INTERVAL_LEVEL } from "../../../statistics/sample";
import type { LossFigures, YearRisk } from "../../result";
import { isUndersampledAbove } from "../warnings";
import { LossStatistics } from "./loss-statistics";

/** The first scenarios of a run, with their losses year by year. */
export interface YearlyScenarios {
  readonly weights: Float64Array;
  /** Year y of scenario s stands at s · years + y. */
  readonly losses: Float64Array;
}

/** `whole` has the losses up to the horizon. `pause` comes before each year, which takes two sorts of the sample. */
export async function risksByYear(
  { weights, losses }: YearlyScenarios,
  whole: LossStatistics,
  { horizon, confidence }: { readonly horizon: number; readonly confidence: readonly number[] },
  pause: () => Promise<void>,
): Promise<YearRisk[]> {
  const years = Math.ceil(horizon);
  const blocks = Math.min(whole.sample.blocks, weights.length);
  const statisticsOf = (own: Float64Array): LossStatistics =>
    new LossStatistics({ losses: own, weights, blocks }, INTERVAL_LEVEL);
  const figuresOf = (statistics: LossStatistics): LossFigures => {
    const { sample, quantiles } = statistics;
    const tail = confidence.map((level) => statistics.tailRisk(level));
    const thin = tail.filter((risk) => isUndersampledAbove(sample, risk.var.value, quantiles.most));
    const levels = thin.map((risk) => percentText(risk.confidence)).join(", ");
    return {
      el: statistics.mean().estimate,
      sd: statistics.sd(),
      tail,
      ...(thin.length > 0 && { warning: `Too few scenarios reach the tail at ${levels}.` }),
    };
  };
  const risks: YearRisk[] = [];
  let total = new Float64Array(weights.length);
  for (let year = 0; year < years; year++) {
    await pause();
    const own = weights.map((_, s) => losses[s * years + year]);
    total = total.map((loss, s) => loss + own[s]);
    const inYear = figuresOf(statisticsOf(own));
    const cumulative = year === 0 ? inYear : figuresOf(year === years - 1 ? whole : statisticsOf(total));
    risks.push({ year: Math.min(year + 1, horizon), inYear, cumulative });
  }
  return risks;
}
