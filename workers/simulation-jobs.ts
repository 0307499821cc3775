import { MEASURES } from "../src/simulation/estimators/contributions";
import type { Plan } from "../src/simulation/model/plan";
import { type Draws, Sampler } from "../src/simulation/sampler/sampler";
import type { Sampling } from "../src/simulation/sampler/scenario-source";

/** In this order: load, then for each sampling any number of draws and replays. */
export interface SimulationJobs {
  loadPlan(plan: Plan): void;
  useSampling(sampling: Sampling): void;
  drawScenarios(first: number, count: number, bySegment: boolean): Draws;
  replayScenarios(first: number, multipliers: Float64Array): void;
  /** What the replays since the last call add up to, for each row of the portfolio. */
  takeReplaySums(): Float64Array;
}

export function simulationJobs(): SimulationJobs {
  let order: Int32Array;
  let sampler: Sampler;
  let sums: Float64Array | undefined;
  const replaySums = (): Float64Array => (sums ??= new Float64Array(order.length * MEASURES));
  return {
    loadPlan(plan) {
      [order, sampler, sums] = [plan.order, new Sampler(plan), undefined];
    },
    useSampling: (sampling) => sampler.use(sampling),
    drawScenarios: (first, count, bySegment) => sampler.draw(first, count, bySegment),
    replayScenarios: (first, multipliers) => sampler.replay(first, multipliers, replaySums()),
    takeReplaySums() {
      const linedUp = replaySums();
      const byRow = new Float64Array(linedUp.length);
      for (let i = 0; i < linedUp.length; i++)
        byRow[order[(i / MEASURES) | 0] * MEASURES + (i % MEASURES)] = linedUp[i];
      linedUp.fill(0);
      return byRow;
    },
  };
}
