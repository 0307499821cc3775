import { createContext, useContext } from "react";
import { InputError } from "../../src/numerics/input-error";
import type { Portfolio } from "../../src/portfolio/portfolio";
import type { Problem, Reading } from "../../src/portfolio/reading";
import type { Item } from "../report/sheet";
import { amountFormat, FORMAT } from "../report/style";

/** A portfolio with where it came from and how it was read. */
export interface Book {
  /** Such as "Loans (sheet)". */
  readonly name: string;
  readonly portfolio: Portfolio;
  readonly reading: Reading;
}

/** The portfolio that the user has chosen. */
export interface ChosenPortfolio {
  /** The key of its source, or "". */
  readonly source: string;
  /** As it was last read, for showing. Calculations take `readBook`. */
  readonly reading?: Reading;
  choose(source: string): void;
  /** Reads the cells afresh. Throws an InputError while a question or a problem stands open. */
  readBook(options?: { needsRho?: boolean }): Promise<Book>;
}

export const PortfolioContext = createContext<ChosenPortfolio | null>(null);

export function usePortfolio(): ChosenPortfolio {
  const chosen = useContext(PortfolioContext);
  if (!chosen) throw new Error("This view was rendered outside the pane.");
  return chosen;
}

export function describeProblem({ address, cause }: Problem): string {
  return address ? `${address}: ${cause}` : cause;
}

export function bookOf(name: string, reading: Reading): Book {
  const { portfolio, problems, problemCount, questions } = reading;
  if (portfolio) return { name, portfolio, reading };
  const more = problemCount > 1 ? " The portfolio step lists the others." : "";
  const cause =
    problems.length > 0 ? describeProblem(problems[0]) + more : `The portfolio step asks: ${questions[0].text}`;
  throw new InputError(`${name} cannot be used yet. ${cause}`);
}

/** The lines of a report that tie it back to the ledger. */
export function bookItems({ name, reading: { tally, notes, columns } }: Book): Item[] {
  const { used = 0, exposure = 0, leftOut = [] } = tally ?? {};
  const taken = columns.filter(({ takenFor }) => takenFor).map(({ letters, takenFor }) => `${letters}: ${takenFor}`);
  return [
    { label: "Portfolio", value: name },
    { label: "Columns", value: taken.join("; ") },
    { label: "Rows used", value: used, format: FORMAT.whole },
    { label: "Total exposure", value: exposure, format: amountFormat(exposure) },
    ...leftOut.map(({ rows, text }) => ({ label: "Rows left out", value: rows, format: FORMAT.whole, remark: text })),
    ...notes.map((note) => ({ label: "Note", value: note })),
  ];
}
