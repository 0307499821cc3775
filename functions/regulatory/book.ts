// The regulatory capital of a whole table of loans.
import { InputError } from "../../src/core/input-error";
import { type CapitalChoices, PHASED_IN_YEAR } from "../../src/regulatory/book/loan";
import {
  bridgeCells,
  flooredCells,
  LOAN_HEADERS,
  loanCells,
  noteCells,
  segmentCells,
} from "../../src/regulatory/book/tables";
import {
  loanSums,
  notesOn,
  rwaParts,
  totalOf,
  totalsByClass,
  totalsByRegime,
  totalsBySegment,
  totalsByYear,
} from "../../src/regulatory/book/totals";
import { APPROACH_NAMES, IRB_CLASS_NAMES } from "../../src/regulatory/spellings";
import { count, nonNegative, singles } from "../cells/argument";
import { type Cells, describe, unwrap } from "../cells/cell";
import { regimeName, spelled, yearOrZero } from "./arguments";
import { readLoanTable } from "./loan-table";

function choicesOf(...[regime, year, approach, usualClass, salesUnit, amountUnit]: Cells[]): CapitalChoices {
  const given = singles({
    regime: regimeName(regime),
    year: yearOrZero(year, 0),
    approach: spelled(APPROACH_NAMES, approach, "advanced"),
    usualClass: spelled(IRB_CLASS_NAMES, usualClass, "corporate"),
    salesUnit: nonNegative(salesUnit, 0),
    amountUnit: nonNegative(amountUnit, 0),
  });
  if (given.regime === "basel2" || given.regime === "bare") {
    throw new InputError(
      `regime is "${given.regime}", of which Obligor has only the IRB formula. Use basel3, eu or uk.`,
    );
  }
  return {
    ...given,
    regime: given.regime,
    year: given.year || PHASED_IN_YEAR,
    salesUnit: given.salesUnit || 1e6,
    amountUnit: given.amountUnit || 1,
  };
}

/**
 * Exposure value, IRB and standardised RWA and expected loss of each row of a loan table.
 * @customfunction CAPITAL_LOANS CAPITAL.LOANS
 * @param loans A table with headers such as Exposure, PD, LGD, Asset class, Maturity and Undrawn amount. Rates are fractions.
 * @param regime basel3 (if omitted), eu or uk.
 * @param year Calendar year, for the output floor and conversion factors. If omitted, every phase-in is over.
 * @param approach advanced (if omitted), foundation or standardised, for rows that name none.
 * @param usualClass Asset class of rows that name none; corporate if omitted.
 * @param salesUnit Euros, or pounds under uk, for one unit of sales; a million if omitted.
 * @param amountUnit Euros or pounds for one unit of the other amounts; 1 if omitted.
 * @remarks Spills a row of headers and a row for each loan. It applies conversion factors, collateral, floors, slotting
 * and supporting factors. A row that cannot be weighted says why; numbers under Notes are those of CAPITAL.NOTES.
 * Desktop Excel sends a blank cell as 0, so 0 counts as blank: write a true zero as text. The manual's page on
 * regulatory capital lists the headers; others are passed over.
 * @example CAPITAL.LOANS({"Exposure","PD","LGD";100,1%,45%}) gives "Class used"
 */
export function capitalLoans(
  loans: unknown[][],
  regime?: unknown[][],
  year?: unknown[][],
  approach?: unknown[][],
  usualClass?: unknown[][],
  salesUnit?: unknown[][],
  amountUnit?: unknown[][],
): unknown[][] {
  const table = readLoanTable(loans);
  const rows = table.weigh(choicesOf(regime, year, approach, usualClass, salesUnit, amountUnit));
  const lines = new Array<unknown[]>(loans.length).fill(LOAN_HEADERS.map(() => ""));
  lines[0] = [...LOAN_HEADERS];
  loanCells(rows, notesOn(rows)).forEach((cells, i) => (lines[table.positions[i] + 1] = cells));
  return lines;
}

/**
 * A loan table's RWA by asset class or any column, under each regime, or by year of the output floor.
 * @customfunction CAPITAL_TOTALS CAPITAL.TOTALS
 * @param loans A table with headers, as for CAPITAL.LOANS.
 * @param by class, regime, year, bridge, or the header of one of the table's columns.
 * @param regime basel3 (if omitted), eu or uk.
 * @param year Calendar year, for the output floor and conversion factors. If omitted, every phase-in is over.
 * @param approach advanced (if omitted), foundation or standardised, for rows that name none.
 * @param usualClass Asset class of rows that name none; corporate if omitted.
 * @param salesUnit Euros, or pounds under uk, for one unit of sales; a million if omitted.
 * @param amountUnit Euros or pounds for one unit of the other amounts; 1 if omitted.
 * @param most The most segments to show, of which the last holds all the others. No limit if omitted or 0.
 * @remarks Spills a table with headers. Segments follow their total, the largest RWA first. The last column counts the
 * rows that lack an RWA, so that the sums are too low. The output floor applies to the whole bank, and is only
 * indicative for one book. bridge gives the four sums that the worksheet's bridge to economic capital takes.
 * @example CAPITAL.TOTALS({"Exposure","PD","LGD";100,1%,45%}, "regime", "eu", 2027) gives "Regime"
 */
export function capitalTotals(
  loans: unknown[][],
  by: unknown[][],
  regime?: unknown[][],
  year?: unknown[][],
  approach?: unknown[][],
  usualClass?: unknown[][],
  salesUnit?: unknown[][],
  amountUnit?: unknown[][],
  most?: unknown[][],
): unknown[][] {
  const table = readLoanTable(loans);
  const choices = choicesOf(regime, year, approach, usualClass, salesUnit, amountUnit);
  const limit = singles({ most: count(most, 0) }).most || Infinity;
  const header = by.length * by[0].length === 1 ? String(unwrap(by[0][0]) ?? "").trim() : "";
  const word = header.toLowerCase();
  if (word === "regime") return flooredCells("Regime", totalsByRegime(table.weigh, choices));
  if (word === "year") return flooredCells("Year", totalsByYear(table.weigh, choices));
  if (word === "bridge") return bridgeCells({ ...rwaParts(table.weigh(choices)), ...loanSums(table.loans) });
  const column = header && word !== "class" ? table.column(header) : undefined;
  if (!column && word !== "class") {
    throw new InputError(
      `by is ${describe(by[0][0])}, but must be one cell with class, regime, year, bridge or a header of loans.`,
    );
  }
  const rows = table.weigh(choices);
  const segments = column ? totalsBySegment(rows, column, limit) : totalsByClass(rows, limit);
  return segmentCells(column ? header : "Asset class", [totalOf("Total", rows), ...segments]);
}

/**
 * The numbered notes on a loan table's capital: rows not weighted, unconfirmed rules relied on, and assumptions.
 * @customfunction CAPITAL_NOTES CAPITAL.NOTES
 * @param loans A table with headers, as for CAPITAL.LOANS.
 * @param regime basel3 (if omitted), eu or uk.
 * @param year Calendar year, for the output floor and conversion factors. If omitted, every phase-in is over.
 * @param approach advanced (if omitted), foundation or standardised, for rows that name none.
 * @param usualClass Asset class of rows that name none; corporate if omitted.
 * @param salesUnit Euros, or pounds under uk, for one unit of sales; a million if omitted.
 * @param amountUnit Euros or pounds for one unit of the other amounts; 1 if omitted.
 * @remarks Spills one sentence to a row, with the number of loans that it bears on. Of the reasons for which rows are
 * not weighted, it gives the five commonest.
 * @example CAPITAL.NOTES({"Exposure","PD","LGD";100,1%,45%}, "basel3", 2027, "standardised") gives "1. Treatment, 1 row: No asset class is given, so it is corporate."
 */
export function capitalNotes(
  loans: unknown[][],
  regime?: unknown[][],
  year?: unknown[][],
  approach?: unknown[][],
  usualClass?: unknown[][],
  salesUnit?: unknown[][],
  amountUnit?: unknown[][],
): unknown[][] {
  return noteCells(
    notesOn(readLoanTable(loans).weigh(choicesOf(regime, year, approach, usualClass, salesUnit, amountUnit))),
  );
}
