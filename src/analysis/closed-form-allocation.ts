// Risk by row in the one-factor closed form, which the cockpit can take in place of a run.
import type { Allocation, Measure } from "../models/allocation";
import { contributions } from "../models/asymptotic/heterogeneous";
import { correlationsOf } from "../models/monte-carlo/model/predictor";
import type { Portfolio } from "../portfolio/portfolio";

/** In the infinitely granular model with one normal factor, where a row's contribution is also its marginal risk. */
export function closedFormAllocation(portfolio: Portfolio, measure: Measure, confidence: number): Allocation {
  const { exposure, pd, lgd } = portfolio;
  const el = exposure.map((amount, row) => amount * lgd[row] * pd[row]);
  const risk = contributions({ exposure, pd, lgd, rho: correlationsOf(portfolio) }, confidence, measure);
  return { engine: "closed form", measure, confidence, el, capital: risk.map((amount, row) => amount - el[row]) };
}
