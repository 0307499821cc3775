// Evaluates a function of the catalog, and turns its failures into error cells.
import type { CatalogEntry } from "./catalog";
import type { CellError, Cells, ResultCell } from "./cells/cell";
import { cellError } from "./cells/elementwise";
import * as families from "./families";

type Implementation = (...args: Cells[]) => unknown[][];

const IMPLEMENTATIONS = families as unknown as Record<string, Implementation>;

const NOT_FINITE: CellError = {
  code: "#VALUE!",
  message: "The result is not a finite number: the arguments are too extreme for this function.",
};

/** Runs a worksheet function on this thread. Excel would show NaN in an array as 0, so none gets past here. */
export function evaluate({ implementation }: CatalogEntry, args: readonly Cells[]): ResultCell[][] {
  try {
    const result = IMPLEMENTATIONS[implementation](...args) as ResultCell[][];
    for (const row of result) {
      for (let column = 0; column < row.length; column++) {
        const cell = row[column];
        if (cell === 0)
          row[column] = 0; // no −0
        else if (typeof cell === "number" && !Number.isFinite(cell)) row[column] = NOT_FINITE;
      }
    }
    return result;
  } catch (error) {
    return [[cellError(error)]];
  }
}
