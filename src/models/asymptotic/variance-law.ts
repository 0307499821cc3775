// The mixing laws of a normal variance mixture: finitely many variances, or the generalised inverse Gaussian law.
import { interpolant } from "../../numerics/interpolant";
import { expRemainder, FARTHEST_SCORE, type IntegrandHints, LogConcaveWeight } from "../../numerics/log-concave-weight";
import { normalCdf, normalQuantile } from "../../numerics/normal";
import { integrate } from "../../numerics/quadrature";
import { findIncreasingRoot } from "../../numerics/roots";
import { clamp, sumOf } from "../../numerics/sums";
import type { RiskIndexFamily } from "./risk-index-family";

/**
 * The law of the variance w of a risk index √w · Z. Given w, the model is the normal one with every default threshold
 * multiplied by the scale 1/√w, so expectations are taken over functions of that scale.
 */
export type VarianceLaw = FiniteVariance | ContinuousVariance;

export class FiniteVariance {
  /** In descending order, as the variances ascend. */
  readonly scales: readonly number[];
  readonly probabilities: readonly number[];
  readonly typicalScale: number;
  private readonly variances: readonly number[];
  private readonly upperScores: readonly number[];

  constructor(variances: readonly number[], probabilities: readonly number[]) {
    const masses = new Map<number, number>();
    variances.forEach((w, i) => probabilities[i] > 0 && masses.set(w, (masses.get(w) ?? 0) + probabilities[i]));
    const total = sumOf(probabilities.length, (i) => probabilities[i]);
    const atoms = [...masses].sort(([a], [b]) => a - b);
    this.variances = atoms.map(([w]) => w);
    this.scales = atoms.map(([w]) => 1 / Math.sqrt(w));
    this.probabilities = atoms.map(([, mass]) => mass / total);
    const above = (i: number): number => sumOf(atoms.length - 1 - i, (j) => this.probabilities[i + 1 + j]);
    this.upperScores = atoms.map((_, i) => -normalQuantile(Math.min(1, above(i))));
    this.typicalScale = 1 / Math.sqrt(this.varianceAt(0));
  }

  expect(g: (scale: number) => number): number {
    return sumOf(this.scales.length, (i) => this.probabilities[i] * g(this.scales[i]));
  }

  varianceAt(score: number): number {
    let i = 0;
    while (score > this.upperScores[i]) i++;
    return this.variances[i];
  }
}

/**
 * The generalized inverse Gaussian law, with density ∝ w^(λ−1) · exp(−(δ²/w + α²w)/2). We work in v, the logarithm of
 * w less its mode. There the density is log-concave and needs no Bessel function: quadrature gives its constant.
 */
export class ContinuousVariance {
  /** The density of v. */
  readonly weight: LogConcaveWeight;
  readonly typicalScale: number;
  private readonly vAt = interpolant((score) => this.solveForScore(score), 1e-12);

  constructor(
    readonly lambda: number,
    readonly alpha: number,
    readonly delta: number,
  ) {
    const larger = (Math.hypot(lambda, alpha * delta) + Math.abs(lambda)) / 2;
    const smaller = ((alpha * delta) / 2 / larger) * ((alpha * delta) / 2);
    const [left, right] = lambda < 0 ? [larger, smaller] : [smaller, larger];
    const penalty = (coefficient: number, v: number): number => (coefficient > 0 ? coefficient * expRemainder(v) : 0);
    const shape = (v: number): number => -penalty(left, -v) - penalty(right, v);
    const width = Math.min(1, 1 / Math.sqrt(left + right));
    this.weight = new LogConcaveWeight(shape, 0, width).normalised();
    this.typicalScale = lambda < 0 ? Math.sqrt(2 * left) / delta : alpha / Math.sqrt(2 * right);
  }

  /** Held short of 0 and infinity, so that its product with any threshold is a number. */
  scaleAt(v: number): number {
    return clamp(this.typicalScale * Math.exp(-v / 2), Number.MIN_VALUE, Number.MAX_VALUE);
  }

  /** E[g(scale)]. The tail score is a function of the scale, as g is; kinks are values of v. */
  expect(g: (scale: number) => number, { tailScore, ...hints }: IntegrandHints): number {
    return this.weight.integral((v) => g(this.scaleAt(v)), {
      ...hints,
      tailScore: tailScore && ((v) => tailScore(this.scaleAt(v))),
    });
  }

  varianceAt(score: number): number {
    return Math.exp(this.vAt(clamp(score, -30, 30))) / this.typicalScale ** 2;
  }

  private solveForScore(score: number): number {
    const { weight } = this;
    const side = score < 0 ? -1 : 1;
    const density = (v: number): number => Math.exp(weight.logDensity(v));
    const breakpoints = weight.breakpoints();
    const logTarget = Math.log(normalCdf(-Math.abs(score)));
    const objective = (v: number): number => {
      const beyond = breakpoints.filter((breakpoint) => side * (breakpoint - v) > 0);
      const breaks = side < 0 ? [...beyond.slice(-5), v] : [v, ...beyond.slice(0, 5)];
      const tail = beyond.length > 0 ? integrate(density, breaks) : 0;
      return side * (logTarget - Math.max(Math.log(tail), -(FARTHEST_SCORE ** 2)));
    };
    return findIncreasingRoot(objective, weight.at(Math.round(score)), weight.width / 2, 1e-14 * weight.width);
  }
}

export function varianceLaw(law: RiskIndexFamily): VarianceLaw {
  switch (law.family) {
    case "normal":
      return new FiniteVariance([1], [1]);
    case "t":
      return new ContinuousVariance(-law.nu / 2, 0, Math.sqrt(law.nu));
    case "nig":
      return new ContinuousVariance(-0.5, law.alpha, law.delta);
    case "gh":
      return new ContinuousVariance(law.lambda, law.alpha, law.delta);
    case "mixture":
      return new FiniteVariance(law.variances, law.probabilities);
  }
}
