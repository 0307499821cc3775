// The EU's rules for credit risk. Articles are those of Regulation 575/2013 as amended by 2024/1623 (CRR3).
import { type Figures, rule, type RulesFor } from "./rulebook";

// Laid out by hand, so that a rule takes one line where it can.
// prettier-ignore
export const EU: RulesFor<Figures> = {
  // The IRB risk-weight function
  scaling: rule(1, "Art. 153(1)",
    "That the EU has dropped the scaling factor of 1.06."),
  pdFloor: rule(0.0005, "Art. 160(1), 163(1)"),
  revolverPdFloor: rule(0.001, "Art. 163(1)"),
  mortgagePdFloor: rule(0.0005, "Art. 163(1)"),
  mortgageRwFloor: rule(0, "None",
    "That the EU has no floor on the risk weight of a mortgage."),
  smeSales: rule([5, 50], "Art. 153(4)"),
  foundationMaturity: rule(2.5, "Art. 162(1)"),
  barredClasses: rule({ hvcre: "has no class of its own in the EU. Use corporate, or slotting." }, "Art. 147",
    "That the EU has no class for high-volatility commercial real estate."),

  // LGD, slotting and supporting factors
  foundationOnlySales: rule(500, "Art. 151(8)",
    "That the EU bars own LGDs for groups with sales above EUR 500 million."),
  foundationMeasuresMaturity: rule(false, "Art. 162(1), the bank's choice"),
  barsIncomeProperty: rule(false, "Art. 147"),
  foundationLgd: rule({ corporate: 0.4, financial: 0.45, subordinated: 0.75 }, "Art. 161(1)"),
  coveredBondLgd: rule(0.1125, "Art. 161(1)(d)"),
  ownLgdFloor: rule({ corporate: 0.25, mortgage: 0.05, revolving: 0.5, retail: 0.3 }, "Art. 161(4), 164(4)"),
  collateral: rule({
    financial: { lgd: 0, haircut: null, floor: 0 },
    receivables: { lgd: 0.2, haircut: 0.4, floor: 0.1 },
    real_estate: { lgd: 0.2, haircut: 0.4, floor: 0.1 },
    physical: { lgd: 0.25, haircut: 0.4, floor: 0.15 },
  }, "Art. 230",
    "The EU's haircuts and LGDs for collateral, taken to be those of Basel."),
  currencyHaircut: rule(0.08, "Art. 224"),
  slotting: rule({
    rw: [0.7, 0.9, 1.15, 2.5, 0],
    preferentialRw: [0.5, 0.7, 1.15, 2.5, 0],
    el: [0.004, 0.008, 0.028, 0.08, 0.5],
    preferentialEl: [0, 0.004, 0.028, 0.08, 0.5],
  }, "Art. 153(5), 158(6)",
    "The EU's slotting table, taken to be that of Basel, with the preferential weights chosen by maturity alone."),
  hvcreSlotting: rule(null, "None",
    "That the EU has no slotting table for high-volatility commercial real estate."),
  smeFactor: rule({ threshold: 2_500_000, below: 0.7619, above: 0.85 }, "Art. 501"),
  infrastructureFactor: rule(0.75, "Art. 501a"),
  bothFactors: rule(true, "Art. 501, 501a",
    "That one loan may take both the SME and the infrastructure factor."),

  // Credit conversion factors
  conversionFactors: rule({
    credit_substitute: 1,
    note_issuance: 0.5,
    performance_bond: 0.5,
    trade_bond: 0.2,
    commitment: 0.4,
    mortgage_offer: 0.4,
    trade_letter: 0.2,
  }, "Art. 111, Annex I"),
  cancellableFactor: rule([[2030, 0.025], [2031, 0.05], [2032, 0.075], [2033, 0.1]], "Art. 495d",
    "That the EU's phase-in of the factor for cancellable commitments reaches IRB exposures too."),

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
  unratedSme: rule(1, "Art. 122"),
  specialisedLending: rule({
    object_finance: 1,
    commodity_finance: 1,
    project_building: 1.3,
    project_operating: 1,
    project_high_quality: 0.8,
  }, "Art. 122a"),
  retail: rule({ transactor: 0.45, retail: 0.75, other_retail: 1 }, "Art. 123"),
  retailLimit: rule(1_000_000, "Art. 123"),
  salaryLoan: rule(0.35, "Art. 123"),
  subordinated: rule(1.5, "Art. 128"),
  equity: rule({ equity: 2.5, speculative_equity: 4 }, "Art. 133"),
  currencyMismatch: rule({ multiplier: 1.5, most: 1.5 }, "Art. 123a"),
  defaulted: rule({ weight: 1.5, provisions: 0.2, providedWeight: 1 }, "Art. 127"),
  defaultedMortgage: rule(1, "Art. 127(3)"),
  landDevelopment: rule({ land_development: 1.5, presold_development: 1 }, "Art. 126a"),

  // Real estate
  residential: rule(null, "Art. 125(1)"),
  residentialIncome: rule(
    [[0.5, 0.3], [0.6, 0.35], [0.8, 0.45], [0.9, 0.6], [1, 0.75], [Infinity, 1.05]], "Art. 125(2)"),
  commercial: rule(null, "Art. 126(1)"),
  commercialIncome: rule([[0.6, 0.7], [0.8, 0.9], [Infinity, 1.1]], "Art. 126(2)"),
  juniorCommercialIncome: rule(null, "None"),
  juniorLien: rule({ multiplier: 1.25, isCapped: true }, "Art. 125(2), 126(2)"),
  loanSplitting: rule({ share: 0.55, residential: 0.2, commercial: 0.6 }, "Art. 125(1), 126(1)"),
  fixedWeightOfIndividuals: rule(false, "Art. 125(1), 126(1)"),
  splitsSmallBorrowersOnly: rule(false, "Art. 126(1)"),
  ineligibleProperty: rule({ income: 1.5, leastCommercial: 0 }, "Art. 124(1)"),

  // The output floor
  outputFloor: rule(
    [[2025, 0.5], [2026, 0.55], [2027, 0.6], [2028, 0.65], [2029, 0.7], [2030, 0.725]], "Art. 92(3), 465(1)"),
};
