// Finds a loan's place in the standardised approach, and with it its weight.
import { isRetail } from "../irb";
import { propertyWeight } from "../property";
import { figure, type Regime } from "../regimes";
import { type StandardisedClass, standardisedWeight } from "../standardised";
import { type Loan, type Owed, refuse } from "./loan";
import { ratingOf, type Terms } from "./terms";

/** One loan under one regime. What is assumed about it is added to `assumed`. */
export interface Case {
  readonly loan: Loan;
  readonly terms: Terms;
  readonly owed: Owed;
  readonly regime: Regime;
  readonly assumed: string[];
}

const BY_RATING: readonly StandardisedClass[] = ["sovereign", "corporate", "sme"];

/** The class of an unsecured loan to the same borrower. */
function counterpartyClass({ loan, terms, owed, regime, assumed }: Case): StandardisedClass {
  const { assetClass = "corporate", isSme } = terms;
  if (isRetail(assetClass)) {
    if (owed.withUndrawn <= figure(regime, "retailLimit")) return assetClass === "transactor" ? "transactor" : "retail";
    assumed.push("The borrower owes more than the limit of regulatory retail.");
    return isSme ? "sme" : "other_retail";
  }
  if (assetClass === "sovereign" || assetClass === "bank") return assetClass;
  if (assetClass === "financial") refuse("A financial needs its standardised class: bank or corporate.");
  if (!terms.property && assetClass === "hvcre")
    refuse("HVCRE needs its standardised class, such as land_development.");
  if (!terms.property && terms.isSpecialised && ratingOf(loan) === "unrated") {
    refuse("Unrated specialised lending needs its standardised class, such as project_operating.");
  }
  return isSme ? "sme" : "corporate";
}

function weightOfClass(assetClass: StandardisedClass, { loan, regime, assumed }: Case): number {
  const rating = ratingOf(loan);
  if (assetClass === "bank" && rating === "unrated")
    refuse('A bank needs an external rating, or "grade A", "grade B" or "grade C".');
  if (loan.externalRating === "" && BY_RATING.includes(assetClass)) {
    assumed.push("No external rating is given, so the standardised weight is that of an unrated borrower.");
  }
  const provisions = (loan.provisions || 0) / (loan.exposure || loan.undrawn);
  return standardisedWeight({ assetClass, rating, regime, shortTerm: false, provisions, currencyMismatch: false });
}

function loanToValue({ loan, assumed }: Case): number {
  if (loan.ltv > 0) return loan.ltv;
  if (!(loan.collateral > 0)) refuse("A loan on property needs its loan to value, or the collateral's value.");
  assumed.push("The loan to value is the drawn and undrawn amount over the collateral's value.");
  return (loan.exposure + (loan.undrawn || 0)) / loan.collateral;
}

function weightOnProperty(kind: "residential" | "commercial", one: Case): number {
  const { terms, regime, assumed } = one;
  const ltv = loanToValue(one);
  const isPerson = isRetail(terms.assetClass ?? "corporate");
  // CRE20.89 and the UK's Article 124L give an individual 75% whatever is owed. The EU takes the unsecured weight.
  const isFixed = isPerson && !terms.isSme && figure(regime, "fixedWeightOfIndividuals");
  const counterpartyRw = weightOfClass(isFixed ? "retail" : counterpartyClass(one), one);
  assumed.push("A loan on property is taken to be a first charge that meets the regime's conditions.");
  return propertyWeight({
    ltv,
    kind,
    income: terms.isIncomeProducing,
    counterpartyRw,
    regime,
    priorCharges: 0,
    smallBorrower: isPerson || terms.isSme,
    ineligible: false,
    currencyMismatch: false,
  });
}

/** Classes that say what the borrower is, and so leave room for property and for the rank of the claim. */
const OF_BORROWER: readonly (StandardisedClass | undefined)[] = [undefined, "corporate", "sme", "retail", "bank"];

export function standardisedWeightOf(one: Case): number {
  const { loan, terms, assumed } = one;
  const { standardisedClass: named, property, seniority, assetClass } = terms;
  if (terms.isDefaulted && assetClass) {
    const isHome = property === "residential" && !terms.isIncomeProducing;
    return weightOfClass(isHome ? "defaulted_mortgage" : "defaulted", one);
  }
  if (!assetClass || !OF_BORROWER.includes(named)) {
    const keepsClass = !terms.isDefaulted || /^defaulted|equity$/.test(named ?? "");
    return weightOfClass(keepsClass && named ? named : "defaulted", one);
  }
  if (seniority !== "senior" && !isRetail(assetClass) && assetClass !== "sovereign")
    return weightOfClass(seniority, one);
  if (property) return weightOnProperty(property, one);
  if (loan.ltv > 0) assumed.push("The loan to value is not used, as the collateral type names no property.");
  return weightOfClass(named ?? counterpartyClass(one), one);
}
