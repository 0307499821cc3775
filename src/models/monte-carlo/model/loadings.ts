// Each row's weights on the factors, from its sector or its columns of weights, in a sparse form of fixed width.
import { type NamedColumns, type Portfolio, toLabels } from "../../../portfolio/portfolio";

/** Up to this many factors, every row stores a weight on each. With more, a row stores only those that are not 0. */
const FEW_FACTORS = 4;

/** Each row's factors and its weights on them, `terms` of each for every row. */
export interface Loadings {
  readonly terms: number;
  readonly factor: Int32Array;
  readonly weight: Float64Array;
  /** A label that is equal for rows that load on the same factors. */
  readonly pattern: Int32Array;
}

function fromWeights({ columns }: NamedColumns, rows: number): Loadings {
  const used = new Int32Array(rows);
  for (const column of columns) for (let row = 0; row < rows; row++) if (column[row] !== 0) used[row]++;
  const most = used.reduce((a, b) => Math.max(a, b), 1);
  const dense = columns.length <= FEW_FACTORS || 2 * most > columns.length;
  const terms = dense ? columns.length : most;

  const factor = new Int32Array(rows * terms);
  const weight = new Float64Array(rows * terms);
  used.fill(0);
  columns.forEach((column, k) => {
    for (let row = 0; row < rows; row++) {
      if (!dense && column[row] === 0) continue;
      factor[row * terms + used[row]] = k;
      weight[row * terms + used[row]++] = column[row];
    }
  });
  if (dense) return { terms, factor, weight, pattern: new Int32Array(rows) };
  const keys = Array.from(used, (_, row) => factor.subarray(row * terms, (row + 1) * terms).join());
  return { terms, factor, weight, pattern: toLabels(keys).index };
}

export function loadingsOf({ exposure, sector, factorWeights }: Portfolio): Loadings {
  const rows = exposure.length;
  if (factorWeights) return fromWeights(factorWeights, rows);
  const factor = sector?.index ?? new Int32Array(rows);
  return { terms: 1, factor, weight: new Float64Array(rows).fill(1), pattern: factor };
}
