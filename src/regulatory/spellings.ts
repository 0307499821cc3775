// The usual spellings of regimes, classes and items. Each means exactly one of our words: nothing here is a guess.
import { APPROACHES } from "./book/loan";
import { REPAYMENTS } from "./expected-credit-loss";
import { SENIORITIES } from "./lgd";
import { PROPERTY_KINDS } from "./property";
import { REGIMES } from "./regimes";
import { ASSET_CLASSES, COLLATERAL_TYPES, OFF_BALANCE_ITEMS, SLOTS } from "./rules/rulebook";
import { STANDARDISED_CLASSES } from "./standardised";

export interface Vocabulary<Word extends string> {
  readonly words: readonly Word[];
  read(text: string): Word | undefined;
  /** A sentence for a name that is known, but is none of the words. */
  whyRefused(text: string): string | undefined;
}

/** Case, spaces, punctuation, a plural and the word "exposures" do not count. */
const keyOf = (text: string): string =>
  text
    .toLowerCase()
    .replace(/\bexposures?( to)?\b|(?!^-\d)[^\p{L}\d]/gu, "")
    .replace(/ies$/, "y")
    .replace(/s$/, "");

function byKey<Value extends string>(spellings: Readonly<Partial<Record<Value, string>>>): Map<string, Value> {
  const lists = Object.entries(spellings) as [Value, string][];
  return new Map(lists.flatMap(([value, list]) => list.split(", ").map((text) => [keyOf(text), value] as const)));
}

/** `others` and `refusals` each list spellings with commas between them. */
function vocabulary<Word extends string>(
  words: readonly Word[],
  others: Readonly<Partial<Record<NoInfer<Word>, string>>>,
  refusals: Readonly<Record<string, string>> = {},
): Vocabulary<Word> {
  const known = new Map([...byKey(others), ...words.map((word) => [keyOf(word), word] as const)]);
  const refused = byKey(refusals);
  return { words, read: (text) => known.get(keyOf(text)), whyRefused: (text) => refused.get(keyOf(text)) };
}

export const REGIME_NAMES = vocabulary(
  REGIMES,
  {
    basel3: "Basel, Basel III, Basel III final, Basel IV, Basel 4, BCBS",
    eu: "CRR3, CRR III, EU CRR3, European Union",
    uk: "PRA, UK Basel 3.1, Basel 3.1 UK, PS1/26, United Kingdom",
    basel2: "Basel II",
  },
  {
    "That name is used for both the Basel text and the UK's rules.": "Basel 3.1",
    "The EU's rules before 2025 are not covered; eu is CRR3.": "CRR, CRR2",
  },
);

const SOVEREIGNS =
  "Central governments, Central banks, Central governments and central banks, Central governments or central banks, Governments";
const BANKS = "Institutions, Credit institutions";
const MORTGAGES = "Residential mortgages, Retail mortgages, Residential real estate, Residential, RRE";
const REVOLVERS = "Qualifying revolving retail, Qualifying revolving, QRRE revolvers, Revolvers";
const HVCRE = "High-volatility commercial real estate";
const NOT_COVERED = {
  "Obligor does not cover that class.":
    "Securitisations, Securitizations, Funds, CIUs, Collective investment undertakings, CCPs, Central counterparties, Purchased receivables, Crypto-assets, Leasing, Cash, Other assets, Other items, International organisations",
};

export const IRB_CLASS_NAMES = vocabulary(
  ASSET_CLASSES,
  {
    corporate: "General corporates, Large corporates, Corporate SMEs, SME corporates, Other corporates",
    sovereign: SOVEREIGNS,
    bank: BANKS,
    financial: "Large financial institutions, Unregulated financial institutions, Large financial sector entities",
    hvcre: HVCRE,
    mortgage: MORTGAGES,
    qrre: REVOLVERS,
    transactor: "QRRE transactors",
    retail: "Other retail, Retail other, Retail SMEs",
  },
  {
    ...NOT_COVERED,
    "Equity may no longer use IRB: it takes the standardised weight.": "Equity",
    "An SME is corporate, with its sales, or retail.": "SMEs",
  },
);

export const STANDARDISED_CLASS_NAMES = vocabulary(
  STANDARDISED_CLASSES,
  {
    sovereign: SOVEREIGNS,
    public_body: "PSEs, Public sector entities, Regional governments, Local authorities, RGLA",
    development_bank: "MDBs, Multilateral development banks",
    bank: BANKS,
    corporate: "General corporates, Large corporates, Other corporates",
    sme: "Corporate SMEs, SME corporates",
    commodity_finance: "Commodities finance",
    transactor: "QRRE transactors, Retail transactors",
    retail: `Regulatory retail, Retail SMEs, QRRE, ${REVOLVERS}`,
    other_retail: "Retail other",
    subordinated: "Subordinated debt",
    land_development: "ADC",
    defaulted: "Default, In default",
  },
  {
    ...NOT_COVERED,
    "A loan on property goes by its loan to value: see SA.PROPERTY.": `Mortgages, ${MORTGAGES}, Commercial real estate, CRE, Real estate, IPRE`,
    "That is a class of IRB alone. Say whether it is a bank or a corporate.": "Financial, Financial institutions",
    "That is a class of IRB alone. It is land_development, or a loan for SA.PROPERTY.": `HVCRE, ${HVCRE}`,
    "Say which kind of specialised lending it is, and of a project its phase.":
      "Specialised lending, Specialized lending, Project finance",
  },
);

export const ITEM_NAMES = vocabulary(OFF_BALANCE_ITEMS, {
  credit_substitute:
    "Direct credit substitutes, Financial guarantees, Acceptances, Forward purchases, Sales with recourse",
  note_issuance: "Note issuance facilities, NIFs, Revolving underwriting facilities, RUFs",
  performance_bond: "Bid bonds, Warranties, Performance guarantees",
  trade_letter: "Trade letters of credit, Documentary credits",
  commitment: "Other commitments, Committed, Undrawn commitments",
  cancellable: "Unconditionally cancellable, Unconditionally cancellable commitments, Cancelable, UCC",
  mortgage_offer: "Home loan offers",
});

export const SLOT_NAMES = vocabulary(SLOTS, {
  strong: "1, Category 1",
  good: "2, Category 2",
  satisfactory: "3, Category 3",
  weak: "4, Category 4",
  default: "5, Category 5, Defaulted",
});

export const SENIORITY_NAMES = vocabulary(SENIORITIES, {
  senior: "Senior unsecured, Senior secured",
  subordinated: "Junior, Sub, Subordinated debt",
});

export const PROPERTY_NAMES = vocabulary(PROPERTY_KINDS, {
  residential: "RRE, Residential real estate, Residential property",
  commercial: "CRE, Commercial real estate, Commercial property",
});

export const COLLATERAL_NAMES = vocabulary(["none", ...COLLATERAL_TYPES] as const, {
  none: "Unsecured",
  financial: "Financial collateral, Cash",
  real_estate:
    "Property, Residential, Commercial, Residential property, Commercial property, Residential real estate, Commercial real estate, RRE, CRE",
  physical: "Other physical, Other physical collateral",
});

export const APPROACH_NAMES = vocabulary(APPROACHES, {
  advanced: "A-IRB, Advanced IRB, Own LGD, Retail IRB",
  foundation: "F-IRB, Foundation IRB",
  standardised: "Standardized, SA, STD, KSA",
});

export const FLAG_NAMES = vocabulary(["yes", "no"] as const, {
  yes: "True, 1, Y, X, Ja, Oui",
  no: "False, 0, N, Nein, Non",
});

export const STAGE_NAMES = vocabulary(
  ["1", "2", "3"] as const,
  { 1: "Stage 1, S1", 2: "Stage 2, S2", 3: "Stage 3, S3" },
  {
    "Loans that were impaired when bought are not covered.": "POCI",
  },
);

export const REPAYMENT_NAMES = vocabulary(REPAYMENTS, {
  bullet: "Interest only, At maturity",
  linear: "Straight line, Equal principal",
  annuity: "Level payment, Equal instalments",
});
