// Recombination (Litterer and Lyons 2012): out of many weighted points, a few with new positive weights that give every
// feature the same sum. Each step is random with mean 0, as in the cube method of Deville and Tillé (2004), so the sum of
// any other function stays unbiased.
import type { Stream } from "../../numerics/random/stream";

/** A feature that the others explain to within this share of its size is not held separately. */
const DEPENDENT = 1e-9;

function pivot(rows: Float64Array[], row: number, column: number): void {
  const own = rows[row];
  const inverse = 1 / own[column];
  for (let j = 0; j < own.length; j++) own[j] *= inverse;
  for (const other of rows) {
    const multiple = other[column];
    if (other !== own && multiple !== 0) for (let j = 0; j < own.length; j++) other[j] -= multiple * own[j];
  }
}

/** Brings the rows to reduced echelon form and drops the dependent ones. Gives each remaining row's basic column. */
function echelon(rows: Float64Array[]): number[] {
  for (const row of rows) {
    const size = row.reduce((most, value) => Math.max(most, Math.abs(value)), Number.MIN_VALUE);
    for (let j = 0; j < row.length; j++) row[j] /= size;
  }
  const basis: number[] = [];
  while (basis.length < rows.length) {
    const row = rows[basis.length];
    const column = row.reduce((best, value, j) => (Math.abs(value) > Math.abs(row[best]) ? j : best), 0);
    if (Math.abs(row[column]) > DEPENDENT) pivot(rows, basis.push(column) - 1, column);
    else rows.splice(basis.length, 1);
  }
  return basis;
}

/** Multipliers of mean 1 on the columns that keep each row's sum, of which no more than one per row is above 0. */
function thinned(rows: Float64Array[], stream: Stream): Float64Array {
  const multipliers = new Float64Array(rows[0].length).fill(1);
  const basis = echelon(rows);
  for (const column of [...multipliers.keys()].filter((j) => !basis.includes(j))) {
    // The column's multiplier can rise or fall, with the basic ones making up for it, until one of them reaches 0.
    let [rise, fall, leavesOnRise, leavesOnFall] = [Infinity, multipliers[column], -1, -1];
    rows.forEach((row, i) => {
      const room = multipliers[basis[i]] / Math.abs(row[column]);
      if (row[column] > 0 && room < rise) [rise, leavesOnRise] = [room, i];
      if (row[column] < 0 && room < fall) [fall, leavesOnFall] = [room, i];
    });
    const [move, leaving] = stream.uniform() * (rise + fall) < fall ? [rise, leavesOnRise] : [-fall, leavesOnFall];
    multipliers[column] += move;
    rows.forEach((row, i) => {
      multipliers[basis[i]] = i === leaving ? 0 : Math.max(0, multipliers[basis[i]] - move * row[column]);
    });
    if (leaving < 0) continue;
    pivot(rows, leaving, column);
    basis[leaving] = column;
  }
  return multipliers;
}

/**
 * `features` has as many numbers for each point as for any other, one of them constant. Changes the weights, and gives
 * the points that keep one. Each round treats the points in twice as many groups as there are features, and drops half.
 */
export function recombine(weights: Float64Array, features: Float64Array, stream: Stream): number[] {
  const width = features.length / weights.length;
  let kept = [...weights.keys()];
  while (kept.length > width) {
    const groups = Math.min(kept.length, 2 * width);
    const groupOf = (i: number, count = kept.length): number => Math.floor((i * groups) / count);
    const rows = Array.from({ length: width }, () => new Float64Array(groups));
    kept.forEach((point, i) => {
      for (let f = 0, group = groupOf(i); f < width; f++)
        rows[f][group] += weights[point] * features[point * width + f];
    });
    const multipliers = thinned(rows, stream);
    kept = kept.filter((point, i) => (weights[point] *= multipliers[groupOf(i)]) > 0);
  }
  return kept;
}
