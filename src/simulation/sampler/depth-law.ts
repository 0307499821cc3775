import { normalPdf } from "../../numerics/normal";

/** Beyond this depth on either side lies a probability of 1e-17. */
const REACH = 8.5;
const CELLS = 2048;
const WIDTH = (2 * REACH) / CELLS;

/** A normal law for the draw along the direction, and its share of the scenarios. */
export interface Component {
  readonly share: number;
  readonly mean: number;
  readonly sd: number;
}

/**
 * The law of the draw along the direction: a fine histogram of the mixture. Its quantile rises steadily, so strata of
 * the uniform are strata of the depth. Weights come from the histogram itself, so its steps bias nothing.
 */
export class DepthLaw {
  private readonly cdf = new Float64Array(CELLS + 1);

  constructor(components: readonly Component[]) {
    const { cdf } = this;
    for (let cell = 0; cell < CELLS; cell++) {
      const depth = (cell + 0.5) * WIDTH - REACH;
      cdf[cell + 1] = cdf[cell];
      for (const { share, mean, sd } of components) cdf[cell + 1] += (share / sd) * normalPdf((depth - mean) / sd);
    }
    for (let cell = 1; cell <= CELLS; cell++) cdf[cell] /= cdf[CELLS];
  }

  quantile(uniform: number): number {
    const { cdf } = this;
    let cell = 0;
    for (let step = CELLS / 2; step > 0; step >>= 1) cell += step * +(cdf[cell + step] <= uniform);
    return (cell + (uniform - cdf[cell]) / (cdf[cell + 1] - cdf[cell])) * WIDTH - REACH;
  }

  /** This law's density over the standard normal one. */
  ratio(depth: number): number {
    const cell = Math.floor((depth + REACH) / WIDTH);
    return (this.cdf[cell + 1] - this.cdf[cell]) / WIDTH / normalPdf(depth);
  }
}
