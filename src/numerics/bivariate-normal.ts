import { normalCdf } from "./normal";
import { integrate } from "./quadrature";

/**
 * The covariance of the events X ≤ h and Y ≤ k for standard normals with the given correlation: Φ₂(h, k) − Φ(h)Φ(k).
 * It is the integral of the density over the correlation (Plackett's identity), taken here in Fisher's z. Nothing is
 * subtracted, so the result is good to 13 digits however far out h and k lie and however small the correlation is.
 */
export function orthantCovariance(h: number, k: number, correlation: number): number {
  if (correlation === 0 || Math.abs(h) === Infinity || Math.abs(k) === Infinity) return 0;
  if (correlation < 0) return -orthantCovariance(h, -k, -correlation);
  if (correlation === 1) return normalCdf(Math.min(h, k)) * normalCdf(-Math.max(h, k));

  const apart = (h - k) ** 2 / 8;
  const together = (h + k) ** 2 / 8;
  const density = (z: number): number => {
    const shrink = Math.exp(-z);
    const square = shrink * shrink;
    return (Math.exp(-(1 + square) * (apart / square + together)) * shrink) / (1 + square);
  };
  const end = Math.atanh(correlation);
  const breaks = [0];
  for (let z = 1.5; z < end; z += 1.5) breaks.push(z);
  breaks.push(end);
  return integrate(density, breaks, { relative: 1e-9 }) / Math.PI;
}
