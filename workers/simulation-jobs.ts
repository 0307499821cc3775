export type SimulationJobs = object;

export function simulationJobs(): SimulationJobs {
  return {};
}
