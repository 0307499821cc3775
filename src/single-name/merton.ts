// The firm defaults if its assets are worth less than its debt at the horizon (Merton 1974; Wehrspohn 2002, I.B.1).
import { InputError } from "../core/input-error";
import { logNormalCdf, normalCdf } from "../numerics/normal";
import { findIncreasingRoot } from "../numerics/roots";

export interface Assets {
  readonly assets: number;
  readonly assetVol: number;
}

export interface Firm extends Assets {
  readonly debt: number;
  readonly drift: number;
  readonly years: number;
}

export interface ListedFirm {
  readonly equity: number;
  readonly equityVol: number;
  readonly debt: number;
  /** Risk-free, compounded continuously. */
  readonly rate: number;
  readonly years: number;
}

/** How far the logarithms of the two sides of Merton's equation may differ at a solution. */
const WORST_RESIDUAL = 1e-10;

/** ±Infinity where the outcome is certain. */
export function distanceToDefault({ assets, assetVol, debt, drift, years }: Firm): number {
  if (debt === 0) return Infinity;
  const margin = Math.log(assets / debt) + (drift - assetVol ** 2 / 2) * years;
  return margin === 0 ? 0 : margin / (assetVol * Math.sqrt(years));
}

export function mertonPd(firm: Firm): number {
  return normalCdf(-distanceToDefault(firm));
}

/**
 * The assets and volatility at which equity, as a call on them, has the observed value and volatility. Given d₂ both
 * follow in closed form, so one bracketed root in d₂ replaces a search in two unknowns, and the currency drops out.
 */
export function impliedAssets({ equity, equityVol, debt, rate, years }: ListedFirm): Assets {
  const strike = debt * Math.exp(-rate * years);
  const equityShare = equity / strike;
  const spread = equityVol * Math.sqrt(years);
  if (spread === 0 || equityShare === Infinity) {
    return { assets: equity + strike, assetVol: (equityVol * equity) / (equity + strike) };
  }
  const unlevered = (d2: number): number => equityShare / (equityShare + normalCdf(d2));
  const logCover = (d2: number): number =>
    Math.log(equityShare + normalCdf(d2)) - logNormalCdf(d2 + spread * unlevered(d2));
  const residual = (d2: number): number => {
    const assetSpread = spread * unlevered(d2);
    return assetSpread * (d2 + assetSpread / 2) - logCover(d2);
  };
  const d2 = findIncreasingRoot(residual, 0, 1, 1e-15);
  // The residual is a difference of terms as small as the equity's share, so it says nothing once that is rounding.
  if (!(Math.abs(residual(d2)) <= WORST_RESIDUAL && equityShare >= WORST_RESIDUAL)) {
    throw new InputError("The search for the assets did not converge. Check that equity and debt are in one unit.");
  }
  return { assets: strike * Math.exp(logCover(d2)), assetVol: equityVol * unlevered(d2) };
}

/** Reads a default rate off observed ones, as KMV does: linear in its logarithm, and flat beyond the table. */
export function empiricalPd(distances: Float64Array, rates: Float64Array): (distance: number) => number {
  const points = Array.from(distances, (distance, i) => ({ distance, rate: rates[i] }));
  points.sort((a, b) => a.distance - b.distance);
  if (points.length < 2) throw new InputError("table must have at least two rows of a distance and a default rate.");
  const twice = points.find(({ distance }, i) => distance === points[i + 1]?.distance);
  if (twice) throw new InputError(`table has the distance ${twice.distance} twice, but must give it one default rate.`);

  return (distance) => {
    const next = points.findIndex((point) => point.distance > distance);
    if (next <= 0) return points[next === 0 ? 0 : points.length - 1].rate;
    const [low, high] = [points[next - 1], points[next]];
    const share = (distance - low.distance) / (high.distance - low.distance);
    if (low.rate === 0 || high.rate === 0) return low.rate + share * (high.rate - low.rate);
    return low.rate * (high.rate / low.rate) ** share;
  };
}
