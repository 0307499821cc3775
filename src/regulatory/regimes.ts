// The regimes, and the one way to their rules. It also tells which unconfirmed rules a calculation relied on.
import { InputError } from "../core/input-error";
import { BASEL_3 } from "./rules/basel";
import { BARE_FORMULA, BASEL_2 } from "./rules/basel-2";
import { EU } from "./rules/eu";
import type { ByYears, Figures, Rule, RulesFor } from "./rules/rulebook";
import { UK } from "./rules/uk";

export const REGIMES = ["basel3", "eu", "uk", "basel2", "bare"] as const;
export type Regime = (typeof REGIMES)[number];

/** Those with a whole table of rules. */
export const CURRENT_REGIMES = ["basel3", "eu", "uk"] as const satisfies Regime[];

export const RULEBOOKS: Readonly<Record<Regime, Partial<RulesFor<Figures>>>> = {
  basel3: BASEL_3,
  eu: EU,
  uk: UK,
  basel2: BASEL_2,
  bare: BARE_FORMULA,
};

let relied: string[] | undefined;

function relyOn(sentence: string): void {
  if (relied && !relied.includes(sentence)) relied.push(sentence);
}

/** A calculation asks for a figure only where it uses it, so that `withReliance` lists no rule in vain. */
export function figure<Name extends keyof Figures>(regime: Regime, name: Name): Figures[Name] {
  const rule = RULEBOOKS[regime][name] as Rule<Figures[Name]> | undefined;
  if (!rule) {
    throw new InputError(`regime is "${regime}", of which Obligor has only the IRB formula. Use basel3, eu or uk.`);
  }
  if (rule.unconfirmed) relyOn(rule.unconfirmed);
  return rule.value;
}

/** Does a synchronous calculation, and gives the sentence of each unconfirmed rule that it used. */
export function withReliance<T>(calculate: () => T): { result: T; unconfirmed: string[] } {
  const outer = relied;
  const own: string[] = [];
  relied = own;
  try {
    const result = calculate();
    return { result, unconfirmed: own };
  } finally {
    relied = outer;
    own.forEach(relyOn);
  }
}

export function inYear(schedule: ByYears, year: number): number {
  return schedule.findLast(([from]) => from <= year)?.[1] ?? 0;
}
