import { InputError } from "../../src/numerics/input-error";
import { openFraction } from "./argument";
import type { Cells, ResultCell } from "./cell";
import { MAX_SPILL_CELLS } from "./elementwise";
import { rowPerCase } from "./row-per-case";
import type { Rows } from "./rows";

export type Spill = Pick<Rows<never>, "positions" | "length" | "spill">;

/** A result per row, laid out like the input, with the results at several confidence levels side by side. */
export function spillPerConfidence(
  confidence: Cells,
  rows: Spill,
  calculate: (confidence: number) => Float64Array,
): ResultCell[][] {
  const levels = openFraction(confidence);
  const count = levels.cells.flat().length;
  if (count * rows.length > MAX_SPILL_CELLS) {
    throw new InputError(
      `confidence would spill ${rows.length} × ${count} cells; the limit is ${MAX_SPILL_CELLS.toLocaleString("en-US")}.`,
    );
  }
  const results: Float64Array[] = [];
  const outcomes = rowPerCase({ confidence: levels }, (level) => [results.push(calculate(level.confidence)) - 1]);
  if (results.length === 0) return [outcomes[0]];
  const lines = outcomes.map(([outcome]) =>
    rows.spill(typeof outcome === "number" ? results[outcome] : new Array(rows.positions.length).fill(outcome)),
  );
  return lines[0][0].length > 1 ? lines.flat() : lines[0].map((_, row) => lines.map((line) => line[row][0]));
}
