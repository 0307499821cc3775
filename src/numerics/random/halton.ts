// Randomised quasi-Monte Carlo points, which stratify the simulation's most important draws: a Halton (1960) sequence,
// scrambled independently for each block of scenarios.
import { type Stream, toUniform } from "./stream";

/** Scenario n belongs to block n mod BLOCKS. The blocks are independent, so their spread measures the error. */
export const BLOCKS = 32;

/** A base for each stratified coordinate. Smaller primes would make too few strata. */
const PRIMES = Int32Array.from({ length: 500 }, (_, i) => i + 11).filter((candidate) => {
  for (let divisor = 2; divisor * divisor <= candidate; divisor++) if (candidate % divisor === 0) return false;
  return true;
});

/** The fractional parts of the golden ratio and of √2, in 32 bits. Their multiples spread most evenly. */
const IRRATIONALS = [0x9e3779b9, 0x6a09e667];

function reversed(bits: number): number {
  bits = ((bits >>> 1) & 0x55555555) | ((bits & 0x55555555) << 1);
  bits = ((bits >>> 2) & 0x33333333) | ((bits & 0x33333333) << 2);
  bits = ((bits >>> 4) & 0x0f0f0f0f) | ((bits & 0x0f0f0f0f) << 4);
  bits = ((bits >>> 8) & 0x00ff00ff) | ((bits & 0x00ff00ff) << 8);
  return (bits >>> 16) | (bits << 16);
}

/**
 * Every point on its own is uniform on the cube, so no estimate is biased. Together, the first points of a block,
 * however many, spread evenly.
 */
export class ScrambledHalton {
  private readonly keys = new Int32Array(2 * BLOCKS);
  private readonly steps = new Int32Array(BLOCKS * PRIMES.length);
  private readonly starts = new Int32Array(BLOCKS * PRIMES.length);
  private readonly rotations = new Int32Array(BLOCKS * IRRATIONALS.length);
  private block = 0;
  private index = 0;
  private coordinate = 0;

  /** `stream` scrambles the blocks. */
  constructor(stream: Stream) {
    this.keys.set(this.keys.map(() => stream.bits()));
    for (let i = 0; i < this.steps.length; i++) {
      const base = PRIMES[i % PRIMES.length];
      this.steps[i] = 1 + Math.floor(stream.uniform() * (base - 1));
      this.starts[i] = Math.floor(stream.uniform() * base);
    }
    this.rotations.set(this.rotations.map(() => stream.bits()));
  }

  /** Moves to a scenario's point, and gives its first and finest coordinate: base 2, every digit scrambled. */
  first(scenario: number): number {
    this.block = scenario % BLOCKS;
    this.index = (scenario / BLOCKS) | 0;
    this.coordinate = 0;
    // Sums and products carry upwards only, so each digit is flipped by those before it (Laine and Karras 2011).
    let bits = (this.index + this.keys[2 * this.block]) | 0;
    bits ^= Math.imul(bits, 0x9e3779ba);
    bits = Math.imul(bits, this.keys[2 * this.block + 1] | 1);
    bits ^= Math.imul(bits, 0x85ebca6c);
    bits ^= Math.imul(bits, 0xc2b2ae36);
    return toUniform(reversed(bits));
  }

  /**
   * One of two further coordinates, which are as fine as the first and may be left out: a Kronecker sequence with a
   * random start, which makes each point uniform.
   */
  further(which: number): number {
    return toUniform(
      Math.imul(this.index, IRRATIONALS[which]) + this.rotations[this.block * IRRATIONALS.length + which],
    );
  }

  /**
   * Turns the first `count` uniforms into the point's next coordinates. Each has one digit, scrambled linearly (Matoušek
   * 1998), and the uniform places it within that stratum. Past the last base they stay plainly random.
   */
  stratify(uniforms: Float64Array, count: number): void {
    const { steps, starts, index, coordinate } = this;
    const at = this.block * PRIMES.length + coordinate;
    const stratified = Math.min(count, PRIMES.length - coordinate);
    for (let i = 0; i < stratified; i++) {
      const base = PRIMES[coordinate + i];
      const digit = (((Math.imul(index, steps[at + i]) + starts[at + i]) | 0) % base) | 0;
      uniforms[i] = (digit + uniforms[i]) / base;
    }
    this.coordinate += stratified;
  }
}
