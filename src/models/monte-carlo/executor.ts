// The interface between the run loop and the threads that draw its scenarios. workers/ implements it, for browsers and
// for Node.
import type { AllocationRule } from "./estimators/allocation-rule";
import type { BlockSums } from "./kernel/contribution-sums";
import type { Draws } from "./kernel/sampler";
import type { Sampling } from "./kernel/scenario-source";
import type { Plan } from "./model/plan";
import type { Preparation } from "./prepare";

/** Draws and replays numbered scenarios. No result may depend on how it shares them out among threads. */
export interface ScenarioExecutor {
  load(plan: Plan): Promise<void>;
  use(sampling: Sampling): Promise<void>;
  /** For long work on the calling thread: lets the page paint, and rejects if the run was cancelled. */
  pause(): Promise<void>;
  /** Draws the scenarios from `from` up to `to`, and hands them over in batches, in any order. */
  draw(from: number, to: number, bySegment: boolean, take: (first: number, draws: Draws) => void): Promise<void>;
  /**
   * Replays every block of scenarios, with a rule for each portfolio. `replayWidth` gives the form of the scenarios. The
   * sums are handed over in block order, so that their total always rounds the same way.
   */
  replay(
    rules: readonly AllocationRule[],
    scenariosOf: (block: number) => Float64Array,
    take: (sums: readonly BlockSums[]) => void,
  ): Promise<void>;
}

export interface SimulationContext {
  /** Calls `work` with an executor, whose threads stop when the work ends. */
  withExecutor<T>(work: (executor: ScenarioExecutor) => Promise<T>): Promise<T>;
  /** `done` runs from 0 to 1 over the whole job. */
  onProgress?(done: number, stage: string): void;
}

/** Calls `work` with an executor and a prepared plan. The plan is prepared while the threads start. */
export async function withPlan<T>(
  context: SimulationContext,
  prepare: () => Preparation,
  work: (executor: ScenarioExecutor, preparation: Preparation) => Promise<T>,
): Promise<T> {
  const prepared = Promise.resolve().then(prepare);
  const worked = context.withExecutor(async (executor) => work(executor, await prepared));
  return (await Promise.all([worked, prepared]))[0];
}
