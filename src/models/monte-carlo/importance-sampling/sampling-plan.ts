// Plans the importance sampling from a rough look at the portfolio in a downturn: which obligors get stratified draws,
// which defaults are forced, and in which directions the factors are shifted. These choices change the variance of the
// estimates, never their expectation.
import { dot, sum } from "../../../numerics/sums";
import { FactorState } from "../model/factor-state";
import { scoreOf } from "../model/predictor";
import { clientDefaultEvents, countryDefaultEvents, type ModelInputs } from "./large-defaults";
import { type ShiftDirections, shiftDirectionsOf } from "./shift-directions";

/** The downturn that is looked at, in standard deviations of the factors. */
const DOWNTURN = 3;
/** This many obligors get a stratified draw, or more if more have their defaults forced. */
const STRATIFIED_OBLIGORS = 48;
const MOST_FORCED = 1000;
/** A default is forced if it costs more than LARGE times the unexpected loss, and its probability is below RARE. */
const LARGE = 0.2;
const RARE = 0.25;

export interface ImportanceSamplingPlan {
  /** The clients whose defaults are forced, then those that add most to the idiosyncratic variance. */
  readonly stratifiedObligors: readonly number[];
  /** For each stratified obligor and then each country, the probability that a forced default falls on it. */
  readonly forcingProbabilities: Float64Array;
  readonly directions: ShiftDirections;
}

/** The indices of the highest positive values, the highest first. */
function highest(values: Float64Array, most: number): number[] {
  const best: number[] = [];
  for (let i = 0; i < values.length; i++) {
    if (!(values[i] > (best.length === most ? values[best[most - 1]] : 0))) continue;
    const at = best.findIndex((other) => values[other] < values[i]);
    best.splice(at < 0 ? best.length : at, 0, i);
    best.length = Math.min(most, best.length);
  }
  return best;
}

/** Each row's conditional PD in the downturn, and no less than its unconditional PD. */
function stressedPds({ portfolios, loadings, hazard, pd }: ModelInputs): Float64Array {
  const stressed = pd.slice();
  for (const { factors, centre, predictor } of portfolios) {
    const factorState = new FactorState(factors, centre).stress(DOWNTURN);
    for (let row = 0; row < pd.length; row++) {
      stressed[row] = Math.max(stressed[row], hazard.approximatePd(scoreOf(predictor, loadings, row, factorState)));
    }
  }
  return stressed;
}

export function planImportanceSampling(inputs: ModelInputs, years: number): ImportanceSamplingPlan {
  const { portfolios, loans } = inputs;
  const [first, other = first] = portfolios;
  const severity = first.severity.map((amount, row) => Math.max(amount, other.severity[row]));
  const pd = stressedPds(inputs);
  const elIncrease = severity.map((amount, row) => amount * (loans?.[row] ?? 1) * (pd[row] - inputs.pd[row] + 1e-9));
  const { sizes, probabilities } = clientDefaultEvents(inputs, severity, pd);
  const countries = countryDefaultEvents(inputs, severity);
  const lossSds = sizes.map((size, client) => size * Math.sqrt(probabilities[client] * (1 - probabilities[client])));
  const large = LARGE * (sum(elIncrease) + DOWNTURN * Math.sqrt(dot(lossSds, lossSds)));
  const priority = (size: number, probability: number): number =>
    size > large && probability < RARE ? size * Math.sqrt(probability) : 0;

  const priorities = sizes.map((size, client) => priority(size, probabilities[client]));
  const forcedClients = highest(priorities, MOST_FORCED);
  const stratifiedObligors = [...new Set([...forcedClients, ...highest(lossSds, STRATIFIED_OBLIGORS)])].slice(
    0,
    Math.max(STRATIFIED_OBLIGORS, forcedClients.length),
  );
  const forcingProbabilities = Float64Array.from([
    ...stratifiedObligors.map((client, i) => (i < forcedClients.length ? priorities[client] : 0)),
    ...countries.sizes.map((size, country) => priority(size, countries.probabilities[country])),
  ]);
  const total = sum(forcingProbabilities) || 1;
  return {
    stratifiedObligors,
    forcingProbabilities: forcingProbabilities.map((share) => share / total),
    directions: shiftDirectionsOf(first, inputs.loadings, elIncrease, years),
  };
}
