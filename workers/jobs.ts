import { type AnalysisJobs, analysisJobs } from "./analysis-jobs";
import { type CreditRiskPlusJobs, creditRiskPlusJobs } from "./creditrisk-plus-jobs";
import { type SimulationJobs, simulationJobs } from "./simulation-jobs";

export type Jobs = SimulationJobs & CreditRiskPlusJobs & AnalysisJobs;

/** Everything that a job worker can do. Each thread has a set of its own, so a job may keep state between calls. */
export function createJobs(): Jobs {
  return { ...simulationJobs(), ...creditRiskPlusJobs(), ...analysisJobs() };
}
