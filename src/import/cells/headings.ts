// Recognises the field and the unit that a column's header names, in English, German, French, Spanish, Italian or
// Dutch.
import { type Field, FIELDS, isRate, type Unit } from "../fields";
import { NAMES, OTHER_NAMES } from "./field-names";
import { CURRENCY_CODES } from "./written-number";

/** What a header says about its column. */
export interface Heading {
  readonly field?: Field;
  /** Among the columns for one field, the lowest rank is taken. */
  readonly rank: number;
  readonly unit?: Unit;
  /**
   * The fields that the header mentions but may not be, as with "Stressed PD", each with the rank of the name found.
   */
  readonly mentions: Readonly<Partial<Record<Field, number>>>;
}

const wordSet = (words: string): Set<string> => new Set(words.split(" "));

/** Words that leave the meaning as it is. "Stressed", "lifetime" and "undrawn" are not among them. */
const NEUTRAL_WORDS =
  "current curr final internal regulatory irb basel annual effective aktuell aktuelle aktueller interne internes " +
  "actuel actuelle actual attuale huidig huidige interna interno annuelle anual annua";
const BESIDE_RATE = wordSet(
  `${NEUTRAL_WORDS} rate ratio value ttc pit downturn dt expected estimated calibrated average avg obligor borrower`,
);
const BESIDE_EXPOSURE = wordSet(
  `${NEUTRAL_WORDS} total gross net remaining unpaid amount amt value loan credit gesamt betrag brutto netto brut bruto neto totale totaal`,
);
const BESIDE_OTHERS = wordSet(
  `${NEUTRAL_WORDS} name code id description credit main business economic gics nace naics obligor borrower customer client counterparty`,
);

const CURRENCY = `\\p{Sc}|\\b[tkm]?(?:${CURRENCY_CODES})[km]?\\b`;
const UNIT_WORDS: readonly (readonly [Unit | "money" | "none", RegExp])[] = [
  [
    "none",
    /\b(?:a )?(?:1|one) ?(?:y|yr|year|j|jahr|an|ano|anno|jaar)\b|\b(?:a )?12 ?(?:m|months?|monate|mois|meses|mesi|maanden)\b|\bp a\b/g,
  ],
  [
    "none",
    /\b(?:\d\d? ){0,2}(?:19|20)\d\d(?: \d\d?){0,2}\b|(?<=^| )(?:in|en(?= %| [tkm]?eur| \p{Sc}| pb| an| mois| meses| mill)|as of|as at|as|per(?! cent))(?= |$)/gu,
  ],
  ["percent", /%|\b(?:per ?cent|percentage|pct|perc|prozent|v h|pourcentage|porcentaje|percentuale|procent)\b/g],
  ["bp", /\b(?:bps?|basis ?points?|basispunkten?|pb|basispunten)\b/g],
  ["fraction", /\b(?:fraction|decimal|dezimal)\b/g],
  ["years", /\b(?:years?|yrs?|y|jahren?|ans|annees|anos|anni|jaren|jaar)\b/g],
  ["months", /\b(?:months?|mths?|mos?|mon|monaten?|mois|meses|mesi|maanden)\b/g],
  ["money", new RegExp(`${CURRENCY}|\\b(?:lcy|000(?: s)?|k|t|m|mm|mn|mio|bn|mrd|tsd|thousands?|millions?)\\b`, "gu")],
];

const UMLAUTS: Record<string, string> = { ä: "ae", ö: "oe", ü: "ue", ß: "ss" };

const MEANINGS = new Map(
  FIELDS.flatMap((field) =>
    [OTHER_NAMES[field] ?? [], NAMES[field]].flatMap((tiers) =>
      tiers.flatMap((tier, rank) => (tier.match(/\S+/g) ?? []).map((name) => [name, { field, rank }] as const)),
    ),
  ),
);

/** "pd 1 y %" for "PD_1y(%)". Accents are dropped. */
export function spaced(header: string): string {
  const lower = header
    .normalize("NFKC")
    .replace(/([a-z]{2})([A-Z])/g, "$1 $2")
    .toLowerCase()
    .replace(/(?<=\w ?)#/, " no");
  const plain = lower
    .replace(/[äöüß]/g, (letter) => UMLAUTS[letter])
    .normalize("NFD")
    .replace(/\p{M}/gu, "");
  const words = plain.match(/\p{L}+|\d+|[%‰]|\p{Sc}/gu);
  return words?.join(" ") ?? "";
}

function splitUnits(header: string): { words: string[]; unit?: Unit; isMoney: boolean } {
  let rest = spaced(header);
  const found = UNIT_WORDS.flatMap(([unit, pattern]) => {
    const before = rest;
    rest = rest.replace(pattern, " ");
    return rest === before || unit === "none" ? [] : [unit];
  });
  return {
    words: rest.match(/\S+/g) ?? [],
    unit: found.find((unit) => unit !== "money"),
    isMoney: found.includes("money"),
  };
}

function neutralWordsFor(field: Field): Set<string> {
  return field === "exposure" ? BESIDE_EXPOSURE : isRate(field) ? BESIDE_RATE : BESIDE_OTHERS;
}

/** The names of fields among the words, the longest first, each with the words around it. */
function namesIn(words: readonly string[]): { field: Field; rank: number; others: string[] }[] {
  const found = [];
  for (let length = Math.min(words.length, 5); length > 0; length--)
    for (let start = 0; start + length <= words.length; start++) {
      const meaning = MEANINGS.get(words.slice(start, start + length).join(""));
      if (meaning) found.push({ ...meaning, others: [...words.slice(0, start), ...words.slice(start + length)] });
    }
  return found.sort((a, b) => a.others.length - b.others.length || a.rank - b.rank);
}

/** Longer text is a title or a note. */
const LONGEST_HEADER = 80;

export function readHeading(header: string): Heading {
  const { words, unit, isMoney } = splitUnits(header.length > LONGEST_HEADER ? "" : header);
  const names = namesIn(words);
  const meant = names.find(({ field, others }) => {
    // "Exposure (%)" is a share of the book, and "Recovery (EUR)" an amount.
    if (isRate(field) ? isMoney || unit === "years" || unit === "months" : unit === "percent") return false;
    // A second name of the same field is harmless too: "Probability of default (PD)".
    const isSame = (word: string): boolean => MEANINGS.get(word)?.field === field;
    return isSame(others.join("")) || others.every((word) => neutralWordsFor(field).has(word) || isSame(word));
  });
  return {
    field: meant?.field,
    rank: meant ? meant.rank + (meant.others.length > 0 ? 0.5 : 0) : Infinity,
    // "M" means months for a maturity, though it means millions for an amount.
    unit: meant?.field === "maturity" && /\bm\b/.test(spaced(header)) ? "months" : unit,
    mentions: Object.fromEntries(names.toSorted((a, b) => b.rank - a.rank).map(({ field, rank }) => [field, rank])),
  };
}

export function namesCurrency(header: string): boolean {
  return new RegExp(CURRENCY, "u").test(spaced(header));
}

/** True for "%", "in EUR" or "(years)". */
export function isUnitOnly(text: string): boolean {
  const { words, unit, isMoney } = splitUnits(text);
  return words.length === 0 && (unit !== undefined || isMoney);
}
