// Solves for the value of the systematic factor at which the conditional loss equals a given level. The loss falls as
// the factor rises, so this root gives the CDF and the density of the loss at each scale of the risk index.
import { FARTHEST_SCORE } from "../../numerics/log-concave-weight";
import { LOG_SQRT_2PI, normalQuantile } from "../../numerics/normal";
import { firstIndex } from "../../numerics/roots";
import { clamp } from "../../numerics/sums";
import type { FactorModel, LocalLoss } from "./factor-model";

/** Where, in the plane of scale and factor, the loss passes one level. */
export interface Contour {
  /** The loss exceeds the level when the factor is below this, so the CDF given the scale is Φ(−factorAt). */
  factorAt(scale: number): number;
  /** The density of the loss at the level, given the scale. */
  densityAt(scale: number): number;
}

const MAX_CACHED_ROOTS = 2048;

/** A single grade can be solved for the factor. */
function straightContour({ grades: [grade], floor, ceiling }: FactorModel, level: number): Contour {
  const { severity, threshold, loading, residual } = grade;
  const rate = (level - floor) / severity;
  const score = rate <= 0.5 ? normalQuantile(rate) : -normalQuantile((ceiling - level) / severity);
  const factorAt = (scale: number): number => {
    const distance = threshold * scale - residual * score;
    return loading > 0 ? distance / loading : distance > 0 ? Infinity : -Infinity;
  };
  return {
    factorAt,
    densityAt(scale) {
      const factor = factorAt(scale);
      return (Math.exp(((score - factor) * (score + factor)) / 2) * residual) / loading / severity;
    },
  };
}

/** Halley's step on the logarithm of the loss, which is nearly a parabola in the factor. */
function halleyStep({ gap, aboveFloor, downSlope, curvature }: LocalLoss, target: number): number {
  const miss = Math.abs(gap) < target / 2 ? Math.log1p(gap / target) : Math.log(aboveFloor / target);
  const newton = (miss * aboveFloor) / downSlope;
  return newton / clamp(1 - (newton / 2) * (curvature / downSlope - downSlope / aboveFloor), 0.5, 2);
}

/** A quadrature asks for many scales close together, so each search starts from the roots on either side of it. */
class CurvedContour implements Contour {
  /** Ascending in the scale. */
  private readonly solved: { scale: number; factor: number }[] = [];
  /** Halley's method triples the digits, so after a step this short the error is below rounding. */
  private readonly lastStep: number;

  constructor(
    private readonly model: FactorModel,
    private readonly level: number,
  ) {
    this.lastStep = 2e-6 * model.grades.reduce((least, { residual }) => Math.min(least, residual), 1);
  }

  factorAt(scale: number): number {
    const at = this.lastUpTo(scale);
    if (this.solved[at]?.scale === scale) return this.solved[at].factor;
    const factor = this.solve(scale, this.guess(scale, at));
    if (this.solved.length < MAX_CACHED_ROOTS) this.solved.splice(at + 1, 0, { scale, factor });
    return factor;
  }

  densityAt(scale: number): number {
    const factor = this.factorAt(scale);
    if (!Number.isFinite(factor) || this.model.jumpsAt(scale, factor)) return 0;
    const { downSlope } = this.model.localLoss(scale, factor, this.level);
    return downSlope > 0 ? Math.exp(-0.5 * factor * factor - LOG_SQRT_2PI - Math.log(downSlope)) : 0;
  }

  private lastUpTo(scale: number): number {
    return firstIndex(this.solved.length, (i) => this.solved[i].scale > scale) - 1;
  }

  private guess(scale: number, at: number): number {
    const first = clamp(at, 0, Math.max(0, this.solved.length - 2));
    const [a, b = a] = this.solved.slice(first, first + 2);
    if (!a) return 0;
    const onLine = a.factor + ((b.factor - a.factor) * (scale - a.scale)) / (b.scale - a.scale);
    const nearer = Math.abs(scale - a.scale) < Math.abs(scale - b.scale) ? a : b;
    return clamp(Number.isFinite(onLine) ? onLine : nearer.factor, -FARTHEST_SCORE, FARTHEST_SCORE);
  }

  /** Bisects whenever a step leaves the bracket or fails to halve, so it always ends. */
  private solve(scale: number, start: number): number {
    const { model, level } = this;
    let [low, high, factor, allowed] = [-Infinity, Infinity, start, Infinity];
    for (;;) {
      const localLoss = model.localLoss(scale, factor, level);
      if (localLoss.gap > 0) low = factor;
      else high = factor;
      if (low >= FARTHEST_SCORE) return Infinity;
      if (high <= -FARTHEST_SCORE) return -Infinity;

      const step = halleyStep(localLoss, level - model.floor);
      const rounding = 4 * Number.EPSILON * (1 + Math.abs(factor));
      if (Math.abs(step) <= Math.max(this.lastStep, rounding)) return factor + step;
      if (high - low <= rounding) return high;

      const isSafe = factor + step > low && factor + step < high && Math.abs(step) <= allowed;
      const next = clamp(isSafe ? factor + step : (low + high) / 2, -FARTHEST_SCORE, FARTHEST_SCORE);
      allowed = Math.abs(next - factor) / 2;
      factor = next;
    }
  }
}

export function contour(model: FactorModel, level: number): Contour {
  if (level <= model.floor || level >= model.ceiling) {
    return { factorAt: () => (level >= model.ceiling ? -Infinity : Infinity), densityAt: () => 0 };
  }
  return model.grades.length === 1 ? straightContour(model, level) : new CurvedContour(model, level);
}
