// The full tables of contributions, by loan and by segment, with their errors.
import type { Measure } from "../../src/models/allocation";
import type { Contributions, SegmentRisk } from "../../src/models/result";
import { sum } from "../../src/numerics/sums";
import type { Labels, Portfolio } from "../../src/portfolio/portfolio";
import { totalsBy } from "../../src/portfolio/segments";
import { largestFirst, shownName, summed } from "../columns";
import type { Column, Table } from "../sheet";
import { FORMAT } from "../style";

export const STATES = ["Performing", "Defaulted"];

const MEASURES = [
  ["ES", "es"],
  ["VaR", "var"],
  ["SD", "sd"],
] as const;

export interface Layout {
  readonly format: string;
  /** How the headers of the errors begin. They are left out if the engine has none. */
  readonly errors?: string;
  /** The measure that capital is from. Absent if the contributions are at another level than the capital. */
  readonly capital?: Measure;
}

/** A row for each name, the largest contribution to ES first. */
function contributionTable(
  names: Column,
  exposure: Float64Array,
  contributions: Contributions,
  { format, errors, capital }: Layout,
  more: readonly Column[],
  isOrdered?: boolean,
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
      ...(errors ? [{ header: `${errors} ${label}`, values: contributions[measure].error, format }] : []),
    ]),
    ...(capital
      ? [
          summed(
            "Capital",
            contributions[capital].value.map((risk, k) => risk - contributions.el[k]),
            format,
          ),
        ]
      : []),
    ...more,
  ];
  return largestFirst(columns, es, isOrdered);
}

function labelColumns(header: string, labels: Labels | undefined): Column[] {
  return labels ? [{ header, values: Array.from(labels.index, (k) => labels.names[k]) }] : [];
}

export function loanTable({ id, exposure, pd, sector, client }: Portfolio, rows: Contributions, layout: Layout): Table {
  const labels = [...labelColumns("Sector", sector), ...labelColumns("Client", client)];
  const states = pd.includes(1)
    ? [{ header: "State", values: Array.from(pd, (value) => STATES[Math.floor(value)]) }]
    : [];
  return contributionTable({ header: "Id", values: id }, exposure, rows, layout, [...states, ...labels]);
}

export function segmentTable(portfolio: Portfolio, segments: SegmentRisk, layout: Layout): Table {
  const { format } = layout;
  const { grouping, names, contributions, marginal } = segments;
  const exposure = totalsBy(portfolio.groupings[grouping], (row) => portfolio.exposure[row]);
  const marginals = marginal
    ? MEASURES.map(([label, measure]) => ({ header: `Marginal ${label}`, values: marginal[measure], format }))
    : [];
  return contributionTable(
    { header: grouping, values: names.map(shownName) },
    exposure,
    contributions,
    layout,
    marginals,
    portfolio.groupings[grouping].isOrdered,
  );
}
