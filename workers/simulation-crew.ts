import type { Remote } from "comlink";
import { clamp } from "../src/numerics/sums";
import { MEASURES } from "../src/simulation/estimators/contributions";
import type { Plan, Preparation } from "../src/simulation/model/plan";
import { BLOCKS } from "../src/simulation/random/points";
import type { Draws } from "../src/simulation/sampler/sampler";
import type { Sampling } from "../src/simulation/sampler/scenario-source";
import type { Jobs } from "./jobs";
import { type JobContext, withThreads } from "./pool";
import type { Thread } from "./thread";

/** Calls of this length keep a page with no worker alive, and cost little in messages. */
const CALL_MILLISECONDS = 50;

/** A thread, and how many scenarios it manages in one call. No result depends on that number. */
class Hand {
  pace = 16;

  constructor(readonly thread: Thread<Jobs>) {}

  async work<T>(scenarios: number, task: (jobs: Remote<Jobs>) => Promise<T>): Promise<T> {
    let start = 0;
    const result = await this.thread.run((jobs) => {
      start = performance.now();
      return task(jobs);
    });
    const fitting = (scenarios * CALL_MILLISECONDS) / Math.max(0.1, performance.now() - start);
    this.pace = Math.ceil(clamp(fitting, 1, 16 * this.pace));
    return result;
  }
}

/** Shares the scenarios of one plan out among threads. */
export class Crew {
  private readonly hands: Hand[];

  constructor(threads: readonly Thread<Jobs>[]) {
    this.hands = threads.map((thread) => new Hand(thread));
  }

  async load(plan: Plan): Promise<void> {
    await Promise.all(this.hands.map(({ thread }) => thread.run((jobs) => jobs.loadPlan(plan))));
  }

  async use(sampling: Sampling): Promise<void> {
    await Promise.all(this.hands.map(({ thread }) => thread.run((jobs) => jobs.useSampling(sampling))));
  }

  /** For long work on this thread: lets the page paint, and rejects if the run was cancelled. */
  async pause(): Promise<void> {
    await this.hands[0].thread.run((jobs) => jobs.drawScenarios(0, 0, false));
  }

  /** Draws the scenarios from `from` up to `to`, and hands them over in batches, in any order. */
  async draw(from: number, to: number, bySegment: boolean, take: (first: number, draws: Draws) => void): Promise<void> {
    const fairShare = Math.ceil((to - from) / this.hands.length);
    let next = from;
    await Promise.all(
      this.hands.map(async (hand) => {
        while (next < to) {
          // Batches shrink towards the end, so that all threads finish together.
          const share = Math.max(Math.ceil((to - next) / this.hands.length), Math.ceil(hand.pace / 16));
          const [first, count] = [next, Math.min(hand.pace, fairShare, share, to - next)];
          next += count;
          take(first, await hand.work(count, (jobs) => jobs.drawScenarios(first, count, bySegment)));
        }
      }),
    );
  }

  /** Replays every block, each on one thread, and hands their sums over in order, so that they add up alike. */
  async replay(multipliersOf: (block: number) => Float64Array, take: (sums: Float64Array) => void): Promise<void> {
    let next = 0;
    let handedOver = Promise.resolve();
    await Promise.all(
      this.hands.map(async (hand) => {
        while (next < BLOCKS) {
          const sums = replayBlock(hand, next, multipliersOf(next++));
          await (handedOver = Promise.all([sums, handedOver]).then(([ready]) => take(ready)));
        }
      }),
    );
  }
}

async function replayBlock(hand: Hand, block: number, multipliers: Float64Array): Promise<Float64Array> {
  for (let done = 0; done * MEASURES < multipliers.length;) {
    const batch = multipliers.slice(done * MEASURES, (done + hand.pace) * MEASURES);
    const first = block + done * BLOCKS;
    await hand.work(batch.length / MEASURES, (jobs) => jobs.replayScenarios(first, batch));
    done += batch.length / MEASURES;
  }
  return hand.thread.run((jobs) => jobs.takeReplaySums());
}

/** Lends `work` a crew. The plan is prepared while the workers start. */
export async function withCrew<T>(
  context: JobContext,
  prepare: () => Preparation,
  work: (crew: Crew, preparation: Preparation) => Promise<T>,
): Promise<T> {
  const prepared = Promise.resolve().then(prepare);
  const worked = withThreads(context, async (threads) => work(new Crew(threads), await prepared));
  return (await Promise.all([worked, prepared]))[0];
}
