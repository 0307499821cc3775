// The agencies' rating symbols: their order, their notches, and joint grades such as CCC/C.
import { nameKey } from "./portfolio";

/** The letter grades from the best, each as S&P and Fitch write it and as Moody's does. */
const GRADES = [["aaa"], ["aa"], ["a"], ["bbb", "baa"], ["bb", "ba"], ["b"], ["ccc", "caa"], ["cc", "ca"], ["c"]];
const IN_DEFAULT = ["sd", "rd", "d", "def", "default", "defaults", "defaulted"];
const SYMBOL = /^([a-d]{1,3})(\+|-|[123]|\(?(?:high|low|h|l)\)?)?$/;
/** Between the two ends of a joint grade: "CCC/C", "Caa-C", "CCC to C". */
const JOINT = /^(.+?)(?:\/|-|to|bis)([a-d].*)$/;
const AND_BELOW = /^(?:<=|≤)(.+)$|^(.+?)(?:and|or|&)(?:below|lower|worse)$/;
/** A letter grade has three places on the scale: its upper notch, its middle and its lower notch. */
const NOTCHES = 3;
const WORST = NOTCHES * GRADES.length - 1;

/** The places that a symbol covers, counted from the best. A bare "BBB" covers the three of BBB+, BBB and BBB−. */
export interface Span {
  readonly best: number;
  readonly worst: number;
}

function plainSpan(symbol: string): Span | undefined {
  const [, letters, notch] = SYMBOL.exec(symbol) ?? [];
  const grade = GRADES.findIndex((spellings) => spellings.includes(letters));
  if (grade < 0) return undefined;
  if (!notch) return { best: NOTCHES * grade, worst: NOTCHES * grade + NOTCHES - 1 };
  const place = NOTCHES * grade + (/[+1]|^\(?h/.test(notch) ? 0 : notch === "2" ? 1 : 2);
  return { best: place, worst: place };
}

/** Undefined for a name that is no agency's symbol. */
export function spanOf(name: string): Span | undefined {
  const symbol = name
    .toLowerCase()
    .replace(/\s+/g, "")
    .replace(/[−–—‐‑]/g, "-");
  if (IN_DEFAULT.includes(symbol)) return { best: WORST + 1, worst: WORST + 1 };
  const plain = plainSpan(symbol);
  if (plain) return plain;
  const below = AND_BELOW.exec(symbol);
  const [, from = below?.[1] ?? below?.[2], to = "c"] = JOINT.exec(symbol) ?? [];
  const [first, last] = [plainSpan(from ?? ""), plainSpan(to)];
  return first && last && first.best <= last.best ? { best: first.best, worst: last.worst } : undefined;
}

/** The place by which a symbol is sorted: BBB comes between BBB+ and BBB−, and a joint grade goes by its first. */
export function placeOf({ best, worst }: Span): number {
  return best % NOTCHES === 0 && worst > best ? best + 1 : best;
}

/** Whether the symbol is BBB− or better. */
export function isInvestmentGrade({ worst }: Span): boolean {
  return worst < 4 * NOTCHES;
}

/** The positions of the names from the best rating to the worst, or undefined unless all are agencies' symbols. */
export function agencyOrder(names: readonly string[]): number[] | undefined {
  const spans = names.map(spanOf);
  if (!spans.every((span) => span !== undefined)) return undefined;
  return [...names.keys()].sort((a, b) => placeOf(spans[a]) - placeOf(spans[b]));
}

/** Under which two spellings of a label meet: spaces and the kind of dash do not matter. */
export const labelKey = (label: string): string =>
  nameKey(label)
    .replace(/[−–—‐‑]/g, "-")
    .replaceAll(" ", "");

/** Where a rating stands in a scale by its name, or −1. */
export function ownEntry(scale: readonly string[], rating: string): number {
  const exact = scale.findIndex((name) => nameKey(name) === nameKey(rating));
  return exact >= 0 ? exact : scale.findIndex((name) => labelKey(name) === labelKey(rating));
}

/** The narrowest entry of a scale that takes in an agency's symbol, as BBB does BBB+ and Baa1, or CCC/C does CC; or −1. */
export function coveringEntry(scale: readonly string[], rating: string): number {
  const span = spanOf(rating);
  if (!span) return -1;
  const place = placeOf(span);
  const widths = scale
    .map(spanOf)
    .map((entry) => (entry && entry.best <= place && place <= entry.worst ? entry.worst - entry.best : Infinity));
  const least = Math.min(...widths);
  return least === Infinity ? -1 : widths.indexOf(least);
}

export function entryOf(scale: readonly string[], rating: string): number {
  const own = ownEntry(scale, rating);
  return own >= 0 ? own : coveringEntry(scale, rating);
}
