// Fits the symmetric normal inverse Gaussian law to series of returns.
import { InputError } from "../core/input-error";
import { checkpoint } from "../core/time-limit";
import { logScaledBesselK } from "../numerics/bessel";
import { interpolant } from "../numerics/interpolant";
import { findMaximum, type Peak } from "../numerics/maximum";
import { sumOf } from "../numerics/sums";

const MAX_SERIES = 200;
/** The range of ln(α·δ) searched: from the Cauchy law to the normal one, for all that a sample can tell. */
const LOG_SHAPE = { low: -14, high: 14 };
/** A short sample can have a peak at heavy tails beside a slope towards the normal law, so these are tried first. */
const STARTING_SHAPES = [-3, -1.5, 0, 1.5, 4];
/** Rounding in the log-likelihood of one observation stays below this. */
const ROUNDING = 1e-10;
/** A series that the others explain but for this share of its variance is taken to be their combination. */
const COLLINEAR = 1e-12;

export interface NigFit {
  readonly alpha: number;
  readonly delta: number;
  readonly logLikelihood: number;
}

/** Each series less its mean and over its standard deviation, and the mean logarithm of their variances. */
function standardise(returns: readonly (readonly number[])[]): { series: Float64Array[]; logVariance: number } {
  const count = returns.length;
  let logVariance = 0;
  const series = returns[0].map((first, j) => {
    checkpoint();
    if (returns.every((row) => row[j] === first))
      throw new InputError(`returns has a constant series, number ${j + 1}.`);
    const mean = sumOf(count, (i) => returns[i][j]) / count;
    const variance = sumOf(count, (i) => (returns[i][j] - mean) ** 2) / count;
    logVariance += Math.log(variance) / returns[0].length;
    return Float64Array.from(returns, (row) => (row[j] - mean) / Math.sqrt(variance));
  });
  return { series, logVariance };
}

/** The squared Mahalanobis distances from the mean, and ln |Σ|^(1/m) of the sample covariance Σ. */
function distances(returns: readonly (readonly number[])[]): { squares: Float64Array; logVolume: number } {
  const { series, logVariance } = standardise(returns);
  const squares = new Float64Array(returns.length);
  let logVolume = logVariance;
  // Gram and Schmidt: each series in turn is cleared of those before it.
  series.forEach((values, j) => {
    for (const earlier of series.slice(0, j)) {
      checkpoint();
      const beta = sumOf(values.length, (i) => values[i] * earlier[i]) / values.length;
      earlier.forEach((value, i) => (values[i] -= beta * value));
    }
    const left = sumOf(values.length, (i) => values[i] ** 2) / values.length;
    if (!(left > COLLINEAR))
      throw new InputError(`returns has a series, number ${j + 1}, that is a combination of those before it.`);
    logVolume += Math.log(left) / series.length;
    values.forEach((value, i) => (squares[i] += (values[i] = value / Math.sqrt(left)) ** 2));
  });
  return { squares, logVolume };
}

/** The log-likelihood of the symmetric NIG law in `dimension` uncorrelated series. */
function nigLikelihood(squares: Float64Array, dimension: number): (alpha: number, delta: number) => number {
  const order = (dimension + 1) / 2;
  const logBessel = interpolant((logX) => logScaledBesselK(order, Math.exp(logX)), 1e-13);
  return (alpha, delta) => {
    const logAlpha = Math.log(alpha);
    const constant = Math.log(2 * delta) + order * (logAlpha - Math.log(2 * Math.PI));
    return sumOf(squares.length, (i) => {
      const radius = Math.sqrt(delta * delta + squares[i]);
      const logRadius = Math.log(radius);
      return constant + logBessel(logAlpha + logRadius) - (alpha * squares[i]) / (radius + delta) - order * logRadius;
    });
  };
}

function checkSize(count: number, dimension: number): void {
  if (dimension > MAX_SERIES) {
    throw new InputError(
      `returns has ${dimension} columns, but the limit is ${MAX_SERIES}. Each column is one series.`,
    );
  }
  if (count < dimension + 3) {
    throw new InputError(`returns has ${count} observations, too few to identify α and δ from ${dimension} series.`);
  }
}

/**
 * Fits the symmetric NIG law in two steps (Wehrspohn 2002, II.A.2.b): mean and shape of the covariance by moments,
 * then α and δ by maximum likelihood. Rows are observations.
 */
export function fitNig(returns: readonly (readonly number[])[]): NigFit {
  const [count, dimension] = [returns.length, returns[0]?.length ?? 1];
  checkSize(count, dimension);
  const { squares, logVolume } = distances(returns);
  const likelihood = nigLikelihood(squares, dimension);

  let logVariance = 0;
  const bestVariance = (logShape: number): Peak => {
    const given = (x: number): number => likelihood(Math.exp((logShape - x) / 2), Math.exp((logShape + x) / 2));
    const peak = findMaximum(given, { start: logVariance, step: 0.1, low: -40, high: 40, tolerance: 1e-7 });
    logVariance = peak.x;
    return peak;
  };
  const profile = (logShape: number): number => bestVariance(logShape).value;
  const tried = STARTING_SHAPES.map(profile);
  const start = STARTING_SHAPES[tried.indexOf(Math.max(...tried))];
  const best = findMaximum(profile, { start, step: 0.5, ...LOG_SHAPE, tolerance: 1e-6 });

  const ofNormalLaw = -(count * dimension * (1 + Math.log(2 * Math.PI))) / 2;
  if (best.value < ofNormalLaw + count * ROUNDING) {
    throw new InputError(
      "returns have tails no heavier than normal, so the likelihood has no maximum in α and δ. Use the family normal.",
    );
  }
  if (best.value < bestVariance(LOG_SHAPE.low).value + 1e-3) {
    throw new InputError(
      "returns cannot identify α: their tails are heavier than any NIG law's, or many values are equal. Try the family t.",
    );
  }
  const logRatio = bestVariance(best.x).x + logVolume;
  return {
    alpha: Math.exp((best.x - logRatio) / 2),
    delta: Math.exp((best.x + logRatio) / 2),
    logLikelihood: best.value - (count * dimension * logVolume) / 2,
  };
}
