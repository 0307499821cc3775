import { InputError } from "../../src/core/input-error";
import { countText } from "../../src/core/wording";
import type { ImportedPortfolio } from "../../src/import/reading";
import { nameKey } from "../../src/portfolio/portfolio";
import { guessClass, guessSalesUnit as unitOfSales } from "../../src/regulatory/asset-classes";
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

/** The table's names for asset classes that the IRB functions do not know. */
export function foreignClasses(rows: readonly RegulatoryRow[]): string[] {
  const names = new Map(rows.flatMap(({ assetClass }) => (assetClass ? [[nameKey(assetClass), assetClass]] : [])));
  for (const known of ASSET_CLASSES) names.delete(known);
  return [...names.values()];
}

export { guessClass };
export const guessSalesUnit = (rows: readonly RegulatoryRow[]): number => unitOfSales(rows.map(({ sales }) => sales));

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
