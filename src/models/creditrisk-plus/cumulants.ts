// The cumulant generating function of the CreditRisk+ loss, and the Chernoff bounds that decide which range of losses a
// Fourier transform must cover. A tilt is the parameter of an exponential tilting (Esscher transform) of the law.
import { checkpoint } from "../../core/time-limit";
import type { Bands } from "./bands";

/** exp(−37) < 1e-16, the least probability that a confidence level can leave. */
export const LAST_EXPONENT = 37;
/** The exponent for the untilted law. It can be smaller, because far tails are read from tilted laws. */
const UNTILTED_EXPONENT = 32;

/** The cumulant generating function K(t) = ln E[exp(t · loss)] and its derivative, with the loss in steps. */
export interface Cumulant {
  readonly value: number;
  /** The mean of the tilted law, whose probabilities are those of the loss times exp(t · loss − K(t)). */
  readonly mean: number;
}

/** The range of losses, in steps, that holds the law with this tilt. */
export interface Window {
  readonly tilt: number;
  readonly first: number;
  readonly last: number;
}

/** Infinite from the first pole of the generating function on. */
export function cumulant({ sizes, sectors }: Bands, tilt: number): Cumulant {
  checkpoint();
  const growth = sizes.map((size) => Math.expm1(tilt * size));
  let value = 0;
  let mean = 0;
  for (const { variance, bands, defaults } of sectors) {
    let gain = 0;
    let slope = 0;
    for (let i = 0; i < bands.length; i++) {
      gain += defaults[i] * growth[bands[i]];
      slope += defaults[i] * sizes[bands[i]] * (1 + growth[bands[i]]);
    }
    if (!(variance * gain < 1)) return { value: Infinity, mean: Infinity };
    value += variance === 0 ? gain : -Math.log1p(-variance * gain) / variance;
    mean += slope / (1 - variance * gain);
  }
  return { value, mean };
}

/** The largest size of a tilt, to 0.1%, for which a condition still holds that holds near 0. */
export function largestTilt(holds: (size: number) => boolean): number {
  let exponent = -118;
  for (let width = 64; width > 2 ** -10; width /= 2) if (holds(2 ** (exponent + width))) exponent += width;
  return 2 ** exponent;
}

/**
 * Chernoff's bound on the law with the tilt `from`: beyond `loss` in this direction lies a probability of at most
 * exp(−exponent). Any further tilt gives a true bound; this is the one that gives the best.
 */
export function chernoff(
  bands: Bands,
  from: number,
  direction: 1 | -1,
  exponent: number,
): { tilt: number; loss: number } {
  const base = cumulant(bands, from).value;
  const size = largestTilt((size) => {
    const { value, mean } = cumulant(bands, from + direction * size);
    return direction * size * mean - (value - base) < exponent;
  });
  const tilt = direction * size;
  return { tilt, loss: (cumulant(bands, from + tilt).value - base + exponent) / tilt };
}

/** Leaves out a probability of at most 1.3e-14 at either end, or 1e-16 of a tilted law, whose errors are magnified. */
export function windowOf(bands: Bands, tilt: number): Window {
  const exponent = tilt === 0 ? UNTILTED_EXPONENT : LAST_EXPONENT;
  return {
    tilt,
    first: Math.max(0, Math.floor(chernoff(bands, tilt, -1, exponent).loss)),
    last: Math.ceil(chernoff(bands, tilt, 1, exponent).loss),
  };
}

/** The length of the transform that a window needs. */
export function pointsIn({ first, last }: Window): number {
  return 2 ** Math.max(2, Math.ceil(Math.log2(last - first + 1)));
}
