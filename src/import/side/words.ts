// What the titles and labels of side tables say, in English, German, French, Spanish, Italian and Dutch.
import { spaced } from "../cells/headings";

/** A test for a text that is one of these phrases and nothing else. Case, accents and punctuation do not matter. */
export function phrases(alternatives: string): (text: string) => boolean {
  const pattern = new RegExp(`^(?:${alternatives})$`);
  return (text) => pattern.test(spaced(text));
}

/** A test for a text that holds one of these phrases. */
export function mentions(alternatives: string): (text: string) => boolean {
  const pattern = new RegExp(`(?:^| )(?:${alternatives})(?: |$)`);
  return (text) => pattern.test(spaced(text));
}

/** The header of a column of names. */
export const headsNames = mentions(
  "(?:rating|grade|class|klasse|categor|sector|sektor|secteur|settor|industr|branche|countr|segment|notation)\\w*|" +
    "note|stufe|bucket|name|land|pays|pais|paese|sovereign|iso|factor|unit|region|from|von|to|nach",
);

/** A row or a column that sums or averages the others. */
export const isSummary = phrases(
  "(?:(?:grand|sub|row|column|weighted) ?)?(?:totals?|totale|totaal|sum|summe|somme|suma|somma|gesamt\\w*|insgesamt|" +
    "average|avg|mean|median|mittelwert|durchschnitt|moyenne|promedio|gemiddelde)(?: %)?|check(?: ?sum)?|" +
    "all(?: rated| ratings| corporates| issuers| countries| sectors)?|overall",
);

/** A row that agencies add below the ratings. In a table of limits it may be a segment, and SG is also Singapore. */
export const isGroupOfRatings = phrases(
  "ig|sg|(?:all |total )?(?:non |sub )?(?:inv|investment|spec|speculative) grade|high yield",
);

const CAPTIONS =
  "sources?|notes?|quellen?|hinweise?|stand|stichtag|as (?:of|at)|date|version|updated|fuente|fonte|bron";
const REMARK = new RegExp(`^(?:[*†‡]|(?:${CAPTIONS})\\b)`, "i");

/** The start of a footnote, or of a line such as "As of". */
export function isRemark(text: string): boolean {
  return REMARK.test(text);
}

/** Such a word alone, as in "Version | 3". */
export const isCaption = phrases(CAPTIONS);

const NUMBER_WORDS = "one two three four five six seven eight nine ten".split(" ");
const COUNT = `(\\d\\d?\\d?|${NUMBER_WORDS.join("|")})`;
const YEARS = "y|yrs?|years?|j|jahren?|jahr|jaehrige?|ans?|anos?|ann[oi]|jaar";
const MONTHS = "m|mo|mths?|months?|monate?|mois|mes[ie]s?|maanden";
/** "5Y", "three-year", "60 months", "Year 5". */
export const HORIZON = new RegExp(
  `(?:^| )(?:${COUNT} (?:${YEARS})|${COUNT} (?:${MONTHS})|(?:y|yr|year|jahr) ${COUNT})(?= |$)`,
  "g",
);

const PERIODIC =
  /\b(?:monthly|quarterly|semi annual|half yearly)(?= (?:\w+ )?(?:transition|migration|default|pd|roll|matrix))/g;

/** The horizons that a text names, in years. */
export function horizonsIn(text: string): number[] {
  const count = (word: string): number => Number(word) || NUMBER_WORDS.indexOf(word) + 1;
  // "0.5Y" is half a year, though its words are "0 5 y".
  const inMonths = text.replace(/(\d+)[.,](\d+)[\s-]*(?:y|j)\w*/gi, (_, whole, part) => {
    return `${Math.round(12 * Number(`${whole}.${part}`))}m`;
  });
  const words = spaced(inMonths).replace(PERIODIC, (period) =>
    period[0] === "m" ? "1 m" : period[0] === "q" ? "3 m" : "6 m",
  );
  return Array.from(words.matchAll(HORIZON), ([, years, months, ordinal]) =>
    months ? count(months) / 12 : count(years ?? ordinal),
  );
}

export function yearsText(years: number): string {
  return years < 1 ? `${Math.round(12 * years)} months` : `${years} years`;
}

const saysPercent = mentions("%|per ?cent|percentages?|pct|prozent|pourcentage|porcentaje|procent");
const saysBasisPoints = mentions("bps?|basis ?points?|basispunkten?|pb");

/** The unit that a title or a header gives. The % of a number, as in "95% confidence", gives none. */
export function unitIn(text: string): "percent" | "bp" | undefined {
  const words = text.replace(/\d\s?(?:%|bps?\b)/gi, "");
  return saysBasisPoints(words) ? "bp" : saysPercent(words) ? "percent" : undefined;
}
