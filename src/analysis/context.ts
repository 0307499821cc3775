// What the analyses ask of the workers, beyond what a run does.
import { type Calculate, CALCULATIONS, type RunContext } from "../runs/context";
import { closedFormAllocation } from "./closed-form-allocation";
import type { Optimisation, OptimisationTask } from "./optimisation";

export const ANALYSIS_CALCULATIONS = { ...CALCULATIONS, closedFormAllocation };

export interface AnalysisContext extends RunContext {
  readonly calculate: Calculate<typeof ANALYSIS_CALCULATIONS>;
  /** Runs the optimiser's linear programmes. The task's scenarios move to the worker, and are empty afterwards. */
  solve(task: OptimisationTask, onProgress: (done: number) => void): Promise<Optimisation>;
}
