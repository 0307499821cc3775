// A run: one portfolio under one set of settings, through the engine that they name.
import { type Allocation, type Measure, measureName } from "../models/allocation";
import { AccuracyError } from "../models/exact/accuracy";
import { exactly, type RiskResult, type TailRisk } from "../models/result";
import type { Portfolio } from "../portfolio/portfolio";
import type { Estimate } from "../statistics/sample";
import { partOf, type RunContext } from "./context";
import { type CrossCheck, crossCheck } from "./cross-check";
import { CREDITRISK_PLUS } from "./engines/creditrisk-plus";
import type { Engine } from "./engines/engine";
import { EXACT, obstacleToExact } from "./engines/exact";
import { SIMULATION } from "./engines/simulation";
import type { RunInput } from "./input";
import { resolveSettings } from "./settings/resolve";
import type { EngineName } from "./settings/setting";
import type { RunSettings } from "./settings/table";

export const ENGINES: Readonly<Record<EngineName, Engine>> = {
  exact: EXACT,
  simulation: SIMULATION,
  "creditrisk-plus": CREDITRISK_PLUS,
};

export interface ChosenEngine {
  readonly engine: EngineName;
  /** Why that one, in whole sentences, where the settings left the choice to us. */
  readonly reason?: string;
}

/** `engine` is the one that ran. */
export interface Run extends RunInput, ChosenEngine {
  readonly result: RiskResult;
  readonly crossCheck?: CrossCheck;
  /** All the work after reading the table. */
  readonly seconds: number;
}

const simulatedBecause = (cause: string): ChosenEngine => ({
  engine: "simulation",
  reason: `Automatic chose the simulation. ${cause}`,
});

/** The engine that a run starts with. Automatic may still turn to the simulation, if the exact engine cannot reach its accuracy. */
export function chooseEngine(portfolio: Portfolio, settings: RunSettings): ChosenEngine {
  if (settings.engine !== "auto") return { engine: settings.engine };
  const obstacle = obstacleToExact(portfolio, settings);
  if (obstacle) return simulatedBecause(obstacle);
  return {
    engine: "exact",
    reason: "Automatic chose the exact engine, which covers this model with no sampling noise.",
  };
}

async function calculate(
  { portfolio, settings }: RunInput,
  context: RunContext,
): Promise<ChosenEngine & Pick<Run, "result">> {
  const by = async (chosen: ChosenEngine): ReturnType<typeof calculate> => ({
    ...chosen,
    result: await ENGINES[chosen.engine].run(portfolio, settings, context),
  });
  try {
    return await by(chooseEngine(portfolio, settings));
  } catch (error) {
    if (settings.engine !== "auto" || !(error instanceof AccuracyError)) throw error;
    return by(simulatedBecause(error.message));
  }
}

/** The simulation takes its default sampling, so that the record of an exact run is enough to repeat the check. */
export async function checkBySimulation(
  { portfolio, settings, result }: RunInput & Pick<Run, "result">,
  context: RunContext,
): Promise<CrossCheck> {
  const exact = resolveSettings({ ...settings, engine: "exact" });
  const simulation = resolveSettings({ ...exact, engine: "simulation", contributions: false });
  const stage = partOf(context, 0, 1, "Checking against the simulation");
  return crossCheck(result, await SIMULATION.run(portfolio, simulation, stage));
}

export async function runEngine(input: RunInput, context: RunContext): Promise<Run> {
  const start = performance.now();
  const run = { ...input, ...(await calculate(input, context)) };
  const check = input.settings.crossCheck && run.engine === "exact" ? await checkBySimulation(run, context) : undefined;
  const warnings = [...run.result.warnings, ...(check?.agrees === false ? [check.verdict] : [])];
  return {
    ...run,
    result: { ...run.result, warnings },
    crossCheck: check,
    seconds: (performance.now() - start) / 1000,
  };
}

export const isSampled = ({ engine }: Pick<Run, "engine">): boolean => ENGINES[engine].intervals === "sampling";

/** The EL that reports show, and that capital is net of: by formula where there is one. */
export const expectedLoss = ({ el, exactEl }: RiskResult): Estimate => (exactEl === undefined ? el : exactly(exactEl));

/** VaR and ES at the highest confidence level. */
export const highestTail = ({ tail }: RiskResult): TailRisk => tail[tail.length - 1];

/** The one definition of economic capital: VaR or ES at the highest level, less EL. */
export function economicCapital(result: RiskResult, measure: Measure): Estimate {
  const { value, low, high } = highestTail(result)[measure];
  const el = expectedLoss(result).value;
  return { value: value - el, low: low - el, high: high - el };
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
