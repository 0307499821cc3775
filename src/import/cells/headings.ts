// Recognises the field and the unit that a column's header names, in English or German.
import { type Field, FIELDS, isRate, type Unit } from "../fields";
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

/** Each field's names without their spaces, in ranks from the most specific to the least. */
const NAMES: Record<Field, readonly string[]> = {
  id: [
    "id loanid facilityid exposureid contractid dealid accountid positionid transactionid identifier",
    "loanno loannumber loanref loanreference facilityno facilitynumber facilityref contractno contractnumber dealno " +
      "dealnumber accountno accountnumber acctno acctid kreditid kreditnr kreditnummer darlehensnr darlehensnummer " +
      "kontonr kontonummer vertragsnr vertragsnummer geschaeftsnr geschaeftsnummer kennung",
    "account konto contract vertrag reference ref referenz loan facility deal kredit darlehen isin",
    "name company companyname firma bezeichnung",
    "no nr number nummer lfdnr",
  ],
  exposure: [
    "exposure ead exposureatdefault forderungshoehebeiausfall ausfallkredithoehe risikopositionswert",
    "balance upb restkapital outstanding outstandingbalance balanceoutstanding principalbalance outstandingprincipal saldo restschuld " +
      "obligo engagement inanspruchnahme forderung forderungen forderungshoehe forderungsbetrag kreditvolumen",
    "amount principal notional nominal betrag kreditbetrag darlehensbetrag kreditsumme volumen buchwert bookvalue",
  ],
  pd: [
    "pd probabilityofdefault defaultprobability probofdefault probdefault defaultprob ausfallwahrscheinlichkeit " +
      "ausfallwkt ausfallwahrsch",
    "edf defaultrate ausfallrate",
  ],
  lgd: [
    "lgd lossgivendefault verlustquote verlustquotebeiausfall ausfallverlustquote verlustbeiausfall",
    "lossseverity severity",
  ],
  recovery: ["recovery erloesquote verwertungsquote wiedergewinnungsquote einbringungsquote rueckflussquote"],
  rho: [
    "rho ρ assetcorrelation assetcorr assetkorrelation vermoegenskorrelation",
    "correlation corr korrelation rsquared rsq r2",
  ],
  sector: [
    "sector sektor",
    "industry industrysector branche wirtschaftszweig industrie branchencode branchenschluessel",
    "nace naics gics sic wz branchengruppe",
  ],
  rating: [
    "rating ratinggrade ratingclass ratingklasse ratingnote",
    "grade riskgrade riskrating bonitaet bonitaetsklasse",
  ],
  client: [
    "clientid customerid borrowerid obligorid counterpartyid clientno customerno borrowerno obligorno clientnumber " +
      "customernumber borrowernumber obligornumber kundenid kundennr kundennummer kreditnehmernr kreditnehmernummer",
    "client",
    "customer borrower obligor counterparty debtor issuer kunde kundenname kreditnehmer schuldner kontrahent emittent",
  ],
  loans: ["loans numberofloans noofloans loancount poolsize anzahlkredite anzahlderkredite"],
  lgdSd: ["lgdsd sdlgd lgdstd lgdstdev lgdstddev lgdstandarddeviation lgdvolatility lgdvol lgdstandardabweichung"],
  country: ["countryofrisk riskcountry risikoland", "country land sitzland laendercode"],
  passThrough: ["passthrough passthroughprobability"],
  maturity: [
    "remainingmaturity residualmaturity remainingterm timetomaturity tomaturity restlaufzeit rlz",
    "maturity",
    "tenor laufzeit",
  ],
  rate: ["rate interestrate zinssatz", "interest coupon zins nominalzins sollzins kupon"],
  assetClass: ["assetclass exposureclass forderungsklasse risikopositionsklasse"],
  sales: ["sales turnover umsatz jahresumsatz", "revenue revenues"],
};

const wordSet = (words: string): Set<string> => new Set(words.split(" "));

/** Words that leave the meaning as it is. "Stressed", "lifetime" and "undrawn" are not among them. */
const NEUTRAL_WORDS =
  "current curr final internal regulatory irb basel annual effective aktuell aktuelle aktueller interne internes";
const BESIDE_RATE = wordSet(
  `${NEUTRAL_WORDS} rate ratio value ttc pit downturn dt expected estimated calibrated average avg obligor borrower`,
);
const BESIDE_EXPOSURE = wordSet(
  `${NEUTRAL_WORDS} total gross net remaining unpaid amount amt value loan credit gesamt betrag brutto netto`,
);
const BESIDE_OTHERS = wordSet(
  `${NEUTRAL_WORDS} name code id description credit main business economic gics nace naics obligor borrower customer client counterparty`,
);

const CURRENCY = `\\p{Sc}|\\b[tkm]?(?:${CURRENCY_CODES})[km]?\\b`;
const UNIT_WORDS: readonly (readonly [Unit | "money" | "none", RegExp])[] = [
  ["none", /\b(?:1|one) ?(?:y|yr|year|j|jahr)\b|\b12 ?(?:m|months?|monate)\b|\bp a\b/g],
  ["none", /\b(?:\d\d? ){0,2}(?:19|20)\d\d(?: \d\d?){0,2}\b|\b(?:in|as of|as at|as|per(?! cent))\b/g],
  ["percent", /%|\b(?:per ?cent|percentage|pct|perc|prozent|v h)\b/g],
  ["bp", /\b(?:bps?|basis ?points?|basispunkten?)\b/g],
  ["fraction", /\b(?:fraction|decimal|dezimal)\b/g],
  ["years", /\b(?:years?|yrs?|y|jahren?)\b/g],
  ["months", /\b(?:months?|mths?|mos?|mon|monaten?)\b/g],
  ["money", new RegExp(`${CURRENCY}|\\b(?:lcy|000(?: s)?|k|t|m|mm|mn|mio|bn|mrd|tsd|thousands?|millions?)\\b`, "gu")],
];

const UMLAUTS: Record<string, string> = { ä: "ae", ö: "oe", ü: "ue", ß: "ss" };

const MEANINGS = new Map(
  FIELDS.flatMap((field) =>
    NAMES[field].flatMap((tier, rank) => tier.split(" ").map((name) => [name, { field, rank }] as const)),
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
  for (let length = Math.min(words.length, 4); length > 0; length--)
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
