// The threads of one job, from their start to their end.
import type { Jobs } from "./jobs";
import { Cancelled, type Spawn, startThread, type Thread } from "./thread";

/** Where and how a long job runs. With no `spawn` it runs on this thread. */
export interface JobOptions {
  readonly spawn?: Spawn;
  /** How many workers the job may use; 1 if omitted. */
  readonly workers?: number;
  readonly signal?: AbortSignal;
  /** `done` runs from 0 to 1 over the whole job. */
  onProgress?(done: number, stage: string): void;
}

const loadJobs = async (): Promise<Jobs> => (await import("./jobs")).createJobs();

/** Lends threads to `work`, and stops them when it ends. Rejects with Cancelled once the signal fires. */
export async function withThreads<T>(
  { spawn, workers = 1, signal }: JobOptions,
  work: (threads: Thread<Jobs>[]) => Promise<T>,
): Promise<T> {
  const started = await Promise.all(Array.from({ length: workers }, () => startThread(spawn, loadJobs)));
  const real = started.filter(({ inline }) => !inline);
  const threads = real.length > 0 ? real : [started[0]];
  const stop = (): void => threads.forEach((thread) => thread.stop());
  signal?.addEventListener("abort", stop);
  try {
    if (signal?.aborted) throw new Cancelled();
    return await work(threads);
  } finally {
    signal?.removeEventListener("abort", stop);
    stop();
  }
}
