// Matches the names in a side table, such as sectors or ratings, with those in the portfolio.
import { InputError } from "../core/input-error";
import { countText } from "../core/wording";
import { nameKey } from "./portfolio";

const NAMES_SHOWN = 5;

export function listed(names: readonly string[]): string {
  const shown = names.slice(0, NAMES_SHOWN).map((name) => `"${name}"`);
  const more = names.length - shown.length;
  return shown.join(", ") + (more > 0 ? ` and ${countText(more)} more` : "");
}

/** Where each name stands in a table, or −1. */
export function positionsIn(table: string, known: readonly string[], wanted: readonly string[]): number[] {
  const positions = new Map(known.map((name, i) => [nameKey(name), i]));
  const twice = known.find((name, i) => positions.get(nameKey(name)) !== i);
  if (twice !== undefined) throw new InputError(`${table} names "${twice}" twice.`);
  return wanted.map((name) => positions.get(nameKey(name)) ?? -1);
}

/** As `positionsIn`, but every name must be there. */
export function requiredIn(table: string, known: readonly string[], wanted: readonly string[]): number[] {
  const positions = positionsIn(table, known, wanted);
  const missing = wanted.filter((_, i) => positions[i] < 0);
  if (missing.length === 0) return positions;
  throw new InputError(`${table} has no entry for ${listed(missing)}. It has ${listed(known)}.`);
}

/** A warning, if a table has names that the portfolio lacks. */
export function unusedIn(table: string, known: readonly string[], used: readonly string[]): string[] {
  const keys = new Set(used.map(nameKey));
  const unused = known.filter((name) => !keys.has(nameKey(name)));
  return unused.length > 0 ? [`${table} has ${listed(unused)}, which no row of the portfolio names.`] : [];
}
