// Gives runs and analyses their threads.
import { transfer } from "comlink";
import type { AnalysisContext } from "../src/analysis/context";
import type { Jobs } from "./jobs";
import { type JobOptions, withThreads } from "./pool";
import { ScenarioScheduler } from "./scenario-scheduler";
import type { Thread } from "./thread";

export interface JobContext extends AnalysisContext {
  readonly signal?: AbortSignal;
}

type Calculation = (...args: unknown[]) => Promise<never>;

/** The context that runs and analyses ask for, on this host's threads. */
export function jobContext(options: JobOptions = {}): JobContext {
  const withOneThread = <T>(work: (thread: Thread<Jobs>) => Promise<T>): Promise<T> =>
    withThreads({ ...options, workers: 1 }, ([thread]) => work(thread));
  return {
    signal: options.signal,
    onProgress: options.onProgress,
    withExecutor: (work) => withThreads(options, (threads) => work(new ScenarioScheduler(threads))),
    // The type of `calculate` has matched the arguments to the name, which Comlink's types cannot follow.
    calculate: (name, ...args) =>
      withOneThread((thread) => thread.run((jobs) => (jobs[name] as unknown as Calculation)(...args))),
    solve: (task, onProgress) =>
      withOneThread(async (thread) => {
        const buffers = [task.search.losses.buffer, task.fresh.losses.buffer];
        await thread.run((jobs) => jobs.startOptimisation(transfer(task, buffers)));
        for (;;) {
          const step = await thread.run(async (jobs) => jobs.continueOptimisation());
          if (step.done) return step.value;
          onProgress(step.value);
        }
      }),
  };
}
