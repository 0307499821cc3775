import { type Clients, grouped } from "../../../portfolio/clients";
import type { Economy } from "./economy";
import type { Hazard } from "./hazard";
import type { Loadings } from "./loadings";
import type { Predictor } from "./predictor";

/** A band is split while its bound costs more than so many needless candidates in a scenario. */
const WORTH_A_SPLIT = 4;

/** A state of the economy, and the share of the scenarios that are like it. */
interface Typical {
  readonly economy: Economy;
  readonly share: number;
}

/** What the bands are cut from. Every predictor must be covered: those of both books, and of a last part of a year. */
interface Material {
  readonly clients: Clients;
  readonly loadings: Loadings;
  readonly loans?: Float64Array;
  readonly predictors: readonly Predictor[];
  readonly hazard: Hazard;
  readonly typical: readonly Typical[];
}

/** The clients, lined up so that each band is a stretch of them. */
export interface Partition {
  readonly lineUp: Int32Array;
  readonly ends: readonly number[];
}

/** Each client's highest level, and the slopes of its first row. */
function featuresOf({ clients, loadings, predictors }: Material): Float64Array {
  const width = loadings.terms + 1;
  const features = new Float64Array(clients.count * width);
  for (let client = 0; client < clients.count; client++) {
    const lead = clients.members[clients.first[client]];
    for (let i = 0; i < width; i++) features[client * width + i] = predictors[0][lead * width + i];
  }
  for (const predictor of predictors) {
    for (let row = 0; row < clients.ofRow.length; row++) {
      const at = clients.ofRow[row] * width;
      if (predictor[row * width] > features[at]) features[at] = predictor[row * width];
    }
  }
  return features;
}

/** Bisects stretches of clients, each time across the feature that loosens the bound most. */
class Splitter {
  readonly ends: number[] = [];
  private readonly features: Float64Array;
  private readonly width: number;
  private readonly least: Float64Array;
  private readonly most: Float64Array;
  private readonly mean: Float64Array;

  constructor(
    private readonly material: Material,
    private readonly lineUp: Int32Array,
  ) {
    this.features = featuresOf(material);
    this.width = material.loadings.terms + 1;
    [this.least, this.most, this.mean] = [0, 1, 2].map(() => new Float64Array(this.width));
  }

  split(from: number, to: number): void {
    for (const pending = [to]; pending.length > 0;) {
      const end = pending[pending.length - 1];
      const cut = this.cut(from, end);
      if (cut > from && cut < end) {
        pending.push(cut);
      } else {
        this.ends.push((from = end));
        pending.pop();
      }
    }
  }

  private cut(from: number, to: number): number {
    const { features, lineUp, width } = this;
    for (let feature = 0; feature < width; feature++) this.measure(from, to, feature);
    const feature = this.worthSplitting(from, to);
    if (feature < 0) return from;
    const middle = this.mean[feature];
    let cut = from;
    for (let i = from; i < to; i++) {
      const client = lineUp[i];
      if (features[client * width + feature] > middle) continue;
      lineUp[i] = lineUp[cut];
      lineUp[cut++] = client;
    }
    return cut;
  }

  private measure(from: number, to: number, feature: number): void {
    const { features, lineUp, width } = this;
    let least = Infinity;
    let most = -Infinity;
    let total = 0;
    for (let i = from; i < to; i++) {
      const value = features[lineUp[i] * width + feature];
      if (value < least) least = value;
      if (value > most) most = value;
      total += value;
    }
    this.least[feature] = least;
    this.most[feature] = most;
    this.mean[feature] = total / (to - from);
  }

  /** The feature to split across, or −1. */
  private worthSplitting(from: number, to: number): number {
    const { clients, loadings, loans, hazard, typical } = this.material;
    const lead = clients.members[clients.first[this.lineUp[from]]];
    const pdAt = (score: number): number => -Math.expm1(-(loans?.[lead] ?? 1) * hazard.bound(score));
    const blame = new Float64Array(this.width);
    let waste = 0;
    for (const { economy, share } of typical) {
      let [usual, excess] = [0, 0];
      let top = 0;
      const gaps = this.mean.map((mean, i) => {
        const value = i === 0 ? economy.scale : economy.values[loadings.factor[lead * loadings.terms + i - 1]];
        const edge = value > 0 ? this.most[i] : this.least[i];
        usual += mean * value;
        top += edge * value;
        excess += (edge - mean) * value;
        return (edge - mean) * value;
      });
      const lost = share * (to - from) * (pdAt(top) - pdAt(usual));
      if (lost > 0) gaps.forEach((gap, i) => (blame[i] += (lost * gap) / excess));
      waste += lost;
    }
    return waste > WORTH_A_SPLIT ? blame.indexOf(Math.max(...blame)) : -1;
  }
}

/** Bands share their factors, and their pools are of like size. Each of the clients set `apart` is a band, at the end. */
export function partition(material: Material, apart: readonly number[]): Partition {
  const { clients, loadings, loans } = material;
  const kinds = new Map<number, number>();
  const kindOf = new Int32Array(clients.count);
  for (let client = 0; client < clients.count; client++) {
    const lead = clients.members[clients.first[client]];
    const key = loadings.pattern[lead] * 128 + (loans ? Math.ceil(2 * Math.log2(loans[lead])) : 0);
    if (!kinds.has(key)) kinds.set(key, kinds.size);
    kindOf[client] = kinds.get(key) ?? 0;
  }
  apart.forEach((client, i) => (kindOf[client] = kinds.size + i));
  const { first, members: lineUp } = grouped(kindOf, kinds.size + apart.length);
  const splitter = new Splitter(material, lineUp);
  for (let kind = 0; kind + 1 < first.length; kind++) {
    if (first[kind] < first[kind + 1]) splitter.split(first[kind], first[kind + 1]);
  }
  return { lineUp, ends: splitter.ends };
}

/**
 * For each band its highest level, then the least and the greatest slope on each factor. No row of the band can
 * score more than the worst corner of this box. `rowEnds` counts in rows of the predictors, which are lined up.
 */
export function boxesOf(predictors: readonly Predictor[], terms: number, rowEnds: Int32Array): Float64Array {
  const size = 1 + 2 * terms;
  const boxes = new Float64Array(rowEnds.length * size).map((_, i) => ((i % size) % 2 === 1 ? Infinity : -Infinity));
  for (const predictor of predictors) {
    for (let band = 0, row = 0; band < rowEnds.length; band++) {
      const box = band * size;
      for (; row < rowEnds[band]; row++) {
        const at = row * (terms + 1);
        boxes[box] = Math.max(boxes[box], predictor[at]);
        for (let term = 1; term <= terms; term++) {
          boxes[box + 2 * term - 1] = Math.min(boxes[box + 2 * term - 1], predictor[at + term]);
          boxes[box + 2 * term] = Math.max(boxes[box + 2 * term], predictor[at + term]);
        }
      }
    }
  }
  return boxes;
}
