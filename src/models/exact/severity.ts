// The loss of one obligor when some of its rows default together: its law on a grid, and its moments.
import { scoreSpacing, scoreWeights } from "./beta-lgd";
import type { Book } from "./book";

const CERTAIN = Float64Array.of(1);
/** The normal density's own spectrum ends at about this frequency, which the grid must resolve too. */
const DENSITY_BANDWIDTH = 5;

/** A discrete law. */
export interface SeverityLaw {
  readonly weights: Float64Array;
  readonly total: Float64Array;
  /** The loss of each row, in the order in which they were given. */
  readonly parts: readonly Float64Array[];
}

/** The losses up to `reach` are to be resolved at frequencies up to `frequency`. */
export interface Bandwidth {
  readonly frequency: number;
  readonly reach: number;
}

function lawAtLevel({ severity, betaLgd }: Book, rows: ArrayLike<number>, level: number): SeverityLaw {
  const weights = level < 0 ? CERTAIN : scoreWeights(level);
  const total = new Float64Array(weights.length);
  const parts = Array.from(rows, (row) => {
    const table = betaLgd[row]?.table(level);
    const part = new Float64Array(weights.length);
    for (let i = 0; i < part.length; i++) total[i] += part[i] = severity[row] * (table ? table[i] : 1);
    return part;
  });
  return { weights, total, parts };
}

export function severityLaw(book: Book, rows: ArrayLike<number>, bandwidth?: Bandwidth): SeverityLaw {
  let level = -1;
  for (let i = 0; i < rows.length; i++) level = Math.max(level, book.betaLgd[rows[i]]?.level ?? -1);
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

/**
 * Writes E[X_r · (X/unit)ⁿ]/n! for n below `count` to `moments`, at r · count + n. X is the loss of an obligor with a
 * random LGD, and X_r that of its r-th row. Rows that all have one beta law need no table.
 */
export function rowMoments(book: Book, rows: Int32Array, unit: number, count: number, moments: Float64Array): void {
  const { severity, betaLgd } = book;
  const lgd = betaLgd[rows[0]];
  let [total, isProportional] = [0, true];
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
  const law = severityLaw(book, rows);
  moments.fill(0, 0, rows.length * count);
  for (let i = 0; i < law.weights.length; i++) {
    for (let n = 0, power = law.weights[i]; n < count; n++) {
      for (let r = 0; r < rows.length; r++) moments[r * count + n] += power * law.parts[r][i];
      power *= law.total[i] / unit / (n + 1);
    }
  }
}
