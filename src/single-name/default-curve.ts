// PDs over several horizons, and the spreads and values that go with them.
import { InputError } from "../core/input-error";
import { clamp, sumOf } from "../numerics/sums";

/** What rounding may add to a cumulative PD, relative to its size. */
const ROUNDING = 1e-13;

/** The PD over any horizon at a constant hazard. */
export function horizonPd(pd: number, years: number): number {
  return years === 0 ? 0 : -Math.expm1(years * Math.log1p(-pd));
}

/** ln P(no default by the end of each year), from each year's PD given survival so far. */
export function logSurvival(pd: Float64Array): Float64Array {
  let total = 0;
  return pd.map((yearly) => (total += Math.log1p(-yearly)));
}

/** ln of what a promise of 1 is expected to pay. Each form keeps its digits where the other cancels. */
function logPayoff(logSurvived: number, recovery: number): number {
  const loss = -Math.expm1(logSurvived) * (1 - recovery);
  if (loss < 0.5) return Math.log1p(-loss);
  return recovery === 0 ? logSurvived : Math.log(recovery + (1 - recovery) * Math.exp(logSurvived));
}

/** The continuous spread of a zero bond that matures in each year (Wehrspohn 2002, I.C (11)). */
export function zeroSpreads(pd: Float64Array, recovery: number): Float64Array {
  return logSurvival(pd).map((logSurvived, i) => -logPayoff(logSurvived, recovery) / (i + 1));
}

/** The inverse of `logPayoff`; NaN where the payoff is below the recovery. */
function logSurvivalAt(logPaid: number, recovery: number): number {
  if (recovery === 0) return logPaid;
  const defaulted = -Math.expm1(logPaid) / (1 - recovery);
  return defaulted > 1 + ROUNDING ? NaN : Math.log1p(-Math.min(1, defaulted));
}

/** The inverse of `zeroSpreads`. */
export function impliedPds(spreads: Float64Array, recovery: number): Float64Array {
  if (recovery === 1) throw new InputError("recovery is 1, so a default costs nothing and spreads tell no PD.");
  let before = 0;
  return spreads.map((spread, i) => {
    const refuse = (reason: string): InputError =>
      new InputError(`spreads has ${spread} for year ${i + 1}, ${reason}.`);
    const now = logSurvivalAt(-spread * (i + 1), recovery);
    if (Number.isNaN(now)) throw refuse(`which is more than certain default explains at a recovery of ${recovery}`);
    if (before === -Infinity) throw refuse("but default is certain before then, so that year has no PD");
    if (i > 0 && spread * (i + 1) < spreads[i - 1] * i * (1 - ROUNDING)) {
      throw refuse(`which implies a negative PD: it must be at least ${i}/${i + 1} of the year before`);
    }
    const pd = clamp(-Math.expm1(now - before), 0, 1);
    before = now;
    return pd;
  });
}

export interface PromisedPayments {
  readonly cashflows: Float64Array;
  readonly zeroRates: Float64Array;
  readonly pd: Float64Array;
}

/** Payments at the end of each year, discounted continuously at the zero rate plus the spread. */
export function riskyValue({ cashflows, zeroRates, pd }: PromisedPayments, recovery: number): number {
  const spreads = zeroSpreads(pd, recovery);
  return sumOf(cashflows.length, (i) => cashflows[i] * Math.exp(-(zeroRates[i] + spreads[i]) * (i + 1)));
}
