// Seeded streams of uniform, exponential and normal random numbers. A stream is named by its seed, scenario, purpose
// and item, so any thread can reproduce any draw.
import { mix } from "../../core/fingerprint";
import { normalCdf, normalPdf } from "../normal";

const LAYERS = 1024;
/** Where the tail of the ziggurat begins: the value at which its layers of equal area close at the top. */
const TAIL_START = 9.256164544265543;

/** The right edge of each layer under exp(−x), from the base up (Marsaglia and Tsang 2000). */
export const EDGES = new Float64Array(LAYERS + 1);
EDGES.set([TAIL_START + 1, TAIL_START]);
for (let layer = 2; layer < LAYERS; layer++) {
  const area = EDGES[0] * Math.exp(-TAIL_START);
  EDGES[layer] = -Math.log(area / EDGES[layer - 1] + Math.exp(-EDGES[layer - 1]));
}

/** The height of the curve at each edge. */
const HEIGHTS = EDGES.map((edge) => Math.exp(-edge));

const NORMAL_LAYERS = 512;
const NORMAL_TAIL_START = 3.8520461503683916;
const bell = (x: number): number => Math.exp(-0.5 * x * x);

/** The same under exp(−x²/2). The base layer is as much wider as its tail needs. */
export const NORMAL_EDGES = new Float64Array(NORMAL_LAYERS + 1);
NORMAL_EDGES.set([NORMAL_TAIL_START + normalCdf(-NORMAL_TAIL_START) / normalPdf(NORMAL_TAIL_START), NORMAL_TAIL_START]);
for (let layer = 2; layer < NORMAL_LAYERS; layer++) {
  const area = NORMAL_EDGES[0] * bell(NORMAL_TAIL_START);
  NORMAL_EDGES[layer] = Math.sqrt(-2 * Math.log(area / NORMAL_EDGES[layer - 1] + bell(NORMAL_EDGES[layer - 1])));
}

/** The height of the bell at each of those edges. */
const NORMAL_HEIGHTS = NORMAL_EDGES.map(bell);

/** What a stream is drawn for. Streams of different purposes are independent. */
export const PURPOSE = {
  halton: 0,
  scenario: 1,
  pool: 2,
  country: 3,
  link: 4,
  lgd: 5,
  migration: 6,
  sizeBiasedLgd: 7,
} as const;

/** The middle of one of 2³² equal steps from 0 to 1. */
export function toUniform(bits: number): number {
  return ((bits >>> 0) + 0.5) * 2 ** -32;
}

/** Random numbers by xoshiro128++ (Blackman and Vigna 2021). Restarting costs no more than a few draws. */
export class Stream {
  /** Open to the kernels that continue the stream in WebAssembly. */
  readonly state = new Int32Array(4);

  /** Moves to the start of the stream that these four whole numbers, each below 2³², name. */
  restart(seed: number, scenario: number, purpose: number, item: number): this {
    const a = mix(seed ^ 0x9e3779b9);
    const b = mix(scenario ^ a);
    const c = mix(purpose ^ b);
    const d = mix(item ^ c);
    const { state } = this;
    state[0] = mix(a ^ d);
    state[1] = mix(b ^ state[0]);
    state[2] = mix(c ^ state[1]);
    state[3] = d;
    return this;
  }

  bits(): number {
    const { state } = this;
    const a = state[0];
    const b = state[1];
    const c = state[2] ^ a;
    const d = state[3] ^ b;
    const total = (a + state[3]) | 0;
    state[0] = a ^ d;
    state[1] = b ^ c;
    state[2] = c ^ (b << 9);
    state[3] = (d << 11) | (d >>> 21);
    return (((total << 7) | (total >>> 25)) + a) | 0;
  }

  uniform(): number {
    return toUniform(this.bits());
  }

  /**
   * An exponential draw with mean 1, by the ziggurat method. 99.4 times in 100 it costs one draw and one
   * multiplication.
   */
  exponential(): number {
    const bits = this.bits();
    const layer = bits & (LAYERS - 1);
    const x = ((bits >>> 10) + 0.5) * 2 ** -22 * EDGES[layer];
    // The plus tells the compiler that both are numbers; without it, every draw is boxed.
    return x < EDGES[layer + 1] ? x : +this.beyondEdge(layer, x);
  }

  /** A standard normal draw, by the ziggurat method. */
  normal(): number {
    const bits = this.bits();
    const layer = bits & (NORMAL_LAYERS - 1);
    const x = ((bits >> 9) + 0.5) * 2 ** -22 * NORMAL_EDGES[layer];
    return Math.abs(x) < NORMAL_EDGES[layer + 1] ? x : +this.beyondNormalEdge(layer, x);
  }

  /** The same as calling `normal` for each place, but quicker: the state stays in registers between rejections. */
  fillNormals(values: Float64Array, from: number, to: number): void {
    const { state } = this;
    const edges = NORMAL_EDGES;
    for (let i = from; i < to; i++) {
      let a = state[0];
      let b = state[1];
      let c = state[2];
      let d = state[3];
      let layer = 0;
      for (; i < to; i++) {
        const total = (a + d) | 0;
        const bits = (((total << 7) | (total >>> 25)) + a) | 0;
        const shifted = b << 9;
        c ^= a;
        d ^= b;
        a ^= d;
        b ^= c;
        c ^= shifted;
        d = (d << 11) | (d >>> 21);
        layer = bits & (NORMAL_LAYERS - 1);
        const x = ((bits >> 9) + 0.5) * 2 ** -22 * edges[layer];
        values[i] = x;
        if (Math.abs(x) >= edges[layer + 1]) break;
      }
      state[0] = a;
      state[1] = b;
      state[2] = c;
      state[3] = d;
      if (i < to) values[i] = this.beyondNormalEdge(layer, values[i]);
    }
  }

  fillUniforms(values: Float64Array, count: number): void {
    for (let i = 0; i < count; i++) values[i] = this.uniform();
  }

  /** Completes a normal draw whose first trial, x, fell beyond the edge of the layer above. */
  beyondNormalEdge(layer: number, x: number): number {
    while (layer === 0) {
      const excess = this.exponential() / NORMAL_TAIL_START;
      if (2 * this.exponential() > excess * excess) return Math.sign(x) * (NORMAL_TAIL_START + excess);
    }
    const bottom = NORMAL_HEIGHTS[layer];
    const height = bottom + this.uniform() * (NORMAL_HEIGHTS[layer + 1] - bottom);
    return height < bell(x) ? x : this.normal();
  }

  private beyondEdge(layer: number, x: number): number {
    if (layer === 0) return TAIL_START + this.exponential();
    const bottom = HEIGHTS[layer];
    const height = bottom + this.uniform() * (HEIGHTS[layer + 1] - bottom);
    return height < Math.exp(-x) ? x : this.exponential();
  }
}
