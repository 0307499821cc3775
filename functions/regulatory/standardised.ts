// The worksheet functions of the standardised approach and the output floor.
import { conversionFactor } from "../../src/regulatory/conversion-factors";
import { type CreditQuality, creditQuality } from "../../src/regulatory/credit-quality";
import { flooredRwa } from "../../src/regulatory/output-floor";
import { propertyWeight } from "../../src/regulatory/property";
import { ITEM_NAMES, PROPERTY_NAMES, STANDARDISED_CLASS_NAMES } from "../../src/regulatory/spellings";
import { standardisedWeight } from "../../src/regulatory/standardised";
import { type Argument, fraction, nonNegative, numbers, logical } from "../cells/argument";
import type { Cells } from "../cells/cell";
import { elementwise } from "../cells/elementwise";
import { calendarYear, regimeName, remembering, spelled, yearOrZero } from "./arguments";

/** Larger figures are percentages without their sign. */
const ratio = numbers({ allowed: "a number from 0 to 5", holds: (x) => x >= 0 && x <= 5, isRate: true });

const [INDIVIDUAL, SME, UNRATED_CORPORATE] = [0.75, 0.85, 1];

function agencyRating(cells: Cells): Argument<CreditQuality> {
  const kind = {
    allowed: `an agency's long-term rating, a step from 1 to 6, "unrated", or a bank's "grade A", B or C`,
    read: remembering((text) => (text === "0" ? "unrated" : creditQuality(text))),
    hint: () => "",
  };
  return { cells: cells ?? [[null]], kind, fallback: "unrated" };
}

/**
 * Risk weight of the standardised approach, by exposure class and external rating.
 * @customfunction SA_RW SA.RW
 * @param assetClass sovereign, bank, corporate, sme, retail, transactor, defaulted, equity, or another class named in the remarks.
 * @param rating An agency's long-term rating or a step from 1 to 6; unrated if omitted. An unrated bank takes "grade A", B or C.
 * @param regime basel3 (if omitted), eu or uk.
 * @param shortTerm TRUE for a claim on a bank with an original maturity of at most 3 months, or 6 for trade in goods.
 * @param provisions Specific provisions as a share of a defaulted exposure; 0 if omitted.
 * @param currencyMismatch TRUE for an individual's retail loan in another currency than their income, and not hedged.
 * @remarks Further classes: own_government (in its own currency), public_body, public_body_by_sovereign (with the
 * sovereign's rating), development_bank, covered_bond, object_finance, commodity_finance, project_building,
 * project_operating, project_high_quality, other_retail, salary_loan, subordinated, speculative_equity,
 * land_development, presold_development and defaulted_mortgage. retail is regulatory retail, at 75%; other_retail fails
 * its conditions, and takes 100%. "grade A strong" is a bank with a CET1 ratio from 14% and a leverage ratio from 5%.
 * Equity has its final weights, with no phase-in. For loans on property see SA.PROPERTY. Source: Basel Framework, CRE20.
 * @example SA.RW("corporate", "BBB+") gives 0.75
 */
export function saRw(
  assetClass: unknown[][],
  rating?: unknown[][],
  regime?: unknown[][],
  shortTerm?: unknown[][],
  provisions?: unknown[][],
  currencyMismatch?: unknown[][],
): unknown[][] {
  const args = {
    assetClass: spelled(STANDARDISED_CLASS_NAMES, assetClass),
    rating: agencyRating(rating),
    regime: regimeName(regime),
    shortTerm: logical(shortTerm, false),
    provisions: fraction(provisions, 0),
    currencyMismatch: logical(currencyMismatch, false),
  };
  return elementwise(args, standardisedWeight);
}

/**
 * Standardised risk weight of a mortgage on residential or commercial real estate, by its loan to value.
 * @customfunction SA_PROPERTY SA.PROPERTY
 * @param ltv The loan, with its undrawn part, over the property's value.
 * @param kind residential or commercial.
 * @param income TRUE where repayment depends on the property's cash flows.
 * @param counterpartyRw The borrower's own weight. If omitted or 0: 75% for residential, and 100% for commercial.
 * @param regime basel3 (if omitted), eu or uk.
 * @param priorCharges Other lenders' charges that rank ahead, over the property's value; 0 if omitted.
 * @param smallBorrower TRUE for an individual or an SME. If omitted, TRUE where counterparty_rw is 75% or 85%.
 * @param ineligible TRUE for a loan that fails the regime's conditions, such as a finished property.
 * @param currencyMismatch TRUE for an individual's home loan in another currency than their income, and not hedged.
 * @remarks basel3 takes the whole-loan tables, whose bands include their upper ends. Under eu and uk a loan that does
 * not depend on the income is split: the part up to 55% of the value takes 20%, or 60% if commercial, and the rest the
 * borrower's weight. The UK splits a commercial loan only for a small borrower, so give small_borrower FALSE for a large
 * firm whose rating gives it 75%. Source: Basel Framework, CRE20.82 to 20.93; Articles 124 to 126 of the EU's and the UK's rules.
 * @example SA.PROPERTY(70%, "residential", FALSE, 75%, "eu") gives 0.317857
 */
export function saProperty(
  ltv: unknown[][],
  kind: unknown[][],
  income?: unknown[][],
  counterpartyRw?: unknown[][],
  regime?: unknown[][],
  priorCharges?: unknown[][],
  smallBorrower?: unknown[][],
  ineligible?: unknown[][],
  currencyMismatch?: unknown[][],
): unknown[][] {
  const args = {
    ltv: ratio(ltv),
    kind: spelled(PROPERTY_NAMES, kind),
    income: logical(income, false),
    counterpartyRw: ratio(counterpartyRw, 0),
    regime: regimeName(regime),
    priorCharges: ratio(priorCharges, 0),
    smallBorrower: logical(smallBorrower, null),
    ineligible: logical(ineligible, false),
    currencyMismatch: logical(currencyMismatch, false),
  };
  return elementwise(args, (loan) => {
    const weight = loan.counterpartyRw || (loan.kind === "residential" ? INDIVIDUAL : UNRATED_CORPORATE);
    const isSmall = loan.smallBorrower ?? (weight === INDIVIDUAL || weight === SME);
    return propertyWeight({ ...loan, counterpartyRw: weight, smallBorrower: isSmall });
  });
}

/**
 * Credit conversion factor of an undrawn commitment or another off-balance-sheet item.
 * @customfunction SA_CCF SA.CCF
 * @param item commitment, cancellable, mortgage_offer, credit_substitute, note_issuance, performance_bond, trade_bond or trade_letter.
 * @param regime basel3 (if omitted), eu or uk.
 * @param year Calendar year, for the EU's phase-in of cancellable commitments. If omitted or 0, the final factor.
 * @remarks The exposure is the drawn amount plus this factor times the undrawn. The foundation IRB approach takes the
 * same factors. trade_bond is a performance bond or warranty in trade finance, and trade_letter a short letter of credit
 * that the goods repay. Source: Basel Framework, CRE20.94 to 20.101; Articles 111 and 495d.
 * @example SA.CCF("commitment") gives 0.40
 */
export function saCcf(item: unknown[][], regime?: unknown[][], year?: unknown[][]): unknown[][] {
  const args = { item: spelled(ITEM_NAMES, item), regime: regimeName(regime), year: yearOrZero(year, 0) };
  return elementwise(args, (line) => conversionFactor(line.item, line.regime, line.year || undefined));
}

/**
 * Risk-weighted assets after the output floor, in a given year of its phase-in.
 * @customfunction OUTPUTFLOOR OUTPUTFLOOR
 * @param modelled RWA with the bank's own models.
 * @param standardised RWA under the standardised approaches alone.
 * @param year Calendar year. Before the regime's first there is no floor.
 * @param regime basel3 (if omitted), eu or uk.
 * @remarks The larger of the modelled RWA and the year's share of the standardised, which rises to 72.5%. The floor
 * applies to the whole bank and all risk types, so the figure for one book is only indicative. The transitional cap and
 * the UK's adjustment for provisions are left out. Source: Basel Framework, RBC20.4 and 90.1; Articles 92 and 465.
 * @example OUTPUTFLOOR(76, 140, 2030) gives 101.5
 */
export function outputFloor(
  modelled: unknown[][],
  standardised: unknown[][],
  year: unknown[][],
  regime?: unknown[][],
): unknown[][] {
  const args = {
    modelled: nonNegative(modelled),
    standardised: nonNegative(standardised),
    year: calendarYear(year),
    regime: regimeName(regime),
  };
  return elementwise(args, (bank) => flooredRwa(bank.modelled, bank.standardised, bank.year, bank.regime));
}
