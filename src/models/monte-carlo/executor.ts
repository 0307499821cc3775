// What the run loop asks of the threads that draw its scenarios. workers/ provides it, for browsers and for Node.
import type { Draws } from "./kernel/sampler";
import type { Sampling } from "./kernel/scenario-source";
import type { Plan, Preparation } from "./model/plan";

/** Draws and replays numbered scenarios. No result may depend on how it shares them out among threads. */
export interface ScenarioExecutor {
  load(plan: Plan): Promise<void>;
  use(sampling: Sampling): Promise<void>;
  /** For long work on the calling thread: lets the page paint, and rejects if the run was cancelled. */
  pause(): Promise<void>;
  /** Draws the scenarios from `from` up to `to`, and hands them over in batches, in any order. */
  draw(from: number, to: number, bySegment: boolean, take: (first: number, draws: Draws) => void): Promise<void>;
  /** Replays every block of scenarios, and hands their sums over in order, so that they always add up alike. */
  replay(multipliersOf: (block: number) => Float64Array, take: (sums: Float64Array) => void): Promise<void>;
}

export interface SimulationContext {
  /** Lends `work` an executor, whose threads stop when it ends. */
  withExecutor<T>(work: (executor: ScenarioExecutor) => Promise<T>): Promise<T>;
  /** `done` runs from 0 to 1 over the whole job. */
  onProgress?(done: number, stage: string): void;
}

/** Lends `work` an executor and a plan. The plan is prepared while the threads start. */
export async function withPlan<T>(
  context: SimulationContext,
  prepare: () => Preparation,
  work: (executor: ScenarioExecutor, preparation: Preparation) => Promise<T>,
): Promise<T> {
  const prepared = Promise.resolve().then(prepare);
  const worked = context.withExecutor(async (executor) => work(executor, await prepared));
  return (await Promise.all([worked, prepared]))[0];
}
