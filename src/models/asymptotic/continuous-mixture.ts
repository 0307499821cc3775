// The asymptotic loss distribution under a normal variance mixture with a continuous mixing law, such as Student's t or
// the normal inverse Gaussian (Wehrspohn 2003).
import { InputError } from "../../core/input-error";
import { FARTHEST_SCORE, type IntegrandHints, STANDARD_NORMAL } from "../../numerics/log-concave-weight";
import { normalCdf, normalQuantile } from "../../numerics/normal";
import { findIncreasingRoot, findRoot } from "../../numerics/roots";
import { clamp, sum } from "../../numerics/sums";
import { contour } from "./contour";
import type { FactorModel, LocalLoss } from "./factor-model";
import type { LossDistribution } from "./loss-distribution";
import type { ContinuousVariance } from "./variance-law";

/** The most grades with rho 1. Each puts two kinks into every integral. */
const MAX_COMONOTONIC_GRADES = 50;
/** Below this √ρ, the density given the variance may be too narrow a spike to integrate. */
const LEAST_SMOOTHING_LOADING = 0.01;
/** Φ of this is about 1e-290. A loss below that share of its range counts as the least loss. */
const LEAST_SCORE = -36.4;
/** The integrals cannot tell two confidences apart whose normal scores are closer than this. */
const SCORE_NOISE = 3e-14;

/** The loss law of a book whose risk index has a continuous variance: an integral over v, the logarithm of w. */
export class ContinuousMixture implements LossDistribution {
  /** With PDs on both sides of ½ the loss need not be monotone in v. These are its turning points at factor 0. */
  private readonly turningPoints: number[] = [];

  constructor(
    private readonly model: FactorModel,
    private readonly variance: ContinuousVariance,
  ) {
    if (model.comonotonic.length > MAX_COMONOTONIC_GRADES) {
      throw new InputError(
        `rho is 1 for ${model.comonotonic.length} different PDs and below 1 for others; with this family the limit is ${MAX_COMONOTONIC_GRADES}.`,
      );
    }
    if (model.grades.some(({ pd }) => pd < 0.5) && model.grades.some(({ pd }) => pd > 0.5)) {
      this.turningPoints = this.rootsInV((scale) => model.localLoss(scale, 0, 0).scaleSlope);
    }
  }

  cdf(loss: number): number {
    const { below, above } = this.tails(loss);
    const lower = below();
    return lower < 0.5 ? lower : 1 - above();
  }

  pdf(loss: number): number {
    const { model, variance } = this;
    if (loss <= model.floor || loss >= model.ceiling) return 0;
    if (model.grades.some(({ loading }) => loading < LEAST_SMOOTHING_LOADING)) return this.densityBothWays(loss);
    const line = contour(model, loss);
    const tailScore = (scale: number): number => line.factorAt(scale);
    return variance.expect((scale) => line.densityAt(scale), { tailScore, kinks: this.kinks(loss) });
  }

  /** Searches on the normal scores of loss and confidence, where the normal model is a straight line. */
  quantile(confidence: number): number {
    const { floor, ceiling } = this.model;
    const target = normalQuantile(confidence);
    const negligible = 1e-13 * Math.min(confidence, 1 - confidence);
    let [low, high] = [
      { loss: floor, miss: -Infinity },
      { loss: ceiling, miss: Infinity },
    ];

    const objective = (score: number): number => {
      const loss = score <= LEAST_SCORE ? floor : floor + (ceiling - floor) * normalCdf(score);
      if (loss <= low.loss || loss >= high.loss) return clamp((loss <= low.loss ? low : high).miss, -99, 99);
      // Where the CDF is so steep that rounding in the loss blurs it, fewer digits settle the quantile just as well.
      const steepness = (Math.min(1, high.miss - low.miss) * loss) / (high.loss - low.loss);
      const { below, above } = this.tails(loss, { negligible, relative: clamp(1e-13 * steepness, 1e-10, 0.1) });
      const reached = confidence < 0.5 ? normalQuantile(below()) : -normalQuantile(above());
      const miss = Math.abs(reached - target) < SCORE_NOISE ? 0 : reached - target;
      if (miss < 0) low = { loss, miss };
      else high = { loss, miss };
      return clamp(miss, -99, 99);
    };
    const share = (this.likeliestLoss(target) - floor) / (ceiling - floor);
    const root = findIncreasingRoot(objective, clamp(normalQuantile(Math.min(1, share)), LEAST_SCORE, 8), 0.1, 1e-14);
    // The upper end of the bracket: where the CDF is steep, the lower end may fall far short of the confidence.
    return root <= LEAST_SCORE + 1e-9 ? floor : high.loss;
  }

  shortfall(confidence: number): number {
    const { model, variance } = this;
    const level = this.quantile(confidence);
    const line = contour(model, level);
    const tailScore = (scale: number): number => line.factorAt(scale);
    const negligible = (1e-12 * Math.max(level, model.mean) * (1 - confidence)) / model.ceiling;
    const share = (scale: number): number => model.excess(scale, tailScore(scale), level) / model.ceiling;
    const excess = model.ceiling * variance.expect(share, { tailScore, kinks: this.kinks(level), negligible });
    return Math.min(model.ceiling, level + excess / (1 - confidence));
  }

  mean(): number {
    return this.model.mean;
  }

  /** P(L ≤ loss) and P(L > loss), each from an integral of its own, so that a small one keeps its digits. */
  private tails(loss: number, tolerance: IntegrandHints = {}): Record<"below" | "above", () => number> {
    const line = contour(this.model, loss);
    const hints = { tailScore: (scale: number) => line.factorAt(scale), kinks: this.kinks(loss), ...tolerance };
    const tail = (side: number) => (): number =>
      Math.min(
        1,
        this.variance.expect((scale) => normalCdf(side * line.factorAt(scale)), hints),
      );
    return { below: tail(-1), above: tail(1) };
  }

  /**
   * A first guess at a quantile: the extreme loss among five points that lie `score` standard deviations from the mode
   * of variance and factor.
   */
  private likeliestLoss(score: number): number {
    const { model, variance } = this;
    const reach = Math.round(Math.abs(score) * 4) / 4;
    const losses = [-1, -0.75, 0, 0.75, 1].map((cosine) =>
      model.lossAt(variance.scaleAt(variance.weight.at(reach * cosine)), -score * Math.sqrt(1 - cosine ** 2)),
    );
    return score > 0 ? Math.max(...losses) : Math.min(...losses);
  }

  /** The turning points, and where the contour runs into the jump of a grade with rho 1 and out of it again. */
  private kinks(loss: number): number[] {
    const { model } = this;
    const jumps = model.comonotonic.flatMap(({ threshold, severity }) =>
      [loss, loss - severity].flatMap((level) =>
        this.rootsInV(
          (scale) => model.localLoss(scale, clamp(threshold * scale, -FARTHEST_SCORE, FARTHEST_SCORE), level).gap,
        ),
      ),
    );
    return [...this.turningPoints, ...jumps];
  }

  private rootsInV(f: (scale: number) => number, marks: readonly number[] = []): number[] {
    const { variance } = this;
    const ofV = (v: number): number => f(variance.scaleAt(v));
    const grid = [...variance.weight.breakpoints(), ...this.turningPoints, ...marks].sort((a, b) => a - b);
    const values = grid.map(ofV);
    return grid.flatMap((v, i) =>
      i > 0 && values[i - 1] > 0 !== values[i] > 0 ? [findRoot(ofV, grid[i - 1], v, 1e-16)] : [],
    );
  }

  /** The values of v at which the loss passes a level at this factor, other than by a jump. */
  private crossings(factor: number, loss: number): number[] {
    const { model, variance } = this;
    const jumps = model.comonotonic.map(({ threshold }) => 2 * Math.log((variance.typicalScale * threshold) / factor));
    const besideJumps = jumps.filter(Number.isFinite).flatMap((v) => [v - 1e-11, v + 1e-11]);
    const roots = this.rootsInV((scale) => model.localLoss(scale, factor, loss).gap, besideJumps);
    return roots.filter((v) => !model.jumpsAt(variance.scaleAt(v), factor));
  }

  /**
   * The density is an integral along the contour. Where that runs nearly parallel to the factor's axis, as it does
   * with rho near 0, it is taken over the factor; elsewhere over v. A smooth weight hands over from one to the other.
   */
  private densityBothWays(loss: number): number {
    const { model, variance } = this;
    const { weight } = variance;
    const steepness = ({ downSlope, scaleSlope }: LocalLoss): number =>
      2 * Math.log(downSlope / Math.abs(0.005 * scaleSlope * weight.width));
    const blend = (score: number): number => (score > -8 ? normalCdf(score) : 0);
    const line = contour(model, loss);
    const kinks = this.kinks(loss);

    const overV = (scale: number): number => {
      const factor = line.factorAt(scale);
      const share = Number.isFinite(factor) ? blend(steepness(model.localLoss(scale, factor, loss))) : 0;
      return share > 0 ? share * line.densityAt(scale) : 0;
    };
    const overFactor = (factor: number): number =>
      sum(
        this.crossings(factor, loss).map((v) => {
          const localLoss = model.localLoss(variance.scaleAt(v), factor, loss);
          const share = blend(-steepness(localLoss));
          return share > 0 ? (2 * share * Math.exp(weight.logDensity(v))) / Math.abs(localLoss.scaleSlope) : 0;
        }),
      );
    const depth = (v: number): number => Math.sqrt(2 * Math.max(0, weight.logDensity(0) - weight.logDensity(v)));

    return (
      variance.expect(overV, { tailScore: (scale) => line.factorAt(scale), kinks }) +
      STANDARD_NORMAL.integral(overFactor, {
        tailScore: (factor) => Math.min(FARTHEST_SCORE, ...this.crossings(factor, loss).map(depth)),
        kinks: kinks.flatMap((v) => model.comonotonic.map(({ threshold }) => threshold * variance.scaleAt(v))),
      })
    );
  }
}
