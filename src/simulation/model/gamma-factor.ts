import gammaincinv from "@stdlib/math-base-special-gammaincinv";
import { Cache } from "../../numerics/cache";
import { interpolant } from "../../numerics/interpolant";
import { normalCdf } from "../../numerics/normal";

type OfScore = (normalScore: number) => number;

/** From this shape on, the cube of Wilson and Hilferty (1931) is good to 1e-9. */
const NEARLY_NORMAL = 1e6;

const tables = new Cache<OfScore>(64);

/** The gamma factor of mean 1 that has the same rank as a normal score, good to about 1e-9. */
export function gammaFactor(sd: number): OfScore {
  const shape = 1 / (sd * sd);
  if (shape > NEARLY_NORMAL) return (score) => (1 - 1 / (9 * shape) + (score * sd) / 3) ** 3;
  const exact: OfScore = (score) => gammaincinv(normalCdf(-Math.abs(score)), shape, score > 0) / shape;
  const table = tables.get(sd, () => interpolant(exact, 1e-10));
  return (score) => Math.max(0, table(score));
}
