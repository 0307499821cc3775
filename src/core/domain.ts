// The ranges that numeric inputs may take, each with the words for its error message.
import { countText } from "./wording";

/** The numbers that an input may take, with the words that tell the user so. Every test is false for NaN. */
export interface Domain {
  /** Completes "pd must be …". */
  readonly allowed: string;
  holds(value: number): boolean;
  /** True for a rate, where 45 is likely to mean 45%. */
  readonly isRate?: boolean;
}

export const REAL: Domain = { allowed: "a number", holds: Number.isFinite };
export const POSITIVE: Domain = { allowed: "a number above 0", holds: (x) => x > 0 && x < Infinity };
export const NON_NEGATIVE: Domain = { allowed: "a number from 0 up", holds: (x) => x >= 0 && x < Infinity };
export const FRACTION: Domain = { allowed: "a number from 0 to 1", holds: (x) => x >= 0 && x <= 1, isRate: true };
export const SIGNED_FRACTION: Domain = {
  allowed: "a number from −1 to 1",
  holds: (x) => Math.abs(x) <= 1,
  isRate: true,
};
export const OPEN_FRACTION: Domain = {
  allowed: "a number above 0 and below 1",
  holds: (x) => x > 0 && x < 1,
  isRate: true,
};

export function wholeNumbers(least: number, most = Number.MAX_SAFE_INTEGER): Domain {
  const end = most === Number.MAX_SAFE_INTEGER ? "up" : `to ${countText(most)}`;
  return {
    allowed: `a whole number from ${countText(least)} ${end}`,
    holds: (x) => Number.isInteger(x) && x >= least && x <= most,
  };
}

/** What to add to the refusal of a value, where the slip is plain; otherwise nothing. */
export function hintFor(domain: Domain, value: number): string {
  return domain.isRate && value > 1 && domain.holds(value / 100) ? ` Did you mean ${value}%?` : "";
}
