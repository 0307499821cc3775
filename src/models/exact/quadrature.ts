// The nodes over which the factors are integrated. A sector's factor is a common part plus a specific one. Its table is
// first smoothed over the specific part; the product of the smoothed tables is then summed over the common directions,
// and all that over the mixing variable.
import { normalQuantile } from "../../numerics/normal";
import { dot, sumOf } from "../../numerics/sums";
import { FiniteVariance } from "../asymptotic/variance-law";
import type { Book } from "./book";
import { type CommonFactors, directionsOf } from "./common-factors";
import type { States } from "./conditional-pd";
import { gridOver, normalRule, normalWeights, pointsOf, type Rule, type Weights } from "./normal-grid";
import { axisRule, type Offset, RecombinedRule } from "./remaining-directions";
import type { TailState } from "./tail-state";

/** Up to this many common directions get a product of trapezoid rules. */
const MAX_GRID_DIRECTIONS = 3;
/** Directions with no more variance than this in any sector need only a rule of third degree. */
const WEAK_VARIANCE = 1e-3;
/** The spacing of a table that is interpolated, over that of one that is only summed. */
const INTERPOLATED = 0.1;

/** How finely to integrate. */
export interface Fineness {
  /** The spacing of each grid, over the width of the narrowest feature that is expected along it. */
  readonly step: number;
  /** The probabilities of the two sides of the loss in question, which set how far the grids reach. */
  readonly below: number;
  readonly above: number;
  /** The width of the finest detail of the loss that the inversion resolves. */
  readonly detail: number;
  /** Of the randomised rule, where one is needed. */
  readonly batches: number;
  readonly replicates: number;
}

export interface SectorNodes extends States {
  /** Row i of the smoothed table is this mix of the rows of the table. */
  readonly smoothing: readonly Weights[];
}

/** A weight, and for each sector a position among the rows of its smoothed table. */
export interface Node {
  readonly weight: number;
  readonly positions: Float64Array;
}

/** Each of `nodes` is taken with each offset of a replicate: their weights multiply and their positions add. */
export interface Quadrature {
  readonly scaleWeights: Float64Array;
  readonly sectors: readonly SectorNodes[];
  readonly nodes: readonly Node[];
  readonly replicates: readonly (readonly Node[])[];
  /** Whether positions fall between rows. */
  readonly interpolates: boolean;
}

/** What may be neglected at a step, relative to the result. It falls with the error of the trapezoid rule. */
export const negligibleAt = (step: number): number => Math.max(1e-10, 10 ** (-5.4 / step));

/** The widths of the integrand's features, from how fast a direction moves the loss and how much else blurs it. */
class Spacings {
  readonly low: number;
  readonly high: number;
  /** The variance of the loss given the common directions, with that of the inversion's filter. */
  private readonly blur: number;

  constructor(
    private readonly state: TailState,
    private readonly fineness: Fineness,
    private readonly specific: readonly number[],
  ) {
    const { step, below, above, detail } = fineness;
    this.low = normalQuantile(below * negligibleAt(step));
    this.high = -normalQuantile(above * negligibleAt(step));
    this.blur = state.variance + detail ** 2 + sumOf(specific.length, (k) => specific[k] * state.gradient[k] ** 2);
  }

  /** Of a sector's table. */
  ofSector(k: number): number {
    const [gradient, specific] = [this.state.gradient[k], this.specific[k]];
    const sharpness = gradient ** 2 / Math.max(this.blur - specific * gradient ** 2, this.state.variance);
    return this.spacing(1 / (specific || 1) + sharpness + this.state.slope[k] ** 2);
  }

  /** Of a smoothed table that is interpolated. */
  ofSmoothed(k: number): number {
    return INTERPOLATED * this.spacing(1 + this.state.gradient[k] ** 2 / this.blur + this.smoothedSteepness(k));
  }

  ofDirection(loadings: readonly number[]): number {
    const { gradient } = this.state;
    const curved = 0.5 * sumOf(loadings.length, (k) => Math.abs(loadings[k]) * gradient[k]);
    const response = Math.max(Math.abs(dot(loadings, gradient)), curved);
    const steepness = loadings.reduce((most, value, k) => Math.max(most, value ** 2 * this.smoothedSteepness(k)), 0);
    return this.spacing(1 + response ** 2 / this.blur + steepness);
  }

  ofMixing(commonVariance: number): number {
    return this.spacing(2 + this.state.mixingGradient ** 2 / (this.blur + commonVariance));
  }

  private smoothedSteepness(k: number): number {
    const square = this.state.slope[k] ** 2;
    return square / (1 + square * this.specific[k]);
  }

  private spacing(inverseSquaredWidth: number): number {
    return this.fineness.step / Math.sqrt(inverseSquaredWidth);
  }
}

/** The scales 1/√W with their probabilities. */
export function scaleRule({ index }: Book, low: number, high: number, spacing: number): Rule {
  const law = index.variance;
  if (law instanceof FiniteVariance) {
    return { points: Float64Array.from(law.scales), weights: Float64Array.from(law.probabilities) };
  }
  const { points, weights } = normalRule(low, high, spacing);
  return { points: points.map((score) => 1 / Math.sqrt(law.varianceAt(score))), weights };
}

function withOneCorrelation(book: Book, correlation: number, state: TailState, fineness: Fineness): Quadrature {
  const { count } = book.sectors;
  const spacings = new Spacings(state, fineness, new Array<number>(count).fill(1 - correlation));
  const { low, high } = spacings;
  const loadings = new Array<number>(count).fill(Math.sqrt(correlation));
  const scales = scaleRule(book, low, high, spacings.ofMixing(dot(loadings, state.gradient) ** 2));
  const common = correlation > 0 ? normalRule(low, high, spacings.ofDirection(loadings)) : normalRule(0, 0, 1);
  const sectors = loadings.map((loading, k) => {
    const grid = gridOver(low, high, spacings.ofSector(k));
    const smoothing = Array.from(common.points, (z) => normalWeights(grid, loading * z, Math.sqrt(1 - correlation)));
    return { scales: scales.points, factor: pointsOf(grid), smoothing };
  });
  return {
    scaleWeights: scales.weights,
    sectors,
    nodes: Array.from(common.weights, (weight, i) => ({ weight, positions: new Float64Array(count).fill(i) })),
    replicates: [[{ weight: 1, positions: new Float64Array(count) }]],
    interpolates: false,
  };
}

interface WeightedPoint {
  readonly weight: number;
  readonly point: readonly number[];
}

/** The product of the rules, less the corners whose weight is negligible. */
function productRule(rules: readonly Rule[], negligible: number): WeightedPoint[] {
  let product: WeightedPoint[] = [{ weight: 1, point: [] }];
  for (const { points, weights } of rules) {
    product = product
      .flatMap(({ weight, point }) =>
        Array.from(points, (x, i) => ({ weight: weight * weights[i], point: [...point, x] })),
      )
      .filter(({ weight }) => weight > negligible);
  }
  const total = sumOf(product.length, (i) => product[i].weight);
  return product.map(({ weight, point }) => ({ weight: weight / total, point }));
}

/** How many leading directions leave only weak ones, if few enough do. */
function strongDirections(directions: readonly number[][]): number | undefined {
  for (let count = 0; count <= MAX_GRID_DIRECTIONS; count++) {
    const rest = directions.slice(count);
    const isWeak = (_: number, k: number): boolean => sumOf(rest.length, (i) => rest[i][k] ** 2) <= WEAK_VARIANCE;
    if (rest.length === 0 || rest[0].every(isWeak)) return count;
  }
  return undefined;
}

interface Directions {
  readonly gridded: readonly number[][];
  readonly rest: Offset[] | RecombinedRule;
}

/** They are costly, and the same for all the quadratures of one state. */
const knownDirections = new WeakMap<TailState, Directions>();

function directionsFor(factors: CommonFactors, state: TailState): Directions {
  const known = knownDirections.get(state);
  if (known) return known;
  const all = directionsOf(factors, state.gradient);
  const strong = strongDirections(all);
  const rest =
    strong === undefined
      ? new RecombinedRule(all, factors.specific, state)
      : axisRule(all.slice(strong), factors.specific.length);
  const directions = { gridded: all.slice(0, strong ?? 1), rest };
  knownDirections.set(state, directions);
  return directions;
}

function withMatrix(book: Book, factors: CommonFactors, state: TailState, fineness: Fineness): Quadrature {
  const spacings = new Spacings(state, fineness, factors.specific);
  const { low, high } = spacings;
  const { gridded, rest } = directionsFor(factors, state);
  const scales = scaleRule(book, low, high, spacings.ofMixing(dot(gridded[0] ?? [], state.gradient) ** 2));

  const grids = factors.specific.map((_, k) => gridOver(low - 0.5, high + 0.5, spacings.ofSmoothed(k)));
  const sectors = factors.specific.map((variance, k) => {
    const grid = variance > 0 ? gridOver(low, high, spacings.ofSector(k)) : grids[k];
    const smoothing = Array.from(pointsOf(grids[k]), (mean, from) =>
      variance > 0 ? normalWeights(grid, mean, Math.sqrt(variance)) : { from, values: Float64Array.of(1) },
    );
    return { scales: scales.points, factor: pointsOf(grid), smoothing };
  });
  const rules = gridded.map((loadings) =>
    normalRule(loadings.every((value) => value >= 0) ? low : -high, high, spacings.ofDirection(loadings)),
  );
  const corner = 0.03 * negligibleAt(fineness.step) * Math.min(fineness.above, fineness.below);
  const nodes = productRule(rules, corner).map(({ weight, point }) => {
    const positions = Float64Array.from(grids, ({ first }) => -first);
    gridded.forEach((loadings, i) =>
      grids.forEach(({ spacing }, k) => (positions[k] += (point[i] * loadings[k]) / spacing)),
    );
    return { weight, positions };
  });
  const replicates =
    rest instanceof RecombinedRule
      ? Array.from({ length: fineness.replicates }, (_, i) => rest.replicate(i, fineness.batches))
      : [rest];
  return {
    scaleWeights: scales.weights,
    sectors,
    nodes,
    replicates: replicates.map((offsets) =>
      offsets.map(({ weight, moves }) => ({ weight, positions: moves.map((move, k) => move / grids[k].spacing) })),
    ),
    interpolates: true,
  };
}

export function quadratureOf(book: Book, state: TailState, fineness: Fineness): Quadrature {
  const { correlation } = book.sectors;
  return typeof correlation === "number"
    ? withOneCorrelation(book, correlation, state, fineness)
    : withMatrix(book, correlation, state, fineness);
}
