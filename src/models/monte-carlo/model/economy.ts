import { riskIndex } from "../../asymptotic/risk-index";
import { lgdFactorLaw } from "../../creditrisk-plus/lgd-factor";
import { byScore, gammaFactor, type OfScore } from "./factor-laws";
import { correlate, type Factors, normalsPerYear } from "./factors";

/** In a stress, how much of it falls on the factors and on the index's variance, where there are both. */
const MIXED_STRESS = Math.SQRT1_2;

/** The state of the factors in one year. A row's score is its level · `scale` + Σ its slopes · `values`. */
export class Economy {
  /** Each less `centre` · `scale`, which the levels make up for. */
  readonly values: Float64Array;
  /** 1/√w for a risk index of variance w. */
  scale = 1;
  lgdFactor = 1;
  private readonly varianceAt?: OfScore;
  private readonly gammaAt?: OfScore[];
  private readonly lgdFactorAt?: OfScore;

  constructor(
    private readonly factors: Factors,
    private readonly centre = 0,
  ) {
    const { count, mixing, gammaSd, lgdFactor } = factors;
    const index = mixing && riskIndex(mixing);
    this.values = new Float64Array(count);
    this.varianceAt = index && ((score) => index.varianceAt(score));
    this.gammaAt = gammaSd && Array.from(gammaSd, gammaFactor);
    this.lgdFactorAt = lgdFactor && byScore(lgdFactorLaw(lgdFactor));
  }

  /** From a year's independent normal draws. */
  set(normals: Float64Array): void {
    correlate(this.factors, normals, this.values);
    this.transform(this.varianceAt ? normals[this.factors.count] : 0);
    if (this.lgdFactorAt) this.lgdFactor = this.lgdFactorAt(normals[normalsPerYear(this.factors) - 1]);
  }

  /** A downturn of so many standard deviations that hits all sectors alike. */
  stress(severity: number): this {
    const score = this.varianceAt ? MIXED_STRESS * severity : severity;
    this.values.fill(score);
    this.transform(score);
    return this;
  }

  private transform(varianceScore: number): void {
    const { values, gammaAt } = this;
    if (this.varianceAt) this.scale = 1 / Math.sqrt(this.varianceAt(varianceScore));
    const origin = this.centre * this.scale;
    for (let k = 0; k < values.length; k++) values[k] = (gammaAt ? gammaAt[k](values[k]) : values[k]) - origin;
  }
}
