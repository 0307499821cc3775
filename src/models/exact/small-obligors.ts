// The obligors whose loss is small against the shortest wavelength. Their cumulant series add up to one polynomial for
// each state of a sector, whatever the number of frequencies.
import { checkpoint } from "../../core/time-limit";
import { type Book, KIND, membersOf } from "./book";
import { conditionalPds, stateCount, type States } from "./conditional-pd";
import type { Block } from "./contour";
import { FIXED_POWERS, fixedPolynomial, LOG_SERIES, LOW_ORDER, raise, SIZE, weighLowOrders } from "./cumulant-series";
import { rowMoments } from "./severity";

/** The small obligors of one sector. The series are in t = z · unit. */
export class SmallObligors {
  private readonly cohorts: Int32Array;
  private readonly count: number;
  private readonly pds: Float64Array;
  private readonly pdPowers: Float64Array;
  private readonly powers = new Float64Array(SIZE * SIZE);
  private moments = new Float64Array(SIZE);
  /** The highest order of any. */
  private order = 0;
  /** Coefficient n of the logarithm in each state, at state · SIZE + n. */
  private readonly cumulants: Float64Array;

  constructor(
    private readonly book: Book,
    sector: number,
    private readonly states: States,
    private readonly orders: Uint8Array,
    private readonly unit: number,
  ) {
    this.cohorts = membersOf(book.cohortsBySector, sector);
    this.count = stateCount(states);
    this.pds = new Float64Array(this.count);
    this.pdPowers = new Float64Array(this.count);
    this.cumulants = new Float64Array(SIZE * this.count);
    const [terms, powerSums] = [new Float64Array(SIZE * SIZE), new Float64Array(SIZE)];
    for (let i = 0; i < this.cohorts.length; i++) {
      if (i % 256 === 0) checkpoint();
      const order = this.orderOf(this.cohorts[i]);
      if (order === 0) continue;
      this.order = Math.max(this.order, order);
      this.sumPowers(this.cohorts[i], order, terms, powerSums);
      this.addCumulants(this.cohorts[i], order, terms);
    }
  }

  /** Sets the table, which has a row of the block's width for each state, to the transform of these obligors' loss. */
  fill(table: Float64Array, { width, real, from, step }: Block): void {
    const { cumulants, count, order, unit } = this;
    const x = real * unit;
    for (let state = 0, at = 0; state < count; state++) {
      for (let column = 0; column < width; column++, at += 2) {
        const y = (from + column * step) * unit;
        let re = 0;
        let im = 0;
        for (let n = order; n > 0; n--) {
          const shifted = re + cumulants[state * SIZE + n];
          re = shifted * x - im * y;
          im = shifted * y + im * x;
        }
        const size = order === 0 ? 1 : re < -100 ? 0 : Math.exp(re);
        table[at] = order === 0 || size === 0 ? size : size * Math.cos(im);
        table[at + 1] = order === 0 || size === 0 ? 0 : size * Math.sin(im);
      }
    }
  }

  /** Room for the sums of `addResponses`. */
  newResponses(): Float64Array {
    return new Float64Array((this.order === 0 ? 1 : Math.max(LOW_ORDER, this.order)) * this.count);
  }

  /** Adds the functional of tⁿ · joint to `responses`, at n · count + state. */
  addResponses(responses: Float64Array, joint: Float64Array, block: Block, functional: Float64Array): void {
    const { count, unit } = this;
    const x = block.real * unit;
    for (let state = 0, at = 0; state < count; state++) {
      for (let column = 0, own = 2 * block.column; column < block.width; column++, at += 2, own += 2) {
        const y = (block.from + column * block.step) * unit;
        let re = functional[own] * joint[at] - functional[own + 1] * joint[at + 1];
        let im = functional[own] * joint[at + 1] + functional[own + 1] * joint[at];
        for (let to = state; to < responses.length; to += count) {
          responses[to] += re;
          const turned = re * x - im * y;
          im = re * y + im * x;
          re = turned;
        }
      }
    }
  }

  /**
   * Writes two functionals of E[row's loss · exp(zL)] for each row. Given the state, that is the book's transform times
   * p · E[X_row · exp(zX)] / (1 + p·u), of which the last factor is the series Σ (−p·u)ᵐ.
   */
  allocate(responses: readonly Float64Array[], results: readonly Float64Array[]): void {
    const { cohorts, obligors } = this.book;
    const weights = [0, 1].map(() => new Float64Array((SIZE + 1) * SIZE));
    const fixed = [new Float64Array(SIZE), new Float64Array(SIZE)];
    for (let i = 0; i < this.cohorts.length; i++) {
      if (i % 256 === 0) checkpoint();
      const cohort = this.cohorts[i];
      const order = this.orderOf(cohort);
      if (order === 0) continue;
      this.setPds(cohort);
      for (let f = 0; f < 2; f++) {
        this.weigh(order, responses[f], weights[f]);
        fixedPolynomial(weights[f], order, fixed[f]);
      }
      for (let at = cohorts.first[cohort]; at < cohorts.first[cohort + 1]; at++) {
        const obligor = cohorts.members[at];
        if (this.orders[obligor] === 0) continue;
        if (obligors.kind[obligor] === KIND.random) this.allocateRandom(obligor, weights, results);
        else for (let f = 0; f < 2; f++) this.allocateFixed(obligor, order, fixed[f], results[f]);
      }
    }
  }

  private orderOf(cohort: number): number {
    const { first, members } = this.book.cohorts;
    let order = 0;
    for (let at = first[cohort]; at < first[cohort + 1]; at++) order = Math.max(order, this.orders[members[at]]);
    return order;
  }

  private setPds(cohort: number): void {
    const { intercept, slope, cohorts } = this.book;
    conditionalPds(intercept[cohorts.row[cohort]], slope[cohorts.row[cohort]], this.states, this.pds);
  }

  /** Sets `moments` and `powers` for an obligor with a random LGD. */
  private expand(obligor: number, rows: Int32Array): void {
    const order = this.orders[obligor];
    if (this.moments.length < rows.length * SIZE) this.moments = new Float64Array(rows.length * SIZE);
    const { moments, powers, unit } = this;
    rowMoments(this.book, rows, unit, order, moments);
    for (let n = 1; n <= order; n++) {
      let total = 0;
      for (let r = 0; r < rows.length; r++) total += moments[r * order + n - 1];
      powers[SIZE + n] = total / (unit * n);
    }
    raise(powers, order);
  }

  /** Sums each power of u over a cohort's obligors, with its coefficient in the logarithm. */
  private sumPowers(cohort: number, order: number, terms: Float64Array, powerSums: Float64Array): void {
    const { cohorts, obligors } = this.book;
    const [from, to] = [cohorts.first[cohort], cohorts.first[cohort + 1]];
    const written = Math.max(order, LOW_ORDER);
    for (let n = 1; n <= written; n++) powerSums[n] = 0;
    for (let at = from; at < to; at++) {
      const obligor = cohorts.members[at];
      if (this.orders[obligor] === 0 || obligors.kind[obligor] !== KIND.fixed) continue;
      const size = obligors.largest[obligor] / this.unit;
      for (let n = 1, power = obligors.loans[obligor]; n <= this.orders[obligor]; n++) powerSums[n] += power *= size;
    }
    for (let m = 1; m <= written; m++) {
      for (let n = m; n <= written; n++)
        terms[m * SIZE + n] = LOG_SERIES[m] * FIXED_POWERS[m * SIZE + n] * powerSums[n];
    }
    for (let at = from; at < to; at++) {
      const obligor = cohorts.members[at];
      const own = this.orders[obligor];
      if (own === 0 || obligors.kind[obligor] !== KIND.random) continue;
      this.expand(obligor, membersOf(obligors, obligor));
      for (let m = 1; m <= own; m++) {
        const factor = obligors.loans[obligor] * LOG_SERIES[m];
        for (let n = m; n <= own; n++) terms[m * SIZE + n] += factor * this.powers[m * SIZE + n];
      }
    }
  }

  /** Most cohorts need no more than the first LOW_ORDER powers, which are written out for speed. */
  private addCumulants(cohort: number, order: number, terms: Float64Array): void {
    const { cumulants, count, pds } = this;
    this.setPds(cohort);
    const t11 = terms[SIZE + 1];
    const t12 = terms[SIZE + 2];
    const t13 = terms[SIZE + 3];
    const t14 = terms[SIZE + 4];
    const t22 = terms[2 * SIZE + 2];
    const t23 = terms[2 * SIZE + 3];
    const t24 = terms[2 * SIZE + 4];
    const t33 = terms[3 * SIZE + 3];
    const t34 = terms[3 * SIZE + 4];
    const t44 = terms[4 * SIZE + 4];
    for (let state = 0, at = 0; state < count; state++, at += SIZE) {
      const p = pds[state];
      cumulants[at + 1] += p * t11;
      cumulants[at + 2] += p * (t12 + p * t22);
      cumulants[at + 3] += p * (t13 + p * (t23 + p * t33));
      cumulants[at + 4] += p * (t14 + p * (t24 + p * (t34 + p * t44)));
      for (let n = LOW_ORDER + 1; n <= order; n++) {
        let total = 0;
        for (let own = n * SIZE + n; own > n; own -= SIZE) total = (total + terms[own]) * p;
        cumulants[at + n] += total;
      }
    }
  }

  /** Writes Σ p · (−p)ᵐ · response n over the states, at m · SIZE + n. */
  private weigh(order: number, responses: Float64Array, weights: Float64Array): void {
    const { count, pds } = this;
    weighLowOrders(pds, responses, weights);
    for (let n = LOW_ORDER; n < order; n++) {
      for (let m = 0; m <= n; m += 4) {
        const powers = m === 0 ? pds : this.pdPower(m + 1);
        let a = 0;
        let b = 0;
        let c = 0;
        let d = 0;
        for (let state = 0, at = n * count; state < count; state++, at++) {
          const p = pds[state];
          const term = powers[state] * responses[at];
          a += term;
          b -= term * p;
          c += term * p * p;
          d -= term * p * p * p;
        }
        weights[m * SIZE + n] = a;
        weights[(m + 1) * SIZE + n] = b;
        weights[(m + 2) * SIZE + n] = c;
        weights[(m + 3) * SIZE + n] = d;
      }
    }
  }

  /** For an exponent of 1 more than a multiple of 4. */
  private pdPower(exponent: number): Float64Array {
    const { pds, pdPowers } = this;
    for (let state = 0; state < pds.length; state++) {
      const square = pds[state] * pds[state];
      let power = pds[state];
      for (let reached = 1; reached < exponent; reached += 4) power *= square * square;
      pdPowers[state] = power;
    }
    return pdPowers;
  }

  private allocateFixed(obligor: number, order: number, polynomial: Float64Array, result: Float64Array): void {
    const { first, members, largest, loans } = this.book.obligors;
    const size = largest[obligor] / this.unit;
    let value = 0;
    for (let n = order - 1; n >= 0; n--) value = value * size + polynomial[n];
    for (let at = first[obligor]; at < first[obligor + 1]; at++) {
      result[members[at]] = loans[obligor] * this.book.severity[members[at]] * value;
    }
  }

  private allocateRandom(obligor: number, weights: readonly Float64Array[], results: readonly Float64Array[]): void {
    const { obligors } = this.book;
    const [rows, order] = [membersOf(obligors, obligor), this.orders[obligor]];
    this.expand(obligor, rows);
    const { moments, powers } = this;
    for (let f = 0; f < 2; f++) {
      const weight = weights[f];
      for (let k = 0; k < order; k++) {
        let total = weight[k];
        for (let m = 1; m + k < order; m++) {
          for (let n = m; n + k < order; n++) total += weight[m * SIZE + n + k] * powers[m * SIZE + n];
        }
        for (let r = 0; r < rows.length; r++) {
          results[f][rows[r]] += obligors.loans[obligor] * total * moments[r * order + k];
        }
      }
    }
  }
}
