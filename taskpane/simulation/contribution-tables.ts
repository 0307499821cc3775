import { totalsBy } from "../../src/analysis/segments";
import { sum } from "../../src/numerics/sums";
import type { Portfolio } from "../../src/portfolio/portfolio";
import type { Contributions, SegmentRisk } from "../../src/simulation/result";
import type { Column, Table } from "../report/sheet";
import { FORMAT } from "../report/style";

const MEASURES = [
  ["ES", "es"],
  ["VaR", "var"],
  ["SD", "sd"],
] as const;

/** The places of name and ES contribution among the columns of these tables. */
export const CHARTED_COLUMNS = { name: 0, es: 4 };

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
  const summed = (header: string, values: Float64Array): Column => ({ header, values, format, total: sum(values) });
  const columns: Column[] = [
    { ...names, total: "Total" },
    summed("Exposure", exposure),
    summed("EL", contributions.el),
    {
      ...summed(
        "Share of ES",
        es.map((value) => (totalEs === 0 ? 0 : value / totalEs)),
      ),
      format: FORMAT.percent,
    },
    ...MEASURES.flatMap(([label, measure]) => [
      summed(`To ${label}`, contributions[measure].value),
      { header: `s.e. ${label}`, values: contributions[measure].error, format },
    ]),
    ...more,
  ];
  const order = Array.from(es.keys()).sort((a, b) => es[b] - es[a]);
  return { columns: columns.map((column) => ({ ...column, values: order.map((i) => column.values[i]) })) };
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
