// Runs a function call on the page, and repeats it in a worker if it proves slow.
import { messageOf } from "../src/core/input-error";
import { OutOfTime, withinTime } from "../src/core/time-limit";
import { Cancelled, type Spawn, startThread, type Thread } from "../workers/thread";
import type { CatalogEntry } from "./catalog";
import type { CellError, Cells, ResultCell } from "./cells/cell";
import { evaluate } from "./evaluate";
import { FUNCTION_JOBS, type FunctionJobs } from "./function-jobs";

/** Leaves room below 100 ms for the way to the next checkpoint. */
const PAGE_MILLISECONDS = 70;

const NO_PREVIEW: CellError = { code: "#N/A", message: "This takes too long for a preview. Enter the formula." };

/** Never throws or rejects: a failure or a cancellation comes back as a cell error. */
export type Dispatcher = (
  entry: CatalogEntry,
  args: readonly Cells[],
  signal?: AbortSignal,
  /** Excel is only showing what a formula that is being edited would give. */
  isPreview?: boolean,
) => ResultCell[][] | Promise<ResultCell[][]>;

/** Runs calls one after another in a single worker, so that calls on the same book share its caches. */
function backgroundQueue(
  spawn: Spawn,
): (entry: CatalogEntry, args: readonly Cells[], signal?: AbortSignal) => Promise<ResultCell[][]> {
  let thread: Thread<FunctionJobs> | undefined;
  let last: Promise<unknown> = Promise.resolve();

  async function run(entry: CatalogEntry, args: readonly Cells[], signal?: AbortSignal): Promise<ResultCell[][]> {
    if (!signal?.aborted) thread ??= await startThread(spawn, async () => FUNCTION_JOBS);
    if (!thread || signal?.aborted) throw new Cancelled();
    const { stop } = thread; // a busy worker hears no message, so cancelling ends it
    signal?.addEventListener("abort", stop);
    try {
      return await thread.run((jobs) => jobs.evaluate(entry, args));
    } catch (error) {
      stop();
      thread = undefined;
      throw error;
    } finally {
      signal?.removeEventListener("abort", stop);
    }
  }

  return (...call) => {
    const result = last
      .then(() => run(...call))
      .catch((error): ResultCell[][] => [[{ code: "#N/A", message: messageOf(error) }]]);
    last = result;
    return result;
  };
}

/** Answers a quick call at once, and repeats in a worker one that would hold the page. */
export function createDispatcher(spawn?: Spawn): Dispatcher {
  if (!spawn) return (entry, args) => evaluate(entry, args);
  const enqueue = backgroundQueue(spawn);
  const latestSlowCall = new Map<string, Promise<unknown>>();

  return (entry, args, signal, isPreview) => {
    // While one call of a function is in the worker, its neighbours in the sheet are likely to be slow as well.
    if (!latestSlowCall.has(entry.id)) {
      try {
        return withinTime(PAGE_MILLISECONDS, () => evaluate(entry, args));
      } catch (error) {
        if (!(error instanceof OutOfTime)) throw error;
      }
    }
    if (isPreview) return [[NO_PREVIEW]];
    const result: Promise<ResultCell[][]> = enqueue(entry, args, signal).finally(() => {
      if (latestSlowCall.get(entry.id) === result) latestSlowCall.delete(entry.id);
    });
    latestSlowCall.set(entry.id, result);
    return result;
  };
}
