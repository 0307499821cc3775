// Lets a caller give up on a calculation that turns out to be long, and repeat it in a worker.
// Costly loops call `checkpoint`; without a limit that does nothing.

export class OutOfTime extends Error {}

let deadline = Infinity;

export function checkpoint(): void {
  if (deadline < Infinity && Date.now() > deadline) throw new OutOfTime();
}

/** Throws OutOfTime from the first checkpoint after `milliseconds`. */
export function withinTime<T>(milliseconds: number, calculate: () => T): T {
  deadline = Date.now() + milliseconds;
  try {
    return calculate();
  } finally {
    deadline = Infinity;
  }
}
