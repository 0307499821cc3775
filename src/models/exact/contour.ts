// The points z = −damping + iω at which the transform E[exp(zL)] is taken. A spectrum holds a real and an imaginary part
// for each. Its column 0 is at a tiny imaginary z, and gives the mean by the complex step (Squire and Trapp 1998).
import type { Bandwidth, SeverityLaw } from "./severity";

/** Damping times period. A loss one period further counts exp(−17) = 4e-8 times as much. */
export const DECAY = 17;
/** Column 0 is at this imaginary z, over the period. */
export const COMPLEX_STEP = 1e-30;

export interface Contour {
  /** The frequencies are the multiples of 2π/period, from 0. */
  readonly period: number;
  readonly frequencies: number;
  /** If given, every loss is a multiple of it, and the period is 2 · frequencies − 1 units. */
  readonly unit?: number;
}

/** Columns of a spectrum that are worked on together: z = real + i · (from + n · step), for n below `width`. */
export interface Block {
  readonly column: number;
  readonly width: number;
  readonly real: number;
  readonly from: number;
  readonly step: number;
}

/** Beyond 2.2 periods, the damping leaves less than rounding does. */
export function bandwidthOf({ period, frequencies }: Contour): Bandwidth {
  return { frequency: Math.hypot(DECAY, 2 * Math.PI * frequencies) / period, reach: 2.2 * period };
}

export function blocksOf({ period, frequencies }: Contour, width: number): Block[] {
  const step = (2 * Math.PI) / period;
  const blocks = [{ column: 0, width: 1, real: 0, from: COMPLEX_STEP / period, step: 0 }];
  for (let k = 0; k < frequencies; k += width) {
    blocks.push({
      column: k + 1,
      width: Math.min(width, frequencies - k),
      real: -DECAY / period,
      from: k * step,
      step,
    });
  }
  return blocks;
}

/** Writes E[exp(zX)], or E[amount · exp(zX)], for each z of a block. */
export function transformOf(law: SeverityLaw, block: Block, values: Float64Array, amounts?: readonly number[]): void {
  const { width, real, from, step } = block;
  values.fill(0, 0, 2 * width);
  for (let i = 0; i < law.weights.length; i++) {
    const loss = law.total[i];
    if (real * loss < -45) continue;
    const size = law.weights[i] * Math.exp(real * loss) * (amounts ? amounts[i] : 1);
    const cosine = Math.cos(step * loss);
    const sine = Math.sin(step * loss);
    let re = from === 0 ? size : size * Math.cos(from * loss);
    let im = from === 0 ? 0 : size * Math.sin(from * loss);
    for (let at = 0; at < 2 * width; at += 2) {
      values[at] += re;
      values[at + 1] += im;
      const turned = re * cosine - im * sine;
      im = re * sine + im * cosine;
      re = turned;
    }
  }
}

/** The real part of Σ functional · values over a block. A functional has a coefficient for each column of a spectrum. */
export function applied(functional: Float64Array, { column, width }: Block, values: Float64Array): number {
  let total = 0;
  for (let at = 0, own = 2 * column; at < 2 * width; at += 2, own += 2) {
    total += functional[own] * values[at] - functional[own + 1] * values[at + 1];
  }
  return total;
}

/** Writes a · b for `count` complex numbers. `product` may be either of them. */
export function multiply(a: Float64Array, b: Float64Array, product: Float64Array, count: number): void {
  for (let at = 0; at < 2 * count; at += 2) {
    const re = a[at] * b[at] - a[at + 1] * b[at + 1];
    product[at + 1] = a[at] * b[at + 1] + a[at + 1] * b[at];
    product[at] = re;
  }
}
