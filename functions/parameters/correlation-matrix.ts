// Reads a range of correlations that need not be valid together.
import { InputError } from "../../src/core/input-error";
import type { SquareMatrix } from "../../src/numerics/correlation";
import { readCell, real } from "../cells/argument";
import type { Cells } from "../cells/cell";
import { isBlankOrZero } from "../cells/history";
import { labelledRange } from "./labelled-range";
import { nameKey } from "../../src/portfolio/portfolio";

/** The two triangles may differ by this much, as may the diagonal from 1. */
const ROUNDING = 1e-9;

/** In fractions or per cent. A triangle that is blank, or arrives as zeros, mirrors the other. */
export function readCorrelations(
  matrix: Cells,
  mostRows: number,
  name = "matrix",
): { values: SquareMatrix; spill(values: SquareMatrix): unknown[][] } {
  const { cells, top, left, rowLabels, columnLabels, spill } = labelledRange(name, matrix);
  const body = cells.slice(top).map((row) => row.slice(left));
  if (body.length !== body[0].length || body.length > mostRows) {
    throw new InputError(
      `${name} has ${body.length} × ${body[0].length} correlations, but must be square, with at most ${mostRows} rows.`,
    );
  }
  const moved = rowLabels?.find((label, i) => columnLabels && nameKey(label) !== nameKey(columnLabels[i]));
  if (moved !== undefined) {
    throw new InputError(
      `${name} has "${moved}" down the side but not at that place across the top. Both must be in one order.`,
    );
  }

  const isEmpty = (side: number): boolean =>
    body.every((row, i) => row.every((cell, j) => Math.sign(j - i) !== side || isBlankOrZero(cell)));
  const emptySide = [1, -1].find(isEmpty);
  const whole = real(cells, isEmpty(1) && isEmpty(-1) ? 0 : undefined);
  const entry = (i: number, j: number): number =>
    Math.sign(j - i) === emptySide ? entry(j, i) : readCell(name, whole, top + i, left + j);
  const unit = entry(0, 0) === 100 ? 100 : 1;

  const values = body.map((row, i) =>
    row.map((_, j) => {
      const [value, opposite] = [entry(i, j) / unit, entry(j, i) / unit];
      const refuse = (rule: string): never => {
        throw new InputError(`${name} in row ${top + i + 1}, column ${left + j + 1} is ${entry(i, j)}, but ${rule}.`);
      };
      if (i === j) return Math.abs(value - 1) <= ROUNDING ? 1 : refuse(`the diagonal must be ${unit}`);
      if (Math.abs(value) > 1 + ROUNDING) refuse(`a correlation must be from −${unit} to ${unit}`);
      if (Math.abs(value - opposite) > ROUNDING) refuse(`must equal the ${entry(j, i)} across the diagonal`);
      return (value + opposite) / 2;
    }),
  );
  return { values, spill };
}
