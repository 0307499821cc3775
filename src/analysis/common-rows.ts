// Puts several portfolios on the same rows, as a simulation on common random numbers needs them. Loans are matched by
// id. A loan that a portfolio lacks has no exposure there. A loan that changes its sector, client, country or pool
// size gets a row for each version. Those rows share the systematic factors, but not their idiosyncratic draws.
import { labelAt, type Labels, nameKey, type Portfolio, toLabels } from "../portfolio/portfolio";
import { joinRows, type Part } from "./rows";

/** The columns that decide which random numbers a row draws. */
const STRUCTURE = ["id", "sector", "factorWeights", "client", "loans", "country", "passThrough"] as const;

export interface CommonRows {
  readonly portfolios: readonly Portfolio[];
  /** For each portfolio, where its own rows now stand. Absent if they stand as they did. */
  readonly positions?: readonly Int32Array[];
}

const keyAt = (labels: Labels | undefined, row: number): string => nameKey(labelAt(labels, row));

function loadingKey({ sector, factorWeights }: Portfolio, row: number): string {
  const weights = factorWeights?.names.map((name, k) => `${nameKey(name)}=${factorWeights.columns[k][row]}`);
  return weights?.join() ?? keyAt(sector, row);
}

function rowKey(portfolio: Portfolio, row: number): string {
  const { id, client, country, loans, passThrough } = portfolio;
  const names = [id[row], loadingKey(portfolio, row), keyAt(client, row), keyAt(country, row)];
  return JSON.stringify([...names, loans?.[row] ?? 1, passThrough?.[row] ?? 1]);
}

/** A client's rows must share their factors, so a client that moves to another sector is a second client there. */
function clientsSplitByFactors(union: Portfolio): Labels | undefined {
  const { client } = union;
  if (!client) return undefined;
  const firstLoading = new Map<number, string>();
  const names = Array.from(client.index, (label, row) => {
    const [name, loading] = [client.names[label], loadingKey(union, row)];
    if (!firstLoading.has(label)) firstLoading.set(label, loading);
    return name === "" || firstLoading.get(label) === loading ? name : `${name} (${loading})`;
  });
  return toLabels(names);
}

/** The portfolio's figures on the rows of the union. The rows that it lacks keep the union's, but lose nothing. */
function onUnion(portfolio: Portfolio, positions: Int32Array, union: Portfolio): Portfolio {
  const own = new Set(positions);
  const absent = [...union.id.keys()].filter((row) => !own.has(row));
  const stacked = joinRows([
    { portfolio, rows: [...positions.keys()] },
    { portfolio: union, rows: absent },
  ]);
  for (const amounts of [stacked.exposure, ...(stacked.ratingValues?.columns ?? [])]) amounts.fill(0, positions.length);
  const order = new Array<number>(union.id.length);
  [...positions, ...absent].forEach((row, at) => (order[row] = at));
  const structure = Object.fromEntries(STRUCTURE.map((name) => [name, union[name]]));
  return { ...joinRows([{ portfolio: stacked, rows: order }]), ...structure };
}

export function commonRows(portfolios: readonly Portfolio[]): CommonRows {
  if (portfolios.every((portfolio) => STRUCTURE.every((name) => portfolio[name] === portfolios[0][name]))) {
    return { portfolios };
  }
  const known = new Map<string, number>();
  const parts: Part[] = [];
  const positions = portfolios.map((portfolio) => {
    const rows: number[] = [];
    parts.push({ portfolio, rows });
    return Int32Array.from(portfolio.id, (_, row) => {
      const key = rowKey(portfolio, row);
      if (!known.has(key)) {
        known.set(key, known.size);
        rows.push(row);
      }
      return known.get(key) ?? 0;
    });
  });
  const joined = joinRows(parts);
  const union = { ...joined, client: clientsSplitByFactors(joined) };
  return { portfolios: portfolios.map((portfolio, i) => onUnion(portfolio, positions[i], union)), positions };
}
