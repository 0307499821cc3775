// Exposure bands: rounds each loan's loss in default to a whole number of loss units (CSFB 1997).
import { checkpoint } from "../../core/time-limit";
import { commonDivisor } from "../../numerics/common-divisor";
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

/**
 * "nearest" rounds a severity and rescales its PD. That moves a large loan's step of the CDF up or down, and with it any
 * quantile close by. "split" shares such a loan's defaults between the two units around it, which keeps PD and EL alike.
 */
export type Banding = "nearest" | "split";

/** From so many units on, splitting adds less than 0.03% to a loan's own variance. */
const SPLIT_FROM = 32;
/** A severity this close to a whole number of units is one. */
const ROUNDING = 1e-9;

/** Each row has `places` parts, each with an expected loss and, unless that is 0, a band. */
interface Assignment {
  readonly places: number;
  readonly el: Float64Array;
  readonly bandOf: Int32Array;
  /** The size of each band. */
  readonly units: Float64Array;
}

function assignBands({ severity, el: rowEl }: Performing, unit: number, banding: Banding): Assignment {
  const places = banding === "split" ? 2 : 1;
  const [el, bandOf] = [new Float64Array(places * rowEl.length), new Int32Array(places * rowEl.length)];
  const bands = new Map<number, number>();
  function assign(part: number, units: number, loss: number): void {
    const band = bands.get(units);
    el[part] = loss;
    bandOf[part] = band ?? bands.size;
    if (band === undefined) bands.set(units, bands.size);
  }
  for (let row = 0; row < rowEl.length; row++) {
    if (rowEl[row] === 0) continue;
    const exact = severity[row] / unit;
    const nearest = unitsIn(severity[row], unit);
    if (places === 1 || exact < SPLIT_FROM || Math.abs(exact - nearest) <= ROUNDING * exact) {
      assign(places * row, nearest, rowEl[row]);
    } else {
      const below = Math.floor(exact);
      assign(2 * row, below, (rowEl[row] * (below + 1 - exact) * below) / exact);
      assign(2 * row + 1, below + 1, (rowEl[row] * (exact - below) * (below + 1)) / exact);
    }
  }
  return { places, el, bandOf, units: new Float64Array(bands.keys()) };
}

/** Every row keeps its expected loss, and has at least one unit. */
export function toBands(performing: Performing, unit: number, banding: Banding): Bands {
  const { places, el, bandOf, units } = assignBands(performing, unit, banding);
  const bandLoss = new Float64Array(units.length);
  const compensation = new Float64Array(units.length);
  const sectors = performing.sectors.map(({ sd, rows, weights }) => {
    checkpoint();
    const bands: number[] = [];
    for (let i = 0; i < rows.length; i++) {
      for (let part = places * rows[i], end = part + places; part < end; part++) {
        const loss = weights[i] * el[part];
        if (loss === 0) continue;
        const band = bandOf[part];
        if (bandLoss[band] === 0) bands.push(band);
        const total = bandLoss[band] + loss;
        compensation[band] += bandLoss[band] - total + loss; // a million equal loans would all round the same way
        bandLoss[band] = total;
      }
    }
    const defaults = new Float64Array(
      bands.map((band) => (bandLoss[band] + compensation[band]) / (units[band] * unit)),
    );
    for (const band of bands) bandLoss[band] = compensation[band] = 0;
    return { variance: sd * sd, bands: new Int32Array(bands), defaults };
  });
  const divisor = Math.round(commonDivisor(units)) || 1;
  return { step: unit * divisor, sizes: units.map((size) => Math.round(size / divisor)), sectors };
}
