import type { Contributions, SegmentRisk } from "../../src/models/result";
import { sum } from "../../src/numerics/sums";
import type { Portfolio } from "../../src/portfolio/portfolio";
import { totalsBy } from "../../src/portfolio/segments";
import { largestFirst, summed } from "../columns";
import type { Column, Table } from "../sheet";
import { FORMAT } from "../style";

const MEASURES = [
  ["ES", "es"],
  ["VaR", "var"],
  ["SD", "sd"],
] as const;

/** A row for each name, the largest contribution to ES first. */
function contributionTable(
  names: Column,
  exposure: Float64Array,
  contributions: Contributions,
  format: string,
  more: readonly Column[],
): Table {
  const es = contributions.es.value;
  const totalEs = sum(es);
  const shares = es.map((value) => (totalEs === 0 ? 0 : value / totalEs));
  const columns: Column[] = [
    { ...names, total: "Total" },
    summed("Exposure", exposure, format),
    summed("EL", contributions.el, format),
    summed("Share of ES", shares, FORMAT.percent),
    ...MEASURES.flatMap(([label, measure]) => [
      summed(`To ${label}`, contributions[measure].value, format),
      { header: `s.e. ${label}`, values: contributions[measure].error, format },
    ]),
    ...more,
  ];
  return largestFirst(columns, es);
}

export function obligorTable({ id, exposure, sector }: Portfolio, rows: Contributions, format: string): Table {
  const sectors = sector ? [{ header: "Sector", values: Array.from(sector.index, (k) => sector.names[k]) }] : [];
  return contributionTable({ header: "Id", values: id }, exposure, rows, format, sectors);
}

export function segmentTable(portfolio: Portfolio, segments: SegmentRisk, format: string): Table {
  const { grouping, names, contributions, marginal } = segments;
  const exposure = totalsBy(portfolio.groupings[grouping], (row) => portfolio.exposure[row]);
  const marginals = marginal
    ? MEASURES.map(([label, measure]) => ({ header: `Marginal ${label}`, values: marginal[measure], format }))
    : [];
  return contributionTable({ header: grouping, values: names }, exposure, contributions, format, marginals);
}
