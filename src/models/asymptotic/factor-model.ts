// The conditional loss of an infinitely granular portfolio given the systematic factor, with its derivatives.
import { checkpoint } from "../../core/time-limit";
import { orthantCovariance } from "../../numerics/bivariate-normal";
import { normalCdf } from "../../numerics/normal";
import { sum, sumOf } from "../../numerics/sums";
import type { Atom } from "./discrete";
import { expectedLoss, type OneFactorPortfolio } from "./one-factor-portfolio";
import type { RiskIndex } from "./risk-index";

/** The rows of a book that share a PD and a correlation. */
export interface Grade {
  readonly pd: number;
  readonly severity: number;
  readonly threshold: number;
  /** √ρ */
  readonly loading: number;
  /** √(1 − ρ) */
  readonly residual: number;
}

/** The loss at a scale and a factor, set against some level, with its derivatives. */
export interface LocalLoss {
  /** The loss less the level. It keeps its digits where the level is a plateau of the loss. */
  readonly gap: number;
  readonly aboveFloor: number;
  /** −∂loss/∂factor */
  readonly downSlope: number;
  /** ∂²loss/∂factor² */
  readonly curvature: number;
  /** ∂loss/∂ln(scale) */
  readonly scaleSlope: number;
}

/**
 * Merging equal rows saves time on rated portfolios. Where nearly every row has its own PD, the search only costs time.
 */
const MOST_MERGED_GRADES = 4096;
const INVERSE_SQRT_2PI = 0.3989422804014327;

/**
 * Merges the rows with a random loss into grades of equal PD and rho. `floor` is the certain loss of the other rows.
 */
function groupIntoGrades(
  { exposure, pd, lgd, rho }: OneFactorPortfolio,
  index: RiskIndex,
): { grades: Grade[]; floor: number } {
  const rows: { pd: number; rho: number; severity: number }[] = [];
  const known = new Map<number, Map<number, { severity: number }>>();
  const certainLosses: number[] = [];
  for (let i = 0; i < exposure.length; i++) {
    if (i % 4096 === 0) checkpoint();
    const severity = exposure[i] * lgd[i];
    if (severity === 0 || pd[i] === 0) continue;
    const sameGrade = known.get(pd[i])?.get(rho[i]);
    if (pd[i] === 1 || (rho[i] === 0 && (index.isNormal || pd[i] === 0.5))) certainLosses.push(severity * pd[i]);
    else if (sameGrade) sameGrade.severity += severity;
    else if (rows.push({ pd: pd[i], rho: rho[i], severity }) <= MOST_MERGED_GRADES) {
      known.set(pd[i], (known.get(pd[i]) ?? new Map()).set(rho[i], rows[rows.length - 1]));
    }
  }
  const thresholds = index.thresholds(rows.map((row) => row.pd));
  const grades = rows.map(({ pd, rho, severity }, i) => ({
    pd,
    severity,
    threshold: thresholds[i],
    loading: Math.sqrt(rho),
    residual: Math.sqrt(1 - rho),
  }));
  return { grades, floor: sum(certainLosses) };
}

/** The normal score of a grade's default rate. With rho 1 it is infinite. */
export function scoreOf({ threshold, loading, residual }: Grade, scale: number, factor: number): number {
  const distance = threshold * scale - loading * factor;
  return residual > 0 ? distance / residual : distance > 0 ? Infinity : -Infinity;
}

/**
 * The loss of a book as a function of the systematic factor, in which it falls, and of the scale 1/√w of the risk
 * index: Σ severity · Φ((threshold · scale − √ρ · factor)/√(1 − ρ)) (Wehrspohn 2002, Theorem 10).
 */
export class FactorModel {
  readonly grades: readonly Grade[];
  /** The grades with rho 1, which default all at once. */
  readonly comonotonic: readonly Grade[];
  /** The least and the greatest loss. */
  readonly floor: number;
  readonly ceiling: number;
  readonly mean: number;
  /** True if every rho is 0 or 1, so that at a given scale the loss takes only a few values. */
  readonly isStepwise: boolean;

  constructor(
    portfolio: OneFactorPortfolio,
    private readonly index: RiskIndex,
  ) {
    const { grades, floor } = groupIntoGrades(portfolio, index);
    this.grades = grades;
    this.comonotonic = grades.filter(({ residual }) => residual === 0).sort((a, b) => b.pd - a.pd);
    this.floor = floor;
    this.ceiling = floor + sumOf(grades.length, (i) => grades[i].severity);
    this.mean = expectedLoss(portfolio);
    this.isStepwise = grades.every(({ loading, residual }) => loading === 0 || residual === 0);
  }

  lossAt(scale: number, factor: number): number {
    return this.floor + this.total((grade) => normalCdf(scoreOf(grade, scale, factor)));
  }

  localLoss(scale: number, factor: number, level: number): LocalLoss {
    checkpoint();
    let [whole, part, downSlope, curvature, scaleSlope] = [0, 0, 0, 0, 0];
    for (const grade of this.grades) {
      const { severity, threshold, loading, residual } = grade;
      const score = scoreOf(grade, scale, factor);
      if (score > 0) whole += severity;
      if (Math.abs(score) > 38.6) continue;
      part += score > 0 ? -severity * normalCdf(-score) : severity * normalCdf(score);
      const density = (severity * INVERSE_SQRT_2PI * Math.exp(-0.5 * score * score)) / residual;
      downSlope += density * loading;
      curvature -= (density * score * loading * loading) / residual;
      scaleSlope += density * threshold * scale;
    }
    return { gap: this.floor + whole - level + part, aboveFloor: whole + part, downSlope, curvature, scaleSlope };
  }

  /** E[(loss − level) · 1(the factor is below `edge`)] at a given scale. */
  excess(scale: number, edge: number, level: number): number {
    const tail = normalCdf(edge);
    if (tail === 0) return 0;
    const beyond = ({ threshold, loading }: Grade): number =>
      normalCdf(threshold * scale) * tail + orthantCovariance(threshold * scale, edge, loading);
    return Math.max(0, this.total(beyond) - (level - this.floor) * tail);
  }

  /** The law of a stepwise model at a given scale. */
  atoms(scale: number): Atom[] {
    const pdOf = ({ pd, threshold }: Grade): number => (this.index.isNormal ? pd : normalCdf(threshold * scale));
    let loss = this.floor + this.total((grade) => (grade.loading === 0 ? pdOf(grade) : 0));
    let reached = 1;
    const atoms = this.comonotonic.map((grade) => {
      const atom = { loss, probability: reached - pdOf(grade) };
      loss += grade.severity;
      reached = pdOf(grade);
      return atom;
    });
    return [...atoms, { loss, probability: reached }];
  }

  /** Whether the loss jumps here, so that the levels that it passes are never taken. */
  jumpsAt(scale: number, factor: number): boolean {
    return this.comonotonic.some(
      ({ threshold }) => Math.abs(threshold * scale - factor) <= 1e-12 * (1 + Math.abs(factor)),
    );
  }

  private total(rateOf: (grade: Grade) => number): number {
    checkpoint();
    const { grades } = this;
    return sumOf(grades.length, (i) => grades[i].severity * rateOf(grades[i]));
  }
}
