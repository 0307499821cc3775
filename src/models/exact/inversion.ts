// From a spectrum to the law of the loss, by a damped Fourier series (Abate and Whitt 1992). On a lattice the series is
// finite and exact. Otherwise a smooth filter ends it, so that a sharp feature of the law, such as its atom at 0, rings
// only near itself (Boyd 1996).
import { normalCdf } from "../../numerics/normal";
import { COMPLEX_STEP, type Contour, DECAY, multiply } from "./contour";
import type { Rule } from "./normal-grid";

/** The series serves for losses from −BEFORE to REACH periods. Further out, undoing the damping magnifies rounding. */
export const REACH = 0.62;
const BEFORE = 0.25;
/** Figures are read up to this many periods, which leaves room to probe their errors. */
export const TRUSTED = 0.9 * REACH;
/** The filter is a normal CDF with this standard deviation, as a share of the frequencies, and ends at 6 of them. */
const FILTER_SD = 0.055;
/** Σ exp(−DECAY · k) over the later periods. */
export const ALIASED = 1 / Math.expm1(DECAY);

/** What turns the obligors' loss l into the book's: Λ · (l + the certain loss). */
export interface Total {
  readonly certainLoss: number;
  readonly lgdFactors: Rule;
}

/** For each frequency, the factor that turns the transform into a term of the density, the CDF or the CDF's integral. */
export interface Kernels {
  readonly density: Float64Array;
  readonly cdf: Float64Array;
  readonly integral: Float64Array;
}

/** `cutoff` below 1 lowers the filter, to see how much the highest frequencies matter. */
export function kernelsOf({ period, frequencies, unit }: Contour, cutoff: number): Kernels {
  const [density, cdf, integral] = [0, 1, 2].map(() => new Float64Array(2 * frequencies + 2));
  const x = -DECAY / period;
  for (let k = 0, at = 2; k < frequencies; k++, at += 2) {
    const y = (2 * Math.PI * k) / period;
    const filter = unit ? 1 : normalCdf((cutoff * (1 - 6 * FILTER_SD) - k / frequencies) / FILTER_SD);
    const weight = ((k === 0 ? 1 : 2) * filter) / period;
    // Summing over the lattice divides by (1 − exp(z · unit))/unit, where integrating divides by −z.
    const shrink = unit ? Math.exp(x * unit) : 1;
    const re = unit ? (2 * shrink * Math.sin((y * unit) / 2) ** 2 - Math.expm1(x * unit)) / unit : -x;
    const im = unit ? (-shrink * Math.sin(y * unit)) / unit : -y;
    const inverseRe = re / (re * re + im * im);
    const inverseIm = -im / (re * re + im * im);
    const againRe = inverseRe - (unit ?? 0);
    density[at] = weight;
    cdf[at] = weight * inverseRe;
    cdf[at + 1] = weight * inverseIm;
    integral[at] = cdf[at] * againRe - cdf[at + 1] * inverseIm;
    integral[at + 1] = cdf[at] * inverseIm + cdf[at + 1] * againRe;
  }
  return { density, cdf, integral };
}

/** The last point of a lattice that is not above a loss, but for rounding. */
export const latticeFloor = (loss: number, unit: number): number => unit * Math.floor(loss / unit + 1e-7);

export class Inversion {
  /** Of the obligors' loss, under the same quadrature as the rest, whose errors in the body then cancel in the tail. */
  private readonly mean: number;
  private readonly terms: Partial<Record<keyof Kernels, Float64Array>> = {};

  constructor(
    readonly spectrum: Float64Array,
    readonly contour: Contour,
    readonly kernels: Kernels,
    readonly total: Total,
  ) {
    this.mean = (spectrum[1] / COMPLEX_STEP) * contour.period;
  }

  /** The same inversion of another spectrum. */
  of(spectrum: Float64Array): Inversion {
    return new Inversion(spectrum, this.contour, this.kernels, this.total);
  }

  /** P(L > loss). */
  exceedance(loss: number): number {
    return this.overLgdFactor(loss, (own) => this.ownExceedance(own));
  }

  /** E[(L − loss)⁺]. */
  excess(loss: number): number {
    return this.overLgdFactor(loss, (own, factor) => factor * this.ownExcess(own));
  }

  /** On a lattice, the probability of the point over the unit. */
  density(loss: number): number {
    return this.overLgdFactor(loss, (own, factor) =>
      this.isBefore(own) ? 0 : this.series("density", this.snapped(own)) / factor,
    );
  }

  /** Bounds on what `exceedance` and `excess` leave out, where the obligors would have to lose more than the reach. */
  beyondReach(loss: number): { exceedance: number; excess: number } {
    const reach = REACH * this.contour.period;
    const probability = 1 - this.overLgdFactor(loss, () => 1);
    if (probability < 1e-14) return { exceedance: 0, excess: 0 };
    return {
      exceedance: probability * Math.abs(this.ownExceedance(reach)),
      excess: probability * Math.abs(this.ownExcess(reach)),
    };
  }

  /** The functional that takes E[X · exp(zl)] to E[Λ · X; L > loss], for a part X of the obligors' loss l. */
  tailFunctional(loss: number): Float64Array {
    return this.beyond(loss, 1);
  }

  /** The functional that takes a spectrum to P(L > loss). */
  exceedanceFunctional(loss: number): Float64Array {
    return this.beyond(loss, 0);
  }

  /** E[Λ^power · X; L > loss]. */
  private beyond(loss: number, power: number): Float64Array {
    const functional = new Float64Array(this.spectrum.length);
    const whole = this.overLgdFactor(loss, (own, lgdFactor, weight) => {
      const factor = lgdFactor ** power;
      if (this.isBefore(own)) return factor;
      this.addWave(functional, this.snapped(own), -weight * factor);
      return factor * (1 + ALIASED);
    });
    multiply(functional, this.kernels.cdf, functional, functional.length / 2);
    functional[0] = whole;
    return functional;
  }

  /** The functional that gives E[Λ · X | L = loss] times the density. */
  densityFunctional(loss: number): Float64Array {
    const functional = new Float64Array(this.spectrum.length);
    this.overLgdFactor(loss, (own, _, weight) => {
      if (!this.isBefore(own)) this.addWave(functional, this.snapped(own), weight);
      return 0;
    });
    multiply(functional, this.kernels.density, functional, functional.length / 2);
    return functional;
  }

  /** E[f(the obligors' loss at which the book loses `loss`, Λ)], over the values of Λ that keep it within reach. */
  private overLgdFactor(loss: number, f: (own: number, factor: number, weight: number) => number): number {
    const { certainLoss, lgdFactors } = this.total;
    const { points, weights } = lgdFactors;
    let total = 0;
    for (let i = 0; i < points.length; i++) {
      const own = loss / points[i] - certainLoss;
      if (own <= REACH * this.contour.period) total += weights[i] * f(own, points[i], weights[i]);
    }
    return total;
  }

  private snapped(own: number): number {
    return this.contour.unit ? latticeFloor(own, this.contour.unit) : own;
  }

  private isBefore(own: number): boolean {
    return this.contour.unit ? this.snapped(own) < 0 : own < -BEFORE * this.contour.period;
  }

  private ownExceedance(own: number): number {
    return this.isBefore(own) ? 1 : 1 + ALIASED - this.series("cdf", this.snapped(own));
  }

  /** By parity with E[(own − l)⁺], which is the integral of the CDF. */
  private ownExcess(own: number): number {
    if (this.isBefore(own)) return this.mean - own;
    const at = this.snapped(own);
    const later = ALIASED * (at - this.mean + this.contour.period * (1 + ALIASED));
    const excess = this.mean - at + this.series("integral", at) - later;
    return at === own ? excess : excess - (own - at) * this.ownExceedance(at);
  }

  /** The real part of Σ kernel · transform · exp(−z · own), by Horner's rule. */
  private series(kind: keyof Kernels, own: number): number {
    let terms = this.terms[kind];
    if (!terms) {
      terms = this.terms[kind] = new Float64Array(this.spectrum.length);
      multiply(this.spectrum, this.kernels[kind], terms, terms.length / 2);
    }
    const cycles = own / this.contour.period;
    const cosine = Math.cos(2 * Math.PI * cycles);
    const sine = -Math.sin(2 * Math.PI * cycles);
    let re = 0;
    let im = 0;
    for (let at = terms.length - 2; at > 0; at -= 2) {
      const turned = re * cosine - im * sine + terms[at];
      im = re * sine + im * cosine + terms[at + 1];
      re = turned;
    }
    return re * Math.exp(DECAY * cycles);
  }

  /** Adds weight · exp(−z · own) at each frequency. */
  private addWave(functional: Float64Array, own: number, weight: number): void {
    const cycles = own / this.contour.period;
    const cosine = Math.cos(2 * Math.PI * cycles);
    const sine = -Math.sin(2 * Math.PI * cycles);
    for (let at = 2, re = weight * Math.exp(DECAY * cycles), im = 0; at < functional.length; at += 2) {
      functional[at] += re;
      functional[at + 1] += im;
      const turned = re * cosine - im * sine;
      im = re * sine + im * cosine;
      re = turned;
    }
  }
}
