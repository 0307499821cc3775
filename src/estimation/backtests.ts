// Tests of PDs against the defaults that followed: by grade, of the whole scale, of its ranking and of its stability.
import { InputError } from "../core/input-error";
import { type FinitePool, finiteUpperTail } from "../models/asymptotic/finite-pool";
import { chiSquareTail } from "../models/asymptotic/gamma";
import { NORMAL_INDEX } from "../models/asymptotic/risk-index";
import { incompleteBeta } from "../numerics/incomplete-beta";
import { normalCdf } from "../numerics/normal";
import { sum, sumOf } from "../numerics/sums";

/** An element for each grade, or for each loan. */
export interface Grades {
  readonly pd: Float64Array;
  readonly defaults: Float64Array;
  readonly obligors: Float64Array;
}

export interface TestResult {
  readonly statistic: number;
  readonly pValue: number;
}

/** The probability of at least so many defaults, if the PD is right. */
export function binomialPValue(pool: FinitePool, defaults: number): number {
  if (pool.rho > 0 || defaults === 0) return finiteUpperTail(pool, NORMAL_INDEX, defaults);
  return incompleteBeta(pool.pd, defaults, pool.obligors - defaults + 1);
}

/** The posterior probability, under Jeffreys' prior, that the true PD is below the stated one (ECB 2019, 2.5.3.1). */
export function jeffreysPValue({ pd, obligors }: FinitePool, defaults: number): number {
  return incompleteBeta(pd, defaults + 0.5, obligors - defaults + 0.5);
}

/**
 * Hosmer and Lemeshow (1980), with a degree of freedom for every grade, since the PDs were not fitted to these defaults.
 * A PD of 0 or 1 must have come true.
 */
export function hosmerLemeshow({ pd, defaults, obligors }: Grades): TestResult {
  const statistic = sumOf(pd.length, (i) => {
    const expected = obligors[i] * pd[i];
    return defaults[i] === expected ? 0 : (defaults[i] - expected) ** 2 / (expected * (1 - pd[i]));
  });
  return { statistic, pValue: chiSquareTail(statistic, pd.length) };
}

/** Spiegelhalter (1986): the standardised Brier score, two-sided. Undefined if no outcome can change that score. */
export function spiegelhalter({ pd, defaults, obligors }: Grades): TestResult | undefined {
  const excess = sumOf(pd.length, (i) => (defaults[i] - obligors[i] * pd[i]) * (1 - 2 * pd[i]));
  const variance = sumOf(pd.length, (i) => obligors[i] * pd[i] * (1 - pd[i]) * (1 - 2 * pd[i]) ** 2);
  if (variance === 0) return undefined;
  const statistic = excess / Math.sqrt(variance);
  return { statistic, pValue: 2 * normalCdf(-Math.abs(statistic)) };
}

/** The defaulters and survivors at each distinct PD, the lowest first. */
function tiedGroups({ pd, defaults, obligors }: Grades): { failed: number; survived: number }[] {
  const groups = new Map<number, { failed: number; survived: number }>();
  pd.forEach((value, i) => {
    const { failed = 0, survived = 0 } = groups.get(value) ?? {};
    groups.set(value, { failed: failed + defaults[i], survived: survived + obligors[i] - defaults[i] });
  });
  return [...groups].sort(([a], [b]) => a - b).map(([, group]) => group);
}

function outcomes(grades: Grades): { failed: number; survived: number } {
  const failed = sum(grades.defaults);
  const survived = sum(grades.obligors) - failed;
  if (failed === 0 || survived === 0) {
    throw new InputError(`defaults has no ${failed === 0 ? "default" : "survivor"}, but a ranking needs both kinds.`);
  }
  return { failed, survived };
}

/** From the origin, then for each PD from the highest: the shares of survivors and of defaulters at it or above. */
export function rocCurve(grades: Grades): [falseAlarms: number, hits: number][] {
  const { failed, survived } = outcomes(grades);
  let [falseAlarms, hits] = [0, 0];
  return [{ failed: 0, survived: 0 }, ...tiedGroups(grades).reverse()].map((group) => [
    (falseAlarms += group.survived) / survived,
    (hits += group.failed) / failed,
  ]);
}

/**
 * The area under the ROC curve, with ties counted half, and its standard error by DeLong, DeLong and Clarke-Pearson
 * (1988). That takes two defaulters and two survivors.
 */
export function areaUnderRoc(grades: Grades): { auc: number; standardError?: number } {
  const { failed, survived } = outcomes(grades);
  let [failedBelow, survivedBelow] = [0, 0];
  const groups = tiedGroups(grades).map((group) => {
    const defaulterScore = (survivedBelow + group.survived / 2) / survived;
    const survivorScore = (failed - failedBelow - group.failed / 2) / failed;
    failedBelow += group.failed;
    survivedBelow += group.survived;
    return { failed: group.failed, survived: group.survived, defaulterScore, survivorScore };
  });
  const auc = sum(groups.map((group) => group.failed * group.defaulterScore)) / failed;
  if (failed < 2 || survived < 2) return { auc };
  const ofDefaulters = sum(groups.map((group) => group.failed * (group.defaulterScore - auc) ** 2)) / (failed - 1);
  const ofSurvivors = sum(groups.map((group) => group.survived * (group.survivorScore - auc) ** 2)) / (survived - 1);
  return { auc, standardError: Math.sqrt(ofDefaulters / failed + ofSurvivors / survived) };
}

/** The population stability index of two lists of positive counts or shares. */
export function stabilityIndex(before: Float64Array, after: Float64Array): number {
  const [totalBefore, totalAfter] = [sum(before), sum(after)];
  return sumOf(before.length, (i) => {
    const [earlier, later] = [before[i] / totalBefore, after[i] / totalAfter];
    return (later - earlier) * Math.log(later / earlier);
  });
}
