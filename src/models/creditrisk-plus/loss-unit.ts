// Chooses the loss unit where the user gives none, from an estimate of how far banding moves VaR.
import { Cache } from "../../core/cache";
import { InputError } from "../../core/input-error";
import { checkpoint } from "../../core/time-limit";
import { commonDivisor } from "../../numerics/common-divisor";
import { toBands, unitsIn } from "./bands";
import { windowOf } from "./cumulants";
import { CHEAP_POINTS } from "./lattice";
import { momentsUpTo, type Performing } from "./performing";

/** The least and the most units in a loss that is to be resolved. */
const LEAST_UNITS = 3000;
const MOST_UNITS = 2 ** 16;
/** What rounding may shift VaR by, as a share of it. The lattice itself adds up to 1/LEAST_UNITS. */
const TOLERANCE = 3e-4;

/** The largest number with two significant digits that is at most x. */
function twoDigits(x: number): number {
  const power = Math.floor(Math.log10(x)) - 1;
  return Number(`${Math.floor(x / 10 ** power)}e${power}`);
}

/** Estimates, for any unit, the share by which rounding moves a VaR of about `loss`. */
function roundingError(performing: Performing, loss: number): (unit: number) => number {
  const { severity, el } = performing;
  const { mean, sd } = momentsUpTo(performing, 2 * loss);
  return (unit) => {
    checkpoint();
    let [addedVariance, shift, largeLoanShift, largeLoanVariance] = [0, 0, 0, 0];
    for (let row = 0; row < el.length; row++) {
      if (el[row] === 0 || severity[row] > 2 * loss) continue;
      const added = el[row] * (unitsIn(severity[row], unit) * unit - severity[row]);
      addedVariance += added;
      // A loan this large makes a visible step in the CDF, which a rescaled PD does not move back.
      if (severity[row] < 2 * TOLERANCE * loss) continue;
      shift += added / severity[row];
      largeLoanShift += added;
      largeLoanVariance += el[row] * severity[row];
    }
    // The added variance moves a quantile by about the first term in a normal tail, and the second in a gamma tail.
    const spread = addedVariance && (Math.abs(addedVariance) * (2 / sd + 7 / mean)) / loss;
    return Math.max(
      spread,
      largeLoanVariance && Math.max(Math.abs(shift) / mean, Math.abs(largeLoanShift) / largeLoanVariance),
    );
  };
}

/** Chooses loss units that keep VaR within 0.1%. */
export class LossUnits {
  /** A unit at which the whole law fits a cheap table. It is used for every loss that it resolves well enough. */
  readonly coarse: number;
  private readonly smallest: number;
  /** The unit that divides every severity; 0 if there is none. */
  private readonly exact: number;
  private readonly chosen = new Cache<number>(256);

  constructor(private readonly performing: Performing) {
    const severities = performing.severity.filter((_, row) => performing.el[row] > 0);
    this.smallest = severities.reduce((a, b) => Math.min(a, b));
    this.exact = commonDivisor(severities);
    const rough = toBands(performing, momentsUpTo(performing, Infinity).sd / 2048, "nearest");
    const { first, last } = windowOf(rough, 0);
    const fitting = (1.15 * (last - first) * rough.step) / CHEAP_POINTS;
    if (!(fitting > 0 && fitting < Infinity)) throw new InputError("exposure is too extreme to calculate with.");
    this.coarse = this.exact >= fitting / 2 ? this.exact : twoDigits(fitting);
  }

  /** The unit for losses of about this size. */
  around(loss: number): number {
    if (this.coarse === this.exact) return this.coarse;
    const rounded = 2 ** Math.floor(Math.log2(Math.max(loss, this.smallest)));
    return this.chosen.get(rounded, () => this.choose(rounded));
  }

  /** Tries round units, the largest first. In a book of few distinct amounts, one soon divides them all nearly. */
  private choose(loss: number): number {
    const errorOf = roundingError(this.performing, loss);
    let best = { unit: Math.min(this.coarse, twoDigits(loss / LEAST_UNITS)), error: Infinity };
    const finest = Math.min(best.unit / 2, loss / MOST_UNITS);
    for (let unit = best.unit; unit >= finest && best.error > TOLERANCE; unit = twoDigits(0.99 * unit)) {
      if (this.exact >= unit) return this.exact;
      const error = errorOf(unit);
      if (error < best.error) best = { unit, error };
    }
    return best.unit;
  }
}
