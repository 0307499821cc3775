// The loss distribution of a finite mixture of one-factor models.
import { normalCdf } from "../../numerics/normal";
import { sumOf } from "../../numerics/sums";
import { type Contour, contour } from "./contour";
import { discrete, tieTolerance } from "./discrete";
import type { FactorModel } from "./factor-model";
import { isAt, type LossDistribution, noDensity } from "./loss-distribution";

/** A one-factor model that holds with some probability: at one value of the variance, or if a country defaults. */
export interface Regime {
  readonly probability: number;
  readonly model: FactorModel;
  readonly scale: number;
}

/** The least positive double at which a condition holds, given that it holds at `high` and goes on holding. */
function firstWhere(holds: (x: number) => boolean, low: number, high: number): number {
  for (;;) {
    const middle = high > 4 * low ? Math.sqrt(low + Number.MIN_VALUE) * Math.sqrt(high) : low + (high - low) / 2;
    if (middle <= low || middle >= high) return high;
    if (holds(middle)) high = middle;
    else low = middle;
  }
}

class FiniteMixture implements LossDistribution {
  private readonly floor: number;
  private readonly ceiling: number;

  constructor(private readonly regimes: readonly Regime[]) {
    this.floor = Math.min(...regimes.map(({ model }) => model.floor));
    this.ceiling = Math.max(...regimes.map(({ model }) => model.ceiling));
  }

  cdf(loss: number): number {
    const { likely, unlikely, correction } = this.split(loss);
    return likely > 0.5 ? 1 - (unlikely - correction) : likely + correction;
  }

  pdf(loss: number): number {
    if (this.regimes.some(({ model }) => model.grades.length === 0 && isAt(loss, model.floor))) throw noDensity();
    return this.expect(loss, (line, { scale }) => line.densityAt(scale));
  }

  /** By bisection, which neither kinks, flat stretches nor atoms can mislead. */
  quantile(confidence: number): number {
    const isReached = (loss: number): boolean => {
      const { likely, unlikely, correction } = this.split(loss);
      const lead = confidence > 0.5 ? 1 - confidence - unlikely : likely - confidence;
      return (Math.abs(lead) <= tieTolerance(confidence) ? 0 : lead) + correction > 0;
    };
    const loss = firstWhere(isReached, this.floor, this.ceiling);
    return loss < 1e-307 ? 0 : loss;
  }

  shortfall(confidence: number): number {
    const level = this.quantile(confidence);
    const excess = this.expect(level, (line, { model, scale }) => model.excess(scale, line.factorAt(scale), level));
    return Math.min(this.ceiling, level + excess / (1 - confidence));
  }

  mean(): number {
    return sumOf(this.regimes.length, (i) => this.regimes[i].probability * this.regimes[i].model.mean);
  }

  private expect(loss: number, g: (line: Contour, regime: Regime) => number): number {
    const { regimes } = this;
    return sumOf(regimes.length, (i) => regimes[i].probability * g(contour(regimes[i].model, loss), regimes[i]));
  }

  /**
   * The CDF as the probability of the regimes that will likely stay below the loss, plus a correction from each
   * regime's smaller tail. On a flat stretch the correction alone decides, and so it must keep its digits.
   */
  private split(loss: number): { likely: number; unlikely: number; correction: number } {
    let [likely, unlikely, correction] = [0, 0, 0];
    for (const { probability, model, scale } of this.regimes) {
      const factor = contour(model, loss).factorAt(scale);
      if (factor < 0) likely += probability;
      else unlikely += probability;
      correction += factor < 0 ? -probability * normalCdf(factor) : probability * normalCdf(-factor);
    }
    return { likely, unlikely, correction };
  }
}

export function finiteMixture(all: readonly Regime[]): LossDistribution {
  const regimes = all.filter(({ probability }) => probability > 0);
  if (!regimes.every(({ model }) => model.isStepwise)) return new FiniteMixture(regimes);
  return discrete(
    regimes.flatMap(({ probability, model, scale }) =>
      model.atoms(scale).map((atom) => ({ loss: atom.loss, probability: probability * atom.probability })),
    ),
  );
}
