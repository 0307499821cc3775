// A loan as a tape describes it, the choices under which a book is weighted, and what comes of one loan.
import type { CURRENT_REGIMES } from "../regimes";
import type { AssetClass } from "../rules/rulebook";

export const APPROACHES = ["advanced", "foundation", "standardised"] as const;
export type Approach = (typeof APPROACHES)[number];

export const LOAN_NUMBERS = [
  "exposure",
  "undrawn",
  "pd",
  "lgd",
  "maturity",
  "sales",
  "collateral",
  "haircut",
  "ltv",
  "provisions",
  "elBest",
  "loans",
] as const;
export const LOAN_WORDS = [
  "assetClass",
  "standardisedClass",
  "approach",
  "item",
  "collateralType",
  "seniority",
  "slot",
  "externalRating",
  "incomeProducing",
  "infrastructure",
  "client",
] as const;

/** `exposure` is the drawn amount. Words are the tape's own. A blank number is NaN, and a blank word is "". */
export type Loan = Readonly<Record<(typeof LOAN_NUMBERS)[number], number>> &
  Readonly<Record<(typeof LOAN_WORDS)[number], string>> & {
    /** Why one of its cells could not be read. */
    readonly fault?: string;
  };

/** Written out, since an object that is built from its keys, or copied, is slower to make and to read. */
// prettier-ignore
export const blankLoan = (): { -readonly [Name in keyof Loan]: Loan[Name] } => ({
  exposure: NaN, undrawn: NaN, pd: NaN, lgd: NaN, maturity: NaN, sales: NaN, collateral: NaN, haircut: NaN,
  ltv: NaN, provisions: NaN, elBest: NaN, loans: NaN,
  assetClass: "", standardisedClass: "", approach: "", item: "", collateralType: "", seniority: "", slot: "",
  externalRating: "", incomeProducing: "", infrastructure: "", client: "", fault: undefined,
});

/** By this year every phase-in is over. */
export const PHASED_IN_YEAR = 2033;

export interface CapitalChoices {
  readonly regime: (typeof CURRENT_REGIMES)[number];
  /** For the output floor and the phase-in of conversion factors. */
  readonly year: number;
  /** For loans that name none. */
  readonly approach: Approach;
  readonly usualClass: AssetClass;
  /** Euros, or pounds in the UK, for one unit of sales and for one unit of the other amounts. */
  readonly salesUnit: number;
  readonly amountUnit: number;
}

/** What a loan's borrower owes, in euros or pounds, without its loans on homes. */
export interface Owed {
  readonly drawn: number;
  readonly withUndrawn: number;
}

/** A figure that cannot be given is absent, and `faults` then says why. */
export interface LoanCapital {
  readonly assetClass: AssetClass | "standardised only" | "not known";
  readonly approach?: Approach | "slotting" | "standardised (IRB barred)";
  /** Drawn and converted undrawn amounts, before provisions. The drawn amount alone if the other cannot be converted. */
  readonly exposure: number;
  /** As the IRB formula took it. */
  readonly lgd?: number;
  /** Under the loan's approach, after supporting factors. */
  readonly rwa?: number;
  readonly standardisedRwa?: number;
  /** Under IRB and slotting only. */
  readonly el?: number;
  /** The parts of `rwa` that are due to the undrawn amount, pro rata, and to the maturity adjustment of the rest. */
  readonly undrawnRwa?: number;
  readonly maturityRwa?: number;
  /** All three hold whole sentences. */
  readonly faults: readonly string[];
  readonly assumed: readonly string[];
  readonly unconfirmed: readonly string[];
}

/** What stops a loan from being weighted. It is no Error, whose stack would cost more than weighting the loan. */
export class Refusal {
  constructor(readonly reason: string) {}
}

export function refuse(reason: string): never {
  throw new Refusal(reason);
}
