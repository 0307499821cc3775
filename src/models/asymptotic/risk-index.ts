// The risk index, which is an obligor's latent variable, and the default threshold that it gives each PD.
import { Cache } from "../../core/cache";
import { InputError } from "../../core/input-error";
import { checkpoint } from "../../core/time-limit";
import { interpolant } from "../../numerics/interpolant";
import { FARTHEST_SCORE } from "../../numerics/log-concave-weight";
import { normalCdf, normalPdf, normalQuantile } from "../../numerics/normal";
import { findIncreasingRoot } from "../../numerics/roots";
import type { RiskIndexFamily } from "./risk-index-family";
import { FiniteVariance, type VarianceLaw, varianceLaw } from "./variance-law";

const CACHED_INDICES = 64;
const CACHED_THRESHOLDS = 2048;
/** From this many distinct PDs on, a table is cheaper than solving for each. */
const LEAST_PDS_TO_TABULATE = 64;
const LEAST_TABULATED_PD = 1e-30;
const LOG_LARGEST_THRESHOLD = Math.log(1e290);

/** Φ(x) − ½ for x ≥ 0, without the cancellation near 0. */
function centralMass(x: number): number {
  if (x > 0.5) return 0.5 - normalCdf(-x);
  let series = 1;
  for (let odd = 23; odd > 1; odd -= 2) series = 1 + (series * x * x) / odd;
  return x * series * normalPdf(x);
}

function hasMany(values: ArrayLike<number>): boolean {
  const distinct = new Set<number>();
  for (let i = 0; i < values.length && distinct.size < LEAST_PDS_TO_TABULATE; i++) distinct.add(values[i]);
  return distinct.size === LEAST_PDS_TO_TABULATE;
}

/** An obligor's risk index √w · Z. It defaults when the index falls below its threshold (Wehrspohn 2003). */
export class RiskIndex {
  /** True if w is constant, which leaves the losses of the normal model. */
  readonly isNormal: boolean;
  private readonly solved = new Cache<number>(CACHED_THRESHOLDS);
  /** The logarithm of the threshold over the normal one, which is a smooth function of the latter. */
  private readonly logThresholdRatio = interpolant((score) => Math.log(this.solve(normalCdf(score)) / score), 1e-13);

  constructor(readonly variance: VarianceLaw) {
    this.isNormal = variance instanceof FiniteVariance && variance.scales.length === 1;
  }

  /** F⁻¹(pd) of the law as given, which is not rescaled to variance 1. Infinite at PD 0 and 1. */
  threshold(pd: number): number {
    if (this.isNormal || pd === 0 || pd === 0.5 || pd === 1) return normalQuantile(pd) / this.variance.typicalScale;
    return pd > 0.5 ? -this.threshold(1 - pd) : this.solved.get(pd, () => this.solve(pd));
  }

  /** The same for a whole book. Many distinct PDs are read from a table that is good to 12 digits. */
  thresholds(pds: ArrayLike<number>): Float64Array {
    const tabulate = !this.isNormal && hasMany(pds);
    const thresholds = new Float64Array(pds.length);
    for (let i = 0; i < pds.length; i++) {
      if (i % 4096 === 0) checkpoint();
      const pd = pds[i];
      if (tabulate && pd > LEAST_TABULATED_PD && pd < 1 && pd !== 0.5) {
        const score = normalQuantile(pd);
        thresholds[i] = score * Math.exp(this.logThresholdRatio(-Math.abs(score)));
      } else {
        thresholds[i] = this.threshold(pd);
      }
    }
    return thresholds;
  }

  /** The quantile of w at Φ(normalScore), good to 11 digits: fast enough to draw w in every scenario. */
  varianceAt(normalScore: number): number {
    return this.variance.varianceAt(normalScore);
  }

  /**
   * Solves E Φ(threshold · scale) = pd for a pd below ½. The unknown is the logarithm of the threshold over the normal
   * model's, in which the equation is well conditioned.
   */
  private solve(pd: number): number {
    const { variance } = this;
    const score = -normalQuantile(pd);
    const objective = (logThresholdRatio: number): number => {
      const depth = (score / variance.typicalScale) * Math.exp(Math.min(logThresholdRatio, LOG_LARGEST_THRESHOLD));
      const tailScore = (scale: number): number => depth * scale;
      if (pd > 0.25)
        return Math.log(variance.expect((scale) => centralMass(depth * scale), { tailScore }) / (0.5 - pd));
      const tail = variance.expect((scale) => normalCdf(-depth * scale), {
        tailScore,
        negligible: pd * 1e-13 + Number.MIN_VALUE,
      });
      return Math.min(-normalQuantile(tail), FARTHEST_SCORE) - score;
    };
    const logThresholdRatio = findIncreasingRoot(objective, 0, 0.5, 1e-15);
    if (logThresholdRatio < LOG_LARGEST_THRESHOLD)
      return (-score / variance.typicalScale) * Math.exp(logThresholdRatio);
    throw new InputError(`pd is ${pd}, whose default threshold is too large to hold with tails as heavy as these.`);
  }
}

const indices = new Cache<RiskIndex>(CACHED_INDICES);

/** The family must have passed `checkedFamily`. */
export function riskIndex(family: RiskIndexFamily): RiskIndex {
  return indices.get(JSON.stringify(family), () => new RiskIndex(varianceLaw(family)));
}

export const NORMAL_INDEX = riskIndex({ family: "normal" });
