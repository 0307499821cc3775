// Groups similar clients into bands for thinning (kernel/thinning.ts), which bounds all hazards of a band by one
// number. Narrow bands reject fewer candidates, but each band costs time in every scenario. The choice affects speed,
// not the law of the loss.
import { type Clients, grouped } from "../../../portfolio/clients";
import type { FactorValues } from "./factor-state";
import type { Hazard } from "./hazard";
import type { Loadings } from "./loadings";
import type { LinearPredictor } from "./predictor";

/** A band is split while its bound is expected to give more than this many rejected candidates in a scenario. */
const WORTH_A_SPLIT = 4;

/** A state of the factors, and the share of the scenarios that resemble it. */
interface TypicalState {
  readonly factorState: FactorValues;
  readonly share: number;
}

/**
 * The bands must bound every predictor: those of all portfolios, and those for the part of a year before a maturity.
 */
interface BandInputs {
  readonly clients: Clients;
  readonly loadings: Omit<Loadings, "weight">;
  readonly loans?: Float64Array;
  readonly predictors: readonly LinearPredictor[];
  readonly hazard: Hazard;
  readonly typical: readonly TypicalState[];
}

/** The clients, ordered so that each band is a contiguous range of them. */
export interface Partition {
  readonly clientOrder: Int32Array;
  readonly ends: readonly number[];
}

/** Each client's highest intercept, and the slopes of its first row. */
function featuresOf({ clients, loadings, predictors }: BandInputs): Float64Array {
  const width = loadings.terms + 1;
  const features = new Float64Array(clients.count * width);
  for (let client = 0; client < clients.count; client++) {
    const firstRow = clients.members[clients.first[client]];
    for (let i = 0; i < width; i++) features[client * width + i] = predictors[0][firstRow * width + i];
  }
  for (const predictor of predictors) {
    for (let row = 0; row < clients.ofRow.length; row++) {
      const at = clients.ofRow[row] * width;
      if (predictor[row * width] > features[at]) features[at] = predictor[row * width];
    }
  }
  return features;
}

/** Bisects ranges of clients as a k-d tree does, each time on the feature that loosens the bound most. */
class BandSplitter {
  readonly ends: number[] = [];
  private readonly features: Float64Array;
  private readonly width: number;
  private readonly least: Float64Array;
  private readonly most: Float64Array;
  private readonly mean: Float64Array;

  constructor(
    private readonly inputs: BandInputs,
    private readonly clientOrder: Int32Array,
  ) {
    this.features = featuresOf(inputs);
    this.width = inputs.loadings.terms + 1;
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
    const { features, clientOrder, width } = this;
    for (let feature = 0; feature < width; feature++) this.measure(from, to, feature);
    const feature = this.worthSplitting(from, to);
    if (feature < 0) return from;
    const middle = this.mean[feature];
    let cut = from;
    for (let i = from; i < to; i++) {
      const client = clientOrder[i];
      if (features[client * width + feature] > middle) continue;
      clientOrder[i] = clientOrder[cut];
      clientOrder[cut++] = client;
    }
    return cut;
  }

  private measure(from: number, to: number, feature: number): void {
    const { features, clientOrder, width } = this;
    let least = Infinity;
    let most = -Infinity;
    let total = 0;
    for (let i = from; i < to; i++) {
      const value = features[clientOrder[i] * width + feature];
      if (value < least) least = value;
      if (value > most) most = value;
      total += value;
    }
    this.least[feature] = least;
    this.most[feature] = most;
    this.mean[feature] = total / (to - from);
  }

  /** The feature to split on, or −1 if a split would not pay. */
  private worthSplitting(from: number, to: number): number {
    const { clients, loadings, loans, hazard, typical } = this.inputs;
    const firstRow = clients.members[clients.first[this.clientOrder[from]]];
    const pdAt = (score: number): number => -Math.expm1(-(loans?.[firstRow] ?? 1) * hazard.bound(score));
    const wasteByFeature = new Float64Array(this.width);
    let waste = 0;
    for (const { factorState, share } of typical) {
      let [meanScore, excess] = [0, 0];
      let boundScore = 0;
      const gaps = this.mean.map((mean, i) => {
        const value =
          i === 0 ? factorState.scale : factorState.values[loadings.factor[firstRow * loadings.terms + i - 1]];
        const edge = value > 0 ? this.most[i] : this.least[i];
        meanScore += mean * value;
        boundScore += edge * value;
        excess += (edge - mean) * value;
        return (edge - mean) * value;
      });
      const lost = share * (to - from) * (pdAt(boundScore) - pdAt(meanScore));
      if (lost > 0) gaps.forEach((gap, i) => (wasteByFeature[i] += (lost * gap) / excess));
      waste += lost;
    }
    return waste > WORTH_A_SPLIT ? wasteByFeature.indexOf(Math.max(...wasteByFeature)) : -1;
  }
}

/**
 * The clients of a band have the same factors, and pools of similar size. Each stratified obligor is a band of its own,
 * at the end.
 */
export function partition(inputs: BandInputs, stratifiedObligors: readonly number[]): Partition {
  const { clients, loadings, loans } = inputs;
  const kinds = new Map<number, number>();
  const kindOf = new Int32Array(clients.count);
  for (let client = 0; client < clients.count; client++) {
    const firstRow = clients.members[clients.first[client]];
    const key = loadings.pattern[firstRow] * 128 + (loans ? Math.ceil(2 * Math.log2(loans[firstRow])) : 0);
    if (!kinds.has(key)) kinds.set(key, kinds.size);
    kindOf[client] = kinds.get(key) ?? 0;
  }
  stratifiedObligors.forEach((client, i) => (kindOf[client] = kinds.size + i));
  const { first, members: clientOrder } = grouped(kindOf, kinds.size + stratifiedObligors.length);
  const splitter = new BandSplitter(inputs, clientOrder);
  for (let kind = 0; kind + 1 < first.length; kind++) {
    if (first[kind] < first[kind + 1]) splitter.split(first[kind], first[kind + 1]);
  }
  return { clientOrder, ends: splitter.ends };
}

/**
 * The bounding box of each band: its highest intercept, then the least and the greatest slope on each factor. No row of
 * the band can score more than the worst corner of the box. `order` lists the rows in band order, and `rowEnds` counts
 * them.
 */
export function boxesOf(
  predictors: readonly LinearPredictor[],
  terms: number,
  order: Int32Array,
  rowEnds: Int32Array,
): Float64Array {
  const size = 1 + 2 * terms;
  const boxes = new Float64Array(rowEnds.length * size).map((_, i) => ((i % size) % 2 === 1 ? Infinity : -Infinity));
  for (const predictor of predictors) {
    for (let band = 0, row = 0; band < rowEnds.length; band++) {
      const box = band * size;
      for (; row < rowEnds[band]; row++) {
        const at = order[row] * (terms + 1);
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
