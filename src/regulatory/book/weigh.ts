// The capital of each loan of a book. The worksheet, the command line and the library all get their rows from here.
import { Cache } from "../../core/cache";
import { isInputError } from "../../core/input-error";
import { checkpoint } from "../../core/time-limit";
import { nameKey } from "../../portfolio/portfolio";
import { conversionFactor } from "../conversion-factors";
import { withReliance } from "../regimes";
import { supportingFactor } from "../supporting-factors";
import { irbWeightOf, isBarred } from "./irb-loan";
import { type CapitalChoices, type Loan, type LoanCapital, type Owed, Refusal, refuse } from "./loan";
import { type Case, standardisedWeightOf } from "./standardised-loan";
import { irbClassOf, isOnHome, itemOf, termsOf } from "./terms";

type Figures = Omit<LoanCapital, "faults" | "assumed" | "unconfirmed">;

/** Undefined, with the reason among the faults, where the rules refuse the loan. */
function attempt<T>(faults: string[], calculate: () => T): T | undefined {
  try {
    return calculate();
  } catch (error) {
    if (error instanceof Refusal) faults.push(error.reason);
    else if (isInputError(error)) faults.push((error as Error).message);
    else throw error;
    return undefined;
  }
}

function factorOnUndrawn(loan: Loan, { regime, year }: CapitalChoices, assumed: string[]): number {
  if (!(loan.undrawn > 0)) return 0;
  const item = itemOf(loan.item);
  if (!item) assumed.push("An undrawn amount that names no item is taken to be a commitment.");
  return conversionFactor(item ?? "commitment", regime, year);
}

/** Article 501 and 501a. A high-quality project has its lower standardised weight in place of the latter. */
function factorOf({ terms, owed, regime }: Case, isStandardised: boolean): number {
  const { isDefaulted, isSme, assetClass, standardisedClass } = terms;
  if (isDefaulted) return 1;
  const isDevelopment = standardisedClass === "land_development" || standardisedClass === "presold_development";
  const hasLowerWeight = isStandardised && standardisedClass === "project_high_quality";
  const isInfrastructure = terms.isInfrastructure && assetClass === "corporate" && !hasLowerWeight;
  return supportingFactor(isSme && !isDevelopment ? owed.drawn : null, isInfrastructure, regime);
}

function figuresOf(loan: Loan, owed: Owed, choices: CapitalChoices, faults: string[], assumed: string[]): Figures {
  if (loan.fault) refuse(loan.fault);
  const terms = termsOf(loan, choices, assumed);
  const one: Case = { loan, terms, owed, regime: choices.regime, assumed };
  const factor = factorOnUndrawn(loan, choices, assumed);
  const [drawn, undrawn, provisions] = [loan.exposure, loan.undrawn || 0, loan.provisions || 0];
  const exposure = drawn + factor * undrawn;
  // Provisions come off the drawn amount, and what is left of them off the undrawn one before it is converted.
  const netUndrawn = factor * Math.max(0, undrawn - Math.max(0, provisions - drawn));
  const net = Math.max(0, drawn - provisions) + netUndrawn;
  const standardised = attempt(faults, () => standardisedWeightOf(one) * factorOf(one, true));
  const standardisedRwa = standardised === undefined ? undefined : standardised * net;

  const { assetClass } = terms;
  const wantsIrb = terms.approach !== "standardised";
  if (!assetClass || !wantsIrb || isBarred(assetClass, one)) {
    if (wantsIrb && assetClass)
      assumed.push("The regime bars this class from the IRB formula, so it takes the standardised weight.");
    if (wantsIrb && !assetClass)
      assumed.push("Obligor has no IRB formula for this class, so it takes the standardised weight.");
    return {
      assetClass: assetClass ?? "standardised only",
      approach: wantsIrb && assetClass ? "standardised (IRB barred)" : "standardised",
      exposure,
      rwa: standardisedRwa,
      standardisedRwa,
      undrawnRwa: standardised === undefined ? undefined : standardised * netUndrawn,
    };
  }
  const irb = attempt(faults, () => irbWeightOf(assetClass, exposure, one));
  if (!irb) return { assetClass, exposure, standardisedRwa };
  const weight = irb.weight * factorOf(one, false);
  return {
    assetClass,
    approach: irb.approach,
    exposure,
    lgd: irb.lgd,
    rwa: weight * exposure,
    standardisedRwa,
    el: irb.el * exposure,
    undrawnRwa: weight * factor * undrawn,
    maturityRwa: weight * drawn * (1 - 1 / irb.maturityAdjustment),
  };
}

function loanCapital(loan: Loan, owed: Owed, choices: CapitalChoices): LoanCapital {
  const faults: string[] = [];
  const assumed: string[] = [];
  const { result, unconfirmed } = withReliance(() =>
    attempt(faults, () => figuresOf(loan, owed, choices, faults, assumed)),
  );
  const figures = result ?? { assetClass: irbClassOf(loan, choices) ?? "not known", exposure: loan.exposure || 0 };
  // Every row has the same shape, which keeps the totals quick.
  const { assetClass, approach, exposure, lgd, rwa, standardisedRwa, el, undrawnRwa, maturityRwa }: Figures = figures;
  return {
    assetClass,
    approach,
    exposure,
    lgd,
    rwa,
    standardisedRwa,
    el,
    undrawnRwa,
    maturityRwa,
    faults,
    assumed,
    unconfirmed,
  };
}

/** For each loan. A row with no client is a borrower of its own, and a pool is as many borrowers as it has loans. */
function owedBy(loans: readonly Loan[], choices: CapitalChoices): Owed[] {
  type Debts = { drawn: number; withUndrawn: number; onHomes: number };
  const clients = new Map<string, Debts>();
  const debts = loans.map((loan) => {
    const key = loan.client && nameKey(loan.client);
    const own = clients.get(key) ?? { drawn: 0, withUndrawn: 0, onHomes: 0 };
    if (key) clients.set(key, own);
    const scale = choices.amountUnit / (loan.loans || 1);
    const drawn = (loan.exposure || 0) * scale;
    if (isOnHome(loan, choices)) own.onHomes += drawn;
    else {
      own.drawn += drawn;
      own.withUndrawn += drawn + (loan.undrawn || 0) * scale;
    }
    return own;
  });
  // The SME factor of a borrower with nothing but loans on homes goes by those.
  return debts.map(({ drawn, withUndrawn, onHomes }) => ({ drawn: drawn || onHomes, withUndrawn }));
}

export function weighLoans(loans: readonly Loan[], choices: CapitalChoices): LoanCapital[] {
  const owed = owedBy(loans, choices);
  return loans.map((loan, row) => {
    if (row % 1024 === 0) checkpoint();
    return loanCapital(loan, owed[row], choices);
  });
}

export type Weigh = (choices: CapitalChoices) => readonly LoanCapital[];

/** The three regimes, and the EU's later conversion factor. */
const WEIGHINGS_KEPT = 4;

/** Remembers its latest results, since each total of a book starts from the same rows. */
export function weigherOf(loans: readonly Loan[]): Weigh {
  const recent = new Cache<LoanCapital[]>(WEIGHINGS_KEPT);
  return (choices) => {
    const { regime, year, approach, usualClass, salesUnit, amountUnit } = choices;
    // The year reaches a loan only through this factor.
    const factor = conversionFactor("cancellable", regime, year);
    const key = [regime, factor, approach, usualClass, salesUnit, amountUnit].join();
    return recent.get(key, () => weighLoans(loans, choices));
  };
}
