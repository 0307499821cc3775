// The fields that a portfolio's columns can hold, and the units that they can be in.
import type { Domain } from "../core/domain";

/** What a column of a portfolio can stand for, with the label that users see. */
export const FIELD_LABELS = {
  id: "Id",
  exposure: "Exposure",
  pd: "PD",
  lgd: "LGD",
  recovery: "Recovery",
  rho: "Asset correlation",
  sector: "Sector",
  rating: "Rating",
  client: "Client",
  loans: "Number of loans",
  lgdSd: "LGD standard deviation",
  pdSd: "PD standard deviation",
  country: "Country",
  passThrough: "Pass-through",
  maturity: "Maturity",
  rate: "Interest rate",
  assetClass: "Asset class",
  sales: "Sales",
  undrawn: "Undrawn amount",
  item: "Off-balance-sheet item",
  collateral: "Collateral value",
  collateralType: "Collateral type",
  haircut: "Haircut",
  seniority: "Seniority",
  approach: "Approach",
  slot: "Slotting category",
  standardisedClass: "Standardised class",
  externalRating: "External rating",
  ltv: "Loan to value",
  incomeProducing: "Income-producing",
  infrastructure: "Infrastructure",
  provisions: "Provisions",
  elBest: "Best estimate of EL",
  stage: "Stage",
  pdAtOrigination: "PD at origination",
} as const;

export type Field = keyof typeof FIELD_LABELS;
export const FIELDS = Object.keys(FIELD_LABELS) as Field[];

const lettersOf = (text: string): string => text.toLowerCase().replace(/[^\p{L}\d]/gu, "");

/** The field that has exactly this label or name, with no guess at what else a header may mean. */
export function fieldLabelled(header: string): Field | undefined {
  return FIELDS.find((field) => [field, FIELD_LABELS[field]].map(lettersOf).includes(lettersOf(header)));
}

export const LOAN_TO_VALUE: Domain = { allowed: "a number from 0 to 10", holds: (x) => x >= 0 && x <= 10 };

/** The numbers and the words that capital and provisions need beyond the portfolio. */
export const REGULATORY_NUMBERS = [
  "maturity",
  "sales",
  "undrawn",
  "collateral",
  "haircut",
  "ltv",
  "provisions",
  "elBest",
  "pdAtOrigination",
] as const satisfies Field[];
export const REGULATORY_LABELS = [
  "assetClass",
  "item",
  "collateralType",
  "seniority",
  "approach",
  "slot",
  "standardisedClass",
  "externalRating",
  "incomeProducing",
  "infrastructure",
  "stage",
] as const satisfies Field[];

/** What the bare numbers of a column are in. A maturity is in years or months, a rate in one of the others. */
export const UNIT_LABELS = {
  fraction: "fractions",
  percent: "per cent",
  bp: "basis points",
  years: "years",
  months: "months",
} as const;

export type Unit = keyof typeof UNIT_LABELS;

const RATES: readonly Field[] = [
  "pd",
  "lgd",
  "recovery",
  "rho",
  "lgdSd",
  "pdSd",
  "passThrough",
  "rate",
  "haircut",
  "ltv",
  "elBest",
  "pdAtOrigination",
];

export function isRate(field: Field): boolean {
  return RATES.includes(field);
}

/** The units that a field's column may be in; none for amounts and names. */
export function unitsOf(field: Field): Unit[] {
  return isRate(field) ? ["fraction", "percent", "bp"] : field === "maturity" ? ["years", "months"] : [];
}
