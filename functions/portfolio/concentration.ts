// Worksheet functions for name concentration: its indices and the granularity adjustment.
import { concentration as indicesOf } from "../../src/analysis/concentration";
import { InputError } from "../../src/core/input-error";
import { granularityAdjustment } from "../../src/regulatory/granularity-adjustment";
import { fraction, nonNegative, numbers, words } from "../cells/argument";
import { elementwise } from "../cells/elementwise";
import { nameColumn } from "../cells/names";
import { portfolioRows } from "../cells/rows";

const INDICES = { hhi: "herfindahl", gini: "gini", theil: "theil", "hall-tideman": "hallTideman" } as const;
const indexName = words(Object.keys(INDICES) as (keyof typeof INDICES)[]);

/** Below about 0.01 the paper's δ turns negative, and the adjustment means nothing. */
const factorPrecision = numbers({ allowed: "a number from 0.01 to 100", holds: (x) => x >= 0.01 && x <= 100 });

/**
 * Name concentration of a portfolio: the Herfindahl-Hirschman, Gini, Theil or Hall-Tideman index.
 * @customfunction CONCENTRATION CONCENTRATION
 * @param exposure Exposure of each row: a column or a row.
 * @param index hhi (if omitted), gini, theil or hall-tideman.
 * @param names Borrower, sector or other name of each row. Rows of one name are added first.
 * @remarks With the n shares s, largest first: hhi is Σs², and its inverse is the number of equal names that would be as
 * concentrated; theil is Σs·ln(n·s); hall-tideman is 1/(2·Σ rank·s − 1); and gini runs from 0 for equal names to 1 − 1/n.
 * Rows with no exposure do not count toward n. A row whose name is blank or 0 is a name of its own.
 * @example CONCENTRATION({50;30;20}) gives 0.38
 */
export function concentration(exposure: unknown[][], index?: unknown[][], names?: unknown[][]): unknown[][] {
  const { columns } = portfolioRows({ exposure: nonNegative(exposure), names: nameColumn(names, "optional").argument });
  const amounts = new Map<number, number>();
  columns.exposure.forEach((amount, row) => {
    // A row with no name has the number 0, and gets a key of its own.
    const key = columns.names[row] || -1 - row;
    amounts.set(key, (amounts.get(key) ?? 0) + amount);
  });
  if (amounts.size === 0) throw new InputError("exposure is 0 in every row, so there are no shares to measure.");
  const indices = indicesOf(Float64Array.from(amounts.values()));
  return elementwise({ index: indexName(index, "hhi") }, (values) => indices[INDICES[values.index]]);
}

/**
 * Granularity adjustment to IRB capital for name concentration, as an amount (Gordy and Lütkebohmert).
 * @customfunction IRB_GA IRB.GA
 * @param exposure Exposure of each obligor. Add up an obligor's facilities first.
 * @param pd Probability of default of each obligor.
 * @param lgd Mean loss given default of each obligor.
 * @param k IRB capital for a unit of exposure, as IRB.K gives it.
 * @param xi Precision of the gamma factor, one over its variance; 0.25 if omitted.
 * @param gamma Variance of each LGD as a share of lgd·(1 − lgd); 0.25 if omitted.
 * @remarks The full formula at 99.9%, not the simplified one. It is a first-order approximation, and overstates the
 * add-on where a few names dominate: PORTFOLIO.EC gives the finite book's capital exactly. Obligors in default (PD 1)
 * are left out. Source: Gordy and Lütkebohmert (2013).
 * @example IRB.GA({100;100;100;100}, 1%, 45%, 7%) gives 125.32
 */
export function irbGa(
  exposure: unknown[][],
  pd: unknown[][],
  lgd: unknown[][],
  k: unknown[][],
  xi?: unknown[][],
  gamma?: unknown[][],
): unknown[][] {
  const { columns } = portfolioRows({
    exposure: nonNegative(exposure),
    pd: fraction(pd),
    lgd: fraction(lgd),
    k: fraction(k),
  });
  return elementwise({ xi: factorPrecision(xi, 0.25), gamma: fraction(gamma, 0.25) }, (values) =>
    granularityAdjustment(columns, values.xi, values.gamma),
  );
}
