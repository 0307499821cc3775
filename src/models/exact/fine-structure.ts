// Where many loans lose nearly whole multiples of one amount, the CDF is a staircase. Its transform dies away and then
// revives at the frequency of the steps, which a series that ends sooner cannot notice. This looks for such revivals in
// the bound |E[exp(iωL) | state]| ≤ exp(−D), where D = Σ p(1 − p)·(1 − cos ωs).
import { commonDivisor } from "../../numerics/common-divisor";
import { RealFft } from "../../numerics/fft";
import { sum, sumOf } from "../../numerics/sums";
import { type Book, KIND } from "./book";
import type { TailState } from "./tail-state";

/** The severities are counted in this many bins up to the loss, which shows steps down to 4/BINS of it. */
const BINS = 2 ** 16;
/** A revival is where D has fallen by at least this much, and to this share of its highest value before. */
const LEAST_FALL = 3;
const DEEPEST_SHARE = 0.25;
/** A beta LGD with less relative variance than this makes steps as a fixed one does. */
const NEARLY_FIXED = 0.01;

const SAMPLES = 12;
const SAMPLE_SIZE = 5;
/** Steps below this share of the loss are not looked for. */
const FINEST_STEP = 1e-8;

let fft: RealFft | undefined;

export interface Revival {
  readonly frequency: number;
  /** How far it can move a quantile: half a step, if it is at full height. */
  readonly shift: number;
}

/** The largest amount of which the obligors can lose only whole multiples, if there is one. */
export function latticeUnit({ obligors, severity, betaLgd }: Book): number | undefined {
  const { members } = obligors;
  if (members.length === 0 || members.some((row) => betaLgd[row])) return undefined;
  const amounts = new Float64Array(members.length).map((_, i) => severity[members[i]]);
  return commonDivisor(amounts) || undefined;
}

/** The obligors whose losses can make steps, and the damping by the others. */
interface Steps {
  readonly sizes: Float64Array;
  /** p(1 − p) for each, halved, since the tail is also reached from milder states in which fewer loans default. */
  readonly weights: Float64Array;
  /** The part of D that comes from random LGDs. */
  blurAt(frequency: number): number;
}

function stepsOf(
  { obligors, severity, betaLgd, lgdFactor }: Book,
  { defaultVariance }: TailState,
  loss: number,
): Steps {
  const [sizes, weights] = [0, 1].map(() => new Float64Array(defaultVariance.length));
  let count = 0;
  let blurred = 0;
  let blur = 0;
  for (let obligor = 0; obligor < defaultVariance.length; obligor++) {
    let size = 0;
    let variance = 0;
    for (let at = obligors.first[obligor]; at < obligors.first[obligor + 1]; at++) {
      const row = obligors.members[at];
      size += severity[row];
      if (obligors.kind[obligor] !== KIND.fixed) variance += severity[row] ** 2 * (betaLgd[row]?.relativeVariance ?? 0);
    }
    const weight = defaultVariance[obligor] / 2;
    if (size > loss) continue;
    if (variance > NEARLY_FIXED * size * size) {
      blurred += weight;
      blur += weight * variance;
    } else {
      sizes[count] = size;
      weights[count++] = weight;
    }
  }
  return {
    sizes: sizes.subarray(0, count),
    weights: weights.subarray(0, count),
    blurAt: (frequency) =>
      (Math.min(blurred, blur * frequency ** 2) + ((lgdFactor?.sd ?? 0) * frequency * loss) ** 2) / 2,
  };
}

/** D at every frequency up to the finest that the bins show, by one Fourier transform. */
function scanned({ sizes, weights }: Steps, loss: number): [frequency: number, decay: number][] {
  const bins = new Float64Array(BINS);
  for (let i = 0; i < sizes.length; i++) bins[Math.round((sizes[i] / loss) * BINS) % BINS] += weights[i];
  const { re } = (fft ??= new RealFft(BINS)).forward(bins);
  const found: [number, number][] = [];
  for (let k = 1, highest = 0; k <= BINS / 4; k++) {
    const decay = re[0] - re[k];
    highest = Math.max(highest, decay);
    if (decay > DEEPEST_SHARE * highest || decay > highest - LEAST_FALL) continue;
    const fromBinning = (re[0] * ((2 * Math.PI * k) / BINS) ** 2) / 12;
    found.push([(2 * Math.PI * k) / loss, Math.max(0, decay - fromBinning)]);
  }
  return found;
}

/** D at the common divisors of a few samples, which finds finer steps where most amounts are round. */
function atRoundAmounts({ sizes, weights }: Steps, loss: number): [frequency: number, decay: number][] {
  const sample = (first: number): Float64Array =>
    Float64Array.from({ length: SAMPLE_SIZE }, (_, i) => sizes[((first * SAMPLE_SIZE + i) * 7919) % sizes.length]);
  const units = new Set(Array.from({ length: SAMPLES }, (_, first) => commonDivisor(sample(first))));
  return [...units]
    .filter((unit) => unit > FINEST_STEP * loss && unit < (4 * loss) / BINS)
    .map((unit) => [
      (2 * Math.PI) / unit,
      sumOf(sizes.length, (i) => weights[i] * (1 - Math.cos((2 * Math.PI * sizes[i]) / unit))),
    ]);
}

export function revivalsOf(book: Book, state: TailState, loss: number): Revival[] {
  const steps = stepsOf(book, state, loss);
  if (2 * sum(steps.weights) < LEAST_FALL) return [];
  return [...scanned(steps, loss), ...atRoundAmounts(steps, loss)]
    .map(([frequency, decay]) => ({
      frequency,
      shift: (Math.PI * Math.exp(-decay - steps.blurAt(frequency))) / frequency,
    }))
    .filter(({ shift }) => shift > FINEST_STEP * loss);
}
