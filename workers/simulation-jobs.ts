// The calls that a worker answers for the simulation. Each passes straight to the kernel's Sampler.
import { MEASURES } from "../src/models/monte-carlo/estimators/contributions";
import { type Draws, Sampler } from "../src/models/monte-carlo/kernel/sampler";
import type { Sampling } from "../src/models/monte-carlo/kernel/scenario-source";
import type { Plan } from "../src/models/monte-carlo/model/plan";

/** Load a plan first. Then set a sampling, after which any number of draws and replays may follow. */
export interface SimulationJobs {
  loadPlan(plan: Plan): void;
  useSampling(sampling: Sampling): void;
  drawScenarios(first: number, count: number, bySegment: boolean): Draws;
  replayScenarios(first: number, multipliers: Float64Array): void;
  /** What the replays since the last call add up to, for each row in the plan's order. */
  takeReplaySums(): Float64Array;
}

export function simulationJobs(): SimulationJobs {
  let rows = 0;
  let sampler: Sampler;
  let sums: Float64Array | undefined;
  const replaySums = (): Float64Array => (sums ??= new Float64Array(rows * MEASURES));
  return {
    loadPlan(plan) {
      [rows, sampler, sums] = [plan.order.length, new Sampler(plan), undefined];
    },
    useSampling: (sampling) => sampler.use(sampling),
    drawScenarios: (first, count, bySegment) => sampler.draw(first, count, bySegment),
    replayScenarios: (first, multipliers) => sampler.replay(first, multipliers, replaySums()),
    takeReplaySums() {
      const taken = replaySums();
      sums = undefined;
      return taken;
    },
  };
}
