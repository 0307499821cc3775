// The expectation of a function of the conditional loss, by quadrature over the systematic factor.
import { STANDARD_NORMAL } from "../../numerics/log-concave-weight";
import { normalPdf } from "../../numerics/normal";
import { integrate } from "../../numerics/quadrature";
import { clamp } from "../../numerics/sums";
import type { FactorModel } from "./factor-model";

/** Where √(1 − ρ) is below this, a grade's conditional PD goes from 0 to 1 within less than one quadrature panel. */
const STEEP_RESIDUAL = 0.2;

/** Breakpoints around the step in each steep grade's conditional PD. They lie on a grid, so that grades share them. */
function transitionBreakpoints({ grades }: FactorModel): number[] {
  return grades.flatMap(({ threshold, loading, residual }) => {
    if (residual >= STEEP_RESIDUAL) return [];
    if (residual === 0) return [threshold];
    const spacing = 2 ** Math.ceil(Math.log2(4 * residual));
    return [-3, -2, -1, 0, 1, 2, 3].map((k) => (Math.round(threshold / loading / spacing) + k) * spacing);
  });
}

/**
 * E[g(loss) · 1(the factor is below `edge`)] under a normal risk index. g lies between 0 and 1, and an error of
 * `negligible` does not matter.
 */
export function factorIntegral(
  model: FactorModel,
  g: (loss: number) => number,
  negligible: number,
  edge = Infinity,
): number {
  const cutoff = Math.sqrt(-2 * Math.log(clamp(negligible, Number.MIN_VALUE, 1e-16)));
  const end = clamp(edge, -cutoff, cutoff);
  const inner = [...new Set([...STANDARD_NORMAL.breakpoints(), ...transitionBreakpoints(model)])].filter(
    (y) => y > -cutoff && y < end,
  );
  const breaks = [-cutoff, ...inner.sort((a, b) => a - b), end];
  const integrand = (factor: number): number => g(model.lossAt(1, factor)) * normalPdf(factor);
  return integrate(integrand, breaks, { relative: 1e-10, absolute: negligible });
}
