// Settings refer to sheets and tables by name. This keeps them attached when the user changes a name.
import { sourceKey, sourceOf } from "../sources";
import type { SourceIds } from "../workbook";
import { splitFormId, type Stored } from "./stored";

/** The new key of each renamed sheet or table, by its old one. */
export type Renames = ReadonlyMap<string, string>;

/**
 * `doubtIds` is for ids from an earlier opening of the workbook, which some builds of Excel assign afresh. Then an id
 * counts only if its old name has gone and its new name is a new one.
 */
export function renamesBetween(before: SourceIds = {}, now: SourceIds = {}, doubtIds = false): Renames {
  const keyById = new Map(Object.entries(now).map(([key, id]) => [id, key]));
  const renames = new Map<string, string>();
  for (const [old, id] of Object.entries(before)) {
    const key = keyById.get(id);
    if (key && key !== old && !(doubtIds && (old in now || key in before))) renames.set(old, key);
  }
  return renames;
}

/** Any text that is not the key of a renamed source comes back as it is. */
export function renamedKey(key: string, renames: Renames): string {
  const source = sourceOf(key);
  if (source?.kind !== "range") return renames.get(key) ?? key;
  const sheet = sourceOf(renames.get(sourceKey({ kind: "sheet", name: source.sheet })) ?? "");
  return sheet?.kind === "sheet" ? sourceKey({ ...source, sheet: sheet.name }) : key;
}

/** A source's key may stand as a value, as a property's name or at the end of a form's id, at any depth. */
function renamedWithin(value: unknown, renames: Renames): unknown {
  if (typeof value === "string") return renamedKey(value, renames);
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map((item) => renamedWithin(item, renames));
  const entries = Object.entries(value).map(([old, member]) => {
    const [form, source] = splitFormId(old);
    const name = source && !sourceOf(old) ? `${form}:${renamedKey(source, renames)}` : renamedKey(old, renames);
    return { name, moved: name !== old, member: renamedWithin(member, renames) };
  });
  // What a renamed sheet brings along wins over what a deleted one left under that name.
  const moved = entries.filter((entry) => entry.moved);
  return Object.fromEntries([...entries, ...moved].map(({ name, member }) => [name, member]));
}

/** The settings for the sheets and tables as they are called in `ids`. */
export function underNewNames(stored: Stored, ids: SourceIds | undefined, doubtIds = false): Stored {
  const renames = renamesBetween(stored.ids, ids, doubtIds);
  const renamed = renames.size > 0 ? (renamedWithin(stored, renames) as Stored) : stored;
  const isDeleted = (key: string): boolean => key in (stored.ids ?? {}) && !(key in (ids ?? {}));
  return { ...renamed, ids, reports: renamed.reports?.filter((key) => !isDeleted(key)) };
}
