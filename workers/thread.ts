// One thread of a job: a worker, or this thread where none will start.
import { type Endpoint, type Remote, wrap } from "comlink";

/** A worker, seen alike in browsers and Node. */
export interface WorkerHandle {
  readonly endpoint: Endpoint;
  terminate(): void;
  onDeath(listener: (reason: string) => void): void;
}

/** Starts a worker, or throws where there are none. */
export type Spawn = () => WorkerHandle;

/** What a worker exposes beside its jobs, to show that its script has loaded. */
export const HANDSHAKE = { ready: (): boolean => true };

export class Cancelled extends Error {
  override name = "Cancelled";
  override message = "Cancelled.";
}

/** Jobs running in a worker, or on this thread if no worker would start. */
export interface Thread<Jobs> {
  readonly inline: boolean;
  /** Rejects, and never hangs, if the worker dies or is stopped. */
  run<T>(task: (jobs: Remote<Jobs>) => Promise<T>): Promise<T>;
  stop(): void;
}

function inlineThread<Jobs>(jobs: Jobs): Thread<Jobs> {
  let stopped = false;
  return {
    inline: true,
    async run(task) {
      await new Promise((resolve) => setTimeout(resolve)); // lets the page paint, and Cancel be heard
      if (stopped) throw new Cancelled();
      return task(jobs as Remote<Jobs>);
    },
    stop: () => (stopped = true),
  };
}

function workerThread<Jobs>(worker: WorkerHandle): Thread<Jobs> {
  const jobs = wrap<Jobs>(worker.endpoint);
  const waiting = new Set<(error: Error) => void>();
  let ended: Error | undefined;
  const end = (error: Error): void => {
    ended ??= error;
    worker.terminate();
    for (const reject of waiting) reject(ended);
  };
  worker.onDeath((reason) =>
    end(new Error(`A worker stopped unexpectedly (${reason}). It may have run out of memory.`)),
  );
  return {
    inline: false,
    run: (task) =>
      new Promise((resolve, reject) => {
        if (ended) return reject(ended);
        waiting.add(reject);
        void task(jobs)
          .then(resolve, reject)
          .finally(() => waiting.delete(reject));
      }),
    stop: () => end(new Cancelled()),
  };
}

/** `loadJobs` gives the jobs that the worker would have exposed. */
export async function startThread<Jobs>(
  spawn: Spawn | undefined,
  loadJobs: () => Promise<Jobs>,
): Promise<Thread<Jobs>> {
  try {
    if (spawn) {
      const thread = workerThread<Jobs>(spawn());
      await thread.run((jobs) => (jobs as unknown as Remote<typeof HANDSHAKE>).ready());
      return thread;
    }
  } catch {
    // The host has no workers, or would not load the script.
  }
  return inlineThread(await loadJobs());
}
