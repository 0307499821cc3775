// What belongs to one portfolio: its answers, master scale, limits and other forms of its own.
import { fingerprint } from "../../src/core/fingerprint";
import type { Reading } from "../../src/import/reading";
import { nameKey } from "../../src/portfolio/portfolio";
import { sourceKey, sourceOf } from "../sources";
import { NO_CHOICES, splitFormId, type Stored } from "./stored";

const formsOf = ({ forms }: Stored, source: string): string[] =>
  Object.keys(forms).filter((id) => splitFormId(id)[1] === source);

function hasSetUp(stored: Stored, source: string): boolean {
  const { choices = {}, ratingTable } = stored.tables[source] ?? {};
  return Object.keys(choices).length > 0 || Boolean(ratingTable) || formsOf(stored, source).length > 0;
}

/** The same for tables whose headers differ only in order, case and spacing. */
export function headersOf({ columns }: Pick<Reading, "columns">): string {
  return fingerprint(columns.map(({ header }) => nameKey(header)).sort());
}

/** Notes the headers of the portfolio in view, as the latest. */
export function withHeaders(stored: Stored, source: string, headers: string): Stored {
  const { [source]: known, ...others } = stored.portfolios ?? {};
  return { ...stored, portfolios: { ...others, [source]: { ...known, headers } } };
}

/** Whether the sheet or table of a source is known to be missing. */
export function isGone({ ids }: Stored, key: string): boolean {
  const source = sourceOf(key);
  const whole = source?.kind === "range" ? sourceKey({ kind: "sheet", name: source.sheet }) : key;
  return source !== undefined && ids !== undefined && !(whole in ids);
}

/**
 * The portfolio whose set-up a new one may take over: the latest with the same headers. Failing that, one that has gone
 * before its headers were noted, as when a sheet in a workbook of format 1 was renamed.
 */
export function predecessorOf(stored: Stored, source: string, headers: string): string | undefined {
  const { portfolios = {}, tables, forms } = stored;
  if (hasSetUp(stored, source) || portfolios[source]?.declined) return undefined;
  const alike = Object.keys(portfolios).filter((key) => portfolios[key].headers === headers);
  const known = [...Object.keys(tables), ...Object.keys(forms).flatMap((id) => splitFormId(id)[1] ?? [])];
  const lost = known.filter((key) => !portfolios[key]?.headers && isGone(stored, key));
  return [...lost, ...alike].findLast((key) => hasSetUp(stored, key));
}

/** Copies the set-up of `from` to `source`, which is the chosen portfolio. */
export function withSetUpOf(stored: Stored, from: string, source: string): Stored {
  const { choices, ratingTable } = stored.tables[from] ?? NO_CHOICES;
  const copies = formsOf(stored, from).map((id) => [`${splitFormId(id)[0]}:${source}`, stored.forms[id]]);
  return {
    ...stored,
    source,
    forms: { ...stored.forms, ...Object.fromEntries(copies) },
    tables: { ...stored.tables, [source]: { ...stored.tables[source], choices, ratingTable } },
  };
}

export function withSetUpDeclined(stored: Stored, source: string): Stored {
  const { portfolios } = stored;
  return { ...stored, portfolios: { ...portfolios, [source]: { ...portfolios?.[source], declined: true } } };
}
