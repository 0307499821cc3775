// A stress test and a movement as `--json` prints them and the library gives them. These names are promised to users.
import { type RunJson, runJson } from "../runs/json";
import type { Estimate } from "../statistics/sample";
import { CAUSES, type Movement, type Step } from "./movement";
import { largestMovers, movementBySegment, type PartMovement } from "./movement-parts";
import type { Target } from "./stress/reverse";
import type { StressChange } from "./stress/scenario";
import type { Figure, Outcome, ScenarioOutcome, StressTest } from "./stress/stress-test";

export interface OutcomeJson extends RunJson {
  /** By the IRB formulas of Basel III. */
  readonly rwa: number;
  /** With contributions. VaR and ES are at the highest level. */
  readonly segments?: readonly (Readonly<Record<Figure, number>> & { grouping: string; segment: string })[];
  /** With contributions, in a model that has latent factors. In standard deviations; a downturn is negative. */
  readonly tailFactors?: Outcome["tailFactors"];
}

export interface ScenarioJson extends OutcomeJson {
  readonly name: string;
  readonly changes: readonly StressChange[];
  /** The scenario less the base. Simulated intervals allow for the random numbers that the two share. */
  readonly fromBase: Readonly<Record<"el" | "var" | "es" | "capital", Estimate>>;
}

export interface StressJson {
  readonly base: OutcomeJson;
  readonly scenarios: readonly ScenarioJson[];
  /** If a target was given: each scenario at the severity that reaches it, or that came closest. */
  readonly reverse?: readonly (ScenarioJson & { target: Target; severity: number; reached: boolean })[];
}

export interface PartJson {
  readonly before: Pick<Step, "el" | "capital">;
  /** What loans that changed their segment or client brought in, less what they took out. */
  readonly transfer: Pick<Step, "el" | "capital">;
  readonly steps: readonly Step[];
  readonly after: Pick<Step, "el" | "capital">;
}

export interface MovementJson {
  readonly before: RunJson;
  readonly after: RunJson;
  readonly steps: readonly Step[];
  /** The rows on both tapes, on the earlier only and on the later only. */
  readonly rows: Movement["counts"];
  /** With contributions. */
  readonly segments?: readonly (PartJson & { grouping: string; segment: string })[];
  readonly movers?: readonly (PartJson & { borrower: string })[];
  readonly warnings: readonly string[];
}

const MOVERS = 20;

function outcomeJson({ run, total, segments, tailFactors }: Outcome): OutcomeJson {
  const lines = segments.flatMap(({ grouping, names, exposure, el, var: valueAtRisk, es, capital, rwa }) =>
    names.map((segment, k) => ({
      grouping,
      segment,
      exposure: exposure[k],
      el: el[k],
      var: valueAtRisk[k],
      es: es[k],
      capital: capital[k],
      rwa: rwa[k],
    })),
  );
  return {
    ...runJson(run),
    rwa: total.rwa,
    ...(run.result.contributions && { segments: lines }),
    ...(tailFactors && { tailFactors }),
  };
}

function scenarioJson(outcome: ScenarioOutcome): ScenarioJson {
  const { name, changes, fromBase, warnings, run } = outcome;
  const { el, var: valueAtRisk, es, capital } = fromBase;
  return {
    name,
    ...outcomeJson(outcome),
    changes,
    fromBase: { el: el.change, var: valueAtRisk.change, es: es.change, capital: capital.change },
    warnings: [...new Set([...warnings, ...run.result.warnings])],
  };
}

export function stressJson({ request, base, scenarios, reverse, warnings }: StressTest): StressJson {
  const reversed = reverse.map((one) => ({
    ...scenarioJson(one),
    target: one.target,
    severity: one.severity,
    reached: one.reached,
  }));
  return {
    base: { ...outcomeJson(base), warnings },
    scenarios: scenarios.map(scenarioJson),
    ...(request.reverse && { reverse: reversed }),
  };
}

function partJson({ el, capital }: PartMovement): PartJson {
  const both = (name: "before" | "transfer" | "after"): PartJson["before"] => ({
    el: el[name],
    capital: capital[name],
  });
  return {
    before: both("before"),
    transfer: both("transfer"),
    steps: CAUSES.map((cause, i) => ({ cause, el: el.steps[i], capital: capital.steps[i] })),
    after: both("after"),
  };
}

export function movementJson(movement: Movement): MovementJson {
  const { before, after, steps, counts, warnings } = movement;
  return {
    before: runJson(before),
    after: runJson(after),
    steps,
    rows: counts,
    ...(after.result.contributions && {
      segments: movementBySegment(movement).flatMap(({ grouping, segments }) =>
        segments.map((part) => ({ grouping, segment: part.name, ...partJson(part) })),
      ),
      movers: largestMovers(movement, MOVERS).map((part) => ({ borrower: part.name, ...partJson(part) })),
    }),
    warnings,
  };
}
