// PDs for the grades of a rating scale: upper bounds where defaults are few, and a shift to a given mean.
import { InputError } from "../core/input-error";
import { rounded } from "../core/wording";
import { finiteUpperTail } from "../models/asymptotic/finite-pool";
import { logistic, logOdds } from "../models/asymptotic/logit";
import { NORMAL_INDEX } from "../models/asymptotic/risk-index";
import { inverseIncompleteBeta } from "../numerics/incomplete-beta";
import { normalCdf, normalQuantile } from "../numerics/normal";
import { findIncreasingRoot } from "../numerics/roots";
import { sum, sumOf } from "../numerics/sums";

/** The PD at which more than so many defaults have the probability `confidence`. */
function upperBound(defaults: number, obligors: number, rho: number, confidence: number): number {
  if (defaults + 1 > obligors) return 1;
  const independent = inverseIncompleteBeta(confidence, defaults + 1, obligors - defaults);
  if (rho === 0 || independent === 0 || independent === 1) return independent;
  const excess = (threshold: number): number =>
    finiteUpperTail({ pd: normalCdf(threshold), rho, obligors }, NORMAL_INDEX, defaults + 1) - confidence;
  return normalCdf(findIncreasingRoot(excess, normalQuantile(independent), 0.25, 1e-12));
}

/** The most prudent estimates of Pluto and Tasche (2011), best grade first: each grade is pooled with all worse ones. */
export function mostPrudentPds(
  { defaults, obligors }: { defaults: Float64Array; obligors: Float64Array },
  rho: number,
  confidence: number,
): Float64Array {
  const bounds = new Float64Array(defaults.length);
  let [failed, all] = [0, 0];
  for (let grade = bounds.length - 1; grade >= 0; grade--) {
    failed += defaults[grade];
    all += obligors[grade];
    bounds[grade] = upperBound(failed, all, rho, confidence);
  }
  return bounds;
}

/** The PDs after the one shift in log-odds that makes their weighted mean the target. A PD of 0 or 1 stays. */
export function rescaledPds(pds: Float64Array, weights: Float64Array, target: number): Float64Array {
  const total = sum(weights);
  if (total === 0) throw new InputError("weights are all 0, but at least one must be above 0.");
  const logits = pds.map(logOdds);
  const shifted = (i: number, shift: number): number =>
    Number.isFinite(logits[i]) ? logistic(logits[i] + shift) : pds[i];
  const meanAt = (shift: number): number => sumOf(pds.length, (i) => weights[i] * shifted(i, shift)) / total;

  const [least, most] = [meanAt(-Infinity), meanAt(Infinity)];
  if (target < least || target > most) {
    throw new InputError(
      `target is ${target}, but must be from ${rounded(least, 6)} to ${rounded(most, 6)}, since a PD of 0 or 1 does not move.`,
    );
  }
  if (least === most) return pds;
  const limit = target === least ? -Infinity : target === most ? Infinity : undefined;
  const shift = limit ?? findIncreasingRoot((x) => meanAt(x) - target, 0, 1, 1e-15);
  return pds.map((_, i) => shifted(i, shift));
}
