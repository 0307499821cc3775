// Reads a transition matrix from the cells of a worksheet function's argument, where labels are optional.
import { InputError } from "../../core/input-error";
import { isBlank } from "../cells/cell-text";
import type { GridCell } from "../grid";
import { isWord } from "./blocks";
import { TableReport } from "./report";
import { arrangeTransitions, type LaidOutMatrix, type TransitionOptions } from "./transitions";

/** Excel may send a blank as 0. */
const isVoid = (cell: GridCell | undefined): boolean => cell === 0 || isBlank(cell);

/** Whether the whole numbers across the top are grades, which shows in that they also stand down the side. */
function isNumbered(across: readonly GridCell[], down: readonly GridCell[]): boolean {
  const [top, side] = [across, down].map((line) => line.filter((cell) => !isWord(cell)).map(Number));
  const [few, many] = top.length < side.length ? [top, side] : [side, top];
  const areGrades = (grades: number[]): boolean =>
    new Set(grades).size === grades.length &&
    grades.every((grade) => Number.isInteger(grade) && grade >= 1 && grade < 100);
  return (
    few.length > 1 && areGrades(few) && areGrades(many) && few.includes(1) && few.every((grade) => many.includes(grade))
  );
}

/** Titles above the labels are passed over, and so are blank rows and columns at the end. */
export function readTransitionCells(
  cells: readonly (readonly GridCell[])[],
  options: TransitionOptions = {},
): LaidOutMatrix {
  const end = cells.findLastIndex((row) => !row.every(isVoid)) + 1;
  if (end === 0)
    throw new InputError(`${options.name ?? "The matrix"} is blank, but must hold transition probabilities.`);
  const used = Math.max(...cells.map((row) => row.findLastIndex((cell) => !isVoid(cell)))) + 1;
  const isHeader = (row: readonly GridCell[], at: number): boolean => {
    const across = row.slice(1, used);
    return (
      across.filter(isWord).length > across.length / 2 ||
      isNumbered(
        across,
        cells.slice(at + 1, end).map(([cell]) => cell),
      )
    );
  };
  const isTitle = (row: readonly GridCell[]): boolean => row.every((cell) => isVoid(cell) || isWord(cell));
  const found = cells.findIndex((row, at) => isHeader(row, at) && cells.slice(0, at).every(isTitle));
  const header = found < 0 ? undefined : found;
  const rows = [...cells.keys()].slice(found + 1, end);
  // With no labels across the top, one last column of zeros is the PDs.
  const withPds = rows.length + 1 + Number(rows.some((row) => isWord(cells[row][0])));
  const isAbsorbing = end > 1 && cells[end - 1].slice(0, used - 1).every((cell) => isVoid(cell) || isWord(cell));
  const width = header !== undefined || isAbsorbing ? used : Math.max(used, withPds);
  const grid = { top: 0, left: 0, cells };
  const block = { top: 0, titles: [], header, rows, columns: [...cells[0].keys()].slice(0, width) };
  return arrangeTransitions({ grid, block, report: new TableReport(grid) }, options);
}
