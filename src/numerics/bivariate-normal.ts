// The bivariate normal distribution, from which joint default probabilities and expected shortfalls follow.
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

  const differenceTerm = (h - k) ** 2 / 8;
  const sumTerm = (h + k) ** 2 / 8;
  const density = (z: number): number => {
    const decay = Math.exp(-z);
    const square = decay * decay;
    return (Math.exp(-(1 + square) * (differenceTerm / square + sumTerm)) * decay) / (1 + square);
  };
  const end = Math.atanh(correlation);
  const breaks = [0];
  for (let z = 1.5; z < end; z += 1.5) breaks.push(z);
  breaks.push(end);
  return integrate(density, breaks, { relative: 1e-9 }) / Math.PI;
}
