import type { SimulationSettings } from "../src/simulation/settings";

/** The user's model and scenarios, without what they asked an ordinary run to report. */
export function atOneLevel(
  { model, scenarios, seed, sampling }: SimulationSettings,
  confidence: number,
): SimulationSettings {
  return { model, scenarios, seed, sampling, confidence: [confidence] };
}
