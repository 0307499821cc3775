// Reads a loan's words as the terms of the rules. A word that is not known stops the loan, and a guess is noted.
import { guessClass } from "../asset-classes";
import { creditQuality, type CreditQuality } from "../credit-quality";
import type { Seniority } from "../lgd";
import { RULEBOOKS } from "../regimes";
import type { AssetClass, CollateralType, OffBalanceItem, Slot } from "../rules/rulebook";
import {
  APPROACH_NAMES,
  COLLATERAL_NAMES,
  FLAG_NAMES,
  IRB_CLASS_NAMES,
  ITEM_NAMES,
  PROPERTY_NAMES,
  SENIORITY_NAMES,
  SLOT_NAMES,
  STANDARDISED_CLASS_NAMES,
  type Vocabulary,
} from "../spellings";
import type { StandardisedClass } from "../standardised";
import { type Approach, type CapitalChoices, type Loan, refuse } from "./loan";

export interface Terms {
  /** Absent for a class that only the standardised approach has. */
  readonly assetClass?: AssetClass;
  /** Where the tape names it. */
  readonly standardisedClass?: StandardisedClass;
  readonly approach: Approach;
  readonly slot?: Slot;
  readonly seniority: Seniority;
  readonly collateralType?: CollateralType;
  /** The kind of property that secures the loan. */
  readonly property?: "residential" | "commercial";
  readonly isIncomeProducing: boolean;
  readonly isInfrastructure: boolean;
  readonly isSpecialised: boolean;
  readonly isSme: boolean;
  readonly isDefaulted: boolean;
  /** In millions; 0 if unknown. */
  readonly sales: number;
}

const MAX_REMEMBERED = 1000;

/** A column repeats a few words many times, so each is looked up once. */
function remembered<T>(read: (text: string) => T): (text: string) => T {
  const seen = new Map<string, T>();
  return (text) => {
    if (seen.has(text)) return seen.get(text) as T;
    if (seen.size >= MAX_REMEMBERED) seen.clear();
    return seen.set(text, read(text)).get(text) as T;
  };
}

/** Gives undefined for a blank. */
function reader<Word extends string>(what: string, vocabulary: Vocabulary<Word>): (text: string) => Word | undefined {
  const read = remembered(vocabulary.read);
  const why = remembered((text) => `The ${what} is "${text}". ${vocabulary.whyRefused(text) ?? "That is not known."}`);
  return (text) => (text === "" ? undefined : (read(text) ?? refuse(why(text))));
}

const approachOf = reader("approach", APPROACH_NAMES);
const slotOf = reader("slotting category", SLOT_NAMES);
const seniorityOf = reader("seniority", SENIORITY_NAMES);
const collateralOf = reader("collateral type", COLLATERAL_NAMES);
const standardisedClassOf = reader("standardised class", STANDARDISED_CLASS_NAMES);
const incomeFlagOf = reader("flag for income-producing property", FLAG_NAMES);
const infrastructureFlagOf = reader("flag for infrastructure", FLAG_NAMES);
const propertyOf = remembered(
  (text) => PROPERTY_NAMES.read(text) ?? (IRB_CLASS_NAMES.read(text) === "mortgage" ? "residential" : undefined),
);
const qualityOf = remembered(creditQuality);

export const itemOf: (text: string) => OffBalanceItem | undefined = reader("off-balance-sheet item", ITEM_NAMES);

export function ratingOf({ externalRating }: Loan): CreditQuality {
  if (externalRating === "") return "unrated";
  return (
    qualityOf(externalRating) ?? refuse(`The external rating "${externalRating}" is no agency's long-term rating.`)
  );
}

/** The IRB class of those standardised classes that have one. */
const IRB_CLASS_OF: Partial<Record<StandardisedClass, AssetClass>> = {
  own_government: "sovereign",
  sme: "corporate",
  object_finance: "corporate",
  commodity_finance: "corporate",
  project_building: "corporate",
  project_operating: "corporate",
  project_high_quality: "corporate",
  land_development: "corporate",
  presold_development: "corporate",
  retail: "retail",
  salary_loan: "retail",
};

/** A name with one of these words is never guessed at, whatever else it holds, as in "Retail securitisations". */
const NEVER_GUESSED =
  /securiti[sz]|\bfunds?\b|leas(e|ing)|equit|covered|counterpart|receivable|regional|local|public|development|default|subordinat/i;
const SPECIALISED = /speciali[sz]ed|(project|object|commodit\w+).financ/i;
const INCOME_PRODUCING = /income.producing|\bipre\b/i;
const COMMERCIAL_PROPERTY = /commercial.(real|mortgage|propert)|\bcre\b/i;

interface ClassName extends Pick<Terms, "assetClass" | "standardisedClass"> {
  readonly isGuess?: boolean;
  readonly fault?: string;
}

function classNamed(name: string): ClassName {
  const assetClass = IRB_CLASS_NAMES.read(name);
  if (assetClass) return { assetClass };
  const standardisedClass = STANDARDISED_CLASS_NAMES.read(name);
  if (standardisedClass) return { standardisedClass, assetClass: IRB_CLASS_OF[standardisedClass] };
  const isCorporate = [SPECIALISED, INCOME_PRODUCING, COMMERCIAL_PROPERTY].some((pattern) => pattern.test(name));
  const guess = NEVER_GUESSED.test(name) ? undefined : (guessClass(name) ?? (isCorporate ? "corporate" : undefined));
  if (guess) return { assetClass: guess, isGuess: true };
  return { fault: `The asset class is "${name}". ${IRB_CLASS_NAMES.whyRefused(name) ?? "That is not known."}` };
}

const readClass = remembered((name) => ({
  ...classNamed(name),
  isSme: /\bsmes?\b/i.test(name) && !/\b(non|not|excl\w*)\W+smes?\b/i.test(name),
  isSpecialised: SPECIALISED.test(name),
  isIncomeProducing: INCOME_PRODUCING.test(name),
  isCommercial: COMMERCIAL_PROPERTY.test(name),
}));

/** The class that the loan is taken to have, if it has one under IRB. */
export function irbClassOf(loan: Loan, { usualClass }: CapitalChoices): AssetClass | undefined {
  return readClass(loan.assetClass || loan.standardisedClass || usualClass).assetClass;
}

/** Whether the loan is secured on a home, which keeps it out of what its borrower owes. */
export function isOnHome(loan: Loan, choices: CapitalChoices): boolean {
  return irbClassOf(loan, choices) === "mortgage" || propertyOf(loan.collateralType) === "residential";
}

export function termsOf(loan: Loan, choices: CapitalChoices, assumed: string[]): Terms {
  const name = loan.assetClass || loan.standardisedClass;
  const named = readClass(name || choices.usualClass);
  if (named.fault) refuse(named.fault);
  const { assetClass } = named;
  if (name === "") assumed.push(`No asset class is given, so it is ${assetClass}.`);
  if (named.isGuess) assumed.push(`The asset class is taken to be ${assetClass}, by its name.`);

  const type = collateralOf(loan.collateralType);
  const slot = slotOf(loan.slot);
  const isIncomeProducing = named.isIncomeProducing || incomeFlagOf(loan.incomeProducing) === "yes";
  const isCommercial = named.isCommercial || isIncomeProducing || type === "real_estate";
  // The standardised classes of property are no words of SA.RW: they go by loan to value.
  const ownProperty = propertyOf(loan.standardisedClass);
  const standardisedClass =
    (ownProperty ? undefined : standardisedClassOf(loan.standardisedClass)) ?? named.standardisedClass;
  const knownProperty = ownProperty ?? (assetClass === "mortgage" ? "residential" : propertyOf(loan.collateralType));
  if (!knownProperty && isCommercial && !named.isCommercial)
    assumed.push("Property of no stated kind is taken to be commercial.");
  const sales = ((loan.sales || 0) * choices.salesUnit) / 1e6;
  // The size of an SME is confirmed in every regime, unlike the formula that shares this figure.
  const largestSme = RULEBOOKS[choices.regime].smeSales?.value[1] ?? 0;
  const isBusiness = assetClass !== "sovereign" && assetClass !== "bank" && assetClass !== "financial";
  return {
    assetClass,
    standardisedClass,
    approach: approachOf(loan.approach) ?? choices.approach,
    slot,
    seniority: seniorityOf(loan.seniority) ?? "senior",
    collateralType: type === "none" ? undefined : type,
    property: knownProperty ?? (isCommercial ? "commercial" : undefined),
    isIncomeProducing,
    isInfrastructure: infrastructureFlagOf(loan.infrastructure) === "yes",
    isSpecialised: named.isSpecialised || slot !== undefined,
    isSme:
      isBusiness &&
      assetClass !== undefined &&
      (sales > 0 ? sales <= largestSme : named.isSme || standardisedClass === "sme"),
    isDefaulted: loan.pd === 1 || slot === "default" || (standardisedClass?.startsWith("defaulted") ?? false),
    sales,
  };
}
