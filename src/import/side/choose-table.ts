// Picks the table that is meant among those on a sheet, or asks for it.
import { InputError } from "../../core/input-error";
import { quoted } from "../cells/cell-text";
import { addressIn, type Grid } from "../grid";
import { type Block, findBlocks, textsAcross } from "./blocks";
import { TableQuestion } from "./choices";
import { withinRange } from "./range";
import { TableReport } from "./report";

const MAX_OPTIONS = 12;

/** A table that is being read. */
export interface FoundTable {
  readonly grid: Grid;
  readonly block: Block;
  readonly report: TableReport;
}

/** Such as "A3:F12", from the block's titles to its last row. */
function rangeOfBlock(grid: Grid, { top, rows, columns }: Block): string {
  return `${addressIn(grid, top, columns[0])}:${addressIn(grid, rows[rows.length - 1], columns[columns.length - 1])}`;
}

/**
 * The table that is meant: the one in the range that the user named, or else the one that suits best. `suits` is 0 for
 * a table that cannot be meant. `expected` completes "The table must have …".
 */
export function chooseTable(
  grid: Grid,
  range: string | undefined,
  expected: string,
  suits: (grid: Grid, block: Block) => number,
): FoundTable {
  const whole = findBlocks(grid);
  const named = whole.find((block) => rangeOfBlock(grid, block) === range?.trim().toUpperCase());
  const part = named ? grid : withinRange(grid, range);
  const report = new TableReport(part);
  if (range !== undefined) report.notes.push(`It is read from ${range}, as chosen.`);
  if (named) return { grid, block: named, report };
  const blocks = part === grid ? whole : findBlocks(part);
  if (blocks.length === 0) throw new InputError(`The table must have ${expected}.`);
  if (blocks.length === 1) return { grid: part, block: blocks[0], report };
  const scores = blocks.map((block) => suits(part, block));
  const best = blocks.filter((_, i) => scores[i] === Math.max(...scores));
  if (best.length === 1) {
    report.notes.push(`Of ${blocks.length} tables, the one in ${rangeOfBlock(part, best[0])} is read.`);
    return { grid: part, block: best[0], report };
  }
  const options = best.slice(0, MAX_OPTIONS).map((block) => {
    const caption = block.titles.at(-1) ?? textsAcross(part, block, block.header).filter(Boolean).join(", ");
    const at = rangeOfBlock(part, block);
    return { label: `Take ${at}${caption ? `, ${quoted(caption)}` : ""}`, answer: { range: at } };
  });
  throw new TableQuestion(`There are ${best.length} tables that could be meant. Which should be taken?`, options);
}
