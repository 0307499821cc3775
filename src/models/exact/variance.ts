// Each row's covariance with the loss, which needs no inversion. By Mehler's formula, functions of two normal factors
// with correlation c have the covariance Σ cⁿ·aₙ·bₙ, where aₙ and bₙ are their Hermite coefficients. Those of a
// conditional PD are known in closed form (the tetrachoric series), and fall like rho^(n/2).
import { checkpoint } from "../../core/time-limit";
import { orthantCovariance } from "../../numerics/bivariate-normal";
import { normalCdf, normalPdf } from "../../numerics/normal";
import { dot, sum } from "../../numerics/sums";
import { FiniteVariance } from "../asymptotic/variance-law";
import type { Shares } from "../result";
import { AccuracyError } from "./accuracy";
import { type Book, KIND, membersOf } from "./book";
import { scaleRule } from "./quadrature";
import { severityLaw } from "./severity";

const TRUNCATION = 1e-11;
/** Of the variance: the error that is aimed at over the mixing variable, and the least that is stated. */
const AIM = 1e-7;
const ROUNDING = 1e-9;
const LAST_SCORE = 7.5;
const FINEST_SPACING = 0.01;

/** Rows with one conditional PD: those of a cohort, or one row of a staggered obligor. */
interface Classes {
  /** −1 for a row that belongs to no obligor. */
  readonly ofRow: Int32Array;
  readonly example: number[];
  readonly severity: number[];
}

function classesOf({ cohorts, obligors, severity }: Book): Classes {
  const classes: Classes = { ofRow: new Int32Array(severity.length).fill(-1), example: [], severity: [] };
  for (let cohort = 0; cohort < cohorts.row.length; cohort++) {
    for (let at = cohorts.first[cohort], isNew = true; at < cohorts.first[cohort + 1]; at++) {
      const obligor = cohorts.members[at];
      for (let r = obligors.first[obligor]; r < obligors.first[obligor + 1]; r++) {
        const row = obligors.members[r];
        if (isNew) classes.severity[classes.example.push(row) - 1] = 0;
        isNew = obligors.kind[obligor] === KIND.staggered;
        classes.ofRow[row] = classes.example.length - 1;
        classes.severity[classes.ofRow[row]] += obligors.loans[obligor] * severity[row];
      }
    }
  }
  return classes;
}

/** For each row of an obligor that is not staggered: E[its loss · the obligor's], and the product of the means. */
function ownProducts(book: Book): { joint: Float64Array; apart: Float64Array } {
  const { obligors, severity, betaLgd } = book;
  const { first, members, kind } = obligors;
  const [joint, apart] = [new Float64Array(severity.length), new Float64Array(severity.length)];
  for (let obligor = 0; obligor < kind.length; obligor++) {
    if (kind[obligor] === KIND.staggered) continue;
    const lgd = betaLgd[members[first[obligor]]];
    let total = 0;
    let isProportional = true;
    for (let r = first[obligor]; r < first[obligor + 1]; r++) {
      total += severity[members[r]];
      isProportional &&= betaLgd[members[r]] === lgd;
    }
    const law = isProportional ? undefined : severityLaw(book, membersOf(obligors, obligor));
    const weighted = law?.total.map((loss, i) => loss * law.weights[i]);
    for (let r = first[obligor]; r < first[obligor + 1]; r++) {
      const row = members[r];
      apart[row] = severity[row] * total;
      joint[row] =
        law && weighted
          ? dot(weighted, law.parts[r - first[obligor]])
          : apart[row] * (1 + (lgd?.relativeVariance ?? 0));
    }
  }
  return { joint, apart };
}

class Covariances {
  private readonly classes: Classes;
  private readonly own: ReturnType<typeof ownProducts>;
  private readonly terms: number;
  private readonly hermite: Float64Array;
  private readonly roots: Float64Array;
  private readonly largestRho: number;

  constructor(private readonly book: Book) {
    this.classes = classesOf(book);
    this.own = ownProducts(book);
    this.largestRho = book.rho.reduce((most, rho) => Math.max(most, rho), 1e-3);
    this.terms = Math.ceil(Math.log(TRUNCATION) / Math.log(this.largestRho)) + 10;
    this.hermite = new Float64Array(this.terms);
    this.roots = Float64Array.from({ length: this.terms + 2 }, (_, n) => Math.sqrt(n));
  }

  /** With the mixing variable on a grid of this spacing. */
  at(spacing: number): Float64Array {
    const { book, classes, own } = this;
    const { points, weights } = scaleRule(book, -LAST_SCORE, LAST_SCORE, spacing);
    const [systematic, bothDefault] = [0, 1].map(() => new Float64Array(classes.example.length));
    const covariances = new Float64Array(book.severity.length);
    points.forEach((scale, i) => {
      this.addSystematic(scale, weights[i], systematic, bothDefault);
      this.addStaggered(scale, weights[i], covariances);
    });
    return covariances.map((staggered, row) => {
      const at = classes.ofRow[row];
      if (at < 0) return 0;
      const specific = own.joint[row] * book.portfolio.pd[row] - own.apart[row] * bothDefault[at];
      return staggered + (book.portfolio.loans?.[row] ?? 1) * (book.severity[row] * systematic[at] + specific);
    });
  }

  /** Sets the Hermite coefficients of a row's conditional PD, from order 1, and gives how many matter. */
  private expand(row: number, scale: number): number {
    const { hermite, roots, terms } = this;
    const x = -this.book.threshold[row] * scale;
    if (!(Math.abs(x) < 38)) return 0;
    const root = Math.sqrt(this.book.rho[row]);
    const fall = Math.sqrt(this.largestRho) * root;
    let count = 0;
    let size = root;
    let before = 0;
    let value = normalPdf(x);
    for (let bound = 1; count < terms && (bound > TRUNCATION || count < x * x * fall + 4); bound *= fall) {
      hermite[count++] = (size * value) / roots[count];
      size *= root;
      const next = (x * value - roots[count - 1] * before) / roots[count];
      before = value;
      value = next;
    }
    return count;
  }

  /** Adds, for each class, the covariance of its conditional PD with the conditional mean loss, and its mean square. */
  private addSystematic(scale: number, weight: number, systematic: Float64Array, bothDefault: Float64Array): void {
    const { book, classes, hermite, terms } = this;
    const { ofRow, count: sectors } = book.sectors;
    const sums = new Float64Array(sectors * terms);
    const pds = Float64Array.from(classes.example, (row) => normalCdf(book.threshold[row] * scale));
    let excess = 0;
    classes.example.forEach((row, at) => {
      if (at % 1024 === 0) checkpoint();
      excess += classes.severity[at] * (pds[at] - book.portfolio.pd[row]);
      const count = this.expand(row, scale);
      for (let n = 0, to = ofRow[row] * terms; n < count; n++, to++) sums[to] += classes.severity[at] * hermite[n];
    });
    const mixed = this.acrossSectors(sums);
    classes.example.forEach((row, at) => {
      let covariance = (pds[at] - book.portfolio.pd[row]) * excess;
      let square = pds[at] * pds[at];
      const count = this.expand(row, scale);
      for (let n = 0, from = ofRow[row] * terms; n < count; n++, from++) {
        covariance += hermite[n] * mixed[from];
        square += hermite[n] * hermite[n];
      }
      systematic[at] += weight * covariance;
      bothDefault[at] += weight * square;
    });
  }

  /** Σ over the sectors l of correlation(k, l)ⁿ times their coefficient of order n. */
  private acrossSectors(sums: Float64Array): Float64Array {
    const { terms } = this;
    const { count, correlation } = this.book.sectors;
    const mixed = new Float64Array(sums.length);
    if (typeof correlation === "number") {
      const totals = new Float64Array(terms);
      sums.forEach((value, at) => (totals[at % terms] += value));
      return sums.map((value, at) => value + correlation ** ((at % terms) + 1) * (totals[at % terms] - value));
    }
    for (let k = 0; k < count; k++) {
      correlation.matrix[k].forEach((value, l) => {
        for (let n = 0, power = value; n < terms; n++, power *= value)
          mixed[k * terms + n] += power * sums[l * terms + n];
      });
    }
    return mixed;
  }

  /** Adds the conditional covariances between the rows of each staggered obligor. */
  private addStaggered(scale: number, weight: number, covariances: Float64Array): void {
    const { book, hermite } = this;
    const { obligors, threshold, rho, severity } = book;
    obligors.kind.forEach((kind, obligor) => {
      if (kind !== KIND.staggered) return;
      checkpoint();
      const rows = membersOf(obligors, obligor);
      const { weights, parts } = severityLaw(book, rows);
      const series = Array.from(rows, (row) => hermite.slice(0, this.expand(row, scale)));
      rows.forEach((a, i) => {
        for (let j = 0; j <= i; j++) {
          const b = rows[j];
          const [h, k] = [threshold[a] * scale, threshold[b] * scale];
          const latent = Math.sqrt(rho[a] * rho[b]) + Math.sqrt((1 - rho[a]) * (1 - rho[b]));
          const independent = normalCdf(h) * normalCdf(k);
          const together = independent + orthantCovariance(h, k, rho[a] === rho[b] ? 1 : Math.min(1, latent));
          let [product, apart] = [0, independent];
          for (let q = 0; q < weights.length; q++) product += weights[q] * parts[i][q] * parts[j][q];
          for (let n = 0; n < Math.min(series[i].length, series[j].length); n++) apart += series[i][n] * series[j][n];
          const covariance = weight * (product * together - severity[a] * severity[b] * apart);
          covariances[a] += covariance;
          if (j < i) covariances[b] += covariance;
        }
      });
    });
  }
}

/** Cov(row's loss, L), which sums to the variance. */
export function covariancesOf(book: Book): Shares {
  const covariances = new Covariances(book);
  let spacing = 0.7;
  let value = covariances.at(spacing);
  let error = new Float64Array(value.length);
  while (!(book.index.variance instanceof FiniteVariance)) {
    const coarse = value;
    value = covariances.at((spacing /= 1.4));
    error = value.map((covariance, row) => Math.abs(covariance - coarse[row]));
    if (sum(error) <= AIM * sum(value)) break;
    if (spacing < FINEST_SPACING) throw new AccuracyError("the tails of its risk index are too heavy");
  }
  // An LGD factor Λ of mean 1 and variance v makes Cov(Λ·Lᵢ, Λ·L) = (1 + v)·Cov(Lᵢ, L) + v·E[Lᵢ]·E[L].
  const v = (book.lgdFactor?.sd ?? 0) ** 2;
  const withFactor = value.map((covariance, row) => (1 + v) * covariance + v * book.el[row] * book.mean);
  const floor = book.betaLgd.length > 0 ? 1000 * ROUNDING : ROUNDING;
  return { value: withFactor, error: error.map((own, row) => (1 + v) * own + floor * Math.abs(withFactor[row])) };
}
