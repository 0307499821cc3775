// The context through which every view gets the chosen portfolio.
import { createContext, useContext } from "react";
import { InputError } from "../../src/core/input-error";
import type { Choices } from "../../src/import/choices";
import type { ImportedPortfolio, Problem, Reading } from "../../src/import/reading";
import type { RunInput } from "../../src/runs/input";
import type { GivenSettings } from "../../src/runs/settings/table";

/** The portfolio that the user has chosen. */
export interface ChosenPortfolio {
  /** The key of its source, or "". */
  readonly source: string;
  /** As it was last read, for showing. Calculations take `readInput`. */
  readonly reading?: Reading;
  choose(source: string): void;
  /** Reads the cells afresh for a run with these settings, to which it adds the answers. Throws an InputError while a question or a problem stands open. */
  readInput(given?: GivenSettings, options?: Pick<Choices, "needsRho">): Promise<RunInput>;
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

/** Refuses a reading that has a problem or a question open. */
export function importedPortfolio(name: string, reading: Reading): ImportedPortfolio {
  const { portfolio, problems, problemCount, questions } = reading;
  if (portfolio) return { name, portfolio, reading };
  const more = problemCount > 1 ? " The portfolio step lists the others." : "";
  const cause =
    problems.length > 0 ? describeProblem(problems[0]) + more : `The portfolio step asks: ${questions[0].text}`;
  throw new InputError(`${name} cannot be used yet. ${cause}`);
}
