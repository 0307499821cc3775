// Risk weights of the standardised approach by class and rating (CRE20; Articles 112 to 134). property.ts has those by
// loan to value.
import { InputError } from "../core/input-error";
import { BANK_GRADES, type CreditQuality } from "./credit-quality";
import { figure, type Regime } from "./regimes";
import type { BySteps } from "./rules/rulebook";

export const STANDARDISED_CLASSES = [
  "sovereign",
  "own_government",
  "public_body",
  "public_body_by_sovereign",
  "development_bank",
  "bank",
  "covered_bond",
  "corporate",
  "sme",
  "object_finance",
  "commodity_finance",
  "project_building",
  "project_operating",
  "project_high_quality",
  "transactor",
  "retail",
  "other_retail",
  "salary_loan",
  "subordinated",
  "equity",
  "speculative_equity",
  "land_development",
  "presold_development",
  "defaulted",
  "defaulted_mortgage",
] as const;
export type StandardisedClass = (typeof STANDARDISED_CLASSES)[number];

export interface StandardisedExposure {
  readonly assetClass: StandardisedClass;
  readonly rating: CreditQuality;
  readonly regime: Regime;
  /** To a bank, with an original maturity of at most three months, or six for trade in goods. */
  readonly shortTerm: boolean;
  /** Specific provisions, as a share of a defaulted exposure. */
  readonly provisions: number;
  /** To an individual whose income is in another currency, and not hedged. */
  readonly currencyMismatch: boolean;
}

const ROUNDING = 1e-12;

function refuse(message: string): never {
  throw new InputError(message);
}

function byStep(weights: BySteps, { rating, assetClass }: StandardisedExposure): number | undefined {
  if (typeof rating === "number") return weights[rating - 1];
  if (rating === "unrated") return undefined;
  return refuse(`rating is "${rating}", which only an unrated bank takes, but asset_class is "${assetClass}".`);
}

function bankWeight({ rating, shortTerm, regime }: StandardisedExposure): number {
  if (typeof rating === "number") return figure(regime, shortTerm ? "shortTermBank" : "bank")[rating - 1];
  if (rating === "unrated") {
    refuse('rating is missing, and an unrated bank has no one weight. Give its "grade A", "grade B" or "grade C".');
  }
  if (rating === "grade a strong" && !shortTerm) return figure(regime, "strongUnratedBank");
  const grade = rating === "grade a strong" ? 0 : BANK_GRADES.indexOf(rating);
  return figure(regime, shortTerm ? "unratedShortTermBank" : "unratedBank")[grade];
}

export function withCurrencyMismatch(weight: number, regime: Regime): number {
  const { multiplier, most } = figure(regime, "currencyMismatch");
  return Math.min(most, multiplier * weight);
}

export function standardisedWeight(exposure: StandardisedExposure): number {
  const { assetClass, regime } = exposure;
  const retail = (weight: number): number =>
    exposure.currencyMismatch ? withCurrencyMismatch(weight, regime) : weight;
  switch (assetClass) {
    case "sovereign":
      return byStep(figure(regime, "sovereign"), exposure) ?? figure(regime, "unrated").sovereign;
    case "own_government":
      return figure(regime, "ownGovernment");
    case "public_body":
      return (
        byStep(figure(regime, "publicBody"), exposure) ??
        figure(regime, "unratedPublicBody") ??
        refuse(`Under ${regime}, an unrated public body goes by its sovereign's rating. Use public_body_by_sovereign.`)
      );
    case "public_body_by_sovereign":
      return byStep(figure(regime, "publicBodyBySovereign"), exposure) ?? figure(regime, "unrated").sovereign;
    case "development_bank":
      return byStep(figure(regime, "developmentBank"), exposure) ?? figure(regime, "unrated").development_bank;
    case "bank":
      return bankWeight(exposure);
    case "covered_bond":
      return (
        byStep(figure(regime, "coveredBond"), exposure) ??
        refuse("An unrated covered bond goes by its issuer's weight, which Obligor does not cover.")
      );
    case "corporate":
      return byStep(figure(regime, "corporate"), exposure) ?? figure(regime, "unrated").corporate;
    case "sme":
      return byStep(figure(regime, "corporate"), exposure) ?? figure(regime, "unratedSme");
    case "object_finance":
    case "commodity_finance":
    case "project_building":
    case "project_operating":
    case "project_high_quality":
      return byStep(figure(regime, "corporate"), exposure) ?? figure(regime, "specialisedLending")[assetClass];
    case "transactor":
    case "retail":
    case "other_retail":
      return retail(figure(regime, "retail")[assetClass]);
    case "salary_loan":
      return retail(
        figure(regime, "salaryLoan") ??
          refuse(`asset_class is "salary_loan", which ${regime} does not have. Use retail.`),
      );
    case "subordinated":
      return figure(regime, "subordinated");
    case "equity":
    case "speculative_equity":
      return figure(regime, "equity")[assetClass];
    case "land_development":
    case "presold_development":
      return figure(regime, "landDevelopment")[assetClass];
    case "defaulted": {
      const { weight, provisions, providedWeight } = figure(regime, "defaulted");
      return exposure.provisions >= provisions - ROUNDING ? providedWeight : weight;
    }
    case "defaulted_mortgage":
      return figure(regime, "defaultedMortgage");
  }
}
