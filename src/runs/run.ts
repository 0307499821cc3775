// A run: one portfolio under one set of settings, through the engine that they name.
import { type Allocation, type Measure, measureName } from "../models/allocation";
import type { RiskResult } from "../models/result";
import type { Estimate } from "../statistics/sample";
import type { RunContext } from "./context";
import { CREDITRISK_PLUS } from "./engines/creditrisk-plus";
import type { Engine } from "./engines/engine";
import { SIMULATION } from "./engines/simulation";
import type { RunInput } from "./input";
import type { EngineChoice } from "./settings/setting";
import type { RunSettings } from "./settings/table";

export const ENGINES: Readonly<Record<EngineChoice, Engine>> = {
  simulation: SIMULATION,
  "creditrisk-plus": CREDITRISK_PLUS,
};

export interface Run extends RunInput {
  /** The one that ran. */
  readonly engine: EngineChoice;
  /** Why that one, as a sentence, where the settings left the choice to us. */
  readonly reason?: string;
  readonly result: RiskResult;
  /** All the work after reading the table. */
  readonly seconds: number;
}

export async function runEngine(input: RunInput, context: RunContext): Promise<Run> {
  const { portfolio, settings } = input;
  const start = performance.now();
  const result = await ENGINES[settings.engine].run(portfolio, settings, context);
  return { ...input, engine: settings.engine, result, seconds: (performance.now() - start) / 1000 };
}

/** The one definition of economic capital: VaR or ES at the highest level, less EL, which is by formula where there is one. */
export function economicCapital({ tail, el, exactEl = el.value }: RiskResult, measure: Measure): Estimate {
  const { value, low, high } = tail[tail.length - 1][measure];
  return { value: value - exactEl, low: low - exactEl, high: high - exactEl };
}

/** That definition in words, such as "ES 99.9% less EL". */
export function capitalName({ capital, confidence }: RunSettings): string {
  return `${measureName({ measure: capital, confidence: Math.max(...confidence) })} less EL`;
}

/** The run's risk by row under each measure, that of its capital first. None if the run had no contributions. */
export function allocationsOf({
  engine,
  settings,
  result: { contributions, warnings },
}: Pick<Run, "engine" | "settings" | "result">): Allocation[] {
  if (!contributions) return [];
  const { confidence, rows } = contributions;
  const measures: Measure[] = settings.capital === "es" ? ["es", "var"] : ["var", "es"];
  return measures.map((measure) => ({
    engine: ENGINES[engine].name,
    measure,
    confidence,
    years: settings.years,
    el: rows.el,
    capital: rows[measure].value.map((risk, row) => risk - rows.el[row]),
    warnings,
  }));
}
