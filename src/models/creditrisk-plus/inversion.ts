// Computes the CreditRisk+ loss probabilities by Fourier inversion of the probability generating function.
import { checkpoint } from "../../core/time-limit";
import { type ComplexArray, complexZeros, RealFft } from "../../numerics/fft";
import { sumOf } from "../../numerics/sums";
import type { Bands, SectorBands } from "./bands";
import { cumulant, pointsIn, type Window } from "./cumulants";

/** No sector raises the modulus of the transform, so a frequency whose logarithm is below this stays negligible. */
const NEGLIGIBLE_LOG = -42;

/**
 * Fills `tails` with the sector's expected number of defaults larger than each size, under the tilt. A tilted
 * CreditRisk+ law is again one, with the same variances. Sizes wrap around, as the powers of a root of unity do.
 */
function fillTails(tails: Float64Array, sizes: Float64Array, sector: SectorBands, tilt: number): void {
  const { variance, bands, defaults } = sector;
  const gain = sumOf(bands.length, (i) => defaults[i] * Math.expm1(tilt * sizes[bands[i]]));
  let largest = 0;
  tails.fill(0);
  for (let i = 0; i < bands.length; i++) {
    const size = sizes[bands[i]] % tails.length;
    if (size > 0) tails[size - 1] += (defaults[i] * Math.exp(tilt * sizes[bands[i]])) / (1 - variance * gain);
    largest = Math.max(largest, size);
  }
  for (let size = largest - 1; size > 0; size--) tails[size - 1] += tails[size];
}

/**
 * Adds the sector's −ln(1 − variance · P(z))/variance, where P(z) = Σ defaults · (z^size − 1) = (z − 1) · Σ tails · zⁿ.
 * The second form does not cancel near z = 1. The real part of P is never positive, so the logarithm has no jump.
 */
function addSector(log: ComplexArray, tails: ComplexArray, roots: ComplexArray, variance: number): void {
  for (let k = 0; k < log.re.length; k++) {
    if (log.re[k] < NEGLIGIBLE_LOG) continue;
    const cosine = roots.re[k];
    const sine = roots.im[k];
    const cosineLessOne = cosine > 0 ? (-sine * sine) / (1 + cosine) : cosine - 1;
    const re = cosineLessOne * tails.re[k] - sine * tails.im[k];
    const im = cosineLessOne * tails.im[k] + sine * tails.re[k];
    if (variance === 0) {
      log.re[k] += re;
      log.im[k] += im;
    } else {
      log.re[k] -= Math.log1p(variance * (variance * (re * re + im * im) - 2 * re)) / (2 * variance);
      log.im[k] += Math.atan((variance * im) / (1 - variance * re)) / variance;
    }
  }
}

function exponentiate({ re, im }: ComplexArray): void {
  for (let k = 0; k < re.length; k++) {
    const modulus = re[k] < NEGLIGIBLE_LOG ? 0 : Math.exp(re[k]);
    re[k] = modulus && modulus * Math.cos(im[k]);
    im[k] = modulus && modulus * Math.sin(im[k]);
  }
}

/**
 * The probability of each loss from the window's first to `last`, by a Fourier transform of the tilted generating
 * function. Rounding and wrap-around each add about 1e-16 · exp(K(tilt) − tilt · loss), of either sign.
 */
export function probabilitiesIn(bands: Bands, window: Window, last = window.last): Float64Array {
  const { tilt, first } = window;
  const points = pointsIn(window);
  const fft = new RealFft(points);
  const values = new Float64Array(points);
  const transform = complexZeros(points / 2 + 1);
  for (const sector of bands.sectors) {
    fillTails(values, bands.sizes, sector, tilt);
    addSector(transform, fft.forward(values), fft.roots, sector.variance);
  }
  checkpoint();
  exponentiate(transform);
  fft.inverse(transform, values);

  const { value } = cumulant(bands, tilt);
  const offset = first % points;
  const probabilities = new Float64Array(Math.max(0, Math.min(last, window.last) - first + 1));
  for (let i = 0; i < probabilities.length; i++) {
    const tilted = values[(offset + i) & (points - 1)];
    probabilities[i] = tilt === 0 ? tilted : tilted * Math.exp(value - tilt * (first + i));
  }
  return probabilities;
}
