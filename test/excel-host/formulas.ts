// Calculates the simplest formulas as Excel would: an error constant, or one call of ours on literals and ranges.
import { parseLiteral } from "../../functions/literal";
import { areaAt, type Book, type Sheet } from "./book";

/** Desktop Excel hands a blank cell over as 0. */
function argumentOf(text: string, sheet: Sheet) {
  if (!/^[A-Z]+\d+(:[A-Z]+\d+)?$/.test(text)) return parseLiteral(text);
  return sheet.map(areaAt(text), (row, column) => sheet.shownAt(row, column) ?? 0);
}

/** Does nothing unless the book has been given a way to call functions. Until a result comes, its cell is #BUSY!. */
export function calculate(book: Book, sheet: Sheet, formula: string, row: number, column: number) {
  if (!book.callFunction) return;
  const show = (rows) =>
    rows.forEach((cells, i) =>
      cells.forEach(
        (cell, j) => ((sheet.results[row + i] ??= [])[column + j] = cell.code ? { error: cell.code } : cell),
      ),
    );
  if (formula.startsWith("=#")) return show([[{ code: formula.slice(1) }]]);
  const [, name, inside] = /^=([A-Z.]+)\((.*)\)$/.exec(formula);
  const args = inside.split(/,(?![^{]*\})/).map((text) => argumentOf(text, sheet));
  void book.callFunction(name, ...args).then(show);
}
