// The Vasicek model generalised to a risk index that is a normal variance mixture (Wehrspohn 2003).
import { InputError } from "../../core/input-error";
import { FARTHEST_SCORE } from "../../numerics/log-concave-weight";
import { normalCdf, normalQuantile } from "../../numerics/normal";
import { findIncreasingRoot } from "../../numerics/roots";
import { clamp } from "../../numerics/sums";
import { heterogeneous } from "./heterogeneous";
import type { LossDistribution } from "./loss-distribution";
import type { RiskIndex } from "./risk-index";
import { type Pool, vasicek } from "./vasicek";

/** Laws this close differ by little more than rounding, and the limit of their crossing is the better figure. */
const NEARLY_NORMAL = 1e-8;

/** The law of the default rate in an infinitely granular pool with any risk index (Wehrspohn 2003, Theorems 2 to 4). */
export function generalized({ pd, rho }: Pool, index: RiskIndex): LossDistribution {
  if (index.isNormal) return vasicek({ pd, rho });
  return heterogeneous({ exposure: [1], pd: [pd], lgd: [1], rho: [rho] }, index);
}

/**
 * The confidence above which the normal model has the lower quantile (Theorem 6). There is only one crossing: the
 * spread of thresholds crosses the normal one once, and smoothing by a normal factor adds no change of sign.
 */
export function normalCrossing({ pd, rho }: Pool, index: RiskIndex): number {
  if (index.isNormal)
    throw new InputError("family is normal, so there is no second model whose quantiles could cross.");
  if (pd === 0.5) throw new InputError("pd is 0.5, where every family gives the same losses, so they do not cross.");
  if (pd === 0 || pd === 1 || rho === 1) return 1 - pd;

  const { variance } = index;
  const [threshold, normalThreshold] = [index.threshold(pd), normalQuantile(pd)];
  const shift = (scale: number): number => (threshold * scale - normalThreshold) / Math.sqrt(rho) || 0;
  const spread = variance.expect((scale) => Math.min(1, shift(scale) ** 2), { negligible: NEARLY_NORMAL / 100 });
  if (spread < NEARLY_NORMAL) return normalCdf(-normalThreshold * Math.sqrt(rho));

  const objective = (score: number): number => {
    const side = score < 0 ? -1 : 1;
    const tailScore = (scale: number): number => side * (shift(scale) - score);
    const tail = Math.min(
      1,
      variance.expect((scale) => normalCdf(tailScore(scale)), { tailScore }),
    );
    return score + side * clamp(normalQuantile(tail), -FARTHEST_SCORE, FARTHEST_SCORE);
  };
  return normalCdf(findIncreasingRoot(objective, -normalThreshold * Math.sqrt(rho), 0.25, 1e-13));
}
