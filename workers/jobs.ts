// The registry of jobs.
import { ANALYSIS_CALCULATIONS } from "../src/analysis/context";
import { type OptimiserJobs, optimiserJobs } from "./optimiser-jobs";
import { type SimulationJobs, simulationJobs } from "./simulation-jobs";

export type Jobs = typeof ANALYSIS_CALCULATIONS & SimulationJobs & OptimiserJobs;

/** Everything that a job worker can do. Each thread has a set of its own, so a job may keep state between calls. */
export function createJobs(): Jobs {
  return { ...ANALYSIS_CALCULATIONS, ...simulationJobs(), ...optimiserJobs() };
}
