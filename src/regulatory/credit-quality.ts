// From an agency's long-term rating to the credit quality step of the standardised approach.

export type Step = 1 | 2 | 3 | 4 | 5 | 6;

/** The grades of the standardised credit risk assessment (SCRA), which an unrated bank takes in place of a step. */
export const BANK_GRADES = ["grade a", "grade b", "grade c"] as const;
export type CreditQuality = Step | "unrated" | (typeof BANK_GRADES)[number] | "grade a strong";

/** The letters of S&P, Fitch and DBRS, and those of Moody's. */
const STEPS: Readonly<Record<string, Step>> = {
  ...{ aaa: 1, aa: 1, a: 2, bbb: 3, bb: 4, b: 5, ccc: 6, cc: 6, c: 6, sd: 6, rd: 6, d: 6 },
  ...{ baa: 3, ba: 4, caa: 6, ca: 6 },
};

/** Undefined for anything else, such as a short-term rating (A-1, P-2) or a bank's own grade. */
export function creditQuality(rating: string): CreditQuality | undefined {
  const text = rating.trim().toLowerCase().replace(/[−–]/g, "-").replace(/\s+/g, " ");
  if (/^(nr|wr|n\/a|unrated|not rated|none)$/.test(text)) return "unrated";
  const step = /^(?:cqs ?|step )?([1-6])$/.exec(text)?.[1];
  if (step) return Number(step) as Step;
  const grade = /^(?:scra grade|scra|grade) (a strong|[abc])$/.exec(text)?.[1];
  if (grade) return `grade ${grade}` as CreditQuality;
  // The digits are Moody's, which has no BBB, BB or CCC: a bank's own BBB2 need not be an agency's grade.
  const [, letters, moodys] =
    /^(?:([a-z]+) ?(?:[+-]|\((?:high|low|h|l)\))?|(aa|a|baa|ba|b|caa)[1-3])$/.exec(text) ?? [];
  const key = letters ?? moodys;
  return key !== undefined && Object.hasOwn(STEPS, key) ? STEPS[key] : undefined;
}

export const isDefaultRating = (rating: string): boolean => /^(d|sd|rd)$/i.test(rating.trim());
