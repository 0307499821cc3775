// Plans the importance sampling from a rough look at the portfolio in a downturn: which obligors get stratified draws,
// which defaults are forced, which transmissions are tilted, and in which directions the factors are shifted. These
// choices change the variance of the estimates, never their expectation.
import { dot, sum } from "../../../numerics/sums";
import { FactorState } from "../model/factor-state";
import { sdOfMix } from "../model/factors";
import { scoreOf } from "../model/predictor";
import { defaultEvents, type ModelInputs, transmissionsOf } from "./large-defaults";
import { mainDirection, type ShiftDirections, shiftDirectionsOf } from "./shift-directions";
import { byAnyRoute, stakesAhead, tiltsOf } from "./transmissions";

/** The downturn that is looked at, in standard deviations of the factors. */
const DOWNTURN = 3;
/** This many obligors get a stratified draw, or more if more have their defaults forced. */
const STRATIFIED_OBLIGORS = 48;
const MOST_FORCED = 1000;
/** A default is forced if it can cost more than LARGE times the unexpected loss, and its probability is below RARE. */
const LARGE = 0.2;
const RARE = 0.25;
/** The defaults that a sampled scenario forces, on average. */
const FORCED_PER_SCENARIO = 0.5;

export interface ImportanceSamplingPlan {
  /** The clients whose defaults are forced, then those that add most to the idiosyncratic variance. */
  readonly stratifiedObligors: readonly number[];
  /** For each stratified obligor and then each country, the probability that a forced default falls on it. */
  readonly forcingProbabilities: Float64Array;
  /** How much likelier each link is made to transmit. */
  readonly linkTilts: Float64Array;
  /** For each client, a pass-through probability and how much likelier it is made. Absent if none is. */
  readonly passThroughTilts?: Float64Array;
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

const largest = (columns: readonly Float64Array[]): Float64Array =>
  columns.reduce((most, column) => most.map((value, row) => Math.max(value, column[row])));

/** Each row's conditional PD when its own mix of factors is in a downturn, and no less than its unconditional PD. */
function ownDownturnPds({ portfolios, loadings, hazard }: ModelInputs, pd: Float64Array): Float64Array {
  const { terms, factor } = loadings;
  const stressed = pd.slice();
  for (const { factors, centre, predictor } of portfolios) {
    const downturn = new FactorState(factors).stress(DOWNTURN);
    for (let row = 0, at = 0; row < pd.length; row++, at += terms + 1) {
      let intercept = predictor[at];
      for (let term = 1; term <= terms; term++) intercept -= centre * predictor[at + term];
      const score = factors.gammaSd
        ? scoreOf(predictor, loadings, row, downturn)
        : intercept * downturn.scale +
          downturn.values[0] * sdOfMix(factors, factor, row * terms, predictor, at + 1, terms);
      stressed[row] = Math.max(stressed[row], hazard.approximatePd(score));
    }
  }
  return stressed;
}

/** The same in one downturn for all rows, along the main direction. It is milder where the factors diversify. */
function commonDownturnPds(
  { portfolios, loadings, hazard }: ModelInputs,
  pd: Float64Array,
  main: Float64Array,
): Float64Array {
  const stressed = pd.slice();
  for (const { factors, centre, predictor } of portfolios) {
    const downturn = new FactorState(factors, centre);
    downturn.set(main.map((part) => DOWNTURN * part));
    for (let row = 0; row < pd.length; row++)
      stressed[row] = Math.max(stressed[row], hazard.approximatePd(scoreOf(predictor, loadings, row, downturn)));
  }
  return stressed;
}

export function planImportanceSampling(inputs: ModelInputs, years: number): ImportanceSamplingPlan {
  const { portfolios, loadings, loans, clients, links } = inputs;
  const [first] = portfolios;
  const severity = largest(portfolios.map((modelled) => modelled.severity));
  const usualPd = largest(portfolios.map((modelled) => modelled.pd));
  const worstLosses = loans ? severity.map((amount, row) => amount * loans[row]) : severity;
  const increaseTo = (pd: Float64Array): Float64Array =>
    worstLosses.map((amount, row) => amount * (pd[row] - usualPd[row] + 1e-9));
  const elIncrease = increaseTo(ownDownturnPds(inputs, usualPd));
  const main = mainDirection(first, loadings, elIncrease);
  const pd = commonDownturnPds(inputs, usualPd, main);

  const graph = transmissionsOf(inputs);
  const { sizes, probabilities } = defaultEvents(inputs, graph, severity, pd);
  const lossSds = sizes
    .subarray(0, clients.count)
    .map((size, client) => size * Math.sqrt(probabilities[client] * (1 - probabilities[client])));
  const large = LARGE * (sum(increaseTo(pd)) + DOWNTURN * Math.sqrt(dot(lossSds, lossSds)));

  // A default's stake is its squared loss, so that its priority is its part of the standard deviation.
  const chances = byAnyRoute(graph, probabilities);
  const ownStakes = sizes.map((size) => (size > large ? (size / large) ** 2 : 0));
  const stakes = stakesAhead(
    graph,
    ownStakes.map((stake, node) => (chances[node] < RARE ? stake : 0)),
  );
  const priorities = probabilities.map((probability, node) =>
    probability < RARE ? Math.sqrt(probability * Math.max(ownStakes[node], stakes[node])) : 0,
  );
  const forcedClients = highest(priorities.subarray(0, clients.count), MOST_FORCED);
  const stratifiedObligors = [...new Set([...forcedClients, ...highest(lossSds, STRATIFIED_OBLIGORS)])].slice(
    0,
    Math.max(STRATIFIED_OBLIGORS, forcedClients.length),
  );
  const nodes = [...stratifiedObligors, ...Array.from(inputs.countries?.pd ?? [], (_, i) => clients.count + i)];
  const total = sum(nodes.map((node) => priorities[node])) || 1;
  const forcingProbabilities = Float64Array.from(nodes, (node) => priorities[node] / total);

  const sampled = probabilities.slice();
  nodes.forEach((node, i) => (sampled[node] += (FORCED_PER_SCENARIO * forcingProbabilities[i]) / years));
  const tilts = tiltsOf(graph, stakes, sampled, years);
  const linkCount = links?.from.length ?? 0;
  let passThroughTilts: Float64Array | undefined;
  for (let edge = linkCount; edge < tilts.length; edge++) {
    if (tilts[edge] === 0) continue;
    passThroughTilts ??= new Float64Array(2 * clients.count);
    passThroughTilts.set([graph.probability[edge], tilts[edge]], 2 * graph.to[edge]);
  }
  return {
    stratifiedObligors,
    forcingProbabilities,
    linkTilts: tilts.slice(0, linkCount),
    passThroughTilts,
    directions: shiftDirectionsOf(first, loadings, main, { elIncrease, worstLosses, large }, years),
  };
}
