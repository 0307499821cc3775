// The Monte Carlo simulation as an engine.
import { InputError } from "../../core/input-error";
import { checkedFamily } from "../../models/asymptotic/risk-index-family";
import { checkSettings } from "../../models/monte-carlo/check-settings";
import {
  DEFAULT_SETTINGS,
  type Dependence,
  isFrailty,
  type MacroModel,
  type Model,
  type SimulationSettings,
} from "../../models/monte-carlo/settings";
import { simulate, simulationFingerprint } from "../../models/monte-carlo/simulate";
import type { Portfolio } from "../../portfolio/portfolio";
import type { RunSettings } from "../settings/table";
import type { Engine } from "./engine";

function macroModelOf(settings: RunSettings): MacroModel {
  return {
    kind: "macro",
    level: settings.macroPds,
    history: settings.macroHistory,
    order: settings.macroOrder,
    coefficients: settings.macroCoefficients,
    processes: settings.macroProcesses,
    correlation: settings.macroCorrelation,
    start: settings.macroStart,
  };
}

function dependenceOf(settings: RunSettings): Dependence {
  const { family, parameters = [], sectorSd, sectorSds } = settings;
  if (family === "cpv") return macroModelOf(settings);
  if (family === "clayton" || family === "gumbel") {
    if (parameters.length === 1) return { kind: family, theta: parameters[0] };
    throw new InputError(`The ${family} family takes one parameter, θ, but has ${parameters.length}.`);
  }
  if (family === "logit") return { kind: family };
  if (family === "gamma") return { kind: family, sectorSd: sectorSds ?? sectorSd };
  return { kind: "asset-value", index: checkedFamily(family, parameters) };
}

export function modelOf(settings: RunSettings): Model {
  const { lgdFactorSd, countries, home, links, rounds, transitions, spreads, years, book } = settings;
  return {
    dependence: dependenceOf(settings),
    sectorCorrelation:
      settings.correlationMatrix ?? settings.sectorCorrelation ?? DEFAULT_SETTINGS.model.sectorCorrelation,
    recoveries: settings.recoveries === "independent" ? "independent" : undefined,
    lgdFactor:
      lgdFactorSd === undefined
        ? undefined
        : { sd: lgdFactorSd, min: settings.lgdFactorMin, max: settings.lgdFactorMax },
    countries: countries && { pd: countries, home },
    contagion: links && { links, rounds },
    migration: transitions && { transitions, spreads },
    horizon: years === 1 && book === "renewing" ? undefined : { years, book },
    pdCurves: settings.pdCurves,
    persistence: settings.persistence || undefined,
  };
}

export function simulationSettingsOf(settings: RunSettings): SimulationSettings {
  const { confidence, scenarios, precision, seed, sampling, firstLoss, groupBy = [] } = settings;
  const contributions = settings.contributions
    ? { confidence: settings.contributionsAt ?? Math.max(...confidence), groupBy }
    : undefined;
  const band = settings.band === "uniform" ? settings.band : undefined;
  return { model: modelOf(settings), confidence, scenarios, precision, seed, sampling, band, firstLoss, contributions };
}

function dependenceText(dependence: Dependence): string {
  if (dependence.kind === "macro") return "CreditPortfolioView";
  if (isFrailty(dependence))
    return `${dependence.kind === "clayton" ? "Clayton" : "Gumbel"} copula (θ ${dependence.theta})`;
  if (dependence.kind !== "asset-value") return `${dependence.kind} factors`;
  const { family, ...parameters } = dependence.index;
  const values = Object.entries(parameters).map(([name, value]) => `${name} ${String(value)}`);
  return `${family} risk index${values.length > 0 ? ` (${values.join(", ")})` : ""}`;
}

export function describeModel({ sector, factorWeights }: Portfolio, settings: RunSettings): string {
  const { dependence, sectorCorrelation, lgdFactor, countries, contagion, migration, horizon } = modelOf(settings);
  const correlation =
    typeof sectorCorrelation === "number" ? `sector correlation ${sectorCorrelation}` : "correlation matrix";
  const parts = [
    dependenceText(dependence),
    (sector || factorWeights) && !isFrailty(dependence) ? correlation : "one factor",
    lgdFactor && "LGD factor",
    countries && "country risk",
    contagion && "contagion",
    migration && "rating migration",
    horizon && `${horizon.years}-year horizon (${horizon.book})`,
    settings.pdCurves && "PD curves",
    settings.persistence && `persistence ${settings.persistence}`,
  ];
  return parts.filter(Boolean).join(", ");
}

export const SIMULATION: Engine = {
  name: "simulation",
  intervals: "sampling",
  check: (portfolio, settings) => checkSettings(portfolio, simulationSettingsOf(settings)),
  describe: describeModel,
  fingerprint: (portfolio, settings) => simulationFingerprint(portfolio, simulationSettingsOf(settings)),
  run: (portfolio, settings, context) => simulate(portfolio, simulationSettingsOf(settings), context),
};
