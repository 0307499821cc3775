// A book's capital added up: by segment, by regime and by year of the output floor, with the notes on its rows.
import { sumOf } from "../../numerics/sums";
import { BLANK_NAME, nameKey } from "../../portfolio/portfolio";
import { flooredRwa, floorShare } from "../output-floor";
import { CURRENT_REGIMES } from "../regimes";
import type { CapitalChoices, Loan, LoanCapital } from "./loan";
import type { Weigh } from "./weigh";

/** Capital is this share of RWA, before buffers. */
export const CAPITAL_RATIO = 0.08;
/** Every year in which some regime's floor rises. */
export const FLOOR_YEARS = [2023, 2024, 2025, 2026, 2027, 2028, 2029, 2030] as const;
export const REGIME_LABELS = { basel3: "Basel", eu: "EU", uk: "UK" } as const;
export const CLASS_LABELS: Readonly<Record<LoanCapital["assetClass"], string>> = {
  corporate: "Corporates",
  sovereign: "Sovereigns",
  bank: "Banks",
  financial: "Large or unregulated financials",
  hvcre: "Volatile commercial property",
  mortgage: "Residential mortgages",
  qrre: "Revolving retail",
  transactor: "Revolving retail, transactors",
  retail: "Other retail",
  "standardised only": "Classes with no IRB formula",
  "not known": "Not known",
};

export interface Totals {
  readonly name: string;
  readonly exposure: number;
  readonly rwa: number;
  readonly standardisedRwa: number;
  readonly el: number;
  /** How many rows lack one RWA or both. Those sums are then too low. */
  readonly incomplete: number;
}

export interface FlooredTotals extends Totals {
  /** As a share of the standardised RWA. */
  readonly floor: number;
  readonly flooredRwa: number;
}

export interface Note {
  readonly kind: "incomplete" | "unconfirmed" | "assumed";
  readonly text: string;
  readonly rows: number;
}

export function totalOf(name: string, rows: readonly LoanCapital[]): Totals {
  const total = (figure: "exposure" | "rwa" | "standardisedRwa" | "el"): number =>
    sumOf(rows.length, (i) => rows[i][figure] ?? 0);
  return {
    name,
    exposure: total("exposure"),
    rwa: total("rwa"),
    standardisedRwa: total("standardisedRwa"),
    el: total("el"),
    incomplete: rows.filter(({ faults }) => faults.length > 0).length,
  };
}

export function withFloor(totals: Totals, { regime, year }: CapitalChoices): FlooredTotals {
  const { rwa, standardisedRwa } = totals;
  return { ...totals, floor: floorShare(year, regime), flooredRwa: flooredRwa(rwa, standardisedRwa, year, regime) };
}

/** The largest RWA first. Where there are more segments than `most`, the last line holds all the others. */
export function totalsBySegment(
  rows: readonly LoanCapital[],
  nameOf: (row: number) => string,
  most = Infinity,
): Totals[] {
  const segments = new Map<string, { name: string; members: LoanCapital[] }>();
  const keys = new Map<string, string>();
  rows.forEach((row, i) => {
    const name = nameOf(i) || BLANK_NAME;
    const key = keys.get(name) ?? (keys.set(name, nameKey(name)).get(name) as string);
    if (!segments.get(key)?.members.push(row)) segments.set(key, { name, members: [row] });
  });
  const sorted = Array.from(segments.values(), ({ name, members }) => ({
    members,
    totals: totalOf(name, members),
  })).sort((a, b) => b.totals.rwa - a.totals.rwa);
  if (sorted.length <= most) return sorted.map(({ totals }) => totals);
  const others = sorted.splice(most - 1);
  const rest = totalOf(
    `All ${others.length} others`,
    others.flatMap(({ members }) => members),
  );
  return [...sorted.map(({ totals }) => totals), rest];
}

export function totalsByClass(rows: readonly LoanCapital[], most?: number): Totals[] {
  return totalsBySegment(rows, (row) => CLASS_LABELS[rows[row].assetClass], most);
}

export function totalsByRegime(weigh: Weigh, choices: CapitalChoices): FlooredTotals[] {
  return CURRENT_REGIMES.map((regime) => {
    const under = { ...choices, regime };
    return withFloor(totalOf(REGIME_LABELS[regime], weigh(under)), under);
  });
}

export function totalsByYear(weigh: Weigh, choices: CapitalChoices): FlooredTotals[] {
  return FLOOR_YEARS.map((year) => {
    const under = { ...choices, year };
    return withFloor(totalOf(String(year), weigh(under)), under);
  });
}

/** What the bridge to economic capital takes from the rows. The last two tell whether a run was of these loans. */
export type BridgeTerms = Readonly<Record<"undrawnRwa" | "maturityRwa" | "drawn" | "elAsGiven", number>>;

export function loanSums(loans: readonly Loan[]): Pick<BridgeTerms, "drawn" | "elAsGiven"> {
  return {
    drawn: sumOf(loans.length, (i) => loans[i].exposure),
    elAsGiven: sumOf(loans.length, (i) => loans[i].exposure * loans[i].pd * loans[i].lgd || 0),
  };
}

export function rwaParts(rows: readonly LoanCapital[]): Pick<BridgeTerms, "undrawnRwa" | "maturityRwa"> {
  return {
    undrawnRwa: sumOf(rows.length, (i) => rows[i].undrawnRwa ?? 0),
    maturityRwa: sumOf(rows.length, (i) => rows[i].maturityRwa ?? 0),
  };
}

function tallied(kind: Note["kind"], lists: readonly (readonly string[])[]): Note[] {
  const counts = new Map<string, number>();
  for (const list of lists) for (const text of list) counts.set(text, (counts.get(text) ?? 0) + 1);
  return Array.from(counts, ([text, rows]) => ({ kind, text, rows }));
}

/** The commonest reasons are named. Each row gives its own. */
const MAX_REASONS = 5;

/** Each sentence once, the gravest kind first. */
export function notesOn(rows: readonly LoanCapital[]): Note[] {
  const reasons = tallied(
    "incomplete",
    rows.map(({ faults }) => faults),
  ).sort((a, b) => b.rows - a.rows);
  return [
    ...reasons.slice(0, MAX_REASONS),
    ...tallied(
      "unconfirmed",
      rows.map(({ unconfirmed }) => unconfirmed),
    ),
    ...tallied(
      "assumed",
      rows.map(({ assumed }) => assumed),
    ),
  ];
}
