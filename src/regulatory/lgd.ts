// LGD under IRB: the supervisory figure of the foundation approach, and the floor on a bank's own estimate. Both blend
// the unsecured figure with that of each collateral, by the share that it covers (CRE32.10 to 32.17; Article 230).
import { InputError } from "../core/input-error";
import { isRetail, whyBarred } from "./irb";
import { figure, type Regime } from "./regimes";
import { type AssetClass, COLLATERAL_TYPES, type CollateralType } from "./rules/rulebook";

export const SENIORITIES = ["senior", "subordinated", "covered_bond"] as const;
export type Seniority = (typeof SENIORITIES)[number];

/** The share of an exposure that each type of collateral covers, after haircuts. They sum to at most 1. */
export type SecuredShares = Readonly<Partial<Record<CollateralType, number>>>;

export interface Collateral {
  /** Before haircuts, in the unit of the exposure. */
  readonly values: Readonly<Record<CollateralType, number>>;
  /** The supervisory haircut of the financial collateral, for ten days. */
  readonly financialHaircut: number;
  readonly isOtherCurrency: boolean;
}

/** Supervisory haircuts are for ten days, and secured lending has a holding period of twenty. */
const TO_TWENTY_DAYS = Math.SQRT2;

export function securedShares(exposure: number, collateral: Collateral, regime: Regime): SecuredShares {
  const shares: Partial<Record<CollateralType, number>> = {};
  let unsecured = exposure;
  for (const type of COLLATERAL_TYPES) {
    const value = collateral.values[type];
    if (value === 0 || unsecured === 0) continue;
    const own = figure(regime, "collateral")[type].haircut ?? collateral.financialHaircut * TO_TWENTY_DAYS;
    const haircut = own + (collateral.isOtherCurrency ? figure(regime, "currencyHaircut") * TO_TWENTY_DAYS : 0);
    const covered = Math.min(unsecured, value * Math.max(0, 1 - haircut));
    shares[type] = covered / exposure;
    unsecured -= covered;
  }
  return shares;
}

function blended(unsecured: number, shares: SecuredShares, term: "lgd" | "floor", regime: Regime): number {
  let blend = unsecured;
  for (const type of COLLATERAL_TYPES) {
    const share = shares[type];
    if (share) blend += share * (figure(regime, "collateral")[type][term] - unsecured);
  }
  // Shares that sum to 1 can do so a rounding error too well.
  return Math.max(0, blend);
}

function refuseIfBarred(assetClass: AssetClass, regime: Regime): void {
  const barred = whyBarred(assetClass, regime);
  if (barred) throw new InputError(barred);
}

export function foundationLgd(
  assetClass: AssetClass,
  seniority: Seniority,
  shares: SecuredShares,
  regime: Regime,
): number {
  refuseIfBarred(assetClass, regime);
  if (isRetail(assetClass)) {
    throw new InputError(
      `asset_class is "${assetClass}", but retail has no foundation approach: it takes the bank's own LGD.`,
    );
  }
  if (seniority === "covered_bond") {
    const lgd = figure(regime, "coveredBondLgd");
    if (lgd !== null) return lgd;
    throw new InputError(`seniority is "covered_bond", which has no LGD of its own under ${regime}. Use senior.`);
  }
  const senior = assetClass === "corporate" || assetClass === "hvcre" ? "corporate" : "financial";
  return blended(figure(regime, "foundationLgd")[seniority === "senior" ? senior : seniority], shares, "lgd", regime);
}

/** Whether the bank may use its own LGD. `sales` is the group's, in millions, and 0 if unknown. */
export function allowsOwnLgd(assetClass: AssetClass, sales: number, regime: Regime): boolean {
  if (assetClass === "bank" || assetClass === "financial") return false;
  return assetClass !== "corporate" || sales === 0 || sales <= figure(regime, "foundationOnlySales");
}

/** The floor on a bank's own estimate. */
export function lgdFloor(assetClass: AssetClass, shares: SecuredShares, regime: Regime): number {
  refuseIfBarred(assetClass, regime);
  const floors = figure(regime, "ownLgdFloor");
  switch (assetClass) {
    case "corporate":
    case "hvcre":
      return blended(floors.corporate, shares, "floor", regime);
    case "retail":
      return blended(floors.retail, shares, "floor", regime);
    case "mortgage":
      return floors.mortgage;
    case "qrre":
    case "transactor":
      return floors.revolving;
    case "sovereign":
      return 0;
    case "bank":
    case "financial":
      throw new InputError(
        `asset_class is "${assetClass}", which may not use own LGD estimates and so has no floor. Its supervisory LGD is 45% if senior and unsecured.`,
      );
  }
}
