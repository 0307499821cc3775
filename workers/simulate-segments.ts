import { InputError } from "../src/numerics/input-error";
import { countText } from "../src/numerics/wording";
import type { Labels, Portfolio } from "../src/portfolio/portfolio";
import { checkSettings } from "../src/simulation/check-settings";
import { prepare } from "../src/simulation/model/plan";
import type { SegmentScenarios } from "../src/simulation/result";
import { MAX_SEGMENT_LOSSES, type SimulationSettings } from "../src/simulation/settings";
import type { JobContext } from "./pool";
import { withCrew } from "./simulation-crew";
import { runScenarios } from "./simulation-run";

/** The scenarios that `simulate` draws with these settings, with the loss of each segment. */
export async function segmentScenarios(
  portfolio: Portfolio,
  settings: SimulationSettings,
  segments: Labels,
  context: JobContext,
): Promise<SegmentScenarios> {
  checkSettings(portfolio, settings);
  const { names } = segments;
  if (names.length * settings.scenarios > MAX_SEGMENT_LOSSES) {
    const most = countText(Math.floor(MAX_SEGMENT_LOSSES / names.length));
    throw new InputError(
      `With ${countText(names.length)} segments the number of scenarios must be at most ${most}, but is ${countText(settings.scenarios)}.`,
    );
  }
  const { statistics, segmentLosses } = await withCrew(
    context,
    () => prepare([{ portfolio, model: settings.model }], settings.sampling, [segments]),
    (crew, preparation) =>
      runScenarios(crew, preparation, settings, Infinity, (done, stage) => context.onProgress?.(done, stage)),
  );
  return { names, weights: statistics[0].sample.weights, losses: segmentLosses };
}
