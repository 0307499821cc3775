// Turns the user's bounds and minimum return into the optimiser's constraints.
import { InputError } from "../core/input-error";
import { dot, sum } from "../numerics/sums";
import { listed, positionsIn } from "../portfolio/names";
import type { Lookup } from "../portfolio/side-tables";
import { checkConstraints, type Constraints } from "./constraints";
import { type Limits, limitsBySegment } from "./limits";

/** What the user allows the optimiser to do. */
export interface Mandate {
  /** The total exposure to reach. The present one, if omitted. */
  readonly total?: number;
  /** Risk-adjusted, per unit of exposure. The present one, if omitted. */
  readonly minReturn?: number;
  /** Each segment's bounds, as multiples of its present exposure. */
  readonly least: number;
  readonly most: number;
  /** Amounts that take the place of those bounds, for the segments that they name. */
  readonly leastBySegment?: Lookup;
  readonly mostBySegment?: Lookup;
  /** Their exposure limits cap the upper bounds. */
  readonly limits: Limits;
}

/** The segments as they stand. */
export interface Holdings {
  readonly names: readonly string[];
  readonly exposure: Float64Array;
  /** Risk-adjusted, per unit of exposure. Absent if they are not known. */
  readonly returns?: Float64Array;
}

export function totalOf({ exposure }: Holdings, { total }: Mandate): number {
  return total ?? sum(exposure);
}

function boundsOf(
  { names, exposure }: Holdings,
  multiple: number,
  table: Lookup | undefined,
  label: string,
): Float64Array {
  if (!table) return exposure.map((amount) => amount * multiple);
  const positions = positionsIn(label, table.names, names);
  const unmatched = table.names.filter((_, i) => !positions.includes(i));
  if (unmatched.length > 0) throw new InputError(`${label} names ${listed(unmatched)}, which no segment matches.`);
  return exposure.map((amount, k) => table.values[positions[k]] ?? amount * multiple);
}

/** Refuses a mandate that cannot be met. */
export function constraintsOf(holdings: Holdings, mandate: Mandate): Constraints {
  const { names, exposure, returns } = holdings;
  const total = totalOf(holdings, mandate);
  const limits = limitsBySegment(mandate.limits, names);
  const lower = boundsOf(holdings, mandate.least, mandate.leastBySegment, "The table of lower bounds");
  const upper = boundsOf(holdings, mandate.most, mandate.mostBySegment, "The table of upper bounds");
  const constraints = {
    lower: lower.map((amount) => amount / total),
    upper: upper.map((amount, k) => Math.min(total, amount, limits[k].exposure ?? Infinity) / total),
    returns: returns ?? new Float64Array(names.length),
    minReturn: returns && (mandate.minReturn ?? dot(returns, exposure) / sum(exposure)),
  };
  checkConstraints(constraints, names);
  return constraints;
}
