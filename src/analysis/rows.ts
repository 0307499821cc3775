// Makes a portfolio out of chosen rows of others.
import { type Labels, type NamedColumns, nameKey, type Portfolio } from "../portfolio/portfolio";

/** Some rows of a portfolio, in the order wanted. */
export interface Part {
  readonly portfolio: Portfolio;
  readonly rows: readonly number[];
}

/** What a row has in a column that its own portfolio lacks, where that is not 0. */
const NEUTRAL: Readonly<Record<string, number>> = { loans: 1, passThrough: 1, maturity: Infinity, pdVolatility: NaN };

function numbers(
  parts: readonly Part[],
  of: (portfolio: Portfolio) => Float64Array | undefined,
  blank = 0,
): Float64Array {
  const all = new Float64Array(parts.reduce((count, { rows }) => count + rows.length, 0));
  let at = 0;
  for (const { portfolio, rows } of parts) {
    const values = of(portfolio);
    for (const row of rows) all[at++] = values ? values[row] : blank;
  }
  return all;
}

/** Names that differ only in case or spaces are one, as they are within a table. */
function labels(parts: readonly Part[], of: (portfolio: Portfolio) => Labels | undefined): Labels {
  const names: string[] = [];
  const positions = new Map<string, number>();
  const index = parts.flatMap(({ portfolio, rows }) => {
    const own = of(portfolio);
    const keys = own?.names.map(nameKey);
    return rows.map((row) => {
      const key = own && keys ? keys[own.index[row]] : "";
      if (!positions.has(key)) positions.set(key, names.push(own?.names[own.index[row]] ?? "") - 1);
      return positions.get(key) ?? 0;
    });
  });
  return { names, index: Int32Array.from(index) };
}

function namedColumns(parts: readonly Part[], of: (portfolio: Portfolio) => NamedColumns | undefined): NamedColumns {
  const all = parts.flatMap(({ portfolio }) => of(portfolio)?.names ?? []);
  const names = [...new Map(all.map((name) => [nameKey(name), name])).values()];
  const columnIn = (set: NamedColumns | undefined, name: string): Float64Array | undefined =>
    set?.columns[set.names.findIndex((other) => nameKey(other) === nameKey(name))];
  return { names, columns: names.map((name) => numbers(parts, (portfolio) => columnIn(of(portfolio), name))) };
}

type Column = Float64Array | Labels | NamedColumns;
type ColumnName = Exclude<keyof Portfolio, "id" | "groupings">;

function joinedColumn(parts: readonly Part[], name: ColumnName, example: Column): Column {
  if ("index" in example) return labels(parts, (portfolio) => portfolio[name] as Labels | undefined);
  if ("columns" in example) return namedColumns(parts, (portfolio) => portfolio[name] as NamedColumns | undefined);
  return numbers(parts, (portfolio) => portfolio[name] as Float64Array | undefined, NEUTRAL[name]);
}

/** The parts one below the other, with every column that any of them has, and no groupings. */
export function joinRows(parts: readonly Part[]): Portfolio {
  const present = parts.flatMap(({ portfolio }) =>
    Object.entries(portfolio).filter(([name, column]) => column && name !== "id" && name !== "groupings"),
  ) as [ColumnName, Column][];
  const columns = [...new Map(present)].map(([name, example]) => [name, joinedColumn(parts, name, example)]);
  const id = parts.flatMap(({ portfolio, rows }) => rows.map((row) => portfolio.id[row]));
  return { ...Object.fromEntries(columns), id, groupings: {} };
}

/** The groupings keep all their segments, so that figures by segment stay comparable with the whole portfolio's. */
export function takeRows(portfolio: Portfolio, rows: readonly number[]): Portfolio {
  const groupings = Object.entries(portfolio.groupings).map(([header, { names, index }]) => [
    header,
    { names, index: Int32Array.from(rows, (row) => index[row]) },
  ]);
  return { ...joinRows([{ portfolio, rows }]), groupings: Object.fromEntries(groupings) };
}

export function allRows({ id }: Portfolio): number[] {
  return [...id.keys()];
}
