import { fitTo } from "./compare-fit";
import { analyse } from "./creditrisk-plus-analysis";

export interface CreditRiskPlusJobs {
  creditRiskPlus: typeof analyse;
  fitCreditRiskPlus: typeof fitTo;
}

export function creditRiskPlusJobs(): CreditRiskPlusJobs {
  return { creditRiskPlus: analyse, fitCreditRiskPlus: fitTo };
}
