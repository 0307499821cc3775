// The calls that a worker answers for the simulation. Each passes straight to the kernel's Sampler.
import type { AllocationRule } from "../src/models/monte-carlo/estimators/allocation-rule";
import type { BlockSums } from "../src/models/monte-carlo/kernel/contribution-sums";
import { type Draws, Sampler } from "../src/models/monte-carlo/kernel/sampler";
import type { Sampling } from "../src/models/monte-carlo/kernel/scenario-source";
import type { Plan } from "../src/models/monte-carlo/model/plan";

/** Load a plan first. Then set a sampling, after which any number of draws and replays may follow. Replays also need rules. */
export interface SimulationJobs {
  loadPlan(plan: Plan): void;
  useSampling(sampling: Sampling): void;
  drawScenarios(first: number, count: number, bySegment: boolean): Draws;
  allocateBy(rules: readonly AllocationRule[]): void;
  replayScenarios(first: number, scenarios: Float64Array): void;
  takeReplaySums(): BlockSums[];
}

export function simulationJobs(): SimulationJobs {
  let sampler: Sampler;
  return {
    loadPlan(plan) {
      sampler = new Sampler(plan);
    },
    useSampling: (sampling) => sampler.use(sampling),
    drawScenarios: (first, count, bySegment) => sampler.draw(first, count, bySegment),
    allocateBy: (rules) => sampler.allocateBy(rules),
    replayScenarios: (first, scenarios) => sampler.replay(first, scenarios),
    takeReplaySums: () => sampler.takeSums(),
  };
}
