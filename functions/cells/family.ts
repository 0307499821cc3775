// Reads the arguments `family` and `parameters`, which choose the law of the risk index.
import { InputError } from "../../src/core/input-error";
import { type RiskIndex, riskIndex } from "../../src/models/asymptotic/risk-index";
import {
  checkedFamily,
  FAMILY_NAMES,
  type FamilyName,
  type RiskIndexFamily,
} from "../../src/models/asymptotic/risk-index-family";
import { type Argument, readCell, real, shapeOf, singles, words } from "./argument";
import { type Cells, isBlank, isLabel, isOmitted } from "./cell";

const familyName = words(FAMILY_NAMES);

/** Rows of variance and probability, under a header or not. A blank row counts as zeros, which are passed over. */
function mixtureValues(parameters: Argument<number>): number[] {
  if (parameters.cells[0].length !== 2) {
    throw new InputError(
      `parameters is ${shapeOf(parameters)} cells, but a mixture needs two columns: variance and probability.`,
    );
  }
  return parameters.cells.flatMap((cells, row) => {
    if (row === 0 && cells.every(isLabel)) return [];
    return cells.every(isBlank) ? [0, 0] : cells.map((_, column) => readCell("parameters", parameters, row, column));
  });
}

/** A row or a column, up to its last cell that is not blank. */
function listedValues(parameters: Argument<number>): number[] {
  const width = parameters.cells[0].length;
  const length = parameters.cells.flat().findLastIndex((cell) => !isBlank(cell)) + 1;
  return Array.from({ length }, (_, i) => readCell("parameters", parameters, Math.floor(i / width), i % width));
}

/** Reads `family, parameters`. A blank family is an error unless there is a fallback. */
export function readFamily(familyCells: Cells, parameters: Cells, fallback?: FamilyName): RiskIndexFamily {
  const { family } = singles({ family: familyName(familyCells, fallback) });
  const read = family === "mixture" ? mixtureValues : listedValues;
  return checkedFamily(family, isOmitted(parameters) ? [] : read(real(parameters)));
}

export function readRiskIndex(family: Cells, parameters: Cells, fallback?: FamilyName): RiskIndex {
  return riskIndex(readFamily(family, parameters, fallback));
}
