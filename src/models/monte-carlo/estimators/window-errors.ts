// The errors in contributions to VaR that the spread between blocks does not show. Those contributions are means over a
// window of losses, which in a portfolio of few names may hold few defaults, or other ones than VaR itself.
import type { Labels } from "../../../portfolio/portfolio";
import type { Case } from "../model/plan";
import { type AllocationRule, massIn, VAR, VAR_CORE } from "./allocation-rule";
import type { ContributionTally } from "./contributions";
import type { LossStatistics } from "./loss-statistics";

/**
 * A bias, or the effect of one more default, counts only above this share of VaR. Among thousands of small rows, chance
 * alone would make many seem significant.
 */
const NOTICEABLE = 0.001;
/** With fewer defaults than this, a row's own spread says little of its error. */
const FEW_DEFAULTS = 16;

/** For each row, what one more default in the window would add to its contribution, if one could be there. */
function effectsOfOneDefault(
  { portfolio, model }: Case,
  statistics: LossStatistics,
  { window }: AllocationRule,
): Float64Array {
  const { exposure, lgd, lgdSd, pd, loans } = portfolio;
  const { size } = massIn(statistics, window);
  const most = Math.max(0, window.to - Math.min(0, statistics.quantiles.least));
  return exposure.map((amount, row) => {
    const loss = (amount * lgd[row]) / (loans?.[row] ?? 1);
    const isUncertain = pd[row] < 1 && (pd[row] > 0 || model.countries || model.contagion);
    const mayFit = loss <= most || lgdSd?.[row] || model.lgdFactor;
    return isUncertain && mayFit ? Math.min(loss, most) / size : 0;
  });
}

function largestBy({ names, index }: Labels, amounts: Float64Array): Float64Array {
  const largest = new Float64Array(names.length);
  index.forEach((segment, row) => (largest[segment] = Math.max(largest[segment], amounts[row])));
  return largest;
}

/** For the rows, and then for each grouping's segments. */
export function windowErrorsOf(
  rows: ContributionTally,
  segments: readonly (readonly [Labels, ContributionTally])[],
  simulated: Case,
  statistics: LossStatistics,
  rule: AllocationRule,
): Float64Array[] {
  const noticeable = NOTICEABLE * Math.abs(rule.ties.to);
  const errorsOf = (tally: ContributionTally, oneDefault: Float64Array): Float64Array => {
    const [jumps, differences] = [tally.jumps(), tally.coreDifferences()];
    // A squared difference less its variance estimates the squared bias, even where the difference is not significant.
    const biases = differences.value.map((gap, i) => Math.sqrt(Math.max(0, gap ** 2 - differences.error[i] ** 2)));
    // Neighbouring atoms can come from quite different defaults, so any bias is possible that noise may hide.
    const hiddenBiases = rule.core?.isAtom ? tally.means(VAR_CORE).error : undefined;
    return tally.means(VAR).value.map((mean, i) => {
      const lacking = Math.abs(mean) < FEW_DEFAULTS * oneDefault[i] ? oneDefault[i] : 0;
      const error = Math.max(biases[i], hiddenBiases?.[i] ?? 0, lacking);
      return Math.max(jumps[i] / 2, error > noticeable ? error : 0);
    });
  };
  const byRow = effectsOfOneDefault(simulated, statistics, rule);
  return [errorsOf(rows, byRow), ...segments.map(([labels, tally]) => errorsOf(tally, largestBy(labels, byRow)))];
}
