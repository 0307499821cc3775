// The threads, progress and signal of a job in Node.
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { wholeNumbers } from "../src/core/domain";
import { number } from "../src/runs/settings/kinds";
import { type JobContext, jobContext } from "../workers/context";
import { nodeWorkers } from "../workers/spawn.node";
import type { RunOptions } from "./options";

const MAX_WORKERS = 64;
export const WORKERS = wholeNumbers(1, MAX_WORKERS);

export function nodeContext({
  onProgress,
  signal,
  workers = Math.min(availableParallelism(), MAX_WORKERS),
}: RunOptions): JobContext {
  number(WORKERS).check(workers, "workers");
  // One worker would only add its start to the time.
  const spawn = workers > 1 ? nodeWorkers(join(__dirname, "job-worker.js")) : undefined;
  return jobContext({ onProgress, signal, workers, spawn });
}
