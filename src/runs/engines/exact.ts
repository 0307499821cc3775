// The exact calculation of a finite book as an engine. Its model is the simulation's.
import { InputError } from "../../core/input-error";
import { AccuracyError } from "../../models/exact/accuracy";
import { exactObstacle } from "../../models/exact/coverage";
import { checkExactSettings, exactFingerprint, type ExactSettings } from "../../models/exact/risk";
import type { Portfolio } from "../../portfolio/portfolio";
import type { RunSettings } from "../settings/table";
import type { Engine } from "./engine";
import { describeModel, modelOf, simulationSettingsOf } from "./simulation";

function exactSettingsOf(settings: RunSettings): ExactSettings {
  const { model, confidence, firstLoss, contributions } = simulationSettingsOf(settings);
  return { model, confidence, firstLoss, contributions };
}

/** Why the exact engine cannot run these, as a sentence. Nothing if it can. */
export function obstacleToExact(portfolio: Portfolio, settings: RunSettings): string | undefined {
  return exactObstacle(portfolio, modelOf(settings));
}

/** `run` throws an AccuracyError where the accuracy is out of reach. */
export const EXACT: Engine = {
  name: "exact engine",
  intervals: "numerical",
  check(portfolio, settings) {
    const warnings = checkExactSettings(portfolio, exactSettingsOf(settings));
    const obstacle = obstacleToExact(portfolio, settings);
    if (obstacle) throw new InputError(obstacle);
    return warnings;
  },
  describe: describeModel,
  fingerprint: (portfolio, settings) => exactFingerprint(portfolio, exactSettingsOf(settings)),
  async run(portfolio, settings, context) {
    context.onProgress?.(0.5, "Calculating the distribution");
    const result = await context.calculate("exact", portfolio, exactSettingsOf(settings));
    if ("unreached" in result) throw new AccuracyError(result.unreached);
    return result;
  },
};
