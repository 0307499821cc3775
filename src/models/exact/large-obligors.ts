// The obligors whose transform is taken at every frequency, with no series. Given the state it is the term
// 1 + Σ P(outcome) · (E[exp(z · loss)] − 1), where an outcome is a set of rows that default.
import { checkpoint } from "../../core/time-limit";
import { type Book, KIND, membersOf } from "./book";
import { conditionalPds, stateCount, type States } from "./conditional-pd";
import { applied, type Block, multiply, transformOf } from "./contour";
import { type Bandwidth, severityLaw, type SeverityLaw } from "./severity";

/** Values below this are set to 0 from time to time, as arithmetic near underflow is very slow. */
const VANISHING = 1e-150;

export interface Outcome {
  readonly rows: ArrayLike<number>;
  readonly probabilities: Float64Array;
}

/** The rows of a client share one draw, so in each state those with the highest conditional PDs default first. */
function staggeredOutcomes(book: Book, rows: Int32Array, states: States): Outcome[] {
  const count = stateCount(states);
  const pds = Array.from(rows, (row) => {
    const values = new Float64Array(count);
    conditionalPds(book.intercept[row], book.slope[row], states, values);
    return values;
  });
  const order = [...rows.keys()];
  const outcomes = new Map<string, Outcome>();
  let current: (Outcome | undefined)[] = [];
  const firstRows = (length: number): Outcome => {
    const chosen = order.slice(0, length).sort((a, b) => a - b);
    const outcome = outcomes.get(chosen.join()) ?? {
      rows: chosen.map((r) => rows[r]),
      probabilities: new Float64Array(count),
    };
    outcomes.set(chosen.join(), outcome);
    return outcome;
  };
  for (let state = 0; state < count; state++) {
    if (order.some((r, i) => i > 0 && pds[r][state] > pds[order[i - 1]][state])) {
      order.sort((a, b) => pds[b][state] - pds[a][state]);
      current = [];
    }
    for (let i = 0; i < order.length; i++) {
      const probability = pds[order[i]][state] - (i + 1 < order.length ? pds[order[i + 1]][state] : 0);
      if (probability > 0) (current[i] ??= firstRows(i + 1)).probabilities[state] = probability;
    }
  }
  return [...outcomes.values()];
}

/** `pds` is room for the probabilities of an obligor with one outcome. */
export function outcomesOf(book: Book, obligor: number, states: States, pds: Float64Array): Outcome[] {
  const rows = membersOf(book.obligors, obligor);
  if (book.obligors.kind[obligor] === KIND.staggered) return staggeredOutcomes(book, rows, states);
  conditionalPds(book.intercept[rows[0]], book.slope[rows[0]], states, pds);
  return [{ rows, probabilities: pds }];
}

/** E[exp(zX)] − 1 for each z of a block. */
export function excessTransform(law: SeverityLaw, block: Block, values: Float64Array): Float64Array {
  transformOf(law, block, values);
  for (let at = 0; at < 2 * block.width; at += 2) values[at] -= 1;
  return values;
}

/** Writes an obligor's term in one state, from the excess transform of each outcome. */
export function setTerm(term: Float64Array, outcomes: Outcome[], excess: Float64Array[], state: number): void {
  for (let at = 0; at < term.length; at++) term[at] = 1 - (at & 1);
  for (let i = 0; i < outcomes.length; i++) {
    const probability = outcomes[i].probabilities[state];
    const values = excess[i];
    if (probability > 0) for (let at = 0; at < term.length; at++) term[at] += probability * values[at];
  }
}

/** Multiplies `product` by a whole power of `base`, which it overwrites. */
export function multiplyByPower(product: Float64Array, base: Float64Array, exponent: number): void {
  for (let rest = exponent; ; multiply(base, base, base, base.length / 2)) {
    if (rest % 2 === 1) multiply(product, base, product, base.length / 2);
    rest = Math.floor(rest / 2);
    if (rest === 0) return;
  }
}

function multiplyBySingle(table: Float64Array, pds: Float64Array, excess: Float64Array, length: number): void {
  for (let state = 0; state < pds.length; state++) {
    const pd = pds[state];
    if (pd === 0) continue;
    for (let own = 0, at = state * length; own < length; own += 2, at += 2) {
      const re = 1 + pd * excess[own];
      const im = pd * excess[own + 1];
      const a = table[at];
      const b = table[at + 1];
      table[at] = a * re - b * im;
      table[at + 1] = a * im + b * re;
    }
  }
}

/** Writes Σ p · joint / (1 + p · excess) over the states. */
function divideOutSingle(joint: Float64Array, pds: Float64Array, excess: Float64Array, sums: Float64Array): void {
  const { length } = sums;
  for (let state = 0; state < pds.length; state++) {
    const pd = pds[state];
    if (pd === 0) continue;
    for (let own = 0, at = state * length; own < length; own += 2, at += 2) {
      const re = 1 + pd * excess[own];
      const im = pd * excess[own + 1];
      const scale = pd / (re * re + im * im + VANISHING);
      sums[own] += (joint[at] * re + joint[at + 1] * im) * scale;
      sums[own + 1] += (joint[at + 1] * re - joint[at] * im) * scale;
    }
  }
}

/** Replaces `term` by the row of `joint` for this state, divided by it. */
export function divideRow(joint: Float64Array, state: number, term: Float64Array): void {
  for (let own = 0, at = state * term.length; own < term.length; own += 2, at += 2) {
    const re = term[own];
    const im = term[own + 1];
    const scale = 1 / (re * re + im * im + VANISHING);
    term[own] = (joint[at] * re + joint[at + 1] * im) * scale;
    term[own + 1] = (joint[at + 1] * re - joint[at] * im) * scale;
  }
}

/** Obligors that are alike in all but their names. They are worked on once. */
export interface Alike {
  readonly obligors: number[];
  loans: number;
}

/** The obligors of a sector that have no order of series. */
export function largeObligorsOf(book: Book, sector: number, orders: Uint8Array): Alike[] {
  const { cohorts, obligors, betaLgd } = book;
  const found: Alike[] = [];
  const bySize = new Map<number, Alike>();
  const lgdOf = (obligor: number): unknown => betaLgd[obligors.members[obligors.first[obligor]]];
  for (const cohort of membersOf(book.cohortsBySector, sector)) {
    if (bySize.size > 0) bySize.clear();
    for (let at = cohorts.first[cohort]; at < cohorts.first[cohort + 1]; at++) {
      const obligor = cohorts.members[at];
      if (orders[obligor] > 0) continue;
      const isOneRow = obligors.first[obligor + 1] - obligors.first[obligor] === 1;
      let alike = isOneRow ? bySize.get(obligors.largest[obligor]) : undefined;
      if (!alike || lgdOf(alike.obligors[0]) !== lgdOf(obligor)) {
        found.push((alike = { obligors: [], loans: 0 }));
        if (isOneRow) bySize.set(obligors.largest[obligor], alike);
      }
      alike.obligors.push(obligor);
      alike.loans += obligors.loans[obligor];
    }
  }
  return found;
}

/** The large obligors of one sector. */
export class LargeObligors {
  private readonly pds: Float64Array;

  constructor(
    private readonly book: Book,
    private readonly groups: readonly Alike[],
    private readonly states: States,
    private readonly bandwidth: Bandwidth,
  ) {
    this.pds = new Float64Array(stateCount(states));
  }

  /** Multiplies the table, which has a row of the block's width for each state, by these obligors' terms. */
  multiplyInto(table: Float64Array, block: Block): void {
    const length = 2 * block.width;
    const room: Float64Array[] = [];
    const term = new Float64Array(length);
    this.groups.forEach(({ obligors, loans }, number) => {
      const { outcomes, excess } = this.termOf(obligors[0], block, room);
      if (outcomes.length === 1 && loans <= 4) {
        for (let loan = 0; loan < loans; loan++) multiplyBySingle(table, outcomes[0].probabilities, excess[0], length);
      } else {
        for (let state = 0; state < this.pds.length; state++) {
          setTerm(term, outcomes, excess, state);
          multiplyByPower(table.subarray(state * length, (state + 1) * length), term, loans);
        }
      }
      if (number % 64 < 63) return;
      for (let at = 0; at < this.pds.length * length; at++) if (Math.abs(table[at]) < VANISHING) table[at] = 0;
    });
  }

  /** Adds each functional of E[row's loss · exp(zL)] over this block to the row's result. */
  allocate(joint: Float64Array, block: Block, functionals: Float64Array[], results: Float64Array[]): void {
    const { obligors } = this.book;
    const room: Float64Array[] = [];
    const [sums, values] = [new Float64Array(2 * block.width), new Float64Array(2 * block.width)];
    for (const group of this.groups) {
      const { outcomes, laws, excess } = this.termOf(group.obligors[0], block, room);
      const shared = outcomes.length > 1 ? this.divideOut(joint, outcomes, excess) : [sums.fill(0)];
      if (outcomes.length === 1) divideOutSingle(joint, outcomes[0].probabilities, excess[0], sums);
      outcomes.forEach(({ rows }, i) => {
        for (let r = 0; r < rows.length; r++) {
          transformOf(laws[i], block, values, laws[i].parts[r]);
          multiply(values, shared[i], values, block.width);
          functionals.forEach((functional, f) => {
            const value = applied(functional, block, values);
            for (const obligor of group.obligors) {
              const row = group.obligors.length > 1 ? obligors.members[obligors.first[obligor]] : rows[r];
              results[f][row] += obligors.loans[obligor] * value;
            }
          });
        }
      });
    }
  }

  private termOf(
    obligor: number,
    block: Block,
    room: Float64Array[],
  ): { outcomes: Outcome[]; laws: SeverityLaw[]; excess: Float64Array[] } {
    checkpoint();
    const outcomes = outcomesOf(this.book, obligor, this.states, this.pds);
    const laws = outcomes.map(({ rows }) => severityLaw(this.book, rows, this.bandwidth));
    const excess = laws.map((law, i) => excessTransform(law, block, (room[i] ??= new Float64Array(2 * block.width))));
    return { outcomes, laws, excess };
  }

  /** For each outcome, Σ its probability · joint / term over the states. */
  private divideOut(joint: Float64Array, outcomes: Outcome[], excess: Float64Array[]): Float64Array[] {
    const term = new Float64Array(excess[0].length);
    const sums = outcomes.map(() => new Float64Array(term.length));
    for (let state = 0; state < this.pds.length; state++) {
      setTerm(term, outcomes, excess, state);
      divideRow(joint, state, term);
      for (let i = 0; i < outcomes.length; i++) {
        const [probability, total] = [outcomes[i].probabilities[state], sums[i]];
        if (probability > 0) for (let at = 0; at < term.length; at++) total[at] += probability * term[at];
      }
    }
    return sums;
  }
}
