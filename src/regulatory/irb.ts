// The risk-weight functions of the internal ratings-based approach. Paragraphs are those of the Basel Framework.
import { InputError } from "../core/input-error";
import { conditionalPd } from "../models/asymptotic/vasicek";
import { normalQuantile } from "../numerics/normal";
import { clamp } from "../numerics/sums";

const RETAIL_CLASSES = ["mortgage", "qrre", "transactor", "retail"] as const;
export const ASSET_CLASSES = ["corporate", "sovereign", "bank", "financial", "hvcre", ...RETAIL_CLASSES] as const;
export type AssetClass = (typeof ASSET_CLASSES)[number];

export const REGIMES = ["basel3", "basel2", "bare"] as const;
export type Regime = (typeof REGIMES)[number];

export interface Borrower {
  readonly pd: number;
  readonly assetClass: AssetClass;
  /** In millions of euros. 0 or absent means no SME adjustment. */
  readonly sales?: number;
  readonly regime: Regime;
}

export interface IrbExposure extends Borrower {
  readonly lgd: number;
  /** In years. 0 means the foundation approach's. */
  readonly maturity: number;
  /** The best estimate of a defaulted exposure's loss rate; the LGD if null. */
  readonly elBest: number | null;
}

export const FOUNDATION_MATURITY = 2.5;
const STRESS = normalQuantile(0.999);
const BASEL2_SCALING = 1.06;
/** The maturity adjustment has a pole at a PD of 2.9e-6. Below this PD it keeps the value that it has here. */
const LEAST_PD_FOR_MATURITY = 1e-5;

/** CRE32.4 and 32.58. */
export function pdFloor(assetClass: AssetClass, regime: Regime): number {
  if (regime === "bare" || assetClass === "sovereign") return 0;
  if (regime === "basel2") return 0.0003;
  return assetClass === "qrre" ? 0.001 : 0.0005;
}

const flooredPd = ({ pd, assetClass, regime }: Borrower): number => Math.max(pd, pdFloor(assetClass, regime));

/** Falls from `highest` at a PD of 0 to `lowest` at a PD of 1. */
function falling(pd: number, highest: number, lowest: number, pace: number): number {
  return highest - ((highest - lowest) * Math.expm1(-pace * pd)) / Math.expm1(-pace);
}

/** CRE31.5 to 31.16, at the floored PD. */
export function baselCorrelation(borrower: Borrower): number {
  const { assetClass, sales, regime } = borrower;
  const pd = flooredPd(borrower);
  const wholesale = falling(pd, 0.24, 0.12, 50);
  switch (assetClass) {
    case "corporate":
      return sales ? wholesale - (0.04 * (50 - clamp(sales, 5, 50))) / 45 : wholesale;
    case "sovereign":
    case "bank":
      return wholesale;
    case "financial":
      if (regime !== "basel2") return 1.25 * wholesale;
      throw new InputError('asset_class is "financial", which the regime basel2 does not have. Use bank or corporate.');
    case "hvcre":
      return falling(pd, 0.3, 0.12, 50);
    case "mortgage":
      return 0.15;
    case "qrre":
    case "transactor":
      return 0.04;
    case "retail":
      return falling(pd, 0.16, 0.03, 35);
  }
}

/** CRE31.5 and 32.46. */
function maturityAdjustment(pd: number, maturity: number): number {
  const slope = (0.11852 - 0.05478 * Math.log(Math.max(pd, LEAST_PD_FOR_MATURITY))) ** 2;
  return (1 + (clamp(maturity || FOUNDATION_MATURITY, 1, 5) - 2.5) * slope) / (1 - 1.5 * slope);
}

/** Stressed PD less PD. Near a PD of 1 the two cancel, and the survivors' rates do not. */
function unexpectedDefaults(pd: number, rho: number): number {
  if (pd > 0.5) return 1 - pd - conditionalPd({ pd: 1 - pd, rho }, STRESS);
  // Below a PD of about 1e-30 even the stressed rate is less than the mean.
  return Math.max(0, conditionalPd({ pd, rho }, -STRESS) - pd);
}

/** K, per unit of exposure and without the scaling factor of Basel II. In default it follows CRE31.3. */
export function capitalRequirement(exposure: IrbExposure): number {
  const { lgd, assetClass, maturity, elBest } = exposure;
  const rho = baselCorrelation(exposure);
  const pd = flooredPd(exposure);
  if (pd === 1) return Math.max(0, lgd - (elBest ?? lgd));
  const isRetail = (RETAIL_CLASSES as readonly AssetClass[]).includes(assetClass);
  return lgd * unexpectedDefaults(pd, rho) * (isRetail ? 1 : maturityAdjustment(pd, maturity));
}

export function riskWeight(exposure: IrbExposure): number {
  return 12.5 * capitalRequirement(exposure) * (exposure.regime === "basel2" ? BASEL2_SCALING : 1);
}
