// The worksheet functions around the IRB formula, such as supervisory LGDs, floors and slotting.
import { InputError } from "../../src/core/input-error";
import { foundationLgd, lgdFloor, securedShares } from "../../src/regulatory/lgd";
import { slotting } from "../../src/regulatory/slotting";
import { COLLATERAL_NAMES, IRB_CLASS_NAMES, SENIORITY_NAMES, SLOT_NAMES } from "../../src/regulatory/spellings";
import { smeFactor } from "../../src/regulatory/supporting-factors";
import { fraction, nonNegative, logical, words } from "../cells/argument";
import { elementwise } from "../cells/elementwise";
import { regimeName, spelled } from "./arguments";

const slottingFigure = words(["rw", "el"] as const);

/**
 * Supervisory LGD of the foundation IRB approach, with seniority and collateral.
 * @customfunction IRB_FOUNDATIONLGD IRB.FOUNDATIONLGD
 * @param exposure Exposure at default, in the unit of the collateral.
 * @param assetClass corporate, sovereign, bank, financial or hvcre.
 * @param seniority senior (if omitted), subordinated, or covered_bond under eu and uk.
 * @param financial Value of the financial collateral, before its haircut.
 * @param receivables Value of the receivables pledged.
 * @param realEstate Value of the residential or commercial property pledged.
 * @param physical Value of other physical collateral.
 * @param haircut Ten-day haircut of the financial collateral: 0 (if omitted) for cash, 20% for gold and main-index shares, 30% for others.
 * @param otherCurrency TRUE where the collateral is in another currency than the loan.
 * @param regime basel3 (if omitted), eu or uk.
 * @remarks Collateral is set against the exposure in the order of the arguments, after a haircut of 40% on all but the
 * financial. Ten-day haircuts, and the 8% for another currency, are scaled by √2 to the twenty days of a secured loan.
 * Source: Basel Framework, CRE32.6 to 32.14; Regulation (EU) 575/2013, Articles 161 and 230.
 * @example IRB.FOUNDATIONLGD(100, "corporate", "senior", 0, 0, 100) gives 0.280
 */
export function irbFoundationLgd(
  exposure: unknown[][],
  assetClass: unknown[][],
  seniority?: unknown[][],
  financial?: unknown[][],
  receivables?: unknown[][],
  realEstate?: unknown[][],
  physical?: unknown[][],
  haircut?: unknown[][],
  otherCurrency?: unknown[][],
  regime?: unknown[][],
): unknown[][] {
  const args = {
    exposure: nonNegative(exposure),
    assetClass: spelled(IRB_CLASS_NAMES, assetClass),
    seniority: spelled(SENIORITY_NAMES, seniority, "senior"),
    financial: nonNegative(financial, 0),
    receivables: nonNegative(receivables, 0),
    realEstate: nonNegative(realEstate, 0),
    physical: nonNegative(physical, 0),
    haircut: fraction(haircut, 0),
    otherCurrency: logical(otherCurrency, false),
    regime: regimeName(regime),
  };
  return elementwise(args, (loan) => {
    const values = {
      financial: loan.financial,
      receivables: loan.receivables,
      real_estate: loan.realEstate,
      physical: loan.physical,
    };
    const collateral = { values, financialHaircut: loan.haircut, isOtherCurrency: loan.otherCurrency };
    const shares = securedShares(loan.exposure, collateral, loan.regime);
    return foundationLgd(loan.assetClass, loan.seniority, shares, loan.regime);
  });
}

/**
 * Basel III floor on a bank's own LGD estimate.
 * @customfunction IRB_LGDFLOOR IRB.LGDFLOOR
 * @param assetClass corporate, sovereign, hvcre, mortgage, qrre, transactor or retail.
 * @param collateral none (if omitted), financial, receivables, real_estate, or physical for other physical collateral.
 * @param securedShare Share of the exposure that the collateral covers after haircuts; all of it if omitted.
 * @param regime basel3 (if omitted), eu or uk.
 * @remarks Collateral counts for corporate, hvcre and retail only. Exposures to banks and financial institutions may
 * not use own estimates, and give an error. The other IRB functions do not apply this floor themselves. Source: Basel
 * Framework, CRE32.16, 32.17, 32.58 and 32.59.
 * @example IRB.LGDFLOOR("corporate", "real_estate", 60%) gives 0.160
 */
export function irbLgdFloor(
  assetClass: unknown[][],
  collateral?: unknown[][],
  securedShare?: unknown[][],
  regime?: unknown[][],
): unknown[][] {
  const args = {
    assetClass: spelled(IRB_CLASS_NAMES, assetClass),
    collateral: spelled(COLLATERAL_NAMES, collateral, "none"),
    securedShare: fraction(securedShare, null),
    regime: regimeName(regime),
  };
  return elementwise(args, (loan) => {
    if (loan.collateral !== "none")
      return lgdFloor(loan.assetClass, { [loan.collateral]: loan.securedShare ?? 1 }, loan.regime);
    const countsCollateral = ["corporate", "hvcre", "retail"].includes(loan.assetClass);
    if (loan.securedShare && countsCollateral) {
      throw new InputError(`secured_share is ${loan.securedShare}, but collateral does not say by what.`);
    }
    return lgdFloor(loan.assetClass, {}, loan.regime);
  });
}

/**
 * Risk weight or expected loss of specialised lending under the IRB slotting approach.
 * @customfunction IRB_SLOTTING IRB.SLOTTING
 * @param category strong, good, satisfactory, weak or default; or 1 to 5.
 * @param preferential TRUE where less than 2.5 years are left and the preferential weights may be taken.
 * @param hvcre TRUE for high-volatility commercial real estate, which eu does not have.
 * @param regime basel3 (if omitted), eu or uk.
 * @param figure rw (if omitted) for the risk weight, or el for the expected loss as a share of the exposure.
 * @remarks For project, object and commodity finance and income-producing real estate. The preferential weights are a
 * national choice under Basel, and the firm's option in the UK. Source: Basel Framework, CRE33; Regulation (EU)
 * 575/2013, Articles 153(5) and 158(6).
 * @example IRB.SLOTTING("good") gives 0.90
 */
export function irbSlotting(
  category: unknown[][],
  preferential?: unknown[][],
  hvcre?: unknown[][],
  regime?: unknown[][],
  figure?: unknown[][],
): unknown[][] {
  const args = {
    category: spelled(SLOT_NAMES, category),
    preferential: logical(preferential, false),
    hvcre: logical(hvcre, false),
    regime: regimeName(regime),
    figure: slottingFigure(figure, "rw"),
  };
  return elementwise(args, (loan) => slotting(loan, loan.figure));
}

/**
 * The EU's SME supporting factor, by which to multiply risk-weighted assets.
 * @customfunction IRB_SMEFACTOR IRB.SMEFACTOR
 * @param totalOwed What the SME and its connected clients owe in all, in euros (not in millions), less loans on residential property.
 * @remarks 0.7619 on the first 2.5 million euros and 0.85 on the rest. It is not for defaulted or land-development
 * exposures, and changes neither K nor expected loss. Source: Regulation (EU) 575/2013, Article 501.
 * @example IRB.SMEFACTOR(5000000) gives 0.80595
 */
export function irbSmeFactor(totalOwed: unknown[][]): unknown[][] {
  return elementwise({ totalOwed: nonNegative(totalOwed) }, (group) => smeFactor(group.totalOwed));
}
