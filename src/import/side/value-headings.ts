// What the header over a side table's numbers says that they are. A header is understood only if every word of it is.
import { spaced } from "../cells/headings";
import { CURRENCY_CODES } from "../cells/written-number";
import { HORIZON, horizonsIn, mentions } from "./words";

/** What a side table can be asked for. */
export type Wanted = "pd" | "spread" | "volatility" | "amount";

export interface ValueHeading {
  /**
   * "named" gives the quantity by name, and "plain" is any other header that fits it, such as "Mid" or "1Y". A survival
   * probability and a variance can be converted. "other" is a different quantity, and "unknown" may be anything.
   */
  readonly meaning: "named" | "plain" | "survival" | "variance" | "other" | "unknown";
  /** The horizon, where the header gives one. */
  readonly years?: number;
}

const PD =
  "pds?|probabilit(?:y|ies) of default|default prob\\w*|prob (?:of )?default|ausfallw\\w+|probabilite de defaut|" +
  "probabilidad de (?:incumplimiento|impago|default)|probabilita di (?:default|insolvenza)|kans op wanbetaling";
const DEFAULT_RATE =
  "default (?:rates?|frequency)|defaults?|edf|o?dr|ausfall(?:raten?|quoten?)|taux de defaut|tasa de (?:incumplimiento|impago)|tasso di default";
const SURVIVAL = "survival|survivor\\w*|ueberleben\\w*|survie|supervivencia|sopravvivenza|non ?default";
const SPREAD = "(?:credit|z|kredit)? ?spreads?|cds|oas|asw|(?:risiko)?aufschlag|margin|marge|diferencial|opslag";
const VOLATILITY =
  "vol|vola|volatili\\w+|sds?|std? ?dev\\w*|std|standard deviations?|sigma|σ|standardabweichung|ecart type|desviacion \\w+|" +
  "deviazione standard|standaarddeviatie|cv|coefficient of variation";
const VARIANCE = "variances?|var|varianz(?:a|en)?|variantie|sigma (?:2|squared)|σ 2";
const LIMIT = "limits?|limite|limiet|bounds?|caps?|ceilings?|floors?|obergrenze|untergrenze|plafond";
/** Quantities that no side table is asked for. */
const FOREIGN =
  "lgd|loss\\w*|el|ecl|recovery|risk ?weights?|rwa?|risikogewicht|ponderation|weights?|correlation|rho|yields?|rendite|coupon|" +
  "zero (?:curves?|rates?)|interest rates?|" +
  "score|rank|number|count|obligors|issuers|anzahl|capital|warf|rating factor|hazard|intensity|premium|gdp|utili[sz]ation";

/** Words that leave any meaning as it is: units, dates and the like. */
const FILLERS =
  "%|per ?cent|percentage|pct|prozent|bps?|basis ?points?|basispunkten?|pb|fraction|decimal|(?:\\d\\d? ){0,2}(?:19|20)\\d\\d(?: \\d\\d?){0,2}|" +
  "q [1-4]|in|en|of|as|at|by|per|the|a|de|du|value|values|wert|valeur|valor|valore|waarde|rates?|mid(?: ?point)?|middle|central|" +
  "mean|average|avg|mittel\\w*|mittlere|moyenne?|medi[ao]|current|final|internal|interne?|rating|grade|sector|sektor|country|sovereign";
const BESIDE: Record<Wanted, string> = {
  pd:
    "p|p a|prob|probability|probabilities|wahrscheinlichkeit|annual\\w*|yearly|annuelle|anual|jaehrlich\\w*|einjahres|einjaehrige|ttc|pit|" +
    "through the cycle|point in time|long (?:run|term)|lra|regulatory|irb|basel|master ?scale|calibrated|assigned|estimated|expected|" +
    "observed|historical|idealised|idealized|smoothed|(?:spread |cds |market )?implied|cum|cumul\\w+|kumul\\w+|life ?time|horizon|transfer|risk|laender(?:risiko)?",
  spread: "p a|annual|market|median|corporate|bond|default|over|treasur\\w+|swaps?|government|benchmark",
  volatility: `${PD}|default rate|relative|factor|annual`,
  amount: `amount|betrag|exposure|ead|credit|approved|max\\w*|min\\w*|upper|lower|\\p{Sc}|[tkm]?(?:${CURRENCY_CODES})|k|m|mn|mio|bn|000`,
};
const NAMES: Record<Wanted, readonly (readonly [ValueHeading["meaning"], string])[]> = {
  pd: [
    ["survival", SURVIVAL],
    ["named", PD],
    ["plain", DEFAULT_RATE],
  ],
  spread: [["named", SPREAD]],
  volatility: [
    ["variance", VARIANCE],
    ["named", VOLATILITY],
  ],
  amount: [["named", LIMIT]],
};

const anyOf = (alternatives: string): RegExp => new RegExp(`(?<=^| )(?:${alternatives})(?= |$)`, "gu");
const namesQuantity = mentions([PD, DEFAULT_RATE, SURVIVAL, SPREAD, VOLATILITY, VARIANCE, FOREIGN].join("|"));

export const namesPd = mentions(`${PD}|${DEFAULT_RATE}`);
/** Over more than one year, or over a time that differs from loan to loan. */
export const isCumulative = mentions("cum|cumul\\w+|kumul\\w+|life ?time|gesamtlaufzeit");
/** A figure for each year, whatever span of years it was taken from. */
export const isAnnual = mentions("annual\\w*|yearly|p a|annuelle|anual|jaehrlich\\w*");

export function readValueHeading(header: string, wanted: Wanted): ValueHeading {
  const [years] = horizonsIn(header);
  const words = spaced(header.replace(/(\d)[.,]\d+(?=[\s-]*[yj])/i, "$1"))
    .replace(HORIZON, " ")
    .trim();
  const [meaning = "plain"] = NAMES[wanted].find(([, names]) => anyOf(names).test(words)) ?? [];
  const known = [BESIDE[wanted], ...NAMES[wanted].map(([, names]) => names)];
  const withoutNames = words.replace(anyOf(NAMES[wanted].map(([, names]) => names).join("|")), "");
  const rest = [withoutNames, words].map((text) => text.replace(anyOf(`${known.join("|")}|${FILLERS}`), "").trim());
  // A PD may stand beside a volatility's name, but is no volatility by itself.
  const isOther =
    meaning === "plain" && namesQuantity(words) && !NAMES[wanted].some(([, names]) => anyOf(names).test(words));
  return { meaning: isOther ? "other" : rest.includes("") ? meaning : "unknown", years };
}

/** What a title makes of numbers whose own header says nothing. Undefined if it names no quantity. */
export function meaningOfTitle(title: string, wanted: Wanted): ValueHeading["meaning"] | undefined {
  const [meaning, second] = NAMES[wanted].filter(([, names]) => anyOf(names).test(spaced(title))).map(([kind]) => kind);
  // "Default and survival rates" may stand above either.
  if (second && meaning !== "named") return "unknown";
  return meaning ?? (wanted !== "amount" && namesQuantity(title) ? "other" : undefined);
}
