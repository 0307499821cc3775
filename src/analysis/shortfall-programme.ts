// The linear programme for the mix with the least expected shortfall.
import type { Highs, ModelData } from "highs";
import type { SegmentScenarios } from "../models/result";
import { dot, sumOf } from "../numerics/sums";
import type { Constraints } from "./constraints";

export interface ProgrammeSolution {
  readonly mix: Float64Array;
  /** The loss above which a scenario counts towards the tail. */
  readonly threshold: number;
  /** A lower bound on the ES of every mix that has the minimum return and lies within these bounds. */
  boundWithin(bounds: Pick<Constraints, "lower" | "upper">): number;
}

const BASIS_POINT = 1e-4;

const OPTIONS = {
  output_flag: false,
  presolve: "off",
  solver: "simplex",
  primal_feasibility_tolerance: 1e-9,
  dual_feasibility_tolerance: 1e-10,
  small_matrix_value: 1e-12,
};

interface Column {
  readonly gain: number;
  readonly least?: number;
  readonly most?: number;
  /** In the rows from `first` on. */
  readonly entries: ArrayLike<number>;
  readonly first?: number;
}

/** Maximises the columns' gain, with each row equal to its total. */
function modelOf(columns: readonly Column[], totals: Float64Array): ModelData {
  const size = sumOf(columns.length, (j) => columns[j].entries.length);
  const starts = new Int32Array(columns.length + 1);
  const [indices, values] = [new Int32Array(size), new Float64Array(size)];
  let used = 0;
  columns.forEach(({ entries, first = 0 }, j) => {
    for (let i = 0; i < entries.length; i++) {
      if (entries[i] === 0) continue;
      indices[used] = first + i;
      values[used++] = entries[i];
    }
    starts[j + 1] = used;
  });
  const shape = { numRows: totals.length, numCols: columns.length };
  return {
    ...shape,
    colCost: columns.map(({ gain }) => -gain),
    colLower: columns.map(({ least = 0 }) => least),
    colUpper: columns.map(({ most = Infinity }) => most),
    rowLower: totals,
    rowUpper: totals,
    matrix: { ...shape, format: "csc", starts, indices: indices.subarray(0, used), values: values.subarray(0, used) },
  };
}

/**
 * Solves the programme of Rockafellar and Uryasev (2000) through its dual, which has a row for each segment where the
 * original has one for each scenario. The dual picks the probabilities q ≤ weight / (1 − confidence) under which the
 * best mix loses most; the mix is the price of its rows. `unit` is a typical ES, by which losses are scaled.
 */
export function solveProgramme(
  highs: Highs,
  { names, weights, losses }: SegmentScenarios,
  { lower, upper, returns, minReturn }: Constraints,
  confidence: number,
  unit: number,
): ProgrammeSolution {
  const segments = names.length;
  // HiGHS's tolerances are absolute, so probabilities are counted in typical scenarios, and returns are brought to 1.
  const mass = Math.min(1e6, (1 - confidence) / weights.slice().sort()[weights.length >> 1]);
  const excess = returns.map((value) => (minReturn === undefined ? 0 : value - minReturn));
  const widest = Math.max(BASIS_POINT, ...excess.map(Math.abs));

  const scenarioColumns = Array.from(weights, (weight, s): Column => {
    const entries = new Float64Array(segments + 1).fill(1);
    for (let k = 0; k < segments; k++) entries[k] = -losses[s * segments + k] / unit;
    return { gain: 0, most: (mass * weight) / (1 - confidence), entries };
  });
  const columns: Column[] = [
    { gain: 1, least: -Infinity, entries: new Float64Array(segments).fill(1) },
    { gain: 0, entries: excess.map((value) => value / widest) },
    ...Array.from(lower, (gain, first) => ({ gain, entries: [1], first })),
    ...Array.from(upper, (bound, first) => ({ gain: -bound, entries: [-1], first })),
    ...scenarioColumns,
  ];
  const totals = new Float64Array(segments + 1).fill(mass, segments);

  const { colValue, rowDual } = highs.withModel((model) => {
    model.options.set(OPTIONS);
    model.passModel(modelOf(columns, totals));
    model.run();
    const status = model.getModelStatus();
    if (status !== highs.constants.modelStatus.optimal) throw new Error(`The solver stopped with status ${status}.`);
    return model.getSolution();
  });
  const atLower = colValue.subarray(2, 2 + segments);
  const atUpper = colValue.subarray(2 + segments, 2 + 2 * segments);
  return {
    mix: rowDual.slice(0, segments).map((price) => -price),
    threshold: -rowDual[segments] * unit,
    boundWithin: (bounds) => ((colValue[0] + dot(bounds.lower, atLower) - dot(bounds.upper, atUpper)) * unit) / mass,
  };
}
