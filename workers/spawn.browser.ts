// Starts workers in a browser.
import type { Spawn } from "./thread";

/** Classic workers from our own origin: the only kind known to run inside Excel. */
export function browserWorkers(script: string): Spawn {
  return () => {
    const worker = new Worker(script);
    return {
      endpoint: worker,
      terminate: () => worker.terminate(),
      onDeath(listener) {
        worker.addEventListener("error", (event) => listener(event.message || "its script did not load"));
        worker.addEventListener("messageerror", () => listener("a message was lost"));
      },
    };
  };
}
