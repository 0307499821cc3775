// Standardised risk weights of loans secured on real estate (CRE20.82 to 20.89; Articles 124 to 126).
import { figure, type Regime } from "./regimes";
import type { Bands } from "./rules/rulebook";
import { withCurrencyMismatch } from "./standardised";

export const PROPERTY_KINDS = ["residential", "commercial"] as const;

export interface PropertyLoan {
  /** This loan, drawn and undrawn, over the property's value. */
  readonly ltv: number;
  readonly kind: (typeof PROPERTY_KINDS)[number];
  /** Repayment depends materially on the property's cash flows. */
  readonly income: boolean;
  readonly counterpartyRw: number;
  readonly regime: Regime;
  /** Other lenders' charges that rank ahead, over the property's value. */
  readonly priorCharges: number;
  /** The borrower is an individual or an SME. */
  readonly smallBorrower: boolean;
  /** The loan fails the regime's conditions, such as a finished property and an enforceable claim. */
  readonly ineligible: boolean;
  readonly currencyMismatch: boolean;
}

/** A ratio that is on a band's edge in decimals may be a rounding error above it in binary. */
const ROUNDING = 1e-12;

const bandOf = (bands: Bands, { ltv, priorCharges }: PropertyLoan): number =>
  bands.findIndex(([upTo]) => ltv + priorCharges <= upTo + ROUNDING);

function ineligibleWeight({ kind, income, counterpartyRw, regime }: PropertyLoan): number {
  const weights = figure(regime, "ineligibleProperty");
  return income ? weights.income : Math.max(counterpartyRw, kind === "commercial" ? weights.leastCommercial : 0);
}

function wholeLoanWeight(bands: Bands, loan: PropertyLoan, most = Infinity): number {
  const band = bandOf(bands, loan);
  const weight = Math.min(bands[band][1], most);
  if (loan.priorCharges === 0 || band === 0) return weight;
  const { multiplier, isCapped } = figure(loan.regime, "juniorLien");
  // The cap limits the surcharge. It never puts a junior lien below a first one.
  return Math.max(weight, Math.min(multiplier * weight, isCapped ? ineligibleWeight(loan) : Infinity));
}

function incomeWeight(loan: PropertyLoan): number {
  const { kind, priorCharges, regime } = loan;
  if (kind === "residential") return wholeLoanWeight(figure(regime, "residentialIncome"), loan);
  const junior = priorCharges > 0 && figure(regime, "juniorCommercialIncome");
  return junior ? junior[bandOf(junior, loan)][1] : wholeLoanWeight(figure(regime, "commercialIncome"), loan);
}

function splitWeight({ ltv, kind, counterpartyRw, priorCharges, regime }: PropertyLoan): number {
  const splitting = figure(regime, "loanSplitting");
  const room = splitting.share - priorCharges;
  const secured = room <= 0 ? 0 : Math.min(1, room / ltv);
  return secured * splitting[kind] + (1 - secured) * counterpartyRw;
}

function weightInOneCurrency(loan: PropertyLoan): number {
  const { kind, counterpartyRw, regime } = loan;
  if (loan.ineligible) return ineligibleWeight(loan);
  if (loan.income) return incomeWeight(loan);
  const bands = figure(regime, kind);
  if (bands) return wholeLoanWeight(bands, loan, kind === "commercial" ? counterpartyRw : Infinity);
  if (kind === "residential" || loan.smallBorrower || !figure(regime, "splitsSmallBorrowersOnly"))
    return splitWeight(loan);
  return Math.max(figure(regime, "loanSplitting").commercial, Math.min(counterpartyRw, incomeWeight(loan)));
}

export function propertyWeight(loan: PropertyLoan): number {
  const weight = weightInOneCurrency(loan);
  return loan.currencyMismatch && loan.kind === "residential" ? withCurrencyMismatch(weight, loan.regime) : weight;
}
