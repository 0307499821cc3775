// Calibrates the logit model (Wehrspohn 2002, II.A.3.b and II.A.4) by matching two moments of the normal model's
// default rate. Solving for every row is slow, so a portfolio with many different rows uses Chebyshev interpolation.
import { normalCdf, normalQuantile } from "../../../numerics/normal";
import { defaultCovariance } from "../../asymptotic/default-correlation";
import { type LogitPool, logitPool } from "../../asymptotic/logit";
import type { Pool } from "../../asymptotic/vasicek";

/** Chebyshev nodes from 0 to 1. On a tile, they give intercept and slope to about seven digits. */
const NODES = Array.from({ length: 8 }, (_, j) => (1 - Math.cos((Math.PI * (j + 0.5)) / 8)) / 2);

/** A unit square in the plane of Φ⁻¹(PD) and logit(rho), with the fits solved in it and its interpolation grid. */
interface Tile {
  readonly solved: Map<string, LogitPool>;
  grid?: LogitPool[][];
}

function solve({ pd, rho }: Pool): LogitPool {
  if (pd === 0 || pd === 1) return { intercept: normalQuantile(pd), slope: 0 };
  return logitPool({ pd, sd: Math.sqrt(Math.min(pd * (1 - pd), defaultCovariance(pd, pd, rho))) });
}

function lagrangeWeights(x: number): number[] {
  return NODES.map((node) => NODES.reduce((w, other) => (other === node ? w : (w * (x - other)) / (node - other)), 1));
}

function interpolate(grid: LogitPool[][], x: number, y: number): LogitPool {
  const [down, across] = [lagrangeWeights(x), lagrangeWeights(y)];
  let [intercept, slope] = [0, 0];
  for (let i = 0; i < NODES.length; i++) {
    for (let j = 0; j < NODES.length; j++) {
      intercept += down[i] * across[j] * grid[i][j].intercept;
      slope += down[i] * across[j] * grid[i][j].slope;
    }
  }
  return { intercept, slope };
}

/**
 * Gives the logit pool with the mean and the standard deviation that the default rate has in the normal model. A tile
 * turns from solving to interpolating once it has solved as many pools as its grid has nodes.
 */
export function logitFitter(): (pool: Pool) => LogitPool {
  const tiles = new Map<string, Tile>();
  return (pool) => {
    const [x, y] = [normalQuantile(pool.pd), Math.log(pool.rho / (1 - pool.rho))];
    const [left, bottom] = [Math.floor(x), Math.floor(y)];
    const tile = tiles.get(`${left} ${bottom}`) ?? { solved: new Map<string, LogitPool>() };
    tiles.set(`${left} ${bottom}`, tile);
    if (tile.solved.size < NODES.length ** 2 || !(Math.abs(x) < 7 && Math.abs(y) < 12)) {
      const key = `${pool.pd} ${pool.rho}`;
      const fit = tile.solved.get(key) ?? solve(pool);
      tile.solved.set(key, fit);
      return fit;
    }
    tile.grid ??= NODES.map((u) =>
      NODES.map((v) => solve({ pd: normalCdf(left + u), rho: 1 / (1 + Math.exp(-bottom - v)) })),
    );
    return interpolate(tile.grid, x - left, y - bottom);
  };
}
