// CreditRisk+ as an engine.
import { percentText } from "../../core/wording";
import type { Allocation } from "../../models/allocation";
import {
  checkCreditRiskPlus,
  creditRiskPlusFingerprint,
  type CreditRiskPlusResult,
  type CreditRiskPlusSettings,
} from "../../models/creditrisk-plus/portfolio-risk";
import {
  type Contributions,
  type Detail,
  exactly,
  type RiskResult,
  segmentsFromRows,
  type Shares,
} from "../../models/result";
import type { Portfolio } from "../../portfolio/portfolio";
import type { RunSettings } from "../settings/table";
import type { Engine } from "./engine";

function creditRiskPlusSettingsOf(settings: RunSettings): CreditRiskPlusSettings {
  const { confidence, systematicShare, allocation, variance, lossUnit } = settings;
  return {
    confidence,
    sectorSd: settings.sectorSds ?? settings.sectorSd,
    systematicShare,
    sectorCorrelation: settings.correlationMatrix ?? settings.sectorCorrelation,
    lgd: settings.lgdCovariance ?? settings.lgdFactorSd ?? 0,
    lgdMin: settings.lgdFactorMin,
    lgdMax: settings.lgdFactorMax,
    allocation,
    variance,
    lossUnit,
  };
}

function rowContributions({ allocations, sdContributions }: CreditRiskPlusResult): Contributions {
  const error = new Float64Array(sdContributions.length);
  const withEl = ({ el, capital }: Allocation): Shares => ({
    value: capital.map((part, row) => el[row] + part),
    error,
  });
  return {
    el: allocations.var.el,
    sd: { value: sdContributions, error },
    var: withEl(allocations.var),
    es: withEl(allocations.es),
  };
}

function detailsOf({ tail, matchedLgdSd }: CreditRiskPlusResult): Detail[] {
  const remark = "Gives the book the variance that its LGD factors do.";
  return [
    ...tail.map(({ confidence, unit }) => ({ label: `Loss unit at ${percentText(confidence)}`, value: unit })),
    ...(matchedLgdSd ? [{ label: "Matched LGD volatility", value: matchedLgdSd, remark }] : []),
    { label: "Contributions", value: "To VaR or ES: the EL, and of the rest a share that follows the variance." },
  ];
}

function riskResult(
  portfolio: Portfolio,
  result: CreditRiskPlusResult,
  { contributions, groupBy = [] }: RunSettings,
): RiskResult {
  const { el, sd, tail, curve, allocations, warnings, fingerprint } = result;
  const rows = rowContributions(result);
  return {
    el: exactly(el),
    exactEl: el,
    sd: exactly(sd),
    tail: tail.map((risk) => ({ confidence: risk.confidence, var: exactly(risk.var), es: exactly(risk.es) })),
    curve: curve.map(({ loss, exceedance }) => ({ loss, exceedance: exactly(exceedance) })),
    contributions: contributions
      ? { confidence: allocations.es.confidence, rows, segments: segmentsFromRows(portfolio, rows, groupBy) }
      : undefined,
    capitalByState: tail.map(({ confidence, capital }) => ({ confidence, ...capital })),
    details: detailsOf(result),
    warnings,
    fingerprint,
  };
}

export const CREDITRISK_PLUS: Engine = {
  name: "CreditRisk+",
  intervals: "none",
  check: (portfolio, settings) => checkCreditRiskPlus(portfolio, creditRiskPlusSettingsOf(settings)),
  describe: (_, { correlationMatrix, sectorCorrelation }) =>
    `gamma factors, ${correlationMatrix || sectorCorrelation !== undefined ? "correlated" : "independent"} sectors`,
  fingerprint: (portfolio, settings) => creditRiskPlusFingerprint(portfolio, creditRiskPlusSettingsOf(settings)),
  async run(portfolio, settings, context) {
    context.onProgress?.(0.5, "Calculating the distribution");
    return riskResult(
      portfolio,
      await context.calculate("creditRiskPlus", portfolio, creditRiskPlusSettingsOf(settings)),
      settings,
    );
  },
};
