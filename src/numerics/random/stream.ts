// Seeded streams of uniform, exponential and normal random numbers. A stream is named by its seed, scenario, purpose
// and item, so any thread can reproduce any draw.
import { mix } from "../../core/fingerprint";

const LAYERS = 1024;
/** Where the tail of the ziggurat begins: the value at which its layers of equal area close at the top. */
const TAIL_START = 9.256164544265543;

/** The right edge of each layer under exp(−x), from the base up (Marsaglia and Tsang 2000). */
const EDGES = new Float64Array(LAYERS + 1);
EDGES.set([TAIL_START + 1, TAIL_START]);
for (let layer = 2; layer < LAYERS; layer++) {
  const area = EDGES[0] * Math.exp(-TAIL_START);
  EDGES[layer] = -Math.log(area / EDGES[layer - 1] + Math.exp(-EDGES[layer - 1]));
}

/** What a stream is drawn for. Streams of different purposes are independent. */
export const PURPOSE = { halton: 0, scenario: 1, pool: 2, country: 3, link: 4, lgd: 5, migration: 6 } as const;

/** The middle of one of 2³² equal steps from 0 to 1. */
export function toUniform(bits: number): number {
  return ((bits >>> 0) + 0.5) * 2 ** -32;
}

/** Random numbers by xoshiro128++ (Blackman and Vigna 2021). Restarting costs no more than a few draws. */
export class Stream {
  private readonly state = new Int32Array(4);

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

  /** A standard normal draw, by rejection from the exponential law. */
  normal(): number {
    for (;;) {
      const x = this.exponential();
      if (2 * this.exponential() > (x - 1) * (x - 1)) return x * ((this.bits() >> 31) | 1);
    }
  }

  private beyondEdge(layer: number, x: number): number {
    if (layer === 0) return TAIL_START + this.exponential();
    const bottom = Math.exp(-EDGES[layer]);
    const height = bottom + this.uniform() * (Math.exp(-EDGES[layer + 1]) - bottom);
    return height < Math.exp(-x) ? x : this.exponential();
  }
}
