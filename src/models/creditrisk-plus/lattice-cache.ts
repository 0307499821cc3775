// Caches a portfolio's lattices and loss units, so that many formulas on the same portfolio share the work.
import { Cache } from "../../core/cache";
import { fingerprint } from "../../core/fingerprint";
import { firstIndex } from "../../numerics/roots";
import { sum } from "../../numerics/sums";
import { type Banding, toBands } from "./bands";
import { Lattice } from "./lattice";
import { LossUnits } from "./loss-unit";
import type { Performing } from "./performing";

/** The cache's capacity, counted in sector weights. Each portfolio takes at least a thirtieth of it. */
const CAPACITY = 8_000_000;

/** The lattices of one performing portfolio. They do not depend on the confidence level or the LGD factor. */
export class LatticeCache {
  readonly size: number;
  private readonly byUnit = new Cache<Lattice>(12);
  private chooser?: LossUnits;
  /** Sorted for binary search, since a CDF over a range of cells looks up each of them. */
  private severities?: Float64Array;

  constructor(private readonly performing: Performing) {
    this.size = Math.min(CAPACITY, CAPACITY / 30 + sum(performing.sectors.map(({ rows }) => rows.length)));
  }

  get units(): LossUnits {
    return (this.chooser ??= new LossUnits(this.performing));
  }

  at(unit: number, banding: Banding): Lattice {
    return this.byUnit.get(`${unit} ${banding}`, () => new Lattice(toBands(this.performing, unit, banding)));
  }

  /** Whether a loan loses just this much in default. */
  hasSeverity(loss: number): boolean {
    const { severity, el } = this.performing;
    const sizes = (this.severities ??= severity.filter((_, row) => el[row] > 0).sort());
    const next = firstIndex(sizes.length, (i) => sizes[i] >= loss);
    return sizes.subarray(Math.max(0, next - 1), next + 1).some((size) => Math.abs(size - loss) <= 1e-12 * size);
  }
}

const BY_PORTFOLIO = new Cache<LatticeCache>(CAPACITY, ({ size }) => size);

export function latticeCacheOf(performing: Performing): LatticeCache {
  return BY_PORTFOLIO.get(fingerprint(performing), () => new LatticeCache(performing));
}
