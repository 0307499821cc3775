import type { Allocation } from "../models/allocation";
import type { SimulationSettings } from "../models/monte-carlo/settings";
import type { SimulationResult } from "../models/result";

/** One for each measure, or none if the run had no contributions. */
export function allocationsOf(
  { contributions, warnings }: SimulationResult,
  { model }: SimulationSettings,
): Allocation[] {
  if (!contributions) return [];
  const { confidence, rows } = contributions;
  return (["es", "var"] as const).map((measure) => ({
    engine: "simulation",
    measure,
    confidence,
    years: model.horizon?.years,
    el: rows.el,
    capital: rows[measure].value.map((risk, row) => risk - rows.el[row]),
    warnings,
  }));
}
