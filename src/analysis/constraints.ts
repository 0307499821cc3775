// The optimiser's constraints on a mix of segments, and mixes that meet them.
import { InputError } from "../core/input-error";
import { clamp, dot, sum } from "../numerics/sums";
import { listed } from "../portfolio/names";

/** What a mix of segments must meet. A mix gives each segment's share of the total exposure, so it sums to 1. */
export interface Constraints {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** Each segment's return per unit of exposure. */
  readonly returns: Float64Array;
  /** The least return of the mix; none if omitted. */
  readonly minReturn?: number;
}

/** Rounding in a sum of shares, or of returns, must not make a constraint fail. */
const SLACK = 1e-12;
/** A share this close to a bound was moved off it by rounding alone. */
const DUST = 1e-13;

const percent = (share: number): string =>
  share.toLocaleString("en-US", { style: "percent", maximumSignificantDigits: 6 });

/** The mix with the highest return: from the lower bounds, it fills the best segments first. */
export function richestMix({ lower, upper, returns }: Constraints): Float64Array {
  const mix = lower.slice();
  let rest = 1 - sum(lower);
  for (const k of [...returns.keys()].sort((a, b) => returns[b] - returns[a])) {
    const added = clamp(rest, 0, upper[k] - lower[k]);
    mix[k] += added;
    rest -= added;
  }
  return mix;
}

/** Refuses constraints that no mix meets, and says which. */
export function checkConstraints(constraints: Constraints, names: readonly string[]): void {
  const { lower, upper, returns, minReturn = -Infinity } = constraints;
  const crossed = names.filter((_, k) => lower[k] > upper[k]);
  if (crossed.length > 0) {
    throw new InputError(`The lower bound is above the upper bound for ${listed(crossed)}.`);
  }
  if (sum(lower) > 1 + SLACK) {
    throw new InputError(`The lower bounds add up to ${percent(sum(lower))} of the total exposure. Lower them.`);
  }
  if (sum(upper) < 1 - SLACK) {
    throw new InputError(`The upper bounds add up to only ${percent(sum(upper))} of the total exposure. Raise them.`);
  }
  const best = dot(returns, richestMix(constraints));
  if (minReturn > best + SLACK) {
    // Rounded down, so that the figure can be met when it is typed in.
    const reach = percent(Math.floor((best + SLACK) * 1e6) / 1e6);
    throw new InputError(
      `The minimum return of ${percent(minReturn)} cannot be met. The best return within the bounds is ${reach}. ` +
        "Lower the minimum or widen the bounds.",
    );
  }
}

/** A mix that meets the constraints and is close to the given one. */
export function feasibleNear(mix: Float64Array, constraints: Constraints): Float64Array {
  const { lower, upper, returns, minReturn = -Infinity } = constraints;
  const bounded = mix.map((share, k) => clamp(share, lower[k], upper[k]));
  const whole = blend(bounded, sum(bounded) < 1 ? upper : lower, sum, 1);
  const returnOf = (shares: Float64Array): number => dot(returns, shares);
  const near = returnOf(whole) >= minReturn ? whole : blend(whole, richestMix(constraints), returnOf, minReturn);
  return near.map((share, k) => (share < lower[k] + DUST ? lower[k] : share > upper[k] - DUST ? upper[k] : share));
}

/** The point between two mixes at which a linear measure reaches its target. */
function blend(
  from: Float64Array,
  to: Float64Array,
  measure: (mix: Float64Array) => number,
  target: number,
): Float64Array {
  const [start, end] = [measure(from), measure(to)];
  const way = start === end ? 0 : clamp((target - start) / (end - start), 0, 1);
  return from.map((share, k) => share + way * (to[k] - share));
}
