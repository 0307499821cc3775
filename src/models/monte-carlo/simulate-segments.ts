// Simulates a portfolio and keeps each segment's loss in every scenario, which is what the optimiser works on.
import { InputError } from "../../core/input-error";
import { countText } from "../../core/wording";
import type { Labels, Portfolio } from "../../portfolio/portfolio";
import type { SegmentScenarios } from "../result";
import { checkSettings } from "./check-settings";
import { type SimulationContext, withPlan } from "./executor";
import { prepare } from "./prepare";
import { runScenarios } from "./run-loop";
import { MAX_SEGMENT_LOSSES, type SimulationSettings } from "./settings";

/** The scenarios that `simulate` draws with these settings, with the loss of each segment. */
export async function segmentScenarios(
  portfolio: Portfolio,
  settings: SimulationSettings,
  segments: Labels,
  context: SimulationContext,
): Promise<SegmentScenarios> {
  checkSettings(portfolio, settings);
  const { names } = segments;
  if (names.length * settings.scenarios > MAX_SEGMENT_LOSSES) {
    const most = countText(Math.floor(MAX_SEGMENT_LOSSES / names.length));
    throw new InputError(
      `With ${countText(names.length)} segments the number of scenarios must be at most ${most}, but is ${countText(settings.scenarios)}.`,
    );
  }
  const { statistics, segmentLosses } = await withPlan(
    context,
    () => prepare([{ portfolio, model: settings.model }], settings.sampling, [segments]),
    (executor, preparation) =>
      runScenarios(executor, preparation, settings, Infinity, (done, stage) => context.onProgress?.(done, stage)),
  );
  return { names, weights: statistics[0].sample.weights, losses: segmentLosses };
}
