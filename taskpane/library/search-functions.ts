import type { CatalogEntry } from "../../functions/catalog";

/** The functions that have every word of the query somewhere, with those that have them in the name first. */
export function searchFunctions(catalog: readonly CatalogEntry[], query: string): CatalogEntry[] {
  const words = query.toLowerCase().match(/[^\s=(,]+/g) ?? [];
  const hasAll = (...texts: string[]): boolean => {
    const text = texts.join(" ").toLowerCase();
    return words.every((word) => text.includes(word));
  };
  return catalog
    .filter(({ name, description, remarks, topic }) => hasAll(name, description, remarks, topic))
    .sort((a, b) => Number(hasAll(b.name)) - Number(hasAll(a.name)));
}
