import fc from "fast-check";
import loadHighs from "highs";
import { checkConstraints, richestMix } from "../../src/analysis/constraints";
import { minimiseShortfall } from "../../src/analysis/minimise-shortfall";
import { totalLosses, withoutRepeats } from "../../src/analysis/scenarios";
import { conditionalPd } from "../../src/models/asymptotic/vasicek";
import { tailOf } from "../../src/models/monte-carlo/estimators/loss-statistics";
import { dot, sum } from "../../src/numerics/sums";
import { expectClose } from "../support/close";
import { solveFullProgramme } from "../support/full-programme";
import { seeded } from "../support/random";

const EXACT = { primal_feasibility_tolerance: 1e-10, dual_feasibility_tolerance: 1e-10, small_matrix_value: 1e-12 };

let highs;
beforeAll(async () => (highs = await loadHighs()));

function finish(steps) {
  for (;;) {
    const { done, value } = steps.next();
    if (done) return value;
  }
}

/** Segments of `loans` loans each (0 for very many), drawn with the factor shifted and weighted back. */
function problemOf({ seed, segments, count, loans, shift, confidence, cap, ambition, gain = 0 }) {
  const draw = seeded(seed);
  const pds = Float64Array.from({ length: segments }, () => 0.004 * Math.exp(3 * draw.uniform()));
  const [weights, losses] = [new Float64Array(count), new Float64Array(count * segments)];
  for (let s = 0; s < count; s++) {
    const common = draw.normal() - shift;
    weights[s] = Math.exp(shift * common);
    pds.forEach((pd, k) => {
      const rate = conditionalPd({ pd, rho: 0.25 }, 0.6 * common + 0.8 * draw.normal());
      losses[s * segments + k] = (loans ? draw.binomial(loans, rate) / loans : rate) - gain * pd;
    });
  }
  const total = sum(weights);
  const bounds = {
    lower: pds.map(() => (draw.uniform() < 0.3 ? 0.5 / segments : 0)),
    upper: pds.map(() => Math.min(1, cap / segments)),
    returns: pds.map((pd) => pd * (draw.uniform() - 0.2)),
  };
  const [even, best] = [sum(bounds.returns) / segments, dot(bounds.returns, richestMix(bounds))];
  return {
    scenarios: { names: Array.from(pds, String), weights: weights.map((weight) => weight / total), losses },
    constraints: { ...bounds, minReturn: ambition === undefined ? undefined : even + ambition * (best - even) },
    confidence,
  };
}

function solve(problem) {
  const { scenarios, confidence } = problem;
  const even = Float64Array.from(scenarios.names, () => 1 / scenarios.names.length);
  const mix = finish(minimiseShortfall(highs, { ...problem, scenarios: withoutRepeats(scenarios) }, even));
  return { mix, es: tailOf(totalLosses(scenarios, mix), scenarios.weights, confidence).es };
}

const PLAIN = { seed: 1, segments: 6, count: 1500, loans: 0, shift: 0, confidence: 0.95, cap: 6, ambition: 0.3 };

test("the ES found is that of the full linear programme, and the mix meets every constraint", () => {
  const shapes = fc.record({
    seed: fc.nat(),
    segments: fc.integer({ min: 2, max: 12 }),
    count: fc.constantFrom(30, 400, 1500),
    loans: fc.constantFrom(0, 0, 1, 3, 40),
    shift: fc.constantFrom(0, 1, 2.5),
    confidence: fc.constantFrom(0.5, 0.9, 0.99, 0.999),
    cap: fc.constantFrom(1, 1.5, 3, 12),
    ambition: fc.constantFrom(undefined, 0, 0.5, 1),
    gain: fc.constantFrom(0, 0, 2),
  });
  const property = fc.property(shapes, (shape) => {
    const problem = problemOf(shape);
    const { lower, upper, returns, minReturn = -1 } = problem.constraints;
    const { mix, es } = solve(problem);
    expectClose(es, solveFullProgramme(highs, problem, EXACT).es, 1e-7, 1e-12);
    expectClose(sum(mix), 1, 1e-12);
    expect(dot(returns, mix)).toBeGreaterThanOrEqual(minReturn - 1e-14);
    // A share is on a bound exactly, or clear of it: a segment given up must show as 0, with no dust.
    const room = mix.map((share, k) => Math.min(share - lower[k], upper[k] - share));
    expect([...room].filter((distance) => distance !== 0 && distance < 1e-14)).toEqual([]);
  });
  fc.assert(property, { numRuns: 150 });
});

test("where the optimum is unique, the mix is that of the full programme too", () => {
  const problem = problemOf(PLAIN);
  const { mix } = solve(problem);
  solveFullProgramme(highs, problem, EXACT).mix.forEach((share, k) => expectClose(mix[k], share, 0, 1e-7));
});

test("two segments that never lose together are held against their losses", () => {
  // The worst tenth is one of two scenarios, which lose 0.6 x and 0.2 (1 − x): equal at x = 1/4.
  const { mix, es } = solve({
    scenarios: {
      names: ["a", "b"],
      weights: Float64Array.of(0.1, 0.1, 0.8),
      losses: Float64Array.of(0.6, 0, 0, 0.2, 0, 0),
    },
    constraints: { lower: Float64Array.of(0, 0), upper: Float64Array.of(1, 1), returns: Float64Array.of(0, 0) },
    confidence: 0.9,
  });
  expectClose(mix[0], 0.25, 1e-9);
  expectClose(es, 0.15, 1e-9);
});

test("a segment free of risk takes all that it may", () => {
  const problem = problemOf({ ...PLAIN, ambition: undefined });
  problem.constraints.lower.fill(0);
  problem.scenarios.losses.forEach((_, at, losses) => at % 6 === 2 && (losses[at] = 0));
  const { mix, es } = solve(problem);
  expectClose(mix[2], 1, 1e-9);
  expectClose(es, 0, 0, 1e-12);
});

test.each([1e-7, 1e4])("the mix does not depend on the scale of the losses, here %d", (scale) => {
  const problem = problemOf(PLAIN);
  const losses = problem.scenarios.losses.map((loss) => loss * scale);
  const { mix } = solve({ ...problem, scenarios: { ...problem.scenarios, losses } });
  solve(problem).mix.forEach((share, k) => expectClose(mix[k], share, 0, 1e-7));
});

test("equal returns, of which the same is demanded, constrain nothing", () => {
  const free = problemOf({ ...PLAIN, ambition: undefined });
  const constraints = { ...free.constraints, returns: new Float64Array(6).fill(0.03), minReturn: 0.1 + 0.2 - 0.27 };
  expectClose(solve({ ...free, constraints }).es, solve(free).es, 1e-8);
});

describe("constraints that cannot be met", () => {
  const check = (lower, upper, minReturn?) => () =>
    checkConstraints(
      {
        lower: Float64Array.from(lower),
        upper: Float64Array.from(upper),
        returns: Float64Array.of(0.01, 0.02, 0.04),
        minReturn,
      },
      ["Energy", "Trade", "Transport"],
    );

  test("are named", () => {
    expect(check([0, 0.5, 0], [1, 0.4, 1])).toThrow(/lower bound is above the upper bound for "Trade"/);
    expect(check([0.5, 0.5, 0.2], [1, 1, 1])).toThrow(/lower bounds add up to 120%/);
    expect(check([0, 0, 0], [0.3, 0.3, 0.3])).toThrow(/upper bounds add up to only 90%/);
  });

  test("come with the best return within reach, which can itself be met", () => {
    // 20% at 1%, 30% at 2% and 50% at 4%.
    expect(check([0.2, 0, 0], [1, 1, 0.5], 0.03)).toThrow(/return of 3% cannot be met.*within the bounds is 2.8%/);
    expect(check([0.2, 0, 0], [1, 1, 0.5], 0.028)).not.toThrow();
  });
});
