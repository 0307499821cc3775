// Lays out a result by row for one confidence level or several.
import { openFraction } from "./argument";
import type { Cells, ResultCell } from "./cell";
import { checkSpill } from "./elementwise";
import { rowPerCase } from "./row-per-case";
import { abreast, type Rows } from "./rows";

export type Spill = Pick<Rows<never>, "positions" | "length" | "spill">;

/** A result per row, laid out like the input, with the results at several confidence levels side by side. */
export function spillPerConfidence(
  confidence: Cells,
  rows: Spill,
  calculate: (confidence: number) => Float64Array,
): ResultCell[][] {
  const levels = openFraction(confidence);
  checkSpill("confidence", rows.length, levels.cells.flat().length);
  const results: Float64Array[] = [];
  const outcomes = rowPerCase({ confidence: levels }, (level) => [results.push(calculate(level.confidence)) - 1]);
  if (results.length === 0) return [outcomes[0]];
  const lines = outcomes.map(([outcome]) =>
    rows.spill(typeof outcome === "number" ? results[outcome] : new Array(rows.positions.length).fill(outcome)),
  );
  return abreast(lines);
}
