export type AnalysisJobs = object;

export function analysisJobs(): AnalysisJobs {
  return {};
}
