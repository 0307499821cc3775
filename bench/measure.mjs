import { execFileSync } from "node:child_process";
import { join } from "node:path";

/** The shortest of several timings, in seconds: other load on the machine can only add to one. */
export async function bestSeconds(work, rounds = 7) {
  let best = Infinity;
  for (let round = 0; round < rounds; round++) {
    const start = performance.now();
    await work(round);
    best = Math.min(best, (performance.now() - start) / 1000);
  }
  return best;
}

/** Prints a figure beside its target: `{ atMost }`, `{ atLeast }` or none. */
export function show(label, value, { atMost, atLeast } = {}) {
  const target = atMost !== undefined ? `at most ${atMost}` : atLeast !== undefined ? `at least ${atLeast}` : "";
  const missed = value > (atMost ?? Infinity) || value < (atLeast ?? -Infinity);
  const figure = value.toLocaleString("en-US", { maximumSignificantDigits: 3 });
  console.log(`  ${label.padEnd(72)}${figure.padStart(12)}  ${target}${missed ? "  MISSED" : ""}`.trimEnd());
}

/** The benchmark book as CSV text. */
export function portfolioCsv(obligors) {
  const script = join(import.meta.dirname, "make-portfolio.mjs");
  return execFileSync(process.execPath, [script, String(obligors)], { encoding: "utf8", maxBuffer: Infinity });
}
