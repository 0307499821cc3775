export type CreditRiskPlusJobs = object;

export function creditRiskPlusJobs(): CreditRiskPlusJobs {
  return {};
}
