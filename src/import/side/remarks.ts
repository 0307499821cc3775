// What a side table says of its figures outside its titles and headers: in footnotes, and in columns of horizons or units.
import { isBlank, textOf } from "../cells/cell-text";
import { isUnitOnly } from "../cells/headings";
import { writtenNumber } from "../cells/written-number";
import type { Grid } from "../grid";
import { type Block, textsAcross } from "./blocks";
import { isCumulative } from "./value-headings";
import { horizonsIn, isRemark, mentions, phrases } from "./words";

const headsHorizon = phrases(
  "(?:time )?(?:horizon|horizont|tenor|term|period|laufzeit)(?: in)?(?: years?| months?| y| m)?|years?|months?|jahre?",
);
const saysMonths = mentions("months?|m");
/** As in "A 20-year average", where the years are those of the sample. */
const speaksOfSample = mentions(
  "average\\w*|histor\\w+|sample|study|data|window|cycle|last|past|since|durchschnitt\\w*",
);
/** A larger number under "Year" is a calendar year. */
const MAX_HORIZON = 360;

/** Lines of text below the table. Before a further table they are its titles, unless they are marked as notes. */
function footnotesOf({ cells }: Grid, { rows, columns }: Block): string[] {
  const lines: string[] = [];
  const own = [columns[0] - 1, ...columns];
  for (const row of cells.slice(rows[rows.length - 1] + 1)) {
    const filled = own.map((column) => row[column]).filter((cell) => !isBlank(cell));
    const line = filled.map(textOf).join(" ");
    if (!isRemark(line) && filled.length > 1 && filled.some((cell) => writtenNumber(cell)))
      return lines.filter(isRemark);
    if (line !== "") lines.push(line);
  }
  return lines;
}

/** The horizon or the unit that a column gives to every row, in words. */
function columnRemarks(grid: Grid, block: Block): string[] {
  return textsAcross(grid, block, block.header).flatMap((header, i) => {
    const [text, ...others] = new Set(
      block.rows.map((row) => textOf(grid.cells[row][block.columns[i]])).filter(Boolean),
    );
    if (text === undefined || others.length > 0) return [];
    const count = writtenNumber(text)?.value;
    if (count === undefined) return isUnitOnly(text) || horizonsIn(text).length > 0 ? [text] : [];
    if (!headsHorizon(header) || count <= 0 || count > MAX_HORIZON) return [];
    return [`${count} ${saysMonths(header) ? "months" : "years"}`];
  });
}

/** The texts that may give the figures' unit or horizon where no title does. */
export function remarksOf(grid: Grid, block: Block): string[] {
  return [...columnRemarks(grid, block), ...footnotesOf(grid, block)];
}

/** Those that name the time over which the figures run. */
export function horizonRemarksOf(grid: Grid, block: Block): string[] {
  return remarksOf(grid, block).filter(
    (text) => horizonsIn(text).length > 0 && (isCumulative(text) || !speaksOfSample(text)),
  );
}
