// The limits of Wehrspohn (2002, II.D.1.a to c).
import { nameKey } from "../portfolio/portfolio";
import type { Lookup } from "../portfolio/side-tables";

/** What is limited in each segment. Risk is the contribution to VaR or ES. */
export const LIMITED = ["exposure", "riskShare", "risk", "riskPerUnit"] as const;
export type Limited = (typeof LIMITED)[number];

export type Figures = Readonly<Record<Limited, number>>;

/** The most that any one segment may have. */
export interface Limits extends Partial<Figures> {
  /** Takes the place of `exposure` for the segments that it names. */
  readonly exposureBySegment?: Lookup;
}

/** A sum that is meant to equal its limit can pass it by rounding. */
const ROUNDING = 1e-12;

export function limitsBySegment(
  { exposureBySegment, ...common }: Limits,
  names: readonly string[],
): Partial<Figures>[] {
  const own = new Map(exposureBySegment?.names.map((name, i) => [nameKey(name), exposureBySegment.values[i]]));
  return names.map((name) => ({ ...common, exposure: own.get(nameKey(name)) ?? common.exposure }));
}

/** The names in the table of limits that match no segment. */
export function unmatchedLimits({ exposureBySegment }: Limits, names: readonly string[]): string[] {
  const known = new Set(names.map(nameKey));
  return exposureBySegment?.names.filter((name) => !known.has(nameKey(name))) ?? [];
}

export function breachesOf(figures: Figures, limits: Partial<Figures>): Limited[] {
  return LIMITED.filter((kind) => figures[kind] > (limits[kind] ?? Infinity) * (1 + ROUNDING));
}

/** The exposure that can be added before a limit is reached, if risk per unit stays as it is. Infinite if none is. */
export function roomOf(figures: Figures, limits: Partial<Figures>, totalRisk: number): number {
  if (breachesOf(figures, limits).length > 0) return 0;
  const { exposure = Infinity, risk = Infinity, riskShare = 1 } = limits;
  const forShare = riskShare < 1 ? (riskShare * totalRisk - figures.risk) / (1 - riskShare) : Infinity;
  const forRisk = figures.riskPerUnit > 0 ? Math.min(risk - figures.risk, forShare) / figures.riskPerUnit : Infinity;
  return Math.max(0, Math.min(exposure - figures.exposure, forRisk));
}
