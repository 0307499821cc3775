// The UK's rules for credit risk from 2027 (Basel 3.1). Articles are those of the PRA's policy statement PS1/26.
import { type Figures, rule, type RulesFor } from "./rulebook";

// Laid out by hand, so that a rule takes one line where it can.
// prettier-ignore
export const UK: RulesFor<Figures> = {
  // The IRB risk-weight function
  scaling: rule(1, "Art. 153(1)"),
  pdFloor: rule(0.0005, "Art. 160(1), 163(1)"),
  revolverPdFloor: rule(0.001, "Art. 163(1)"),
  mortgagePdFloor: rule(0.001, "Art. 163(1)(b)"),
  mortgageRwFloor: rule(0.1, "Art. 154(4A)(b)",
    "That the UK's floor of 10% on a mortgage's risk weight binds each loan, and not only the portfolio's average."),
  smeSales: rule([4.4, 44], "Art. 153(4)",
    "The UK's formula for the correlation of an SME, with sales from GBP 4.4 to 44 million."),
  foundationMaturity: rule(2.5, "Art. 162",
    "A maturity of 2.5 years where none is given: the UK is reported to require a calculated one."),
  barredClasses: rule({
    sovereign: "may not use IRB in the UK. It takes the standardised weight.",
    hvcre: "may not use the IRB formula in the UK. It takes slotting or the standardised weight.",
  }, "Art. 147A",
    "Which classes the UK bars from the IRB formula."),

  // LGD, slotting and supporting factors
  foundationOnlySales: rule(440, "Art. 147A",
    "That the UK bars own LGDs for groups with sales above GBP 440 million."),
  foundationMeasuresMaturity: rule(true, "Art. 162"),
  barsIncomeProperty: rule(true, "Art. 147A",
    "Which classes the UK bars from the IRB formula."),
  foundationLgd: rule({ corporate: 0.4, financial: 0.45, subordinated: 0.75 }, "Art. 161(1)"),
  coveredBondLgd: rule(0.1125, "Art. 161(1)(d)"),
  ownLgdFloor: rule({ corporate: 0.25, mortgage: 0.05, revolving: 0.5, retail: 0.3 }, "Art. 161, 164"),
  collateral: rule({
    financial: { lgd: 0, haircut: null, floor: 0 },
    receivables: { lgd: 0.2, haircut: 0.4, floor: 0.1 },
    real_estate: { lgd: 0.2, haircut: 0.4, floor: 0.1 },
    physical: { lgd: 0.25, haircut: 0.4, floor: 0.15 },
  }, "Art. 230",
    "The UK's haircuts and LGDs for collateral, taken to be those of Basel."),
  currencyHaircut: rule(0.08, "Art. 224"),
  slotting: rule({
    rw: [0.7, 0.9, 1.15, 2.5, 0],
    preferentialRw: [0.5, 0.7, 1.15, 2.5, 0],
    el: [0.004, 0.008, 0.028, 0.08, 0.5],
    preferentialEl: [0, 0.004, 0.028, 0.08, 0.5],
  }, "Art. 153(5), 158(6)"),
  hvcreSlotting: rule({
    rw: [0.95, 1.2, 1.4, 2.5, 0],
    preferentialRw: [0.7, 0.95, 1.4, 2.5, 0],
    el: [0.004, 0.004, 0.028, 0.08, 0.5],
    preferentialEl: [0.004, 0.004, 0.028, 0.08, 0.5],
  }, "Art. 153(5), 158(6)"),
  smeFactor: rule(null, "None"),
  infrastructureFactor: rule(null, "None"),
  bothFactors: rule(false, "None"),

  // Credit conversion factors
  conversionFactors: rule({
    credit_substitute: 1,
    note_issuance: 0.5,
    performance_bond: 0.2,
    trade_bond: 0.2,
    commitment: 0.4,
    mortgage_offer: 0.5,
    trade_letter: 0.2,
  }, "Art. 111, Table A1"),
  cancellableFactor: rule([[0, 0.1]], "Art. 111, Table A1"),

  // Standardised weights
  sovereign: rule([0, 0.2, 0.5, 1, 1, 1.5], "Art. 114"),
  ownGovernment: rule(0, "Art. 114(4)"),
  publicBodyBySovereign: rule([0.2, 0.5, 1, 1, 1, 1.5], "Art. 115, 116"),
  publicBody: rule([0.2, 0.5, 0.5, 1, 1, 1.5], "Art. 115, 116"),
  developmentBank: rule([0.2, 0.3, 0.5, 1, 1, 1.5], "Art. 117"),
  bank: rule([0.2, 0.3, 0.5, 1, 1, 1.5], "Art. 120"),
  shortTermBank: rule([0.2, 0.2, 0.2, 0.5, 0.5, 1.5], "Art. 120"),
  unratedBank: rule([0.4, 0.75, 1.5], "Art. 121"),
  unratedShortTermBank: rule([0.2, 0.5, 1.5], "Art. 121"),
  strongUnratedBank: rule(0.3, "Art. 121"),
  corporate: rule([0.2, 0.5, 0.75, 1, 1.5, 1.5], "Art. 122"),
  coveredBond: rule([0.1, 0.2, 0.2, 0.5, 0.5, 1], "Art. 129"),
  unrated: rule({ sovereign: 1, development_bank: 0.5, corporate: 1 }, "Art. 114, 117, 122"),
  unratedPublicBody: rule(null, "Art. 115, 116"),
  unratedSme: rule(0.85, "Art. 122(11)"),
  specialisedLending: rule({
    object_finance: 1,
    commodity_finance: 1,
    project_building: 1.3,
    project_operating: 1,
    project_high_quality: 0.8,
  }, "Art. 122B"),
  retail: rule({ transactor: 0.45, retail: 0.75, other_retail: 1 }, "Art. 123"),
  retailLimit: rule(880_000, "Art. 123"),
  salaryLoan: rule(0.35, "Art. 123"),
  subordinated: rule(1.5, "Art. 133(5)"),
  equity: rule({ equity: 2.5, speculative_equity: 4 }, "Art. 133"),
  currencyMismatch: rule({ multiplier: 1.5, most: 1.5 }, "Art. 123B"),
  defaulted: rule({ weight: 1.5, provisions: 0.2, providedWeight: 1 }, "Art. 127"),
  defaultedMortgage: rule(1, "Art. 127(3)"),
  landDevelopment: rule({ land_development: 1.5, presold_development: 1 }, "Art. 124K"),

  // Real estate
  residential: rule(null, "Art. 124F"),
  residentialIncome: rule(
    [[0.5, 0.3], [0.6, 0.35], [0.7, 0.4], [0.8, 0.5], [0.9, 0.6], [1, 0.75], [Infinity, 1.05]], "Art. 124G"),
  commercial: rule(null, "Art. 124H"),
  commercialIncome: rule([[0.8, 1], [Infinity, 1.1]], "Art. 124I"),
  juniorCommercialIncome: rule([[0.6, 1], [0.8, 1.25], [Infinity, 1.375]], "Art. 124I"),
  juniorLien: rule({ multiplier: 1.25, isCapped: false }, "Art. 124G"),
  loanSplitting: rule({ share: 0.55, residential: 0.2, commercial: 0.6 }, "Art. 124F, 124H(1)"),
  fixedWeightOfIndividuals: rule(true, "Art. 124L"),
  splitsSmallBorrowersOnly: rule(true, "Art. 124H(1), 124H(3)"),
  ineligibleProperty: rule({ income: 1.5, leastCommercial: 0.6 }, "Art. 124J"),

  // The output floor
  outputFloor: rule([[2027, 0.6], [2028, 0.65], [2029, 0.7], [2030, 0.725]], "Art. 92(2A), 92(5)"),
};
