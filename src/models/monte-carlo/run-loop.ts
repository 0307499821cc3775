// The run loop: a pilot fits the importance sampling, then scenarios are drawn until their number or the precision is
// reached. It is written against the executor interface, and knows nothing of threads.
import { countText, percentText, rounded } from "../../core/wording";
import { BLOCKS } from "../../numerics/random/halton";
import { clamp, dot, sum } from "../../numerics/sums";
import { INTERVAL_LEVEL } from "../../statistics/sample";
import type { YearlyScenarios } from "./estimators/by-year";
import { LossStatistics } from "./estimators/loss-statistics";
import type { ScenarioExecutor } from "./executor";
import { initialMixture, MAX_FITTED_DRAWS, refitMixture } from "./importance-sampling/cross-entropy";
import { fitForcedShare } from "./importance-sampling/forced-share";
import { hasYearlyLosses, segmentCount } from "./kernel/sampler";
import type { Mixture, Sampling } from "./kernel/scenario-source";
import type { Preparation } from "./prepare";
import { MAX_YEARLY_LOSSES, type SimulationSettings } from "./settings";
import { FIRST_STAGE, precisionOf, scenariosFor } from "./stopping-rule";
import { momentWarnings, omittedShiftWarnings, tailWarnings } from "./warnings";

/**
 * A round of the pilot has this many scenarios for each secondary direction, at first and once these are known to make
 * the tail, within the two limits.
 */
const PILOT_SCENARIOS = { atFirst: 24, later: 128, least: 1024, most: 8192 };
const MAX_PILOT_ROUNDS = 4;
/** The pilot ends once the cosine between the main directions of two successive rounds exceeds this. */
const CONVERGED_COSINE = 0.995;
/** Secondary shifts with more than this share make the tail, and are not fitted on one round alone. */
const DECISIVE_SHARE = 0.2;

export interface Run {
  /** The estimators for each portfolio. */
  readonly statistics: readonly LossStatistics[];
  /** The losses by segment, for as many of the first scenarios as were asked for. */
  readonly segmentLosses: Float64Array;
  /** Present for one portfolio over several years. */
  readonly yearly?: YearlyScenarios;
  /** For each portfolio. */
  readonly warnings: readonly (readonly string[])[];
}

export function normalised(weights: Float64Array): Float64Array {
  const total = sum(weights);
  return weights.map((weight) => weight / total);
}

function extended(values: Float64Array, length: number): Float64Array {
  const longer = new Float64Array(length);
  longer.set(values);
  return longer;
}

/** The scenarios drawn so far. */
class Scenarios {
  weights: Float64Array = new Float64Array(0);
  losses: Float64Array[];
  /** Of a pilot. */
  ratiosIfForced: Float64Array = new Float64Array(0);
  segmentLosses: Float64Array = new Float64Array(0);
  /** Of the first scenarios. */
  yearlyLosses: Float64Array = new Float64Array(0);

  constructor(
    private readonly executor: ScenarioExecutor,
    private readonly preparation: Preparation,
    private readonly bySegment = 0,
  ) {
    this.losses = preparation.plan.portfolios.map(() => this.weights);
  }

  async extendTo(size: number, onDrawn: (drawn: number) => void): Promise<void> {
    const from = this.weights.length;
    const segments = segmentCount(this.preparation.plan);
    const split = Math.min(size, this.bySegment);
    this.weights = extended(this.weights, size);
    this.losses = this.losses.map((losses) => extended(losses, size));
    if (split > from) this.segmentLosses = extended(this.segmentLosses, split * segments);
    const { plan } = this.preparation;
    const byYear = hasYearlyLosses(plan) ? Math.min(size, Math.floor(MAX_YEARLY_LOSSES / plan.years)) : 0;
    if (byYear > from) this.yearlyLosses = extended(this.yearlyLosses, byYear * plan.years);
    let drawn = from;
    const draw = (start: number, end: number, bySegment: boolean): Promise<void> =>
      this.executor.draw(start, end, bySegment, (first, draws) => {
        this.weights.set(draws.weights, first);
        this.losses.forEach((losses, i) => losses.set(draws.losses[i], first));
        if (draws.ratiosIfForced.length > 0) this.ratiosIfForced.set(draws.ratiosIfForced, first);
        if (bySegment) this.segmentLosses.set(draws.segmentLosses, first * segments);
        if (first < byYear)
          this.yearlyLosses.set(draws.yearlyLosses.subarray(0, (byYear - first) * plan.years), first * plan.years);
        onDrawn((drawn += draws.weights.length));
      });
    await draw(from, split, true);
    await draw(Math.max(from, split), size, false);
  }
}

/** Runs the pilot. It has random numbers of its own and its scenarios are discarded, so the fit cannot bias the run. */
async function samplingFor(
  executor: ScenarioExecutor,
  preparation: Preparation,
  settings: SimulationSettings,
): Promise<[Sampling, warnings: string[]]> {
  const { seed, confidence } = settings;
  const { directions } = preparation;
  if (!directions) return [{ seed, round: 0 }, []];
  const { atFirst, later, most } = PILOT_SCENARIOS;
  // With that many draws a scenario is costly, and there is no direction to fit.
  const least = PILOT_SCENARIOS.least / (directions.main.length > MAX_FITTED_DRAWS ? 4 : 1);
  let mixture: Mixture = initialMixture(directions, Math.max(...confidence));
  for (let round = 1, each = atFirst; ; round++) {
    const size = clamp(Math.min(each * directions.secondary.length, settings.scenarios >> 2), least, most);
    const sampling = { seed, round, mixture };
    const pilot = new Scenarios(executor, preparation);
    pilot.ratiosIfForced = new Float64Array(size);
    await executor.use(sampling);
    await pilot.extendTo(size, () => undefined);
    // Several portfolios are fitted on the sum of their losses, so that the sampling serves the tails of all.
    const losses = pilot.losses.reduce((total, more) => total.map((loss, s) => loss + more[s]));
    const weights = normalised(pilot.weights);
    const fitted = refitMixture({ sampling, losses, weights }, directions, confidence);
    const isSpread = fitted.secondaryShare > DECISIVE_SHARE;
    const isSteady = dot(fitted.directions[0].values, mixture.directions[0].values) > CONVERGED_COSINE;
    mixture = fitted;
    if (isSpread) each = later;
    if (round === MAX_PILOT_ROUNDS || (isSteady && (round > 1 || !isSpread))) {
      const forcedShare = fitForcedShare(preparation.plan, { ...pilot, weights }, confidence);
      return [{ seed, round: 0, mixture, forcedShare }, isSpread ? omittedShiftWarnings(directions) : []];
    }
  }
}

/** Draws as many scenarios as the settings ask for, the first `bySegment` of them with each segment's loss. */
export async function runScenarios(
  executor: ScenarioExecutor,
  preparation: Preparation,
  settings: SimulationSettings,
  bySegment: number,
  onProgress: (done: number, stage: string) => void,
): Promise<Run> {
  const { precision, scenarios: most } = settings;
  const highest = Math.max(...settings.confidence);
  onProgress(0, "Preparing");
  await executor.load(preparation.plan);
  const [sampling, samplingWarnings] = await samplingFor(executor, preparation, settings);
  await executor.use(sampling);

  const scenarios = new Scenarios(executor, preparation, bySegment);
  let progress = 0;
  for (let size = precision ? Math.min(most, FIRST_STAGE) : most; ;) {
    // A run for a precision does not know its length, so each stage takes a part of what is left of the progress bar.
    const [start, before] = [progress, scenarios.weights.length];
    const reach = (size === most ? 1 : before === 0 ? 0.05 : 0.6) * (1 - start);
    await scenarios.extendTo(size, (drawn) => {
      onProgress((progress = start + (reach * (drawn - before)) / (size - before)), "Drawing scenarios");
    });
    const weights = normalised(scenarios.weights);
    const blocks = settings.sampling === "tail" ? BLOCKS : size;
    const statistics = scenarios.losses.map(
      (losses, i) => new LossStatistics({ losses, weights, blocks }, INTERVAL_LEVEL, preparation.largeDefaults[i]),
    );
    const wanted = precision ? scenariosFor(precision, statistics[0], highest, preparation.worstLoss[0]) : size;
    if (wanted > size && size < most) {
      size = Math.min(most, wanted);
      continue;
    }
    const warnings = statistics.map((each, i) => [
      ...tailWarnings(each, settings, preparation.worstLoss[i]),
      ...momentWarnings(each, preparation.moments[i]),
      ...samplingWarnings,
    ]);
    const reached = precision ? precisionOf(statistics[0], highest) : 0;
    if (precision && reached > precision) {
      warnings[0].push(
        `The run ended at its limit of ${countText(most)} scenarios, with ES within ±${percentText(rounded(reached, 2))} and not the ±${percentText(precision)} asked for.`,
      );
    }
    const { segmentLosses, yearlyLosses } = scenarios;
    const byYear = yearlyLosses.length / preparation.plan.years;
    const yearly = byYear > 0 ? { weights: normalised(weights.subarray(0, byYear)), losses: yearlyLosses } : undefined;
    return { statistics, segmentLosses, yearly, warnings };
  }
}
