// CreditRisk+ as an engine.
import { percentText } from "../../core/wording";
import type { Allocation } from "../../models/allocation";
import { toSectorPortfolio } from "../../models/creditrisk-plus/from-portfolio";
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
import { factorNames, type Portfolio } from "../../portfolio/portfolio";
import type { RunSettings } from "../settings/table";
import type { Engine } from "./engine";

function creditRiskPlusSettingsOf(settings: RunSettings): CreditRiskPlusSettings {
  const { confidence, systematicShare, allocation, variance, lossUnit } = settings;
  return {
    confidence,
    sectorSd: settings.sectorSds ?? settings.sectorSd,
    pdSdColumn: settings.pdSdColumn || undefined,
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

/** The sectors' volatilities, where they are no setting but follow from the rows. */
function derivedVolatilities(portfolio: Portfolio, settings: RunSettings): Detail[] {
  if (!settings.pdSdColumn) return [];
  const names = factorNames(portfolio);
  return toSectorPortfolio(portfolio, creditRiskPlusSettingsOf(settings)).sectors.map(({ sd }, k) => ({
    label: `Volatility of ${names[k] ?? "the one sector"}`,
    value: sd,
    remark: "From the column pd_sd. The setting Sector volatility is not used.",
  }));
}

function unusedColumn({ pdVolatility }: Portfolio, { pdSdColumn }: RunSettings): string[] {
  if (!pdVolatility || pdSdColumn) return [];
  return ['The column pd_sd plays no part without the setting "Volatility from the column pd_sd".'];
}

function riskResult(portfolio: Portfolio, result: CreditRiskPlusResult, settings: RunSettings): RiskResult {
  const { contributions, groupBy = [] } = settings;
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
    details: [...derivedVolatilities(portfolio, settings), ...detailsOf(result)],
    warnings: [...warnings, ...unusedColumn(portfolio, settings)],
    fingerprint,
  };
}

export const CREDITRISK_PLUS: Engine = {
  name: "CreditRisk+",
  intervals: "none",
  check: (portfolio, settings) => [
    ...checkCreditRiskPlus(portfolio, creditRiskPlusSettingsOf(settings)),
    ...unusedColumn(portfolio, settings),
  ],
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
