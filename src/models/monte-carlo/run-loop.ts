// The run loop: a pilot fits the importance sampling, then scenarios are drawn until their number or the precision is
// reached. It is written against the executor interface, and knows nothing of threads.
import { countText, percentText, rounded } from "../../core/wording";
import { BLOCKS } from "../../numerics/random/halton";
import { dot, sum } from "../../numerics/sums";
import { INTERVAL_LEVEL } from "../../statistics/sample";
import { LossStatistics } from "./estimators/loss-statistics";
import type { ScenarioExecutor } from "./executor";
import { initialShifts, refitShifts } from "./importance-sampling/cross-entropy";
import { segmentCount } from "./kernel/sampler";
import type { Sampling } from "./kernel/scenario-source";
import type { Preparation } from "./prepare";
import type { SimulationSettings } from "./settings";
import { FIRST_STAGE, precisionOf, scenariosFor } from "./stopping-rule";
import { tailWarnings } from "./warnings";

const PILOT_SCENARIOS = 1024;
const MAX_PILOT_ROUNDS = 4;
/** The pilot ends once the cosine between the main directions of two successive rounds exceeds this. */
const CONVERGED_COSINE = 0.995;

export interface Run {
  /** The estimators for each portfolio. */
  readonly statistics: readonly LossStatistics[];
  /** The losses by segment, for as many of the first scenarios as were asked for. */
  readonly segmentLosses: Float64Array;
  readonly warnings: readonly string[];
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
  segmentLosses: Float64Array = new Float64Array(0);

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
    let drawn = from;
    const draw = (start: number, end: number, bySegment: boolean): Promise<void> =>
      this.executor.draw(start, end, bySegment, (first, draws) => {
        this.weights.set(draws.weights, first);
        this.losses.forEach((losses, i) => losses.set(draws.losses[i], first));
        if (bySegment) this.segmentLosses.set(draws.segmentLosses, first * segments);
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
): Promise<Sampling> {
  const { seed, confidence } = settings;
  const { directions } = preparation;
  if (!directions) return { seed, round: 0 };
  let shifts = initialShifts(directions, Math.max(...confidence));
  for (let round = 1, converged = false; round <= MAX_PILOT_ROUNDS && !converged; round++) {
    const sampling = { seed, round, shifts };
    const pilot = new Scenarios(executor, preparation);
    await executor.use(sampling);
    await pilot.extendTo(PILOT_SCENARIOS, () => undefined);
    // Two portfolios are fitted on the sum of their losses, so that the sampling serves the tails of both.
    const losses = pilot.losses.reduce((total, each) => total.map((loss, s) => loss + each[s]));
    shifts = refitShifts({ sampling, losses, weights: normalised(pilot.weights) }, directions, confidence);
    converged = dot(shifts[0].direction, sampling.shifts[0].direction) > CONVERGED_COSINE;
  }
  return { seed, round: 0, shifts };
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
  await executor.use(await samplingFor(executor, preparation, settings));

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
    const warnings = statistics.flatMap((each, i) => tailWarnings(each, settings, preparation.worstLoss[i]));
    const reached = precision ? precisionOf(statistics[0], highest) : 0;
    if (precision && reached > precision) {
      warnings.push(
        `The run ended at its limit of ${countText(most)} scenarios, with ES within ±${percentText(rounded(reached, 2))} and not the ±${percentText(precision)} asked for.`,
      );
    }
    return { statistics, segmentLosses: scenarios.segmentLosses, warnings: [...new Set(warnings)] };
  }
}
