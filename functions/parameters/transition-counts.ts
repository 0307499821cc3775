// Reads one year's counts of transitions, in the states of the matrix that they are compared with.
import { InputError } from "../../src/core/input-error";
import { requiredIn } from "../../src/portfolio/names";
import { matrix, nonNegative } from "../cells/argument";
import { type Cells, isLabel, numberIn } from "../cells/cell";
import { gridCells, readLayout, type ReadMatrix } from "../cells/transition-matrix";

/** The place of each index among those that are not −1. */
function ranks(indices: readonly number[]): number[] {
  return indices.map((index) => (index < 0 ? -1 : indices.filter((other) => other >= 0 && other < index).length));
}

/** Bare numbers stand as the matrix does. */
function byPosition(cells: unknown[][], { layout: { from, to, isTransposed } }: ReadMatrix): number[][] | undefined {
  const [sources, targets] = isTransposed ? [cells[0].length, cells.length] : [cells.length, cells[0].length];
  const ratings = from.slice(0, -1).filter((index) => index >= 0).length;
  if (targets !== to.length || sources < ratings || cells.some((row) => row.some(isLabel))) return undefined;
  const counts = matrix("counts", nonNegative(cells, 0));
  const columns = ranks(to);
  return ranks(from).map((i) => columns.map((j) => (isTransposed ? counts[j][i] : counts[i]?.[j]) ?? 0));
}

/** A row for each rating. Withdrawn firms are left out. */
export function readCounts(range: Cells, against: ReadMatrix): number[][] {
  const bare = byPosition(range ?? [[null]], against);
  if (bare) return bare.slice(0, -1);

  const cells = gridCells(range);
  const { names, rows, from, to, isTransposed } = readLayout(cells, {
    unit: "counts",
    order: "best-first",
    name: "counts",
  });
  const wanted = against.layout.names;
  if (names.length !== wanted.length) {
    throw new InputError(`counts has ${names.length} states and matrix ${wanted.length}, but they must have the same.`);
  }
  // The reader gives shares. Any entry over its share is the number of firms in the row.
  const counts = rows.map((row, i) => {
    if (!row) return names.map(() => 0);
    const inRating = row.findIndex((share) => share > 0);
    const cell = isTransposed ? cells[to[inRating]][from[i]] : cells[from[i]][to[inRating]];
    const firms = numberIn(cell) / row[inRating];
    if (firms > 0) return row.map((share) => share * firms);
    throw new InputError(`counts from ${names[i] || `rating ${i + 1}`} must be plain numbers.`);
  });
  const [own, theirs] = [names, wanted].map((list) => list.slice(0, -1));
  const order = own[0] && theirs[0] ? requiredIn("counts", own, theirs) : ranks(against.layout.to.slice(0, -1));
  return order.map((i) => [...order, own.length].map((j) => counts[i][j]));
}
