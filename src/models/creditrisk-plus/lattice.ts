// The CreditRisk+ loss distribution at one loss unit. A Fourier transform has an absolute error of about 1e-16, so
// small probabilities are read from an exponentially tilted law. A negative tilt (damping) also gives a shorter table
// where only the smaller losses are needed.
import { Cache } from "../../core/cache";
import type { Bands } from "./bands";
import { chernoff, cumulant, largestTilt, LAST_EXPONENT, pointsIn, type Window, windowOf } from "./cumulants";
import { probabilitiesIn } from "./inversion";
import { LossTable } from "./loss-table";

/** The longest transform. It needs about 200 MB while it runs. */
export const MAX_POINTS = 2 ** 22;
/** A table of this length costs too little to look for a shorter one. */
export const CHEAP_POINTS = 2 ** 17;
/** Errors of 1e-16 leave a smaller probability than this fewer than ten digits, so it is read from a tilted table. */
export const FAR_TAIL = 5e-6;
/** A damped table is good to 1e-14, which is too little for a smaller probability above a loss than this. */
const DAMPED_TAIL = 1e-9;
/** Damping by exp(−5) at the end of a table costs two digits there, and makes its window eight times as long. */
const DAMPING = 5;
/** exp(−746) is 0. */
const UNDERFLOW = -746;

const TABLES = new Cache<LossTable>(MAX_POINTS + 8 * CHEAP_POINTS, ({ probabilities }) => probabilities.length + 64);
let latticesMade = 0;

/** Neighbouring losses share a tilt, and so a table. Being 4% off the best tilt costs less than a digit. */
const sharedTilt = (size: number): number => -(2 ** (Math.round(8 * Math.log2(size)) / 8));

/** The loss of a banded portfolio. No one table is accurate everywhere, so each query gets the table that suits it. */
export class Lattice {
  private readonly id = latticesMade++;
  private readonly windows = new Cache<Window>(256);
  private upperTailTilt?: number;

  constructor(private readonly bands: Bands) {}

  /** The length of the transform for the whole law. */
  get points(): number {
    return pointsIn(this.window(0));
  }

  /**
   * A table that holds the losses up to `reach`, and resolves a probability of `tail` above them.
   * Undefined if that takes more than MAX_POINTS.
   */
  table(reach: number, tail: number): LossTable | undefined {
    const far = tail < FAR_TAIL;
    if (far && pointsIn(this.upperTailWindow()) <= MAX_POINTS) return this.withFarTail();
    if (!far && this.points <= CHEAP_POINTS) return this.whole();
    if (tail < DAMPED_TAIL) return undefined;
    const wholeFits = this.points <= MAX_POINTS;
    const last = 2 ** Math.ceil(Math.log2(Math.max(1024, reach / this.bands.step)));
    const damped = this.window(-DAMPING / last);
    if (pointsIn(damped) <= (wholeFits ? this.points / 4 : MAX_POINTS)) return this.upTo(damped, last);
    return wholeFits ? this.whole() : undefined;
  }

  /** The CDF to full relative accuracy, at a loss far below the mean. */
  lowCdf(loss: number): number {
    const steps = Math.floor(loss / this.bands.step);
    const tilt = sharedTilt(largestTilt((size) => cumulant(this.bands, -size).mean > steps));
    return cumulant(this.bands, tilt).value - tilt * steps < UNDERFLOW ? 0 : (this.lowTable(tilt)?.cdf(loss) ?? 0);
  }

  /** The quantile at a confidence level close to 0; undefined if it lies too high to need a table of its own. */
  lowQuantile(confidence: number): number | undefined {
    const tilt = sharedTilt(-chernoff(this.bands, 0, -1, -Math.log(confidence)).tilt);
    const loss = this.lowTable(tilt)?.quantile(confidence);
    return loss === Infinity ? undefined : loss;
  }

  private window(tilt: number): Window {
    return this.windows.get(tilt, () => windowOf(this.bands, tilt));
  }

  /**
   * The window for the upper tail. Half the Chernoff tilt stays clear of the generating function's pole, and still
   * multiplies the farthest probabilities by 1e8 or more.
   */
  private upperTailWindow(): Window {
    this.upperTailTilt ??= chernoff(this.bands, 0, 1, LAST_EXPONENT).tilt / 2;
    return this.window(this.upperTailTilt);
  }

  private whole(): LossTable {
    const window = this.window(0);
    return TABLES.get(this.id, () => new LossTable(this.bands.step, window.first, probabilitiesIn(this.bands, window)));
  }

  /** Takes each probability from the plain or the tilted table, whichever has the smaller error there. */
  private withFarTail(): LossTable {
    return TABLES.get(`${this.id} far`, () => {
      const { step, first, probabilities: plain } = this.whole();
      const window = this.upperTailWindow();
      const crossover = Math.max(first, window.first, Math.ceil(cumulant(this.bands, window.tilt).value / window.tilt));
      const probabilities = new Float64Array(Math.max(crossover, window.last + 1) - first);
      probabilities.set(plain.subarray(0, crossover - first));
      probabilities.set(probabilitiesIn(this.bands, window).subarray(crossover - window.first), crossover - first);
      return new LossTable(step, first, probabilities);
    });
  }

  private upTo(window: Window, last: number): LossTable {
    const { bands } = this;
    return TABLES.get(`${this.id} ${window.tilt} ${last}`, () => {
      const mean = cumulant(bands, 0).mean * bands.step;
      return new LossTable(bands.step, window.first, probabilitiesIn(bands, window, last), mean);
    });
  }

  /** The table for the lower tail. It ends just past the losses that this tilt serves, as errors grow from there on. */
  private lowTable(tilt: number): LossTable | undefined {
    const window = this.window(tilt);
    const last = Math.floor(cumulant(this.bands, tilt / 1.1).mean - 10 / tilt);
    return pointsIn(window) <= MAX_POINTS ? this.upTo(window, last) : undefined;
  }
}
