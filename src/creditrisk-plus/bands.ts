import { commonDivisor } from "../numerics/common-divisor";
import { checkpoint } from "../numerics/time-limit";
import type { Performing } from "./performing";

/** A sector's expected number of defaults in each band that it has. */
export interface SectorBands {
  readonly variance: number;
  /** Indices into the sizes. */
  readonly bands: Int32Array;
  readonly defaults: Float64Array;
}

/** A book whose losses are whole multiples of `step`. */
export interface Bands {
  /** The loss unit, or the largest multiple of it that divides every band. */
  readonly step: number;
  /** The loss of a default in each band, in steps. */
  readonly sizes: Float64Array;
  readonly sectors: readonly SectorBands[];
}

export function unitsIn(severity: number, unit: number): number {
  return Math.max(1, Math.round(severity / unit));
}

/** Each row's band, or −1 if it cannot lose, and each band's size in units. */
function assignBands({ severity, el }: Performing, unit: number): { bandOf: Int32Array; units: Float64Array } {
  const bands = new Map<number, number>();
  const bandOf = new Int32Array(el.length).fill(-1);
  for (let row = 0; row < el.length; row++) {
    if (el[row] === 0) continue;
    const units = unitsIn(severity[row], unit);
    const band = bands.get(units);
    bandOf[row] = band ?? bands.size;
    if (band === undefined) bands.set(units, bands.size);
  }
  return { bandOf, units: new Float64Array(bands.keys()) };
}

/** Rounds severities to the nearest unit, at least one, and rescales the PDs so that every row keeps its EL. */
export function toBands(performing: Performing, unit: number): Bands {
  const { el } = performing;
  const { bandOf, units } = assignBands(performing, unit);
  const bandLoss = new Float64Array(units.length);
  const lost = new Float64Array(units.length);
  const sectors = performing.sectors.map(({ sd, rows, weights }) => {
    checkpoint();
    const bands: number[] = [];
    for (let i = 0; i < rows.length; i++) {
      const loss = weights[i] * el[rows[i]];
      if (loss === 0) continue;
      const band = bandOf[rows[i]];
      if (bandLoss[band] === 0) bands.push(band);
      const total = bandLoss[band] + loss;
      lost[band] += bandLoss[band] - total + loss; // a million equal loans would all round the same way
      bandLoss[band] = total;
    }
    const defaults = new Float64Array(bands.map((band) => (bandLoss[band] + lost[band]) / (units[band] * unit)));
    for (const band of bands) bandLoss[band] = lost[band] = 0;
    return { variance: sd * sd, bands: new Int32Array(bands), defaults };
  });
  const divisor = Math.round(commonDivisor(units)) || 1;
  return { step: unit * divisor, sizes: units.map((size) => Math.round(size / divisor)), sectors };
}
