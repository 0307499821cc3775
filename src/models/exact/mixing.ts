// Integrates the product of the sectors' tables over the factors, and runs the same sums backwards for allocation.
import { checkpoint } from "../../core/time-limit";
import { multiply } from "./contour";
import type { Weights } from "./normal-grid";
import type { Node, Quadrature, SectorNodes } from "./quadrature";

/**
 * Writes a weighted sum of consecutive rows of `table`, the first of which starts at `at`, to the row of `sums` that
 * starts at `to`. Taking four rows at a time more than halves the time.
 */
function mixRows(
  weights: Float64Array,
  table: Float64Array,
  at: number,
  sums: Float64Array,
  to: number,
  length: number,
): void {
  sums.fill(0, to, to + length);
  let row = 0;
  for (; row + 4 <= weights.length; row += 4) {
    const a = weights[row];
    const b = weights[row + 1];
    const c = weights[row + 2];
    const d = weights[row + 3];
    let p = at + row * length;
    for (let i = to, q = p + length, r = q + length, s = r + length; i < to + length; i++) {
      sums[i] += a * table[p++] + b * table[q++] + c * table[r++] + d * table[s++];
    }
  }
  for (; row < weights.length; row++) {
    const weight = weights[row];
    for (let i = to, p = at + row * length; i < to + length; i++) sums[i] += weight * table[p++];
  }
}

/** For each of `count` rows of a table, its weights in the rows of the smoothed table. */
function transposed(smoothing: readonly Weights[], count: number): Weights[] {
  const columns = Array.from({ length: count }, () => ({ from: 0, values: [] as number[] }));
  smoothing.forEach(({ from, values }, row) =>
    values.forEach((value, j) => {
      const column = columns[from + j];
      if (column.values.length === 0) column.from = row;
      column.values.push(value);
    }),
  );
  return columns.map(({ from, values }) => ({ from, values: Float64Array.from(values) }));
}

const knownTransposes = new WeakMap<SectorNodes, Weights[]>();

/** For one block of columns. A table has a row of `length` numbers for each state of its sector. */
export class Mixing {
  private readonly smoothed: Float64Array[];
  /** The weights of cubic interpolation at the last position located. */
  private readonly taps = new Float64Array(4);

  constructor(
    private readonly quadrature: Quadrature,
    private readonly tables: readonly Float64Array[],
    private readonly length: number,
  ) {
    this.smoothed = quadrature.sectors.map(({ smoothing }) => new Float64Array(smoothing.length * length));
  }

  /** Adds the transform of the loss under each replicate to its spectrum, from `at` on. */
  addTo(spectra: readonly Float64Array[], at: number): void {
    const { scaleWeights, nodes, replicates } = this.quadrature;
    const { length } = this;
    const product = new Float64Array(length);
    scaleWeights.forEach((scaleWeight, layer) => {
      this.smooth(layer);
      replicates.forEach((offsets, replicate) => {
        const spectrum = spectra[replicate];
        for (const node of nodes) {
          checkpoint();
          for (const offset of offsets) {
            this.read(0, node, offset, product);
            for (let k = 1; k < this.smoothed.length; k++) this.multiplyBy(k, node, offset, product);
            const weight = scaleWeight * node.weight * offset.weight;
            for (let i = 0; i < length; i++) spectrum[at + i] += weight * product[i];
          }
        }
      });
    });
  }

  /** Turns each table into the joint transform: E[exp(zL); the sector is in this state]. */
  makeJoint(): void {
    const { scaleWeights, sectors, nodes, replicates } = this.quadrature;
    const { length } = this;
    const others = this.smoothed.map((table) => new Float64Array(table.length));
    const [values, before] = [0, 1].map(() => sectors.map(() => new Float64Array(length)));
    const after = new Float64Array(length);
    const allOffsets = replicates.flat();
    scaleWeights.forEach((scaleWeight, layer) => {
      this.smooth(layer);
      for (const table of others) table.fill(0);
      for (const node of nodes) {
        checkpoint();
        for (const offset of allOffsets) {
          const weight = (scaleWeight * node.weight * offset.weight) / replicates.length;
          for (let at = 0; at < length; at += 2) {
            before[0][at] = 1;
            after[at] = weight;
            after[at + 1] = 0;
          }
          for (let k = 0; k < sectors.length; k++) {
            this.read(k, node, offset, values[k]);
            if (k + 1 < sectors.length) multiply(before[k], values[k], before[k + 1], length / 2);
          }
          for (let k = sectors.length - 1; k >= 0; k--) {
            this.spread(k, node, offset, before[k], after, others[k]);
            multiply(after, values[k], after, length / 2);
          }
        }
      }
      others.forEach((table, k) => this.multiplyByUnsmoothed(k, layer, table));
    });
  }

  private smooth(layer: number): void {
    const { length } = this;
    this.quadrature.sectors.forEach(({ factor, smoothing }, k) => {
      checkpoint();
      smoothing.forEach(({ from, values }, row) =>
        mixRows(
          values,
          this.tables[k],
          (layer * factor.length + from) * length,
          this.smoothed[k],
          row * length,
          length,
        ),
      );
    });
  }

  /** Takes the transpose of the smoothing to the other sectors' product, and multiplies the sector's table by it. */
  private multiplyByUnsmoothed(k: number, layer: number, others: Float64Array): void {
    const { length } = this;
    const sector = this.quadrature.sectors[k];
    const transpose = knownTransposes.get(sector) ?? transposed(sector.smoothing, sector.factor.length);
    knownTransposes.set(sector, transpose);
    const unsmoothed = new Float64Array(length);
    transpose.forEach(({ from, values }, j) => {
      mixRows(values, others, from * length, unsmoothed, 0, length);
      const row = this.tables[k].subarray((layer * transpose.length + j) * length);
      multiply(row, unsmoothed, row, length / 2);
    });
  }

  /** Sets the taps, and gives the start of the first of their four rows. Beyond the table, its end stands in. */
  private locate(k: number, position: number): number {
    const within = Math.max(1, Math.min(position, this.quadrature.sectors[k].smoothing.length - 3));
    const row = within | 0;
    const t = within - row;
    const { taps } = this;
    taps[0] = (-t * (t - 1) * (t - 2)) / 6;
    taps[1] = ((t + 1) * (t - 1) * (t - 2)) / 2;
    taps[2] = (-(t + 1) * t * (t - 2)) / 2;
    taps[3] = ((t + 1) * t * (t - 1)) / 6;
    return (row - 1) * this.length;
  }

  private read(k: number, node: Node, offset: Node, value: Float64Array): void {
    const { length, taps } = this;
    const table = this.smoothed[k];
    const position = node.positions[k] + offset.positions[k];
    if (!this.quadrature.interpolates) {
      for (let i = 0, at = (position | 0) * length; i < length; i++, at++) value[i] = table[at];
      return;
    }
    const start = this.locate(k, position);
    const a = taps[0];
    const b = taps[1];
    const c = taps[2];
    const d = taps[3];
    for (let i = 0, at = start; i < length; i++, at++) {
      value[i] = a * table[at] + b * table[at + length] + c * table[at + 2 * length] + d * table[at + 3 * length];
    }
  }

  /** Multiplies by what `read` would give. */
  private multiplyBy(k: number, node: Node, offset: Node, product: Float64Array): void {
    const { length, taps } = this;
    const table = this.smoothed[k];
    const position = node.positions[k] + offset.positions[k];
    if (!this.quadrature.interpolates) {
      multiply(product, table.subarray(position * length), product, length / 2);
      return;
    }
    let p = this.locate(k, position) | 0;
    const a = taps[0];
    const b = taps[1];
    const c = taps[2];
    const d = taps[3];
    for (let i = 0, q = p + length, r = q + length, s = r + length; i < length; i += 2) {
      const re = a * table[p++] + b * table[q++] + c * table[r++] + d * table[s++];
      const im = a * table[p++] + b * table[q++] + c * table[r++] + d * table[s++];
      const x = product[i];
      const y = product[i + 1];
      product[i] = x * re - y * im;
      product[i + 1] = x * im + y * re;
    }
  }

  /** The transpose of `read`, for the product of `before` and `after`. */
  private spread(
    k: number,
    node: Node,
    offset: Node,
    before: Float64Array,
    after: Float64Array,
    to: Float64Array,
  ): void {
    const { length, taps } = this;
    const position = node.positions[k] + offset.positions[k];
    const { interpolates } = this.quadrature;
    const start = interpolates ? this.locate(k, position) : (position | 0) * length;
    const a = interpolates ? taps[0] : 1;
    const b = taps[1];
    const c = taps[2];
    const d = taps[3];
    for (let i = 0, at = start; i < length; i += 2, at += 2) {
      const re = before[i] * after[i] - before[i + 1] * after[i + 1];
      const im = before[i] * after[i + 1] + before[i + 1] * after[i];
      to[at] += a * re;
      to[at + 1] += a * im;
      if (!interpolates) continue;
      to[at + length] += b * re;
      to[at + length + 1] += b * im;
      to[at + 2 * length] += c * re;
      to[at + 2 * length + 1] += c * im;
      to[at + 3 * length] += d * re;
      to[at + 3 * length + 1] += d * im;
    }
  }
}
