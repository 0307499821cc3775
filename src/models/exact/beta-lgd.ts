// A beta LGD as a function of one normal score, tabulated for the trapezoid rule. The rows of a client share the score,
// so that their recoveries move together (Wehrspohn 2002, I.D.2).
import { checkpoint } from "../../core/time-limit";
import { inverseIncompleteBeta } from "../../numerics/incomplete-beta";
import { normalCdf, normalPdf } from "../../numerics/normal";
import { dot, sum } from "../../numerics/sums";
import type { Portfolio } from "../../portfolio/portfolio";
import { lgdShapeOf } from "../monte-carlo/model/modelled-portfolio";
import { AccuracyError } from "./accuracy";

/** The scores run from −LAST_SCORE to LAST_SCORE. Each level halves their spacing. */
const LAST_SCORE = 6;
const FIRST_SPACING = 0.6;
const LAST_LEVEL = 11;
/** With less α + β, the LGD is all but a step in the score. */
const LEAST_CONCENTRATION = 0.005;
/** A table must give the law's mean and variance to this relative error. */
const MOMENT_ERROR = 1e-6;

export const scoreSpacing = (level: number): number => FIRST_SPACING / 2 ** level;

const scoresAt = (level: number): Float64Array =>
  Float64Array.from(
    { length: Math.round((2 * LAST_SCORE) / scoreSpacing(level)) + 1 },
    (_, i) => i * scoreSpacing(level) - LAST_SCORE,
  );

const weightsByLevel: Float64Array[] = [];

export function scoreWeights(level: number): Float64Array {
  if (weightsByLevel[level]) return weightsByLevel[level];
  const densities = scoresAt(level).map(normalPdf);
  const total = sum(densities);
  return (weightsByLevel[level] = densities.map((density) => density / total));
}

export class BetaLgd {
  readonly mean: number;
  /** The variance over the squared mean. */
  readonly relativeVariance: number;
  private readonly tables: Float64Array[] = [];
  private firstLevel?: number;

  constructor(
    readonly alpha: number,
    readonly beta: number,
  ) {
    this.mean = alpha / (alpha + beta);
    this.relativeVariance = beta / (alpha * (alpha + beta + 1));
  }

  /** The LGD over its mean at each score. */
  table(level: number): Float64Array {
    if (this.tables[level]) return this.tables[level];
    const { alpha, beta, mean } = this;
    if (alpha + beta < LEAST_CONCENTRATION) throw new AccuracyError("a random LGD is nearly always 0 or 1");
    if (level > LAST_LEVEL) throw new AccuracyError("a loan with a random LGD is too large beside the loss");
    checkpoint();
    const coarser = this.tables[level - 1] as Float64Array | undefined;
    const quantile = (score: number): number =>
      score <= 0
        ? inverseIncompleteBeta(normalCdf(score), alpha, beta)
        : 1 - inverseIncompleteBeta(normalCdf(-score), beta, alpha);
    const table = scoresAt(level).map((score, i) => (coarser && i % 2 === 0 ? coarser[i / 2] : quantile(score) / mean));
    return (this.tables[level] = table);
  }

  /** The coarsest level that resolves the law. */
  get level(): number {
    for (let level = 0; this.firstLevel === undefined; level++) {
      const [table, weights] = [this.table(level), scoreWeights(level)];
      const variance = dot(
        weights,
        table.map((value) => (value - 1) ** 2),
      );
      const errors = [dot(weights, table) - 1, (variance - this.relativeVariance) / (1 + this.relativeVariance)];
      if (errors.every((error) => Math.abs(error) <= MOMENT_ERROR)) this.firstLevel = level;
    }
    return this.firstLevel;
  }
}

/** Rows with the same law share one object, and so its tables. */
export function betaLgdsOf(portfolio: Portfolio): (BetaLgd | undefined)[] {
  const shape = lgdShapeOf(portfolio);
  if (!shape?.some((value) => value > 0)) return [];
  const known = new Map<number, BetaLgd>();
  return Array.from(portfolio.lgd, (_, row) => {
    const [alpha, beta] = [shape[2 * row], shape[2 * row + 1]];
    if (alpha === 0) return undefined;
    const key = alpha + Math.PI * beta;
    const met = known.get(key);
    if (met?.alpha === alpha && met.beta === beta) return met;
    const law = new BetaLgd(alpha, beta);
    known.set(key, law);
    return law;
  });
}
