import { ExactLoss } from "../../../src/models/exact/exact-loss";
import { exactRisk } from "../../../src/models/exact/risk";
import { DEFAULT_SETTINGS } from "../../../src/models/monte-carlo/settings";
import { seeded } from "../../support/random";
import { book, times } from "../monte-carlo/books";

export const modelWith = (changes = {}) => ({ ...DEFAULT_SETTINGS.model, ...changes });
export const lossOf = (rows, model = {}) => new ExactLoss(book(rows), modelWith(model));

export function riskOf(rows, { model = {}, confidence = [0.999], groupBy = [], ...rest } = {}) {
  const contributions = { confidence: confidence.at(-1), groupBy };
  return exactRisk(book(rows), { model: modelWith(model), confidence, contributions, ...rest });
}

/** Loans that all differ, with lognormal exposures, in sectors S0, S1 and so on. */
export function tape(count, seed, { sectors = 3, spread = 1, ...shared } = {}) {
  const { uniform, normal } = seeded(seed);
  return times(count, (i) => ({
    exposure: 1000 * Math.exp(spread * normal()),
    pd: 0.002 * 25 ** uniform(),
    lgd: 0.2 + 0.5 * uniform(),
    rho: 0.08 + 0.2 * uniform(),
    sector: `S${i % sectors}`,
    ...shared,
  }));
}

/** The bounds hold the truth, whose own error is `slack` of it, and are no further apart than `widest` of it. */
export function expectHeld({ low, high }, truth, widest = 1e-3, slack = 1e-8) {
  expect(low).toBeLessThanOrEqual(truth + slack * Math.abs(truth));
  expect(high).toBeGreaterThanOrEqual(truth - slack * Math.abs(truth));
  if (widest < Infinity) expect(high - low).toBeLessThanOrEqual(widest * Math.abs(truth));
}
