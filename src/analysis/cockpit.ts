// The risk management cockpit of Wehrspohn (2002, II.D.1).
import { InputError } from "../core/input-error";
import { countText } from "../core/wording";
import type { Allocation } from "../models/allocation";
import { sum } from "../numerics/sums";
import { listed } from "../portfolio/names";
import type { Labels, Portfolio } from "../portfolio/portfolio";
import { segmentsOf, totalsBy } from "../portfolio/segments";
import { allocationsOf, economicCapital, expectedLoss, highestTail, type Run } from "../runs/run";
import { type Concentration, concentration, nameConcentration } from "./concentration";
import {
  breachesOf,
  type Figures,
  type Limited,
  type Limits,
  limitsBySegment,
  roomOf,
  unmatchedLimits,
} from "./limits";
import {
  type BankRates,
  type CapitalBasis,
  fairRateOf,
  isPerforming,
  riskAdjustedReturns,
  type Zone,
  zoneOf,
} from "./returns";

export interface CockpitSettings {
  /** Each row is a segment, if omitted. */
  readonly grouping?: string;
  readonly limits: Limits;
  readonly rates: BankRates;
  readonly capitalBasis: CapitalBasis;
}

/** With the portfolio's own figures where a run gave them, so that the cockpit repeats them to the last digit. */
export interface CockpitAllocation extends Allocation {
  readonly whole?: Pick<Position, "el" | "risk" | "capital">;
}

export type Quadrant = "small, low risk" | "large, low risk" | "small, high risk" | "large, high risk";

/** Rates are averages over the performing rows, weighted by exposure. */
interface Earnings {
  readonly fairRate?: number;
  readonly rate?: number;
  /** Per unit of exposure, after funding and expected loss. */
  readonly riskAdjustedReturn?: number;
  /** Absent also where no capital is needed. */
  readonly raroc?: number;
  readonly zone?: Zone;
}

export interface Position extends Figures, Earnings {
  readonly exposureShare: number;
  readonly el: number;
  readonly capital: number;
}

export interface Segment extends Position {
  readonly name: string;
  readonly limits: Partial<Figures>;
  readonly breaches: readonly Limited[];
  readonly room: number;
  readonly quadrant: Quadrant;
}

export interface Cockpit {
  readonly segments: readonly Segment[];
  /** Whether they are the grades of a rating scale. */
  readonly isOrdered?: boolean;
  readonly total: Position;
  /** Where the quadrants meet: the mean segment's exposure, and the portfolio's risk per unit. */
  readonly centre: Pick<Figures, "exposure" | "riskPerUnit">;
  readonly concentration: Readonly<Record<"names" | "segments", Concentration>>;
  readonly warnings: readonly string[];
  /** What a reader may want to know, but need not act on. */
  readonly notes: readonly string[];
}

/** Each takes two rows of the sheet. */
const MAX_SEGMENTS = 100_000;
/** So that equal segments are not parted by rounding. */
const ROUNDING = 1e-9;

const isYearly = ({ years = 1 }: Allocation): boolean => years === 1;

function earningsBy(
  labels: Labels,
  portfolio: Portfolio,
  allocation: Allocation,
  capital: Float64Array,
  rates: BankRates,
): Earnings[] {
  const { exposure, rate } = portfolio;
  const { el } = allocation;
  const performing = (amountOf: (row: number) => number): Float64Array =>
    totalsBy(labels, (row) => (isPerforming(portfolio, el, row) ? amountOf(row) : 0));
  const lent = performing((row) => exposure[row]);
  const held = performing((row) => capital[row]);
  const fair = performing((i) => exposure[i] * fairRateOf(el[i] / exposure[i], capital[i] / exposure[i], rates));
  const returns = riskAdjustedReturns(portfolio, el, rates);
  const interest = rate && performing((row) => exposure[row] * rate[row]);
  const earned = returns && performing((row) => returns[row]);

  return Array.from(lent, (amount, k) => {
    if (amount === 0 || !isYearly(allocation)) return {};
    const fairRate = fair[k] / amount;
    if (!interest || !earned) return { fairRate };
    return {
      fairRate,
      rate: interest[k] / amount,
      riskAdjustedReturn: earned[k] / amount,
      raroc: held[k] > ROUNDING * amount ? earned[k] / held[k] : undefined,
      zone: zoneOf(earned[k], held[k], rates),
    };
  });
}

function positionsBy(
  labels: Labels,
  portfolio: Portfolio,
  allocation: Allocation,
  settings: CockpitSettings,
): Position[] {
  const rowRisk = allocation.capital.map((capital, row) => capital + allocation.el[row]);
  const rowCapital = settings.capitalBasis === "whole" ? rowRisk : allocation.capital;
  const [exposure, el, risk, capital] = [portfolio.exposure, allocation.el, rowRisk, rowCapital].map((amounts) =>
    totalsBy(labels, (row) => amounts[row]),
  );
  const [totalExposure, totalRisk] = [sum(exposure), sum(risk)];
  if (!(totalRisk > 0)) {
    throw new InputError(
      "The portfolio loses nothing at this confidence, so there is no risk to share out. Raise the confidence, or use ES.",
    );
  }
  return earningsBy(labels, portfolio, allocation, rowCapital, settings.rates).map((earnings, k) => ({
    exposure: exposure[k],
    exposureShare: exposure[k] / totalExposure,
    el: el[k],
    risk: risk[k],
    riskShare: risk[k] / totalRisk,
    riskPerUnit: risk[k] / exposure[k],
    capital: capital[k],
    ...earnings,
  }));
}

function quadrantOf(figures: Figures, centre: Cockpit["centre"]): Quadrant {
  const above = (kind: keyof typeof centre): boolean => figures[kind] > centre[kind] * (1 + ROUNDING);
  return `${above("exposure") ? "large" : "small"}, ${above("riskPerUnit") ? "high" : "low"} risk`;
}

function warningsOf(allocation: Allocation, unmatched: readonly string[]): string[] {
  const warnings = [...(allocation.warnings ?? [])];
  if (unmatched.length > 0) warnings.push(`The table of limits names ${listed(unmatched)}, which no segment matches.`);
  if (!isYearly(allocation)) {
    warnings.push("Fair rates and RAROC are for one year, and this run has another horizon, so they are left out.");
  }
  return warnings;
}

function notesOf(portfolio: Portfolio, allocation: Allocation): string[] {
  return isYearly(allocation) && portfolio.id.some((_, row) => !isPerforming(portfolio, allocation.el, row))
    ? ["Rows in default count towards exposure and risk, but not towards rates, returns and RAROC."]
    : [];
}

/** The split of a run's economic capital. The run needs contributions at its highest level. */
export function runAllocation(run: Run): CockpitAllocation {
  const { result, settings } = run;
  const [[allocation], tail] = [allocationsOf(run), highestTail(result)];
  if (allocation?.confidence !== tail.confidence) throw new Error("The run has no contributions at its highest level.");
  const capital = economicCapital(result, settings.capital).value;
  return {
    ...allocation,
    whole: { el: expectedLoss(result).value, risk: tail[settings.capital].value, capital },
  };
}

export function cockpit(portfolio: Portfolio, allocation: CockpitAllocation, settings: CockpitSettings): Cockpit {
  const labels = segmentsOf(portfolio, settings.grouping);
  if (labels.names.length > MAX_SEGMENTS) {
    const [most, found] = [MAX_SEGMENTS, labels.names.length].map(countText);
    throw new InputError(
      `The cockpit takes up to ${most} segments, but this grouping makes ${found}. Group by another column.`,
    );
  }
  const whole = { names: [""], index: new Int32Array(portfolio.id.length) };
  const total = { ...positionsBy(whole, portfolio, allocation, settings)[0], ...allocation.whole };
  if (settings.capitalBasis === "whole") total.capital = total.risk;
  const centre = { exposure: total.exposure / labels.names.length, riskPerUnit: total.riskPerUnit };
  const limits = limitsBySegment(settings.limits, labels.names);
  const segments = positionsBy(labels, portfolio, allocation, settings).map((position, k) => ({
    ...position,
    name: labels.names[k],
    limits: limits[k],
    breaches: breachesOf(position, limits[k]),
    room: roomOf(position, limits[k], total.risk),
    quadrant: quadrantOf(position, centre),
  }));
  return {
    segments,
    isOrdered: labels.isOrdered,
    total,
    centre,
    concentration: {
      names: nameConcentration(portfolio),
      segments: concentration(Float64Array.from(segments, ({ exposure }) => exposure)),
    },
    warnings: warningsOf(allocation, unmatchedLimits(settings.limits, labels.names)),
    notes: notesOf(portfolio, allocation),
  };
}
