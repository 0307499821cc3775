// Worksheet functions for the dependence of a run: asset correlations, factor weights and correlation matrices.
import { InputError } from "../../src/core/input-error";
import { factorModel } from "../../src/estimation/factor-weights";
import { indefiniteness, nearestCorrelation } from "../../src/numerics/correlation";
import { clamp } from "../../src/numerics/sums";
import { singles, words } from "../cells/argument";
import { type Cells, isBlank, isLabel } from "../cells/cell";
import { cellError } from "../cells/elementwise";
import { readObservations } from "../cells/observations";
import { readCorrelations } from "./correlation-matrix";

const MAX_FACTORS = 200;

const factorResult = words(["weights", "table", "correlations"]);

interface Returns {
  readonly names: readonly string[];
  readonly series: readonly Float64Array[];
  /** For each row below the header, whether it holds a period. */
  readonly filled: readonly boolean[];
}

/** A series with no header is named by the stem and its number. */
function readReturns(name: string, cells: Cells, stem: string): Returns {
  const periods = readObservations(name, cells);
  if (!cells || periods.length === 0) throw new InputError(`${name} is blank, but must have a row for each period.`);
  const rows = cells.length === 1 ? cells[0].map((cell) => [cell]) : cells;
  const hasHeader = rows[0].every(isLabel);
  return {
    names: rows[0].map((cell, j) => (hasHeader ? String(cell).trim() : `${stem} ${j + 1}`)),
    series: periods[0].map((_, j) => Float64Array.from(periods, (period) => period[j])),
    filled: rows.slice(hasHeader ? 1 : 0).map((row) => !row.every(isBlank)),
  };
}

function requireSamePeriods(firms: Returns, factors: Returns): void {
  const [periods, factorPeriods] = [firms, factors].map(({ series }) => series[0].length);
  if (periods !== factorPeriods) {
    throw new InputError(
      `returns has ${periods} periods and factor_returns ${factorPeriods}, but they must have the same.`,
    );
  }
  const gap = firms.filled.findIndex((isFilled, row) => isFilled !== (factors.filled[row] ?? false));
  if (gap >= 0) throw new InputError(`Period ${gap + 1} is blank in only one of returns and factor_returns.`);
}

/**
 * Asset correlation and factor weights of each firm, from its returns. A row for each firm: rho, then the weights.
 * @customfunction FACTOR_FIT FACTOR.FIT
 * @param returns Returns, with a column for each firm and a row for each period. A header may name the firms.
 * @param factorReturns Returns of the factors in the same periods, with a column for each. A header may name them.
 * @param result weights (if omitted); table, for the same under a loan table's headers; or correlations, for the factors' matrix.
 * @remarks rho is the R² of a regression with a constant. The weights are on the standardised factors, and scaled so
 * that their mix has variance 1. A run needs both the table and the correlations. With k factors and n periods, R² is
 * too high by about (1 − rho) k / n. Blank cells may arrive as returns of 0, so select the data only. Source: Wehrspohn
 * (2002), II.A.1.
 * @example FACTOR.FIT({2%;-1%;3%;-4%;1%}, {1%;-2%;1%;-1%;2%}) gives 0.492544
 */
export function factorFit(returns: unknown[][], factorReturns: unknown[][], result?: unknown[][]): unknown[][] {
  const wanted = singles({ result: factorResult(result, "weights") }).result;
  const firms = readReturns("returns", returns, "Firm");
  const factors = readReturns("factor_returns", factorReturns, "Factor");
  if (factors.names.length > MAX_FACTORS) {
    throw new InputError(`factor_returns has ${factors.names.length} columns, but the limit is ${MAX_FACTORS}.`);
  }
  requireSamePeriods(firms, factors);
  const model = factorModel(factors.series);
  if (wanted === "correlations")
    return [["", ...factors.names], ...model.correlations.map((row, k) => [factors.names[k], ...row])];

  const rows = firms.series.map((series, j) => {
    try {
      const { rho, weights } = model.fit(series, `returns in column ${j + 1}`);
      return [rho, ...weights];
    } catch (error) {
      return new Array<unknown>(factors.names.length + 1).fill(cellError(error));
    }
  });
  if (wanted === "weights") return rows;
  return [
    ["id", "rho", ...factors.names.map((name) => `weight_${name}`)],
    ...rows.map((row, j) => [firms.names[j], ...row]),
  ];
}

/**
 * The valid correlation matrix that is nearest to one whose entries cannot all hold at once.
 * @customfunction CORR_NEAREST CORR.NEAREST
 * @param matrix Correlations as fractions or in per cent, with or without names. One triangle may be blank.
 * @remarks Nearest means the least sum of squared changes. A valid matrix comes back as it is. The result is in
 * fractions, laid out like the input, and serves as a run's correlation matrix. Source: Higham (2002).
 * @example CORR.NEAREST({1,1,0;1,1,1;0,1,1}) gives 1
 */
export function corrNearest(matrix: unknown[][]): unknown[][] {
  const { values, spill } = readCorrelations(matrix, MAX_FACTORS);
  if (!indefiniteness(values)) return spill(values);
  return spill(nearestCorrelation(values).map((row) => row.map((value) => clamp(value, -1, 1))));
}
