// Where many loans lose nearly whole multiples of one amount, the CDF is a staircase. Its transform dies away and then
// revives at the frequency of the steps, which a series that ends sooner cannot notice. This looks for such revivals in
// the bound |E[exp(iωL) | state]| ≤ exp(−D), where D = Σ p(1 − p)·(1 − cos ωs).
import { commonDivisor } from "../../numerics/common-divisor";
import { RealFft } from "../../numerics/fft";
import { type Book, KIND } from "./book";
import type { TailState } from "./tail-state";

/** The severities are counted in this many bins up to the loss, which shows steps down to 4/BINS of it. */
const BINS = 2 ** 16;
/** A revival is where D has fallen by at least this much, and to this share of its highest value before. */
const LEAST_FALL = 3;
const DEEPEST_SHARE = 0.25;
/** A beta LGD with less relative variance than this makes steps as a fixed one does. */
const NEARLY_FIXED = 0.01;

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

export function revivalsOf(book: Book, { defaultVariance }: TailState, loss: number): Revival[] {
  const { obligors, severity, betaLgd, lgdFactor } = book;
  const bins = new Float64Array(BINS);
  let [binned, blurred, blur] = [0, 0, 0];
  for (let obligor = 0; obligor < defaultVariance.length; obligor++) {
    let [size, variance] = [0, 0];
    for (let at = obligors.first[obligor]; at < obligors.first[obligor + 1]; at++) {
      const row = obligors.members[at];
      size += severity[row];
      if (obligors.kind[obligor] !== KIND.fixed) variance += severity[row] ** 2 * (betaLgd[row]?.relativeVariance ?? 0);
    }
    // Halved, since the tail is also reached from milder states, in which fewer loans default.
    const weight = defaultVariance[obligor] / 2;
    if (size > loss) continue;
    if (variance > NEARLY_FIXED * size * size) {
      blurred += weight;
      blur += weight * variance;
    } else {
      bins[Math.round((size / loss) * BINS) % BINS] += weight;
      binned += weight;
    }
  }
  if (2 * binned < LEAST_FALL) return [];
  const { re } = (fft ??= new RealFft(BINS)).forward(bins);
  const revivals: Revival[] = [];
  for (let k = 1, highest = 0; k <= BINS / 4; k++) {
    const frequency = (2 * Math.PI * k) / loss;
    const decay = binned - re[k];
    highest = Math.max(highest, decay);
    if (decay > DEEPEST_SHARE * highest || decay > highest - LEAST_FALL) continue;
    const fromBinning = (binned * ((2 * Math.PI * k) / BINS) ** 2) / 12;
    const fromLgds = Math.min(blurred, blur * frequency ** 2) / 2 + ((lgdFactor?.sd ?? 0) * frequency * loss) ** 2 / 2;
    const height = Math.exp(-Math.max(0, decay - fromBinning) - fromLgds);
    if (height > 1e-6) revivals.push({ frequency, shift: (Math.PI * height) / frequency });
  }
  return revivals;
}
