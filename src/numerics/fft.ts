// The fast Fourier transform of real sequences, for inverting generating functions.
import { checkpoint } from "../core/time-limit";

export interface ComplexArray {
  readonly re: Float64Array;
  readonly im: Float64Array;
}

export function complexZeros(length: number): ComplexArray {
  return { re: new Float64Array(length), im: new Float64Array(length) };
}

/** exp(−2πik/length) for k up to length/2. Each sine is taken in the first quadrant, where it is exact to rounding. */
function rootsOfUnity(length: number): ComplexArray {
  const [half, quarter] = [length / 2, length / 4];
  const { re, im } = complexZeros(half + 1);
  for (let k = 0; k <= quarter; k++) {
    const sine = Math.sin((Math.PI * k) / half);
    re[quarter - k] = sine;
    im[k] = im[half - k] = re[quarter + k] = -sine;
  }
  return { re, im };
}

/** One pass of Stockham's self-sorting transform, which does the work of two radix-2 passes. */
function radix4Pass(from: ComplexArray, to: ComplexArray, roots: ComplexArray, stride: number): void {
  const { re, im } = from;
  const { re: toRe, im: toIm } = to;
  const quarter = (re.length - 1) >> 2;
  for (let start = 0; start < quarter; start += stride) {
    const c1 = roots.re[2 * start];
    const s1 = roots.im[2 * start];
    const c2 = roots.re[4 * start];
    const s2 = roots.im[4 * start];
    const c3 = c1 * c2 - s1 * s2;
    const s3 = c1 * s2 + s1 * c2;
    for (let a = start, k = 4 * start; a < start + stride; a++, k++) {
      const b = a + quarter;
      const c = b + quarter;
      const d = c + quarter;
      const evenRe = re[a] + re[c];
      const evenIm = im[a] + im[c];
      const oddRe = re[b] + re[d];
      const oddIm = im[b] + im[d];
      const gapRe = re[a] - re[c];
      const gapIm = im[a] - im[c];
      const turnRe = im[b] - im[d];
      const turnIm = re[d] - re[b];
      toRe[k] = evenRe + oddRe;
      toIm[k] = evenIm + oddIm;
      toRe[k + stride] = c1 * (gapRe + turnRe) - s1 * (gapIm + turnIm);
      toIm[k + stride] = c1 * (gapIm + turnIm) + s1 * (gapRe + turnRe);
      toRe[k + 2 * stride] = c2 * (evenRe - oddRe) - s2 * (evenIm - oddIm);
      toIm[k + 2 * stride] = c2 * (evenIm - oddIm) + s2 * (evenRe - oddRe);
      toRe[k + 3 * stride] = c3 * (gapRe - turnRe) - s3 * (gapIm - turnIm);
      toIm[k + 3 * stride] = c3 * (gapIm - turnIm) + s3 * (gapRe - turnRe);
    }
  }
}

function lastRadix2Pass(part: Float64Array, stride: number): void {
  for (let k = 0; k < stride; k++) {
    const other = part[k + stride];
    part[k + stride] = part[k] - other;
    part[k] += other;
  }
}

/** Fourier transforms of real sequences whose length is a power of two from 4 up, each by a complex one half as long. */
export class RealFft {
  /** exp(−2πik/length) at each frequency k of a spectrum. */
  readonly roots: ComplexArray;
  private readonly half: number;
  private work: ComplexArray;
  private spare: ComplexArray;

  constructor(length: number) {
    this.half = length / 2;
    this.roots = rootsOfUnity(length);
    this.work = complexZeros(this.half + 1);
    this.spare = complexZeros(this.half + 1);
  }

  /** Σ values[n] · exp(−2πikn/length) for k up to length/2. The next call overwrites the result. */
  forward(values: Float64Array): ComplexArray {
    const { re, im } = this.work;
    for (let n = 0; n < this.half; n++) {
      re[n] = values[2 * n];
      im[n] = values[2 * n + 1];
    }
    this.transform();
    this.work.re[this.half] = this.work.re[0];
    this.work.im[this.half] = this.work.im[0];
    this.splitRealSpectrum(this.work, this.work, 1);
    return this.work;
  }

  /** Fills `values` with the sequence that has this spectrum. */
  inverse(spectrum: ComplexArray, values: Float64Array): void {
    this.splitRealSpectrum(spectrum, this.work, -1);
    this.transform();
    const { re, im } = this.work;
    for (let n = 0; n < this.half; n++) {
      const reversed = (this.half - n) & (this.half - 1);
      values[2 * n] = re[reversed] / this.half;
      values[2 * n + 1] = im[reversed] / this.half;
    }
  }

  private transform(): void {
    let stride = 1;
    for (; 4 * stride <= this.half; stride *= 4) {
      checkpoint();
      radix4Pass(this.work, this.spare, this.roots, stride);
      [this.work, this.spare] = [this.spare, this.work];
    }
    if (stride < this.half) for (const part of [this.work.re, this.work.im]) lastRadix2Pass(part, stride);
  }

  /** From the transform of even + i · odd terms to that of the whole sequence; with direction −1, back. */
  private splitRealSpectrum({ re, im }: ComplexArray, to: ComplexArray, direction: 1 | -1): void {
    for (let k = 0, mirror = this.half; k <= mirror; k++, mirror--) {
      const evenRe = (re[k] + re[mirror]) / 2;
      const evenIm = (im[k] - im[mirror]) / 2;
      const oddRe = (im[k] + im[mirror]) / 2;
      const oddIm = (re[mirror] - re[k]) / 2;
      const cosine = direction * this.roots.re[k];
      const sine = this.roots.im[k];
      const turnedRe = cosine * oddRe - sine * oddIm;
      const turnedIm = cosine * oddIm + sine * oddRe;
      to.re[k] = evenRe + turnedRe;
      to.im[k] = evenIm + turnedIm;
      to.re[mirror] = evenRe - turnedRe;
      to.im[mirror] = turnedIm - evenIm;
    }
  }
}
