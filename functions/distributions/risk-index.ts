// The law of the risk index itself.
import { indexDensity, tailDependence } from "../../src/models/asymptotic/risk-index-shape";
import { fraction, real } from "../cells/argument";
import { elementwise } from "../cells/elementwise";
import { readRiskIndex } from "../cells/family";

/**
 * Density of the risk index, which is an obligor's latent variable.
 * @customfunction GCM_INDEXPDF GCM.INDEXPDF
 * @param x Value of the risk index.
 * @param family Law of the risk index: normal, t, nig, gh or mixture.
 * @param parameters For t: ν. For nig: α, δ. For gh: λ, α, δ. For mixture: rows of variance and probability.
 * @remarks The law is taken as given, and is not rescaled to variance 1: for t this equals T.DIST. Plot it over a
 * histogram of standardised returns to judge GCM.FITNIG. For the density of the loss see GCM.PDF. Source: Wehrspohn
 * (2002), II.A.2.
 * @example GCM.INDEXPDF(-2, "t", 5) gives 0.0650903
 */
export function gcmIndexPdf(x: unknown[][], family: unknown[][], parameters?: unknown[][]): unknown[][] {
  const index = readRiskIndex(family, parameters);
  return elementwise({ x: real(x) }, (values) => indexDensity(values.x, index));
}

/**
 * Tail dependence of two risk indices: the chance that one obligor defaults if the other does, as their PD falls to 0.
 * @customfunction GCM_TAILDEP GCM.TAILDEP
 * @param rho Asset correlation.
 * @param family Law of the risk index: normal, t, nig, gh or mixture.
 * @param parameters For t: ν. For nig: α, δ. For gh: λ, α, δ. For mixture: rows of variance and probability.
 * @param pd The PD of both, for the chance at that PD; the limit if omitted or 0.
 * @remarks Below a correlation of 1 the limit is 0 for every family but t, and gh with α = 0, which is a t law. At a real
 * PD the families with a limit of 0 still differ widely. Sources: Wehrspohn (2002), II.A.2.a; Schmidt (2002).
 * @example GCM.TAILDEP(50%, "t", 4) gives 0.25317
 */
export function gcmTailDep(
  rho: unknown[][],
  family: unknown[][],
  parameters?: unknown[][],
  pd?: unknown[][],
): unknown[][] {
  const index = readRiskIndex(family, parameters);
  return elementwise({ rho: fraction(rho), pd: fraction(pd, 0) }, (values) =>
    tailDependence(values.rho, values.pd, index),
  );
}
