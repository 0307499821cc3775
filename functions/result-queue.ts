// Hands results to office.js no faster than it can send them. It sends all that it holds in one request, and if Excel
// refuses that as too large, every cell of the request stays #BUSY!.
import { type ExcelResult, MAX_BYTES } from "./excel-result";

/** Longer than office.js waits before a request, or before it repeats one that failed. */
const QUIET_MILLISECONDS = 2500;
/** For a release of office.js whose sending we cannot see. It gives up waiting on a request after 15 seconds. */
const UNWATCHED_MILLISECONDS = 16_000;
/** Smaller results are taken to have left once it has been quiet. */
const WATCHED_BYTES = 100_000;

type Value = ExcelResult["value"];

/** office.js tells nobody that a result has left, but it must turn it into JSON to send it. */
function onSending(cells: object, listener: () => void): void {
  const toJSON = (): object => {
    listener();
    return cells;
  };
  Object.defineProperty(cells, "toJSON", { value: toJSON });
}

/** Gives a result back at once if there is room for it in the next request, and otherwise when there is. */
export function createResultQueue(): (result: ExcelResult, signal: AbortSignal) => Value | Promise<Value> {
  const waiting: { result: ExcelResult; signal: AbortSignal; resolve(value: Value): void }[] = [];
  /** What office.js may still hold, and when it no longer will. */
  let heldBytes = 0;
  let emptyAt = 0;
  let timer: ReturnType<typeof setTimeout> | undefined;

  function admit({ value, bytes }: ExcelResult): boolean {
    const now = performance.now();
    if (now >= emptyAt) heldBytes = 0;
    if (heldBytes + bytes > MAX_BYTES) return false;
    heldBytes += bytes;
    emptyAt = Math.max(emptyAt, now + (bytes < WATCHED_BYTES ? QUIET_MILLISECONDS : UNWATCHED_MILLISECONDS));
    if (bytes >= WATCHED_BYTES) {
      onSending(value, () => {
        emptyAt = performance.now() + QUIET_MILLISECONDS;
        schedule();
      });
    }
    return true;
  }

  function schedule(): void {
    clearTimeout(timer);
    if (waiting.length > 0) timer = setTimeout(release, emptyAt - performance.now());
  }

  /** office.js does not send the result of a cancelled call, which therefore needs no room. */
  function release(): void {
    const blocked = waiting.findIndex(({ result, signal }) => !signal.aborted && !admit(result));
    for (const { result, resolve } of waiting.splice(0, blocked < 0 ? Infinity : blocked)) resolve(result.value);
    schedule();
  }

  return (result, signal) => {
    if (signal.aborted || (waiting.length === 0 && admit(result))) return result.value;
    return new Promise((resolve) => {
      if (waiting.push({ result, signal, resolve }) === 1) schedule();
    });
  };
}
