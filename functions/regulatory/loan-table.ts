// The `loans` of the CAPITAL functions: from a range with headers to loans. A bad cell stops its own row only.
import { type Domain, FRACTION, NON_NEGATIVE, wholeNumbers } from "../../src/core/domain";
import { InputError } from "../../src/core/input-error";
import { checkpoint } from "../../src/core/time-limit";
import { FIELD_LABELS, fieldLabelled, LOAN_TO_VALUE } from "../../src/import/fields";
import { nameKey } from "../../src/portfolio/portfolio";
import { blankLoan, type Loan, LOAN_NUMBERS, LOAN_WORDS } from "../../src/regulatory/book/loan";
import { type Weigh, weigherOf } from "../../src/regulatory/book/weigh";
import { describe, isBlank, isCellError, numberIn, unwrap } from "../cells/cell";

export interface LoanTable {
  readonly loans: readonly Loan[];
  readonly weigh: Weigh;
  /** Where each loan stands among the rows below the headers. */
  readonly positions: readonly number[];
  /** The text of each loan in the column with this header, if there is one. */
  column(header: string): ((loan: number) => string) | undefined;
}

const DOMAINS: Partial<Record<(typeof LOAN_NUMBERS)[number], Domain>> = {
  pd: FRACTION,
  lgd: FRACTION,
  haircut: FRACTION,
  elBest: FRACTION,
  ltv: LOAN_TO_VALUE,
  loans: wholeNumbers(1),
};

/** Desktop Excel sends a blank cell as 0, so the two must mean the same. */
const isEmpty = (cell: unknown): boolean => cell === 0 || isBlank(cell);

function textIn(cell: unknown): string {
  const plain = unwrap(cell);
  return isEmpty(plain) ? "" : isCellError(plain) ? plain.code : String(plain).trim();
}

function tableOf([top, ...rows]: unknown[][]): LoanTable {
  const headers = top.map(textIn);
  const fields = headers.map(fieldLabelled);
  const repeated = fields.find((field, j) => field && fields.indexOf(field) < j);
  if (repeated) throw new InputError(`loans has two columns headed "${FIELD_LABELS[repeated]}".`);
  if (!fields.includes("exposure"))
    throw new InputError('loans must have headers in its first row, with "Exposure" among them.');
  const placed = <Name extends (typeof fields)[number]>(names: readonly Name[]): [Name, number][] =>
    names.flatMap((name): [Name, number][] => (fields.includes(name) ? [[name, fields.indexOf(name)]] : []));
  const [numbers, words] = [placed(LOAN_NUMBERS), placed(LOAN_WORDS)];

  const loans: Loan[] = [];
  const positions: number[] = [];
  rows.forEach((cells, position) => {
    if (position % 1024 === 0) checkpoint();
    const loan = blankLoan();
    loan.exposure = 0;
    for (const [name, j] of words) loan[name] = textIn(cells[j]);
    for (const [name, j] of numbers) {
      if (isEmpty(unwrap(cells[j]))) continue;
      const [value, domain] = [numberIn(cells[j]), DOMAINS[name] ?? NON_NEGATIVE];
      if (domain.holds(value)) loan[name] = value;
      else loan.fault ??= `${FIELD_LABELS[name]} is ${describe(cells[j])}, but must be ${domain.allowed}.`;
    }
    if (loan.exposure === 0 && !(loan.undrawn > 0) && !loan.fault) return;
    loans.push(loan);
    positions.push(position);
  });
  return {
    loans,
    weigh: weigherOf(loans),
    positions,
    column(header) {
      const j = headers.findIndex((own) => nameKey(own) === nameKey(header));
      return j < 0 ? undefined : (loan) => textIn(rows[positions[loan]][j]);
    },
  };
}

let latest: { readonly cells: unknown[][]; readonly table: LoanTable } | undefined;

const areSame = (a: unknown[][], b: unknown[][]): boolean =>
  a.length === b.length && a.every((row, i) => row.length === b[i].length && row.every((cell, j) => cell === b[i][j]));

/** A sheet has several formulas on one table. They get the same one, and so share its results. */
export function readLoanTable(given: unknown[][]): LoanTable {
  if (latest && areSame(latest.cells, given)) return latest.table;
  const cells = given.map((row) => [...row]);
  latest = { cells, table: tableOf(cells) };
  return latest.table;
}
