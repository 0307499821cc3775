// Runs the simulation's scenarios on a set of threads, in batches sized to each thread's speed. A scenario depends on
// its number alone, so no result depends on the schedule.
import type { Remote } from "comlink";
import type { AllocationRule } from "../src/models/monte-carlo/estimators/allocation-rule";
import type { ScenarioExecutor } from "../src/models/monte-carlo/executor";
import type { BlockSums } from "../src/models/monte-carlo/kernel/contribution-sums";
import { type Draws, replayWidth } from "../src/models/monte-carlo/kernel/sampler";
import type { Sampling } from "../src/models/monte-carlo/kernel/scenario-source";
import type { Plan } from "../src/models/monte-carlo/model/plan";
import { BLOCKS } from "../src/numerics/random/halton";
import { clamp } from "../src/numerics/sums";
import type { Jobs } from "./jobs";
import type { Thread } from "./thread";

/** Calls of this length keep a page responsive even where it has no worker, and cost little in messages. */
const CALL_MILLISECONDS = 50;

/** A thread, and how many scenarios it manages in one call. No result depends on that number. */
class WorkerSlot {
  batchSize = 16;

  constructor(readonly thread: Thread<Jobs>) {}

  async work<T>(scenarios: number, task: (jobs: Remote<Jobs>) => Promise<T>): Promise<T> {
    let start = 0;
    const result = await this.thread.run((jobs) => {
      start = performance.now();
      return task(jobs);
    });
    const fitting = (scenarios * CALL_MILLISECONDS) / Math.max(0.1, performance.now() - start);
    this.batchSize = Math.ceil(clamp(fitting, 1, 16 * this.batchSize));
    return result;
  }
}

/** Shares the scenarios of one plan out among threads. */
export class ScenarioScheduler implements ScenarioExecutor {
  private readonly slots: WorkerSlot[];

  constructor(threads: readonly Thread<Jobs>[]) {
    this.slots = threads.map((thread) => new WorkerSlot(thread));
  }

  async load(plan: Plan): Promise<void> {
    await Promise.all(this.slots.map(({ thread }) => thread.run((jobs) => jobs.loadPlan(plan))));
  }

  async use(sampling: Sampling): Promise<void> {
    await Promise.all(this.slots.map(({ thread }) => thread.run((jobs) => jobs.useSampling(sampling))));
  }

  async pause(): Promise<void> {
    await this.slots[0].thread.run((jobs) => jobs.drawScenarios(0, 0, false));
  }

  async draw(from: number, to: number, bySegment: boolean, take: (first: number, draws: Draws) => void): Promise<void> {
    const fairShare = Math.ceil((to - from) / this.slots.length);
    let next = from;
    await Promise.all(
      this.slots.map(async (slot) => {
        while (next < to) {
          // Batches shrink towards the end, so that all threads finish together.
          const share = Math.max(Math.ceil((to - next) / this.slots.length), Math.ceil(slot.batchSize / 16));
          const [first, count] = [next, Math.min(slot.batchSize, fairShare, share, to - next)];
          next += count;
          take(first, await slot.work(count, (jobs) => jobs.drawScenarios(first, count, bySegment)));
        }
      }),
    );
  }

  async replay(
    rules: readonly AllocationRule[],
    scenariosOf: (block: number) => Float64Array,
    take: (sums: readonly BlockSums[]) => void,
  ): Promise<void> {
    await Promise.all(this.slots.map(({ thread }) => thread.run((jobs) => jobs.allocateBy(rules))));
    let next = 0;
    let handedOver = Promise.resolve();
    await Promise.all(
      this.slots.map(async (slot) => {
        while (next < BLOCKS) {
          const sums = replayBlock(slot, next, scenariosOf(next++), replayWidth(rules.length));
          await (handedOver = Promise.all([sums, handedOver]).then(([ready]) => take(ready)));
        }
      }),
    );
  }
}

async function replayBlock(
  slot: WorkerSlot,
  block: number,
  scenarios: Float64Array,
  width: number,
): Promise<BlockSums[]> {
  for (let done = 0; done * width < scenarios.length;) {
    const batch = scenarios.slice(done * width, (done + slot.batchSize) * width);
    const first = block + done * BLOCKS;
    await slot.work(batch.length / width, (jobs) => jobs.replayScenarios(first, batch));
    done += batch.length / width;
  }
  return slot.thread.run((jobs) => jobs.takeReplaySums());
}
