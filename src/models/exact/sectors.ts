// The factors on which rows depend, one to a row, and their correlation. Rows with equal factor weights make a sector.
import { InputError } from "../../core/input-error";
import { sumOf } from "../../numerics/sums";
import type { NamedColumns, Portfolio } from "../../portfolio/portfolio";
import { correlationBetween, type Factors, factorsOf } from "../monte-carlo/model/factors";
import type { Model } from "../monte-carlo/settings";
import { type CommonFactors, commonFactors } from "./common-factors";

export const MAX_SECTORS = 1000;
export const MAX_MATRIX_SECTORS = 100;
/** Weights whose sum has less than this share of the variance of its terms cancel out. */
const CANCELLED = 1e-9;

export interface Sectors {
  readonly count: number;
  readonly ofRow: Int32Array;
  /** One value from 0 to below 1 for every pair, or a matrix. */
  readonly correlation: number | (CommonFactors & { readonly matrix: number[][] });
}

interface WeightPatterns {
  readonly ofRow: Int32Array;
  /** The first row of each pattern. */
  readonly examples: readonly number[];
}

/** Numbers the different sets of weights. Nothing if there are too many. */
export function weightPatterns({ columns }: NamedColumns): WeightPatterns | undefined {
  const ofRow = new Int32Array(columns[0].length);
  const examples: number[] = [];
  for (let row = 0; row < ofRow.length; row++) {
    const known = examples.findIndex((example) => columns.every((column) => column[example] === column[row]));
    ofRow[row] = known >= 0 ? known : examples.push(row) - 1;
    if (examples.length > MAX_MATRIX_SECTORS) return undefined;
  }
  return { ofRow, examples };
}

/** The correlations between the patterns' weighted sums of factors. */
function patternCorrelations(
  { id, rho }: Portfolio,
  { columns }: NamedColumns,
  { ofRow, examples }: WeightPatterns,
  factors: Factors,
): number[][] {
  const terms = examples.map((row) => [...columns.keys()].filter((k) => columns[k][row] !== 0));
  const covariance = (a: number, b: number): number => {
    let total = 0;
    for (const j of terms[a]) {
      for (const k of terms[b]) {
        total += columns[j][examples[a]] * columns[k][examples[b]] * correlationBetween(factors, j, k);
      }
    }
    return total;
  };
  const sds = examples.map((example, a) => {
    const variance = covariance(a, a);
    if (variance > CANCELLED * sumOf(columns.length, (k) => columns[k][example] ** 2)) return Math.sqrt(variance);
    const row = ofRow.findIndex((pattern, at) => pattern === a && rho?.[at] !== 0);
    if (row < 0) return Infinity;
    throw new InputError(
      `The factor weights of "${id[row]}" are all 0 or cancel out, but its rho is above 0. Give it a weight, or rho 0.`,
    );
  });
  return sds.map((first, a) => sds.map((second, b) => (a === b ? 1 : covariance(a, b) / (first * second))));
}

function withOneCorrelation(ofRow: Int32Array, count: number, correlation: number): Sectors {
  if (count > 1 && correlation < 1) return { count, ofRow, correlation };
  return { count: 1, ofRow: new Int32Array(ofRow.length), correlation: 0 };
}

function withMatrix(ofRow: Int32Array, matrix: number[][]): Sectors {
  const [count, first] = [matrix.length, matrix[0][1] ?? 0];
  const isUniform = matrix.every((row, j) => row.every((value, k) => j === k || value === first));
  if (isUniform && first >= 0) return withOneCorrelation(ofRow, count, first);
  return { count, ofRow, correlation: { matrix, ...commonFactors(matrix) } };
}

export function sectorsOf(portfolio: Portfolio, model: Model): Sectors {
  const { pd, sector, factorWeights } = portfolio;
  const factors = factorsOf(portfolio, model);
  const patterns = factorWeights && weightPatterns(factorWeights);
  if (patterns) return withMatrix(patterns.ofRow, patternCorrelations(portfolio, factorWeights, patterns, factors));
  const { count, correlation } = factors;
  const ofRow = sector?.index ?? new Int32Array(pd.length);
  if (typeof correlation === "number" && correlation >= 0) return withOneCorrelation(ofRow, count, correlation);
  const row = (j: number): number[] => Array.from({ length: count }, (_, k) => correlationBetween(factors, j, k));
  return withMatrix(
    ofRow,
    Array.from({ length: count }, (_, j) => row(j)),
  );
}
