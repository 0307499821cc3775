// The loss of one obligor when some of its rows default together: its law on a grid, and its moments.
import { scoreSpacing, scoreWeights } from "./beta-lgd";
import type { Book } from "./book";

const CERTAIN = Float64Array.of(1);
/** The normal density's own spectrum ends at about this frequency, which the grid must resolve too. */
const DENSITY_BANDWIDTH = 5;

/** A discrete law. Plain arrays are much cheaper to make than typed ones. */
export interface SeverityLaw {
  readonly weights: Float64Array;
  readonly total: readonly number[];
  /** The loss of each row, in the order in which they were given. */
  readonly parts: readonly (readonly number[])[];
}

/** The losses up to `reach` are to be resolved at frequencies up to `frequency`. */
export interface Bandwidth {
  readonly frequency: number;
  readonly reach: number;
}

function lawAtLevel({ severity, betaLgd }: Book, rows: ArrayLike<number>, level: number): SeverityLaw {
  const weights = level < 0 ? CERTAIN : scoreWeights(level);
  const total: number[] = [];
  const parts: number[][] = [];
  for (let i = 0; i < weights.length; i++) total.push(0);
  for (let r = 0; r < rows.length; r++) {
    const table = betaLgd[rows[r]]?.table(level);
    const part = total.slice();
    for (let i = 0; i < part.length; i++) total[i] += part[i] = severity[rows[r]] * (table ? table[i] : 1);
    parts.push(part);
  }
  return { weights, total, parts };
}

/** The level of the table that resolves all these rows' LGDs, or −1 if they are fixed. */
function levelOf({ betaLgd }: Book, rows: ArrayLike<number>): number {
  let level = -1;
  for (let r = 0; r < rows.length; r++) level = Math.max(level, betaLgd[rows[r]]?.level ?? -1);
  return level;
}

export function severityLaw(book: Book, rows: ArrayLike<number>, bandwidth?: Bandwidth): SeverityLaw {
  const level = levelOf(book, rows);
  const law = lawAtLevel(book, rows, level);
  if (level < 0 || !bandwidth) return law;
  const { total } = law;
  let rise = 0;
  for (let i = 1; i < total.length && total[i - 1] <= bandwidth.reach; i++)
    rise = Math.max(rise, total[i] - total[i - 1]);
  const fastest = (1.2 * bandwidth.frequency * rise) / scoreSpacing(level) + DENSITY_BANDWIDTH;
  const needed = Math.ceil(Math.log2((scoreSpacing(0) * fastest) / (2 * Math.PI)));
  return needed > level ? lawAtLevel(book, rows, needed) : law;
}

let scratch = new Float64Array(0);

/**
 * Writes E[X_r · (X/unit)ⁿ]/n! for n below `count` to `moments`, at r · count + n. X is the loss of an obligor with a
 * random LGD, and X_r that of its r-th row. Rows that all have one beta law need no table.
 */
export function rowMoments(book: Book, rows: Int32Array, unit: number, count: number, moments: Float64Array): void {
  const { severity, betaLgd } = book;
  const lgd = betaLgd[rows[0]];
  let total = 0;
  let isProportional = true;
  for (let r = 0; r < rows.length; r++) {
    total += severity[rows[r]];
    isProportional &&= betaLgd[rows[r]] === lgd;
  }
  if (lgd && isProportional) {
    const exposure = total / lgd.mean / unit;
    for (let n = 0, moment = 1; n < count; n++) {
      for (let r = 0; r < rows.length; r++) moments[r * count + n] = moment * severity[rows[r]];
      moment *= (exposure * (lgd.alpha + n + 1)) / ((lgd.alpha + lgd.beta + n + 1) * (n + 1));
    }
    return;
  }
  const level = levelOf(book, rows);
  const weights = scoreWeights(level);
  const { length } = weights;
  if (scratch.length < (count + 1) * length) scratch = new Float64Array((count + 1) * length);
  // The obligor's loss at each score, followed by the weighted powers of it.
  const powers = scratch.fill(0, 0, length);
  for (let r = 0; r < rows.length; r++) {
    const [table, size] = [betaLgd[rows[r]]?.table(level), severity[rows[r]] / unit];
    for (let i = 0; i < length; i++) powers[i] += table ? size * table[i] : size;
  }
  powers.set(weights, length);
  for (let n = 1; n < count; n++) {
    for (let i = 0, at = n * length, inverse = 1 / n; i < length; i++, at++)
      powers[at + length] = powers[at] * powers[i] * inverse;
  }
  for (let r = 0; r < rows.length; r++) {
    const table = betaLgd[rows[r]]?.table(level);
    for (let n = 0, at = length; n < count; n++) {
      let moment = 0;
      for (let i = 0; i < length; i++, at++) moment += table ? powers[at] * table[i] : powers[at];
      moments[r * count + n] = severity[rows[r]] * moment;
    }
  }
}
