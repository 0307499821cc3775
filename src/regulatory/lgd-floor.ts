import { InputError } from "../core/input-error";
import type { AssetClass } from "./irb";

export const COLLATERALS = ["none", "financial", "receivables", "real_estate", "physical"] as const;
export type Collateral = (typeof COLLATERALS)[number];

const SECURED = { financial: 0, receivables: 0.1, real_estate: 0.1, physical: 0.15 };

function blended(unsecured: number, collateral: Collateral, securedShare: number | null): number {
  if (collateral !== "none") return unsecured + (securedShare ?? 1) * (SECURED[collateral] - unsecured);
  if (securedShare) throw new InputError(`secured_share is ${securedShare}, but collateral does not say by what.`);
  return unsecured;
}

/** The floor on a bank's own LGD estimate (CRE32.16, 32.17, 32.58, 32.59). A share of null means fully secured. */
export function lgdFloor(assetClass: AssetClass, collateral: Collateral, securedShare: number | null): number {
  switch (assetClass) {
    case "corporate":
    case "hvcre":
      return blended(0.25, collateral, securedShare);
    case "retail":
      return blended(0.3, collateral, securedShare);
    case "mortgage":
      return 0.05;
    case "qrre":
    case "transactor":
      return 0.5;
    case "sovereign":
      return 0;
    case "bank":
    case "financial":
      throw new InputError(
        `asset_class is "${assetClass}", which may not use own LGD estimates and so has no floor. Its supervisory LGD is 45% if senior and unsecured.`,
      );
  }
}
