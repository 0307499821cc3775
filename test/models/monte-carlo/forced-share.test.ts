import { fitForcedShare } from "../../../src/models/monte-carlo/importance-sampling/forced-share";
import { FORCED_SHARE } from "../../../src/models/monte-carlo/kernel/forced-defaults";
import { normalised } from "../../../src/models/monte-carlo/run-loop";
import { seeded } from "../../support/random";
import { times } from "./books";

const ONE_NAME = { forcingProbabilities: Float64Array.of(1), years: 1 };

/** An exponential loss with a mean of 100, plus a name with this loss and a PD of 0.1%, which the pilot forces. */
function pilotWith(nameLoss) {
  const { uniform } = seeded(1);
  const defaults = times(8000, () => uniform() < FORCED_SHARE || uniform() < 0.001);
  const ratiosIfForced = Float64Array.from(defaults, (hit) => (hit ? 1000 : 0));
  return {
    losses: [Float64Array.from(defaults, (hit) => -100 * Math.log(uniform()) + (hit ? nameLoss : 0))],
    weights: normalised(ratiosIfForced.map((ratio) => 1 / (1 - FORCED_SHARE + FORCED_SHARE * ratio))),
    ratiosIfForced,
  };
}

test("a name that makes little of the tail is forced less often", () => {
  expect(fitForcedShare(ONE_NAME, pilotWith(20), [0.99])).toBe(0.05);
});

test("a name that makes the tail keeps its share", () => {
  expect(fitForcedShare(ONE_NAME, pilotWith(10_000), [0.9995])).toBe(FORCED_SHARE);
});

test.each([
  ["a link", { contagion: {} }],
  ["a country", { countries: {} }],
  ["a name that the pilot seldom forced", { forcingProbabilities: Float64Array.of(0.999, 0.001) }],
])("the share stays where %s may hide a loss from the pilot", (_, parts) => {
  expect(fitForcedShare({ ...ONE_NAME, ...parts }, pilotWith(20), [0.99])).toBe(FORCED_SHARE);
});
