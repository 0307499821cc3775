// The optimiser's jobs, which work in short calls so that progress can be shown.
import { type Optimisation, optimisation, type OptimisationTask } from "../src/analysis/optimisation";

export interface OptimiserJobs {
  /** Loads the solver, which nothing else needs. */
  startOptimisation(task: OptimisationTask): Promise<void>;
  /** Works for a moment. Gives how far it has come, from 0 to 1, and at last the result. */
  continueOptimisation(): IteratorResult<number, Optimisation>;
}

const CALL_MILLISECONDS = 50;

/** On a page with no worker the solver would look beside its own chunk, but its file stands beside the page. */
const locateFile = (file: string, folder = ""): string => (typeof document === "undefined" ? folder + file : file);

export function optimiserJobs(): OptimiserJobs {
  let steps: Generator<number, Optimisation>;
  return {
    async startOptimisation(task) {
      const { default: loadHighs } = await import("highs");
      steps = optimisation(await loadHighs({ locateFile }), task);
    },
    continueOptimisation() {
      const until = Date.now() + CALL_MILLISECONDS;
      for (;;) {
        const step = steps.next();
        if (step.done || Date.now() > until) return step;
      }
    },
  };
}
