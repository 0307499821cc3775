// The risk-weight functions of the internal ratings-based approach. Paragraphs are those of the Basel Framework.
import { InputError } from "../core/input-error";
import { conditionalPd } from "../models/asymptotic/vasicek";
import { normalQuantile } from "../numerics/normal";
import { clamp } from "../numerics/sums";
import { figure, type Regime, RULEBOOKS } from "./regimes";
import { ASSET_CLASSES, type AssetClass, RETAIL_CLASSES } from "./rules/rulebook";

export { ASSET_CLASSES, type AssetClass };

export interface Borrower {
  readonly pd: number;
  readonly assetClass: AssetClass;
  /** In millions of the regime's currency. 0 or absent means no SME adjustment. */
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
const HIGHEST_MORTGAGE_FLOOR = Math.max(...Object.values(RULEBOOKS).map((rules) => rules.mortgageRwFloor?.value ?? 0));
/** The maturity adjustment has a pole at a PD of 2.9e-6. Below this PD it keeps the value that it has here. */
const LEAST_PD_FOR_MATURITY = 1e-5;

export const isRetail = (assetClass: AssetClass): boolean => (RETAIL_CLASSES as readonly string[]).includes(assetClass);

/** Why a class may not take the IRB formula under this regime, as a sentence; undefined if it may. */
export function whyBarred(assetClass: AssetClass, regime: Regime): string | undefined {
  // Only a class that is barred relies on the rule.
  if (!RULEBOOKS[regime].barredClasses?.value[assetClass]) return undefined;
  return `asset_class is "${assetClass}", which ${figure(regime, "barredClasses")[assetClass]}`;
}

/** CRE32.4 and 32.58. A mortgage is taken to be on a home in the regime's own country. */
export function pdFloor(assetClass: AssetClass, regime: Regime): number {
  if (assetClass === "sovereign") return 0;
  if (assetClass === "qrre") return figure(regime, "revolverPdFloor");
  return figure(regime, assetClass === "mortgage" ? "mortgagePdFloor" : "pdFloor");
}

const flooredPd = ({ pd, assetClass, regime }: Borrower): number => Math.max(pd, pdFloor(assetClass, regime));

/** Falls from `highest` at a PD of 0 to `lowest` at a PD of 1. */
function falling(pd: number, highest: number, lowest: number, pace: number): number {
  return highest - ((highest - lowest) * Math.expm1(-pace * pd)) / Math.expm1(-pace);
}

function smeCut(sales: number, regime: Regime): number {
  const [least, most] = figure(regime, "smeSales");
  return (0.04 * (most - clamp(sales, least, most))) / (most - least);
}

/** CRE31.5 to 31.16, at the floored PD. */
export function baselCorrelation(borrower: Borrower): number {
  const { assetClass, sales, regime } = borrower;
  const barred = whyBarred(assetClass, regime);
  if (barred) throw new InputError(barred);
  const pd = flooredPd(borrower);
  const wholesale = falling(pd, 0.24, 0.12, 50);
  switch (assetClass) {
    case "corporate":
      return sales ? wholesale - smeCut(sales, regime) : wholesale;
    case "sovereign":
    case "bank":
      return wholesale;
    case "financial":
      return 1.25 * wholesale;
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
export function maturityAdjustment(pd: number, maturity: number): number {
  const slope = (0.11852 - 0.05478 * Math.log(Math.max(pd, LEAST_PD_FOR_MATURITY))) ** 2;
  return (1 + (clamp(maturity, 1, 5) - 2.5) * slope) / (1 - 1.5 * slope);
}

/** Stressed PD less PD. Near a PD of 1 the two cancel, and the survivors' rates do not. */
function unexpectedDefaults(pd: number, rho: number): number {
  if (pd > 0.5) return 1 - pd - conditionalPd({ pd: 1 - pd, rho }, STRESS);
  // Below a PD of about 1e-30 even the stressed rate is less than the mean.
  return Math.max(0, conditionalPd({ pd, rho }, -STRESS) - pd);
}

/** K, per unit of exposure and without the scaling factor of Basel II. In default it follows CRE31.3. */
export function capitalRequirement(exposure: IrbExposure): number {
  const { lgd, assetClass, maturity, regime, elBest } = exposure;
  const rho = baselCorrelation(exposure);
  const pd = flooredPd(exposure);
  if (pd === 1) return Math.max(0, lgd - (elBest ?? lgd));
  const adjustment = isRetail(assetClass)
    ? 1
    : maturityAdjustment(pd, maturity || figure(regime, "foundationMaturity"));
  return lgd * unexpectedDefaults(pd, rho) * adjustment;
}

export function riskWeight(exposure: IrbExposure): number {
  const { pd, assetClass, regime } = exposure;
  const weight = 12.5 * capitalRequirement(exposure) * figure(regime, "scaling");
  // A weight above the floor of every regime relies on none.
  const isFloored = assetClass === "mortgage" && pd < 1 && weight < HIGHEST_MORTGAGE_FLOOR;
  return isFloored ? Math.max(weight, figure(regime, "mortgageRwFloor")) : weight;
}
