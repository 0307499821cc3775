// The Clayton and Gumbel copulas as one-factor frailty models (Marshall and Olkin 1988). Given the frailty V, defaults
// are independent, with the PD exp(−V·(p^−θ − 1)) for Clayton and 1 − exp(−V·(−ln(1 − p))^θ) for Gumbel. Both are a
// link function of an intercept plus a factor, ∓ln V.
import { Cache } from "../../../core/cache";
import { interpolant } from "../../../numerics/interpolant";
import { normalCdf } from "../../../numerics/normal";
import { integrate } from "../../../numerics/quadrature";
import { findIncreasingRoot, findRoot } from "../../../numerics/roots";
import { clamp } from "../../../numerics/sums";
import { gammaRate } from "../../asymptotic/gamma";
import type { Frailty } from "../settings";

/** The factor is held beyond these normal scores, which have probabilities of 1e-9 and 6e-16. */
const [BEST_SCORE, WORST_SCORE] = [-6, 8];
/** The range of x in `stableLogQuantile`. What lies outside has less than 1e-14 of any probability asked for. */
const [LEAST_X, MOST_X] = [-80, -1e-14];

type FromNormalScore = (normalScore: number) => number;

const frailtyFactors = new Cache<FromNormalScore>(16);

export function frailtyIntercept({ kind, theta }: Frailty, pd: number): number {
  return kind === "clayton"
    ? -Math.log(Math.abs(Math.expm1(-theta * Math.log(pd))))
    : theta * Math.log(-Math.log1p(-pd));
}

/**
 * The quantile of ln V, where V is positive stable with the Laplace transform exp(−s^(1/θ)). By Kanter (1975),
 * ln V = b(U) − (θ − 1)·ln E with U uniform from 0 to π and E exponential, so each tail is an integral over U. It is
 * taken in x = ln(1 − U/π), in which b is nearly linear where V is large.
 */
function stableLogQuantile(theta: number): FromNormalScore {
  const spread = theta - 1;
  const b = (x: number): number => {
    const u = -Math.PI * Math.expm1(x);
    const sine = Math.sin(Math.min(u, Math.PI * Math.exp(x)));
    return Math.log(Math.sin(u / theta) / sine) + spread * Math.log(Math.sin((u * spread) / theta) / sine);
  };
  const [least, most] = [b(MOST_X), b(LEAST_X)];
  const tail = (value: number, isUpper: boolean): number => {
    const edges = [4, 0, -4, -12, -30]
      .map((step) => Math.max(value, least) + step * spread)
      .filter((level) => level > least && level < most)
      .map((level) => findRoot((x) => level - b(x), LEAST_X, MOST_X, 1e-3 * spread));
    const plateau = [20, 5].map((gap) => (edges[0] ?? MOST_X) - gap).filter((x) => x > LEAST_X);
    const term = (x: number): number => {
      const rate = Math.exp((b(x) - value) / spread);
      return Math.exp(x) * (isUpper ? -Math.expm1(-rate) : Math.exp(-rate));
    };
    const breaks = [LEAST_X, ...plateau, ...edges, MOST_X].sort((p, q) => p - q);
    return integrate(term, breaks, { relative: 1e-8, absolute: 1e-26 });
  };
  return (score) => {
    const wanted = normalCdf(-Math.abs(score));
    const miss = (value: number): number =>
      (score > 0 ? -1 : 1) * Math.log(Math.max(1e-300, tail(value, score > 0)) / wanted);
    // The upper tail is about (1 − 1/θ)·V^(−1/θ).
    const start = least + (score > 0 ? theta * Math.log1p(spread / theta / wanted) : 0);
    return findIncreasingRoot(miss, start, spread, 1e-11);
  };
}

function claytonFactor(theta: number): FromNormalScore {
  const law = gammaRate({ pd: 1 / theta, sd: Math.sqrt(1 / theta) });
  return (score) => -Math.log(law.quantile(normalCdf(-score)));
}

/** Maps a normal score to the factor, which is high in a downturn. It interpolates a table, to about 1e-7. */
export function frailtyFactor({ kind, theta }: Frailty): FromNormalScore {
  return frailtyFactors.get(kind === "clayton" ? theta : -theta, () => {
    const exact = kind === "clayton" ? claytonFactor(theta) : stableLogQuantile(theta);
    const table = interpolant((score) => exact(Math.min(score, WORST_SCORE)), 1e-8);
    return (score) => table(clamp(score, BEST_SCORE, WORST_SCORE));
  });
}
