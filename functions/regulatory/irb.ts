// The worksheet functions of the IRB risk-weight formula.
import {
  baselCorrelation,
  type Borrower,
  capitalRequirement,
  type IrbExposure,
  riskWeight,
} from "../../src/regulatory/irb";
import { IRB_CLASS_NAMES } from "../../src/regulatory/spellings";
import { type Argument, fraction, nonNegative } from "../cells/argument";
import type { Cells } from "../cells/cell";
import { elementwise } from "../cells/elementwise";
import { regimeName, spelled } from "./arguments";

type Declared<T> = { [Name in keyof T]-?: Argument<Exclude<T[Name], undefined>> };

function borrower(pd: Cells, assetClass: Cells, sales: Cells, regime: Cells): Declared<Borrower> {
  return {
    pd: fraction(pd),
    assetClass: spelled(IRB_CLASS_NAMES, assetClass),
    sales: nonNegative(sales, 0),
    regime: regimeName(regime),
  };
}

function irbExposure(
  pd: Cells,
  lgd: Cells,
  assetClass: Cells,
  maturity: Cells,
  sales: Cells,
  regime: Cells,
  elBest: Cells,
): Declared<IrbExposure> {
  return {
    ...borrower(pd, assetClass, sales, regime),
    lgd: fraction(lgd),
    maturity: nonNegative(maturity, 0),
    elBest: fraction(elBest, null),
  };
}

/**
 * Basel IRB capital requirement K, per unit of exposure.
 * @customfunction IRB_K IRB.K
 * @param pd One-year probability of default; 1 for a defaulted exposure.
 * @param lgd Loss given default, taken as given.
 * @param assetClass corporate, sovereign, bank, financial, hvcre, mortgage, qrre, transactor or retail.
 * @param maturity Effective maturity in years, held to 1 to 5; 2.5 if 0 or omitted. Retail classes ignore it.
 * @param sales A corporate's annual sales in millions of euros, or of pounds under uk; no SME adjustment if 0 or omitted.
 * @param regime basel3 (if omitted), eu, uk, basel2, or bare for no PD floor and no scaling.
 * @param elBest Best estimate of a defaulted exposure's loss rate; the LGD if omitted.
 * @remarks The PD is raised to the regime's floor; no floor is put on the LGD. K leaves out the 1.06 of basel2. With a
 * PD of 1 it is the LGD less el_best, and at least 0. Desktop Excel sends a blank el_best as 0, which makes K the whole
 * LGD: pass IF(x="","",x). Source: Basel Framework, CRE31 and CRE32.
 * @example IRB.K(1%, 45%, "corporate") gives 0.073853
 */
export function irbK(
  pd: unknown[][],
  lgd: unknown[][],
  assetClass: unknown[][],
  maturity?: unknown[][],
  sales?: unknown[][],
  regime?: unknown[][],
  elBest?: unknown[][],
): unknown[][] {
  return elementwise(irbExposure(pd, lgd, assetClass, maturity, sales, regime, elBest), capitalRequirement);
}

/**
 * Basel IRB risk weight, as a fraction.
 * @customfunction IRB_RW IRB.RW
 * @param pd One-year probability of default; 1 for a defaulted exposure.
 * @param lgd Loss given default, taken as given.
 * @param assetClass corporate, sovereign, bank, financial, hvcre, mortgage, qrre, transactor or retail.
 * @param maturity Effective maturity in years, held to 1 to 5; 2.5 if 0 or omitted. Retail classes ignore it.
 * @param sales A corporate's annual sales in millions of euros, or of pounds under uk; no SME adjustment if 0 or omitted.
 * @param regime basel3 (if omitted), eu, uk, basel2, or bare for no PD floor and no scaling.
 * @param elBest Best estimate of a defaulted exposure's loss rate; the LGD if omitted.
 * @remarks 12.5 times IRB.K, and 1.06 times that under basel2. Under uk a performing mortgage takes at least 10%. The
 * maturity adjustment has a pole near a PD of 0.0003%, so below 0.001% it keeps the value that it has there. A class that
 * the regime bars from IRB gives an error. Source: Basel Framework, CRE31 and CRE32.
 * @example IRB.RW(1%, 45%, "corporate", 2.5) gives 0.9232
 */
export function irbRw(
  pd: unknown[][],
  lgd: unknown[][],
  assetClass: unknown[][],
  maturity?: unknown[][],
  sales?: unknown[][],
  regime?: unknown[][],
  elBest?: unknown[][],
): unknown[][] {
  return elementwise(irbExposure(pd, lgd, assetClass, maturity, sales, regime, elBest), riskWeight);
}

/**
 * Basel IRB risk-weighted assets of each exposure.
 * @customfunction IRB_RWA IRB.RWA
 * @param exposure Exposure at default.
 * @param pd One-year probability of default; 1 for a defaulted exposure.
 * @param lgd Loss given default, taken as given.
 * @param assetClass corporate, sovereign, bank, financial, hvcre, mortgage, qrre, transactor or retail.
 * @param maturity Effective maturity in years, held to 1 to 5; 2.5 if 0 or omitted. Retail classes ignore it.
 * @param sales A corporate's annual sales in millions of euros, or of pounds under uk; no SME adjustment if 0 or omitted.
 * @param regime basel3 (if omitted), eu, uk, basel2, or bare for no PD floor and no scaling.
 * @param elBest Best estimate of a defaulted exposure's loss rate; the LGD if omitted.
 * @remarks The exposure times IRB.RW. The output floor and the EU's supporting factors are not applied; see
 * OUTPUTFLOOR and IRB.SMEFACTOR. Source: Basel Framework, CRE31 and CRE32.
 * @example IRB.RWA(1000000, 1%, 45%, "corporate") gives 923168
 */
export function irbRwa(
  exposure: unknown[][],
  pd: unknown[][],
  lgd: unknown[][],
  assetClass: unknown[][],
  maturity?: unknown[][],
  sales?: unknown[][],
  regime?: unknown[][],
  elBest?: unknown[][],
): unknown[][] {
  return elementwise(
    { exposure: nonNegative(exposure), ...irbExposure(pd, lgd, assetClass, maturity, sales, regime, elBest) },
    (loan) => loan.exposure * riskWeight(loan),
  );
}

/**
 * Asset correlation that the Basel IRB formula prescribes.
 * @customfunction IRB_RHO IRB.RHO
 * @param pd One-year probability of default.
 * @param assetClass corporate, sovereign, bank, financial, hvcre, mortgage, qrre, transactor or retail.
 * @param sales A corporate's annual sales in millions of euros, or of pounds under uk; no SME adjustment if 0 or omitted.
 * @param regime basel3 (if omitted), eu, uk, basel2, or bare for no PD floor.
 * @remarks Taken at the PD after the regime's floor. The class financial is for large or unregulated financial
 * institutions, banks among them, and has 1.25 times the corporate figure. Source: Basel Framework, CRE31.
 * @example IRB.RHO(1%, "corporate") gives 0.192784
 */
export function irbRho(
  pd: unknown[][],
  assetClass: unknown[][],
  sales?: unknown[][],
  regime?: unknown[][],
): unknown[][] {
  return elementwise(borrower(pd, assetClass, sales, regime), baselCorrelation);
}
