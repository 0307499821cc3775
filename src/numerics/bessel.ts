// The modified Bessel function K, which the density of the normal inverse Gaussian law needs.
import { LogConcaveWeight } from "./log-concave-weight";

/**
 * ln(eˣ · K(x)) for the modified Bessel function of the second kind and any real order, which neither overflows nor
 * underflows. It integrates eˣ · K(x) = ½ ∫ exp(order · t − 2x · sinh²(t/2)) dt, whose integrand is log-concave.
 */
export function logScaledBesselK(order: number, x: number): number {
  const exponent = (t: number): number => order * t - 2 * x * Math.sinh(t / 2) ** 2;
  const mode = Math.asinh(order / x);
  const top = exponent(mode);
  const weight = new LogConcaveWeight((t) => exponent(t) - top, mode, Math.min(1, 1 / Math.sqrt(Math.hypot(order, x))));
  return top + Math.log(weight.integral(() => 1) / 2);
}
