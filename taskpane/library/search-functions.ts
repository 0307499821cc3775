// Finds worksheet functions by their names, their descriptions and the words of the trade.
import type { CatalogEntry } from "../../functions/catalog";
import { tradeWords } from "./trade-words";

/** Without case, hyphens and the American z, so that "Value-at-Risk" and "standardized" are found. */
function plain(text: string): string {
  return text
    .toLowerCase()
    .replace(/[-–]/g, " ")
    .replace(/iz(?=e|ation)/g, "is");
}

/**
 * The functions that have every word of the query somewhere. First come those that have them in the name, then those
 * that are known by the whole phrase. A word of one or two letters must start a word: "UL" is not in "default".
 */
export function searchFunctions(catalog: readonly CatalogEntry[], query: string): CatalogEntry[] {
  const words = plain(query).match(/[^\s=(,"]+/g) ?? [];
  const hasAll = (text: string): boolean =>
    words.every((word) =>
      /^\p{L}{1,2}$/u.test(word) ? text.split(/\P{L}/u).some((one) => one.startsWith(word)) : text.includes(word),
    );
  const found = catalog.flatMap((entry) => {
    const [name, known] = [entry.name, `${entry.description} ${tradeWords(entry.name)}`].map(plain);
    if (!hasAll(`${name} ${known} ${plain(`${entry.remarks} ${entry.topic}`)}`)) return [];
    return { entry, rank: hasAll(name) ? 0 : known.includes(words.join(" ")) ? 1 : 2 };
  });
  return found.sort((a, b) => a.rank - b.rank).map(({ entry }) => entry);
}
