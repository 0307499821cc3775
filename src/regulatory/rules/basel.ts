// The final Basel III rules for credit risk. Paragraphs are those of the Basel Framework, in force from 2023.
import { type Figures, rule, type RulesFor } from "./rulebook";

// Laid out by hand, so that a rule takes one line where it can.
// prettier-ignore
export const BASEL_3: RulesFor<Figures> = {
  // The IRB risk-weight function
  scaling: rule(1, "CRE31.5"),
  pdFloor: rule(0.0005, "CRE32.4, 32.58"),
  revolverPdFloor: rule(0.001, "CRE32.58"),
  mortgagePdFloor: rule(0.0005, "CRE32.58"),
  mortgageRwFloor: rule(0, "None",
    "That Basel has no floor on the risk weight of a mortgage."),
  smeSales: rule([5, 50], "CRE31.8"),
  foundationMaturity: rule(2.5, "CRE32.44"),
  barredClasses: rule({}, "CRE30"),

  // LGD, slotting and supporting factors
  foundationOnlySales: rule(500, "CRE30.34",
    "That Basel bars own LGDs for groups with sales above EUR 500 million."),
  foundationMeasuresMaturity: rule(false, "CRE32.44"),
  barsIncomeProperty: rule(false, "CRE30"),
  foundationLgd: rule({ corporate: 0.4, financial: 0.45, subordinated: 0.75 }, "CRE32.6, 32.7"),
  coveredBondLgd: rule(null, "None"),
  ownLgdFloor: rule({ corporate: 0.25, mortgage: 0.05, revolving: 0.5, retail: 0.3 }, "CRE32.16, 32.58"),
  collateral: rule({
    financial: { lgd: 0, haircut: null, floor: 0 },
    receivables: { lgd: 0.2, haircut: 0.4, floor: 0.1 },
    real_estate: { lgd: 0.2, haircut: 0.4, floor: 0.1 },
    physical: { lgd: 0.25, haircut: 0.4, floor: 0.15 },
  }, "CRE32.10 to 32.17"),
  currencyHaircut: rule(0.08, "CRE22.52"),
  slotting: rule({
    rw: [0.7, 0.9, 1.15, 2.5, 0],
    preferentialRw: [0.5, 0.7, 1.15, 2.5, 0],
    el: [0.004, 0.008, 0.028, 0.08, 0.5],
    preferentialEl: [0, 0.004, 0.028, 0.08, 0.5],
  }, "CRE33.2 to 33.12"),
  hvcreSlotting: rule({
    rw: [0.95, 1.2, 1.4, 2.5, 0],
    preferentialRw: [0.7, 0.95, 1.4, 2.5, 0],
    el: [0.004, 0.004, 0.028, 0.08, 0.5],
    preferentialEl: [0.004, 0.004, 0.028, 0.08, 0.5],
  }, "CRE33.2 to 33.12"),
  smeFactor: rule(null, "None",
    "That Basel has no supporting factors."),
  infrastructureFactor: rule(null, "None",
    "That Basel has no supporting factors."),
  bothFactors: rule(false, "None"),

  // Credit conversion factors
  conversionFactors: rule({
    credit_substitute: 1,
    note_issuance: 0.5,
    performance_bond: 0.5,
    trade_bond: 0.5,
    commitment: 0.4,
    mortgage_offer: 0.4,
    trade_letter: 0.2,
  }, "CRE20.94 to 20.101"),
  cancellableFactor: rule([[0, 0.1]], "CRE20.94 to 20.101"),

  // Standardised weights
  sovereign: rule([0, 0.2, 0.5, 1, 1, 1.5], "CRE20.7"),
  ownGovernment: rule(0, "CRE20.8, a national choice"),
  publicBodyBySovereign: rule([0.2, 0.5, 1, 1, 1, 1.5], "CRE20.11"),
  publicBody: rule([0.2, 0.5, 0.5, 1, 1, 1.5], "CRE20.11"),
  developmentBank: rule([0.2, 0.3, 0.5, 1, 1, 1.5], "CRE20.15"),
  bank: rule([0.2, 0.3, 0.5, 1, 1, 1.5], "CRE20.18"),
  shortTermBank: rule([0.2, 0.2, 0.2, 0.5, 0.5, 1.5], "CRE20.19"),
  unratedBank: rule([0.4, 0.75, 1.5], "CRE20.21"),
  unratedShortTermBank: rule([0.2, 0.5, 1.5], "CRE20.21"),
  strongUnratedBank: rule(0.3, "CRE20.21"),
  corporate: rule([0.2, 0.5, 0.75, 1, 1.5, 1.5], "CRE20.43"),
  coveredBond: rule([0.1, 0.2, 0.2, 0.5, 0.5, 1], "CRE20.38"),
  unrated: rule({ sovereign: 1, development_bank: 0.5, corporate: 1 }, "CRE20.7, 20.15, 20.43"),
  unratedPublicBody: rule(0.5, "CRE20.11"),
  unratedSme: rule(0.85, "CRE20.47"),
  specialisedLending: rule({
    object_finance: 1,
    commodity_finance: 1,
    project_building: 1.3,
    project_operating: 1,
    project_high_quality: 0.8,
  }, "CRE20.51"),
  retail: rule({ transactor: 0.45, retail: 0.75, other_retail: 1 }, "CRE20.68"),
  retailLimit: rule(1_000_000, "CRE20.65"),
  salaryLoan: rule(null, "None"),
  subordinated: rule(1.5, "CRE20.60"),
  equity: rule({ equity: 2.5, speculative_equity: 4 }, "CRE20.57"),
  currencyMismatch: rule({ multiplier: 1.5, most: 1.5 }, "CRE20.92"),
  defaulted: rule({ weight: 1.5, provisions: 0.2, providedWeight: 1 }, "CRE20.106"),
  defaultedMortgage: rule(1, "CRE20.107"),
  landDevelopment: rule({ land_development: 1.5, presold_development: 1 }, "CRE20.90, 20.91"),

  // Real estate
  residential: rule([[0.5, 0.2], [0.6, 0.25], [0.8, 0.3], [0.9, 0.4], [1, 0.5], [Infinity, 0.7]], "CRE20.82"),
  residentialIncome: rule([[0.5, 0.3], [0.6, 0.35], [0.8, 0.45], [0.9, 0.6], [1, 0.75], [Infinity, 1.05]], "CRE20.84"),
  commercial: rule([[0.6, 0.6], [Infinity, Infinity]], "CRE20.85"),
  commercialIncome: rule([[0.6, 0.7], [0.8, 0.9], [Infinity, 1.1]], "CRE20.87"),
  juniorCommercialIncome: rule(null, "None"),
  juniorLien: rule({ multiplier: 1.25, isCapped: true }, "CRE20.82 to 20.87"),
  loanSplitting: rule({ share: 0.55, residential: 0.2, commercial: 0.6 }, "CRE20.83, 20.86, a national choice"),
  fixedWeightOfIndividuals: rule(true, "CRE20.89"),
  splitsSmallBorrowersOnly: rule(false, "CRE20.86"),
  ineligibleProperty: rule({ income: 1.5, leastCommercial: 0 }, "CRE20.89"),

  // The output floor
  outputFloor: rule(
    [[2023, 0.5], [2024, 0.55], [2025, 0.6], [2026, 0.65], [2027, 0.7], [2028, 0.725]], "RBC20.4, 90.1"),
};
