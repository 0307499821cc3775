// The recovery on all of one client's facilities together.
import { InputError } from "../core/input-error";
import { dot, sum } from "../numerics/sums";

export interface Facilities {
  readonly exposure: Float64Array;
  readonly mean: Float64Array;
  readonly sd: Float64Array;
}

/** One client's recoveries move as one, so their standard deviations add up as the means do (Wehrspohn 2002, I.D.2). */
export function pooledRecovery({ exposure, mean, sd }: Facilities): { mean: number; sd: number } {
  const total = sum(exposure);
  if (total === 0) throw new InputError("exposure is 0 throughout, but must hold at least one amount above 0.");
  return { mean: dot(exposure, mean) / total, sd: dot(exposure, sd) / total };
}
