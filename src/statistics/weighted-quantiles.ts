// Exact quantiles of a weighted sample without sorting it, by bucket selection.

const BUCKETS = 1024;
/** Allows for rounding in a sum of weights, so that exactly 1 in 1,000 counts as 0.1%. */
const ROUNDING = 1 + 1e-9;

/** A histogram of the losses. The bucket that holds a quantile is refined, on demand, by a histogram of its own. */
export class WeightedQuantiles {
  readonly least: number;
  readonly most: number;
  /** The weight in the buckets above each bucket; NaN for an empty one. */
  private readonly above = new Float64Array(BUCKETS + 1).fill(NaN);
  private readonly counts = new Int32Array(BUCKETS + 1);
  private readonly opened = new Map<number, WeightedQuantiles>();

  constructor(
    private readonly losses: Float64Array,
    private readonly weights: Float64Array,
  ) {
    [this.least, this.most] = rangeOf(losses);
    if (this.least === this.most) return;
    const mass = this.histogram();
    for (let bucket = BUCKETS, total = 0; bucket >= 0; total += mass[bucket--]) {
      if (this.counts[bucket] > 0) this.above[bucket] = total;
    }
  }

  /** The smallest loss that is exceeded with no more than this probability. */
  exceededWith(probability: number): number {
    return this.find(Math.max(0, probability) * ROUNDING);
  }

  private find(allowed: number): number {
    if (this.least === this.most) return this.least;
    const bucket = this.above.findIndex((weight) => weight <= allowed);
    const inner = this.opened.get(bucket) ?? this.open(bucket);
    this.opened.set(bucket, inner);
    return inner.find(allowed - this.above[bucket]);
  }

  private bucketOf(loss: number): number {
    return (((loss - this.least) / (this.most - this.least)) * BUCKETS) | 0;
  }

  private histogram(): Float64Array {
    const { losses, weights, counts } = this;
    const mass = new Float64Array(BUCKETS + 1);
    for (let s = 0; s < losses.length; s++) {
      const bucket = this.bucketOf(losses[s]);
      mass[bucket] += weights[s];
      counts[bucket]++;
    }
    return mass;
  }

  private open(bucket: number): WeightedQuantiles {
    const losses = new Float64Array(this.counts[bucket]);
    const weights = new Float64Array(losses.length);
    for (let s = 0, found = 0; found < losses.length; s++) {
      if (this.bucketOf(this.losses[s]) !== bucket) continue;
      losses[found] = this.losses[s];
      weights[found++] = this.weights[s];
    }
    return new WeightedQuantiles(losses, weights);
  }
}

function rangeOf(values: Float64Array): [number, number] {
  let least = values[0];
  let most = values[0];
  for (let i = 0; i < values.length; i++) {
    if (values[i] < least) least = values[i];
    if (values[i] > most) most = values[i];
    // A NaN would land in a bucket that can never be split.
    if (!Number.isFinite(values[i])) throw new Error("A loss is too large to be calculated.");
  }
  return [least, most];
}
