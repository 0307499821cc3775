// Basel II, and its formula with no floor or scaling. Obligor has only the IRB risk-weight function of these two.
import { type FormulaFigures, rule, type RulesFor } from "./rulebook";

export const BARE_FORMULA: RulesFor<FormulaFigures> = {
  scaling: rule(1, "Annex 5"),
  pdFloor: rule(0, "None"),
  revolverPdFloor: rule(0, "None"),
  mortgagePdFloor: rule(0, "None"),
  mortgageRwFloor: rule(0, "None"),
  smeSales: rule([5, 50], "Paragraph 273"),
  foundationMaturity: rule(2.5, "Paragraph 318"),
  barredClasses: rule({}, "None"),
};

const PD_FLOOR = rule(0.0003, "Paragraphs 285 and 331");

export const BASEL_2: RulesFor<FormulaFigures> = {
  ...BARE_FORMULA,
  scaling: rule(1.06, "Paragraph 44"),
  pdFloor: PD_FLOOR,
  revolverPdFloor: PD_FLOOR,
  mortgagePdFloor: PD_FLOOR,
  barredClasses: rule(
    { financial: "the regime basel2 does not have. Use bank or corporate." },
    "Paragraph 272",
    "That Basel II has no multiplier for large financial institutions.",
  ),
};
