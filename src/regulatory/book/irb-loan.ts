// A loan under IRB: by the formula, with the supervisory LGD or its own above the floor, or by slotting.
import { isRetail, maturityAdjustment, pdFloor, riskWeight, whyBarred } from "../irb";
import { allowsOwnLgd, foundationLgd, lgdFloor, type SecuredShares, securedShares } from "../lgd";
import { figure } from "../regimes";
import type { AssetClass, Slot } from "../rules/rulebook";
import { slotting } from "../slotting";
import { type LoanCapital, refuse } from "./loan";
import type { Case } from "./standardised-loan";

/** For a unit of exposure. */
export interface IrbWeight extends Pick<LoanCapital, "approach" | "lgd"> {
  readonly weight: number;
  readonly el: number;
  readonly maturityAdjustment: number;
}

export const LACKS_BEST_ESTIMATE = "A loan in default has an RWA of 0 until its best estimate of EL is given.";

/** Slotting has lower weights for less than so many years. */
const SHORT_MATURITY = 2.5;
const NO_COLLATERAL = { financial: 0, receivables: 0, real_estate: 0, physical: 0 };

/** Whether the regime keeps this loan from the IRB formula. Slotting stays open to it. */
export function isBarred(assetClass: AssetClass, { terms, regime }: Case): boolean {
  if (terms.slot && (assetClass === "corporate" || assetClass === "hvcre")) return false;
  if (whyBarred(assetClass, regime)) return true;
  return assetClass === "corporate" && terms.isIncomeProducing && figure(regime, "barsIncomeProperty");
}

function slotted(category: Slot, assetClass: AssetClass, { loan, regime, assumed }: Case): IrbWeight {
  if (assetClass !== "corporate" && assetClass !== "hvcre")
    refuse(`Slotting is not for the asset class ${assetClass}.`);
  const preferential = loan.maturity < SHORT_MATURITY;
  if (preferential) assumed.push("Slotting takes its preferential weights, as less than 2.5 years are left.");
  const hvcre = assetClass === "hvcre" && figure(regime, "hvcreSlotting") !== null;
  const exposure = { category, preferential, hvcre, regime };
  return {
    approach: "slotting",
    weight: slotting(exposure, "rw"),
    el: slotting(exposure, "el"),
    maturityAdjustment: 1,
  };
}

function sharesOf(exposure: number, { loan, terms, regime, assumed }: Case): SecuredShares {
  if (!(loan.collateral > 0)) return {};
  const type = terms.collateralType ?? (terms.property && "real_estate");
  const financialHaircut =
    type === "financial" && /^cash$/i.test(loan.collateralType) ? loan.haircut || 0 : loan.haircut;
  if (!type || (type === "financial" && Number.isNaN(financialHaircut))) {
    assumed.push("Collateral with no type, or financial collateral with no haircut, is not counted.");
    return {};
  }
  const values = { ...NO_COLLATERAL, [type]: loan.collateral };
  return securedShares(exposure, { values, financialHaircut, isOtherCurrency: false }, regime);
}

function takesOwnLgd(assetClass: AssetClass, { loan, terms, regime, assumed }: Case): boolean {
  const hasLgd = !Number.isNaN(loan.lgd);
  if (isRetail(assetClass)) return hasLgd || refuse("Retail needs its own LGD, which is blank.");
  if (terms.approach === "foundation") return false;
  if (!allowsOwnLgd(assetClass, terms.sales, regime)) {
    assumed.push("Banks, financials and large corporates may not use own LGDs, and take the foundation approach.");
    return false;
  }
  if (!hasLgd) assumed.push("No LGD is given, so the loan takes the foundation approach.");
  return hasLgd;
}

/** In years. */
function maturityOf(isOwn: boolean, { loan, regime, assumed }: Case): number {
  if (!isOwn && !figure(regime, "foundationMeasuresMaturity")) return figure(regime, "foundationMaturity");
  if (!Number.isNaN(loan.maturity)) return Math.max(1, loan.maturity);
  assumed.push("No maturity is given, so it is 2.5 years.");
  return figure(regime, "foundationMaturity");
}

export function irbWeightOf(assetClass: AssetClass, exposure: number, one: Case): IrbWeight {
  const { loan, terms, regime, assumed } = one;
  if (terms.slot) return slotted(terms.isDefaulted ? "default" : terms.slot, assetClass, one);
  const pd = terms.isDefaulted ? 1 : Math.max(loan.pd, pdFloor(assetClass, regime));
  if (Number.isNaN(pd)) refuse("The PD is blank.");
  const isOwn = takesOwnLgd(assetClass, one);
  const shares = sharesOf(exposure, one);
  const lgd = isOwn
    ? Math.max(loan.lgd, lgdFloor(assetClass, shares, regime))
    : foundationLgd(assetClass, terms.seniority, shares, regime);
  const elBest = isOwn && !Number.isNaN(loan.elBest) ? loan.elBest : null;
  if (pd === 1 && isOwn && elBest === null) assumed.push(LACKS_BEST_ESTIMATE);
  const hasMaturity = !isRetail(assetClass) && pd < 1;
  const maturity = hasMaturity ? maturityOf(isOwn, one) : 1;
  return {
    approach: isOwn ? "advanced" : "foundation",
    lgd,
    weight: riskWeight({ pd, lgd, assetClass, maturity, sales: terms.sales, regime, elBest }),
    el: pd === 1 ? (elBest ?? lgd) : pd * lgd,
    maturityAdjustment: hasMaturity ? maturityAdjustment(pd, maturity) : 1,
  };
}
