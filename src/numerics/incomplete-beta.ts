// The regularised incomplete beta function and its inverse: the CDF and the quantile of a beta law.

// @stdlib's betainc and its inverse lose digits from shapes of about 1e4 on, and betainc exceeds 1 near 1e10.
import gammaln from "@stdlib/math-base-special-gammaln";
import { LOG_SQRT_2PI, logNormalCdf, normalQuantile } from "./normal";
import { integrate } from "./quadrature";
import { findIncreasingRoot } from "./roots";

/** Where both shapes are larger, a saddlepoint formula is as good as the rounding of x allows. */
const HUGE_SHAPE = 1e10;
/** The continued fraction takes about 20,000 terms at the mean of the largest shapes, and a few dozen as a rule. */
const MAX_TERMS = 200_000;
const NEWTON_STEPS = 12;

/** x and y = 1 − x with their logarithms, so that neither tail is lost to rounding or underflow. */
interface Point {
  readonly x: number;
  readonly y: number;
  readonly logX: number;
  readonly logY: number;
}

const mirrored = ({ x, y, logX, logY }: Point): Point => ({ x: y, y: x, logX: logY, logY: logX });

function pointAtLogit(logit: number): Point {
  if (logit > 0) return mirrored(pointAtLogit(-logit));
  const odds = Math.exp(logit);
  const logY = -Math.log1p(odds);
  return { x: odds / (1 + odds), y: 1 / (1 + odds), logX: logit + logY, logY };
}

/** ln Γ(a) less Stirling's formula. */
function stirlingError(a: number): number {
  if (a < 15) return gammaln(a) - (a - 0.5) * Math.log(a) + a - LOG_SQRT_2PI;
  const s = 1 / (a * a);
  return (1 / 12 - s * (1 / 360 - s * (1 / 1260 - s * (1 / 1680 - s / 1188)))) / a;
}

/** u − ln(1 + u), given that logarithm; near 0, where the two cancel, by a series. */
function excessOverLog(u: number, log: number): number {
  if (Math.abs(u) > 0.2) return u - log;
  const v = u / (2 + u);
  let series = 0;
  for (let k = 19; k >= 3; k -= 2) series = (series + 1 / k) * v * v;
  return v * (u - 2 * series);
}

/** How far ln(xᵃyᵇ) lies below its peak (Loader 2000). */
function deviance(a: number, b: number, { x, y, logX, logY }: Point): number {
  const gap = b * x - a * y;
  return a * excessOverLog(gap / a, logX + Math.log1p(b / a)) + b * excessOverLog(-gap / b, logY + Math.log1p(a / b));
}

/** ln(xᵃyᵇ / B(a, b)): the density of the logit of x. */
function logKernel(a: number, b: number, point: Point): number {
  const stirling = stirlingError(a + b) - stirlingError(a) - stirlingError(b);
  return stirling - 0.5 * Math.log(1 / a + 1 / b) - LOG_SQRT_2PI - deviance(a, b, point);
}

/** The ratio of the kernel to Iₓ(a, b): the continued fraction of DiDonato and Morris (1992), by Lentz's method. */
function continuedFraction(a: number, b: number, { x, y }: Point): number {
  const lambda = a * y - b * x + 1;
  let value = (a / (a + 1)) * lambda;
  let c = value;
  let d = 0;
  for (let m = 1; m < MAX_TERMS; m++) {
    const width = a + (2 * m - 1);
    const shared = (m * (b - m) * x) / width;
    const numerator = ((a + (m - 1)) / width) * (a + b + (m - 1)) * x * shared;
    const denominator = m + shared + ((a + m) / (width + 2)) * (lambda + m * (1 + y));
    c = denominator + numerator / c;
    d = 1 / (denominator + numerator * d);
    value *= c * d;
    if (Math.abs(c * d - 1) <= 2 * Number.EPSILON) return value;
  }
  throw new Error("The incomplete beta function did not converge.");
}

const logByFraction = (a: number, b: number, point: Point): number =>
  logKernel(a, b, point) - Math.log(continuedFraction(a, b, point));

/** With a tiny b the upper tail is nearly 1, so its complement loses digits. This integrates the lower tail instead. */
function logByQuadrature(a: number, b: number, { logX, logY }: Point): number {
  const from = Math.log((a + 1) / (b + 1));
  const breaks = [from];
  for (let step = 1; from + step < logX - logY; step *= 4) breaks.push(from + step);
  const rest = integrate((logit) => Math.exp(logKernel(a, b, pointAtLogit(logit))), [...breaks, logX - logY]);
  return Math.log(Math.exp(logByFraction(a, b, pointAtLogit(from))) + rest);
}

function logIntegral(a: number, b: number, point: Point): number {
  const { x, y } = point;
  if (Math.min(a, b) > HUGE_SHAPE) {
    const root = Math.sign(b * x - a * y) * Math.sqrt(2 * deviance(a, b, point));
    return logNormalCdf(root + (1 / a - 1 / b) / Math.sqrt(1 / a + 1 / b) / 3);
  }
  if ((b + 1) * x <= (a + 1) * y) return logByFraction(a, b, point);
  const above = Math.exp(logByFraction(b, a, mirrored(point)));
  return above < 0.999 ? Math.log1p(-above) : logByQuadrature(a, b, point);
}

/** The regularised incomplete beta function Iₓ(a, b). It keeps its relative accuracy in the lower tail. */
export function incompleteBeta(x: number, a: number, b: number): number {
  if (x <= 0 || x >= 1) return x <= 0 ? 0 : 1;
  return Math.min(1, Math.exp(logIntegral(a, b, { x, y: 1 - x, logX: Math.log(x), logY: Math.log1p(-x) })));
}

/** ln I is concave in the logit of x, which suits Newton's method. Extreme shapes are left to a bracketing search. */
function logitQuantile(p: number, a: number, b: number): number {
  const spread = Math.min(1, Math.sqrt(1 / a + 1 / b));
  const start = Math.log(a / b) + normalQuantile(p) * spread;
  if (Math.min(a, b) > 1 / Number.EPSILON) return start;
  for (let logit = start, step = 0; step < NEWTON_STEPS && Math.abs(logit) < 700; step++) {
    const point = pointAtLogit(logit);
    const logP = logIntegral(a, b, point);
    const residual = Math.log(p) - logP;
    logit += residual * Math.exp(logP - logKernel(a, b, point));
    if (Math.abs(residual) < 1e-8 * Math.min(1, a)) return logit;
  }
  return findIncreasingRoot((logit) => logIntegral(a, b, pointAtLogit(logit)) - Math.log(p), start, spread, 1e-16);
}

/** The x at which Iₓ(a, b) = p. */
export function inverseIncompleteBeta(p: number, a: number, b: number): number {
  if (p === 0 || p === 1) return p;
  return pointAtLogit(p <= 0.5 ? logitQuantile(p, a, b) : -logitQuantile(1 - p, b, a)).x;
}
