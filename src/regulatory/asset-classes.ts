// Reads a loan table's own words and units for what the IRB formulas need.
import { nameKey } from "../portfolio/portfolio";
import type { AssetClass } from "./irb";

/** The first that matches counts, so the narrower come first. */
const CLASS_NAMES: [RegExp, AssetClass][] = [
  [/hvcre|high.volatility/, "hvcre"],
  [/commercial.(real|mortgage|propert)|income.producing/, "corporate"],
  [/transactor/, "transactor"],
  [/qrre|(?<!non.?)revolv|credit.?card/, "qrre"],
  [/mortgage|residential|wohnimmobilie|retail.*(immovable|real.estate|propert)/, "mortgage"],
  [/retail|consumer|mengengesch/, "retail"],
  [/sovereign|government|central.bank|staat/, "sovereign"],
  [/corporat|non.?financial|\bsmes?\b|unternehmen/, "corporate"],
  [/financial|insur/, "financial"],
  [/bank|institut/, "bank"],
];

/** The asset class that a name suggests, if any. */
export function guessClass(name: string): AssetClass | undefined {
  return CLASS_NAMES.find(([pattern]) => pattern.test(nameKey(name)))?.[1];
}

/** In euros. No firm sells a million millions, so such a figure is in euros; thousands cannot be told from millions. */
export function guessSalesUnit(sales: readonly (number | null)[]): number {
  return sales.some((amount) => amount !== null && amount >= 1e6) ? 1 : 1e6;
}
