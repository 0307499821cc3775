import { Cache } from "../../../core/cache";
import { interpolant } from "../../../numerics/interpolant";
import { normalCdf } from "../../../numerics/normal";
import { gammaRate } from "../../asymptotic/gamma";

export type OfScore = (normalScore: number) => number;

/** Beyond this score, a probability rounds to 1. */
const LAST_SCORE = 8;

const gammaFactors = new Cache<OfScore>(64);

/** The factor from 0 up that has the same rank in its law as a normal score. A table, good to about 1e-9. */
export function byScore(law: { quantile(probability: number): number }): OfScore {
  const table = interpolant((score) => law.quantile(normalCdf(Math.min(score, LAST_SCORE))), 1e-10);
  return (score) => Math.max(0, table(score));
}

export function gammaFactor(sd: number): OfScore {
  return gammaFactors.get(sd, () => byScore(gammaRate({ pd: 1, sd })));
}
