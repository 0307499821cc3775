import { InputError } from "../../src/core/input-error";
import { countText } from "../../src/core/wording";
import type { ImportedPortfolio } from "../../src/import/reading";
import { nameKey } from "../../src/portfolio/portfolio";
import { ASSET_CLASSES, type AssetClass } from "../../src/regulatory/irb";
import { type SampleLoan, sampleLoans } from "../samples/sample-portfolio";

/** Keeps the arguments of each formula well within the 5 MB that Excel hands to a custom function. */
const MAX_WORKSHEET_ROWS = 20_000;

/** A row of the regulatory worksheet. What the table does not give is null. */
export interface RegulatoryRow {
  readonly id: string;
  readonly exposure: number;
  readonly pd: number;
  readonly lgd: number;
  readonly rho: number | null;
  /** In the table's own words. */
  readonly assetClass: string | null;
  readonly maturity: number | null;
  readonly sales: number | null;
}

/** The first that matches counts, so the narrower come first. */
const CLASS_NAMES: [RegExp, AssetClass][] = [
  [/hvcre|high.volatility/, "hvcre"],
  [/commercial.(real|mortgage|propert)|income.producing/, "corporate"],
  [/transactor/, "transactor"],
  [/qrre|revolv|credit.?card/, "qrre"],
  [/mortgage|residential|wohnimmobilie/, "mortgage"],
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

/** The table's names for asset classes that the IRB functions do not know. */
export function foreignClasses(rows: readonly RegulatoryRow[]): string[] {
  const names = new Map(rows.flatMap(({ assetClass }) => (assetClass ? [[nameKey(assetClass), assetClass]] : [])));
  for (const known of ASSET_CLASSES) names.delete(known);
  return [...names.values()];
}

/** In euros. No firm sells a million millions, so such a figure is in euros; thousands cannot be told from millions. */
export function guessSalesUnit(rows: readonly RegulatoryRow[]): number {
  return rows.some(({ sales }) => sales !== null && sales >= 1e6) ? 1 : 1e6;
}

export function bookRows({ name, portfolio, reading }: ImportedPortfolio): RegulatoryRow[] {
  const { id, exposure, pd, lgd, rho } = portfolio;
  if (id.length > MAX_WORKSHEET_ROWS) {
    const [rows, most] = [id.length, MAX_WORKSHEET_ROWS].map(countText);
    throw new InputError(
      `${name} has ${rows} rows; this worksheet takes ${most}. Split the table, or pool like loans.`,
    );
  }
  const { assetClass, maturity, sales } = reading.regulatory ?? {};
  const given = (value = NaN): number | null => (Number.isNaN(value) ? null : value);
  return id.map((id, i) => ({
    id,
    exposure: exposure[i],
    pd: pd[i],
    lgd: lgd[i],
    rho: given(rho?.[i]),
    assetClass: assetClass?.names[assetClass.index[i]]?.trim() || null,
    maturity: given(maturity?.[i]),
    sales: given(sales?.[i]),
  }));
}

function sampleClass({ sector, rating }: SampleLoan): AssetClass {
  if (rating === "AA") return "sovereign";
  if (rating === "A" && ["Services", "Trade"].includes(sector)) return sector === "Trade" ? "bank" : "financial";
  return sector === "Real estate" && rating === "BB" ? "hvcre" : "corporate";
}

/** The sample portfolio, with made-up classes and maturities, and sales for its smaller firms. */
export function sampleRows(): RegulatoryRow[] {
  return sampleLoans().map((loan, i) => {
    const assetClass = sampleClass(loan);
    const isSme = assetClass === "corporate" && loan.exposure < 2e6;
    return { ...loan, assetClass, maturity: 1 + (i % 9) / 2, sales: isSme ? Math.round(loan.exposure / 50_000) : null };
  });
}
