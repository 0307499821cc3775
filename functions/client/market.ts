// Reads the market factors of a book of trades, and their correlations.
import { SIGNED_FRACTION } from "../../src/core/domain";
import { InputError } from "../../src/core/input-error";
import { checkCorrelation } from "../../src/numerics/correlation";
import { requiredIn } from "../../src/portfolio/names";
import { nameKey } from "../../src/portfolio/portfolio";
import type { Market } from "../../src/single-name/exposure-simulation";
import { type Argument, isSingle, numbers, positive, readCell, shapeOf, singles } from "../cells/argument";
import { type Cells, describe, isBlank, isLabel, isOmitted, unwrap } from "../cells/cell";
import { isBlankOrZero } from "../cells/history";
import { readCorrelations } from "../parameters/correlation-matrix";
import { labelledRange } from "../parameters/labelled-range";
import { volatility } from "./arguments";

const MAX_MATRIX_FACTORS = 200;

export interface NamedMarket extends Market {
  readonly names: readonly string[];
  /** Declares a column of factors' names, each of which is read as its place in the market. */
  factorColumn(cells: Cells): Argument<number>;
}

const nameIn = (cell: unknown): string => String(unwrap(cell)).trim();

function checkMatrixSize(factors: number): void {
  if (factors <= MAX_MATRIX_FACTORS) return;
  throw new InputError(
    `market has ${factors} factors, but the limit is ${MAX_MATRIX_FACTORS} unless correlation is one value from 0 up.`,
  );
}

/** A matrix with names may hold more factors, in any order. One without follows the market's rows. */
function readCorrelation(cells: Cells, names: readonly string[]): Market["correlation"] {
  if (isOmitted(cells)) {
    if (names.length === 1) return 0;
    throw new InputError("correlation is blank, but market has several factors. Give one value, or a matrix.");
  }
  const given = numbers(SIGNED_FRACTION)(cells);
  const common = isSingle(given) ? singles({ correlation: given }).correlation : undefined;
  if (common !== undefined && common >= 0) return common;
  checkMatrixSize(names.length);
  const matrix =
    common === undefined ? matrixInOrder(cells, names) : names.map((a) => names.map((b) => (a === b ? 1 : common)));
  checkCorrelation("correlation", matrix, names);
  return matrix;
}

function matrixInOrder(cells: Cells, names: readonly string[]): number[][] {
  const { values } = readCorrelations(cells, MAX_MATRIX_FACTORS, "correlation");
  const { rowLabels, columnLabels } = labelledRange("correlation", cells);
  const labels = rowLabels ?? columnLabels;
  if (!labels && values.length !== names.length) {
    throw new InputError(
      `correlation has ${values.length} rows, but must have one for each of the ${names.length} factors in market.`,
    );
  }
  const places = labels ? requiredIn("correlation", labels, names) : [...names.keys()];
  return places.map((i) => places.map((j) => values[i][j]));
}

/** Rows of name, level and volatility. A header and blank rows are passed over. */
export function readMarket(market: Cells, correlation: Cells): NamedMarket {
  const levels = positive(market);
  const { cells } = levels;
  if (cells[0].length !== 3) {
    throw new InputError(`market is ${shapeOf(levels)} cells, but must be three columns: name, level and volatility.`);
  }
  const places = new Map<string, number>();
  const names: string[] = [];
  const factors = cells.flatMap((row, i) => {
    if (row.every(isBlankOrZero) || (i === 0 && row.every(isLabel))) return [];
    const name = nameIn(row[0]);
    if (isBlank(row[0])) throw new InputError(`market in row ${i + 1} has no name.`);
    if (places.has(nameKey(name))) throw new InputError(`market in row ${i + 1} lists ${describe(row[0])} again.`);
    places.set(nameKey(name), names.push(name) - 1);
    return [{ level: readCell("market", levels, i, 1), vol: readCell("market", volatility(cells), i, 2) }];
  });
  if (factors.length === 0) throw new InputError("market is blank, but must hold at least one factor.");
  return {
    names,
    factors,
    correlation: readCorrelation(correlation, names),
    factorColumn: (column) => ({
      cells: column ?? [[null]],
      kind: {
        allowed: "a name in the first column of market",
        read: (cell) => places.get(nameKey(nameIn(cell))),
        hint: () => "",
      },
      fallback: undefined,
    }),
  };
}
