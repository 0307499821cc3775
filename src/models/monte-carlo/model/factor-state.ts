// Turns a year's independent normal draws into the values of the systematic factors. Gamma factors are joined by a
// normal copula, and a latent variable that is not normal is a normal variance mixture (Wehrspohn 2002, II.A.2 and
// II.A.3).
import { Cache } from "../../../core/cache";
import { interpolant } from "../../../numerics/interpolant";
import { normalCdf } from "../../../numerics/normal";
import { gammaRate } from "../../asymptotic/gamma";
import { riskIndex } from "../../asymptotic/risk-index";
import { lgdFactorLaw } from "../../creditrisk-plus/lgd-factor";
import { type FactorMemory, factorMemory } from "./factor-memory";
import { correlate, type Factors, normalsPerYear } from "./factors";
import { frailtyFactor } from "./frailty";

type FromNormalScore = (normalScore: number) => number;

/** Beyond this score, a probability rounds to 1. */
const LAST_SCORE = 8;

const gammaFactors = new Cache<FromNormalScore>(64);

/** Maps a normal score to the same quantile of a non-negative law. It interpolates a table, to about 1e-9. */
function quantileByScore(law: { quantile(probability: number): number }): FromNormalScore {
  const table = interpolant((score) => law.quantile(normalCdf(Math.min(score, LAST_SCORE))), 1e-10);
  return (score) => Math.max(0, table(score));
}

export function gammaFactor(sd: number): FromNormalScore {
  return gammaFactors.get(sd, () => quantileByScore(gammaRate({ pd: 1, sd })));
}

/** With a mixing variable, it and the factors each take this multiple of a stress, which keeps the stress's length. */
const MIXED_STRESS = Math.SQRT1_2;

export type FactorValues = Pick<FactorState, "scale" | "values">;

/** The state of the factors in one year. A row's score is its intercept · `scale` + Σ its slopes · `values`. */
export class FactorState {
  /** The factors, each less `centre` · `scale`. The predictors' intercepts make up for that. */
  readonly values: Float64Array;
  /** 1/√w, where the mixing variable w is the variance of the latent variable. */
  scale = 1;
  lgdFactor = 1;
  private readonly varianceAt?: FromNormalScore;
  /** For factors that are not normal. */
  private readonly factorAt?: FromNormalScore[];
  private readonly memory?: FactorMemory;
  private readonly lgdFactorAt?: FromNormalScore;

  constructor(
    private readonly factors: Factors,
    private readonly centre = 0,
  ) {
    const { count, mixing, gammaSd, lgdFactor, frailty } = factors;
    const index = mixing && riskIndex(mixing);
    this.values = new Float64Array(count);
    this.varianceAt = index && ((score) => index.varianceAt(score));
    this.factorAt = frailty ? [frailtyFactor(frailty)] : gammaSd && Array.from(gammaSd, gammaFactor);
    this.memory = factorMemory(factors);
    this.lgdFactorAt = lgdFactor && quantileByScore(lgdFactorLaw(lgdFactor));
  }

  /** Sets the state from a year's independent normal draws. A later year must follow the one before it. */
  set(normals: Float64Array, year = 0): void {
    correlate(this.factors, normals, this.values);
    this.memory?.(year, this.values);
    this.transform(this.varianceAt ? normals[this.factors.count] : 0);
    if (this.lgdFactorAt) this.lgdFactor = this.lgdFactorAt(normals[normalsPerYear(this.factors) - 1]);
  }

  /** Sets the state to a downturn of this many standard deviations in every factor. */
  stress(severity: number): this {
    const score = this.varianceAt ? MIXED_STRESS * severity : severity;
    this.values.fill(score);
    this.transform(score);
    return this;
  }

  private transform(varianceScore: number): void {
    const { values, factorAt } = this;
    if (this.varianceAt) this.scale = 1 / Math.sqrt(this.varianceAt(varianceScore));
    const origin = this.centre * this.scale;
    for (let k = 0; k < values.length; k++) values[k] = (factorAt ? factorAt[k](values[k]) : values[k]) - origin;
  }
}
