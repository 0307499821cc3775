// Risk-weighted assets of a portfolio and of its changed copies, by the IRB formulas of Basel III.
import type { RegulatoryColumns } from "../import/reading";
import { listed } from "../portfolio/names";
import type { Portfolio } from "../portfolio/portfolio";
import { guessClass, guessSalesUnit } from "../regulatory/asset-classes";
import { FOUNDATION_MATURITY, riskWeight } from "../regulatory/irb";

/** Each row's RWA. A row beyond the regulatory columns, such as a new loan, is a corporate one. */
export function rwaByRow({ exposure, pd, lgd }: Portfolio, columns: RegulatoryColumns = {}): Float64Array {
  const { assetClass, maturity, sales } = columns;
  const classes = assetClass?.names.map(guessClass);
  const millions = guessSalesUnit(Array.from(sales ?? [])) / 1e6;
  return exposure.map(
    (amount, row) =>
      amount *
      riskWeight({
        pd: pd[row],
        lgd: lgd[row],
        assetClass: (assetClass && classes?.[assetClass.index[row]]) ?? "corporate",
        maturity: maturity?.[row] || FOUNDATION_MATURITY,
        sales: (sales?.[row] || 0) * millions,
        regime: "basel3",
        elBest: null,
      }),
  );
}

/** What those figures assume, as a note for the reader. */
export function rwaBasis({ assetClass, maturity, sales }: RegulatoryColumns = {}): string {
  const unknown = assetClass?.names.filter((name) => !guessClass(name)) ?? [];
  const assumed = [
    !assetClass && "every loan as corporate",
    unknown.length > 0 && `the asset classes ${listed(unknown)} as corporate`,
    (!maturity || maturity.some(Number.isNaN)) && `a maturity of ${FOUNDATION_MATURITY} years where none is given`,
    sales && `sales in ${guessSalesUnit(Array.from(sales)) === 1 ? "euros" : "millions of euros"}`,
  ].filter(Boolean);
  return `RWA is by the IRB formulas of Basel III${assumed.length > 0 ? `, with ${assumed.join(", and ")}` : ""}. Loans in default have none. It takes exposures and LGDs as they stand, so it differs from the regulatory worksheet where that adds undrawn amounts or takes a floored or supervisory LGD or another approach.`;
}
