// The words that the regulatory functions take.
import type { Regime } from "../../src/regulatory/regimes";
import { REGIME_NAMES, type Vocabulary } from "../../src/regulatory/spellings";
import { type Argument, type Kind, numbers } from "../cells/argument";
import { type Cells, unwrap } from "../cells/cell";

/** A column repeats a few words many times, so each is looked up once. */
export function remembering<T>(read: (text: string) => T | undefined): Kind<T>["read"] {
  const seen = new Map<unknown, T | undefined>();
  return (cell) => {
    const plain = unwrap(cell);
    if (typeof plain !== "string" && typeof plain !== "number") return undefined;
    if (!seen.has(plain)) seen.set(plain, read(String(plain)));
    return seen.get(plain);
  };
}

/** Where an optional word belongs, a 0 can only be the blank cell that desktop Excel sends as such. */
export function spelled<Word extends string>(
  vocabulary: Vocabulary<Word>,
  cells: Cells,
  fallback?: Word,
): Argument<Word> {
  const kind: Kind<Word> = {
    allowed: `one of ${vocabulary.words.join(", ")}`,
    read: remembering((text) => (text === "0" ? fallback : vocabulary.read(text))),
    hint: (cell) => ` ${vocabulary.whyRefused(String(unwrap(cell))) ?? ""}`.trimEnd(),
  };
  return { cells: cells ?? [[null]], kind, fallback };
}

export const regimeName = (cells: Cells): Argument<Regime> => spelled(REGIME_NAMES, cells, "basel3");

const isYear = (year: number): boolean => Number.isInteger(year) && year >= 2000 && year <= 2200;
export const calendarYear = numbers({ allowed: "a year such as 2027", holds: isYear });
export const yearOrZero = numbers({ allowed: "a year such as 2027", holds: (year) => year === 0 || isYear(year) });
