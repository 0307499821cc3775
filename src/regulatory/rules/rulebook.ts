// What a regime's table of capital rules holds. Weights, factors and floors are fractions.

export const RETAIL_CLASSES = ["mortgage", "qrre", "transactor", "retail"] as const;
export const ASSET_CLASSES = ["corporate", "sovereign", "bank", "financial", "hvcre", ...RETAIL_CLASSES] as const;
export type AssetClass = (typeof ASSET_CLASSES)[number];

/** In the order in which they are set against an exposure. */
export const COLLATERAL_TYPES = ["financial", "receivables", "real_estate", "physical"] as const;
export type CollateralType = (typeof COLLATERAL_TYPES)[number];

export const SLOTS = ["strong", "good", "satisfactory", "weak", "default"] as const;
export type Slot = (typeof SLOTS)[number];

export const OFF_BALANCE_ITEMS = [
  "credit_substitute",
  "note_issuance",
  "performance_bond",
  "trade_bond",
  "commitment",
  "mortgage_offer",
  "trade_letter",
  "cancellable",
] as const;
export type OffBalanceItem = (typeof OFF_BALANCE_ITEMS)[number];

/** A figure, or a row of figures, with the paragraph or article that sets it. */
export interface Rule<T> {
  readonly value: T;
  readonly article: string;
  /** What was not seen in the rule text or in two independent sources, as a sentence. */
  readonly unconfirmed?: string;
}

export function rule<const T>(value: T, article: string, unconfirmed?: string): Rule<T> {
  return { value, article, unconfirmed };
}

/** For the credit quality steps 1 to 6. */
export type BySteps = readonly [number, number, number, number, number, number];
/** For the grades A, B and C of the standardised credit risk assessment of a bank. */
export type ByGrades = readonly [number, number, number];
/** In the order of SLOTS. */
export type BySlots = readonly [number, number, number, number, number];
/** Each band of loan to value includes its upper end. */
export type Bands = readonly (readonly [upTo: number, weight: number])[];
/** Each figure holds from its year until the next. Before the first year it is 0. */
export type ByYears = readonly (readonly [from: number, value: number])[];

export interface Slotting {
  readonly rw: BySlots;
  readonly preferentialRw: BySlots;
  readonly el: BySlots;
  readonly preferentialEl: BySlots;
}

export interface CollateralTerms {
  /** Of the secured part, under the foundation approach. */
  readonly lgd: number;
  /** Null where it depends on the asset. */
  readonly haircut: number | null;
  /** On an own estimate of the secured part's LGD. */
  readonly floor: number;
}

/** What the IRB risk-weight function takes from a regime. */
export interface FormulaFigures {
  readonly scaling: number;
  readonly pdFloor: number;
  readonly revolverPdFloor: number;
  readonly mortgagePdFloor: number;
  readonly mortgageRwFloor: number;
  /** The sales, in millions, between which an SME's correlation is cut. */
  readonly smeSales: readonly [number, number];
  /** In years, for an exposure that states none. */
  readonly foundationMaturity: number;
  /** The classes that may not take the function, each with the end of a sentence that says so. */
  readonly barredClasses: Readonly<Partial<Record<AssetClass, string>>>;
}

/** Null stands where a regime has no such rule. */
export interface Figures extends FormulaFigures {
  /** Sales, in millions, above which a corporate may not take own LGDs. */
  readonly foundationOnlySales: number;
  /** Whether the foundation approach takes a loan's own maturity. */
  readonly foundationMeasuresMaturity: boolean;
  /** Whether income-producing property is kept from the IRB formula. */
  readonly barsIncomeProperty: boolean;
  readonly foundationLgd: Readonly<Record<"corporate" | "financial" | "subordinated", number>>;
  readonly coveredBondLgd: number | null;
  readonly ownLgdFloor: Readonly<Record<"corporate" | "mortgage" | "revolving" | "retail", number>>;
  readonly collateral: Readonly<Record<CollateralType, CollateralTerms>>;
  /** For ten days, on collateral in another currency than the exposure. */
  readonly currencyHaircut: number;
  readonly slotting: Slotting;
  readonly hvcreSlotting: Slotting | null;
  readonly smeFactor: Readonly<Record<"threshold" | "below" | "above", number>> | null;
  readonly infrastructureFactor: number | null;
  /** Whether one exposure may take both supporting factors. */
  readonly bothFactors: boolean;

  readonly conversionFactors: Readonly<Record<Exclude<OffBalanceItem, "cancellable">, number>>;
  readonly cancellableFactor: ByYears;

  readonly sovereign: BySteps;
  readonly ownGovernment: number;
  readonly publicBodyBySovereign: BySteps;
  readonly publicBody: BySteps;
  readonly developmentBank: BySteps;
  readonly bank: BySteps;
  readonly shortTermBank: BySteps;
  readonly unratedBank: ByGrades;
  readonly unratedShortTermBank: ByGrades;
  /** Of grade A, with a CET1 ratio from 14% and a leverage ratio from 5%. */
  readonly strongUnratedBank: number;
  readonly corporate: BySteps;
  readonly coveredBond: BySteps;
  readonly unrated: Readonly<Record<"sovereign" | "development_bank" | "corporate", number>>;
  readonly unratedPublicBody: number | null;
  readonly unratedSme: number;
  readonly specialisedLending: Readonly<
    Record<
      "object_finance" | "commodity_finance" | "project_building" | "project_operating" | "project_high_quality",
      number
    >
  >;
  readonly retail: Readonly<Record<"transactor" | "retail" | "other_retail", number>>;
  /** What one client may owe and still be regulatory retail, in the regime's currency. */
  readonly retailLimit: number;
  readonly salaryLoan: number | null;
  readonly subordinated: number;
  readonly equity: Readonly<Record<"equity" | "speculative_equity", number>>;
  readonly currencyMismatch: Readonly<Record<"multiplier" | "most", number>>;
  /** The lower weight holds once specific provisions reach their share. */
  readonly defaulted: Readonly<Record<"weight" | "provisions" | "providedWeight", number>>;
  readonly defaultedMortgage: number;
  readonly landDevelopment: Readonly<Record<"land_development" | "presold_development", number>>;

  /** Whole-loan weights. Null where a loan that does not depend on the property's income is split. */
  readonly residential: Bands | null;
  readonly residentialIncome: Bands;
  /** Each weight is a cap on the counterparty's own. */
  readonly commercial: Bands | null;
  readonly commercialIncome: Bands;
  /** Null where the multiplier for a junior lien applies. */
  readonly juniorCommercialIncome: Bands | null;
  /** `isCapped`: by the weight of a loan that fails the conditions. */
  readonly juniorLien: { readonly multiplier: number; readonly isCapped: boolean };
  /** The share of the property's value that takes the secured weight, and that weight. */
  readonly loanSplitting: Readonly<Record<"share" | "residential" | "commercial", number>>;
  /** Whether an individual's weight in a loan on property is that of regulatory retail, whatever is owed. */
  readonly fixedWeightOfIndividuals: boolean;
  /** Whether only individuals and SMEs may split a commercial loan. */
  readonly splitsSmallBorrowersOnly: boolean;
  /** For a loan that fails the conditions: its weight if it depends on the income, and its least otherwise, if commercial. */
  readonly ineligibleProperty: Readonly<Record<"income" | "leastCommercial", number>>;

  readonly outputFloor: ByYears;
}

export type RulesFor<F> = { readonly [Name in keyof F]: Rule<F[Name]> };
