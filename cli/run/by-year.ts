// The figures of each year of a longer horizon, as text for the terminal.
import { percentText } from "../../src/core/wording";
import type { RiskResult } from "../../src/models/result";
import { aligned } from "../terminal";

/** One table, or none for a run of one year. */
export function byYearText({ byYear, tail }: RiskResult, format: (amount: number) => string): string[] {
  if (!byYear) return [];
  const levels = tail.map(({ confidence }) => percentText(confidence));
  const headers = ["Year", "EL in the year", "EL", ...levels.flatMap((level) => [`VaR ${level}`, `ES ${level}`])];
  const rows = byYear.map(({ year, inYear, cumulative }) => {
    const figures = [inYear.el, cumulative.el, ...cumulative.tail.flatMap((risk) => [risk.var, risk.es])];
    return [String(year), ...figures.map(({ value }) => format(value))];
  });
  const warnings = byYear.flatMap(({ year, cumulative: { warning } }) => (warning ? [`Year ${year}: ${warning}`] : []));
  return [["Loss from today to the end of each year", aligned([headers, ...rows], 1), ...warnings].join("\n")];
}
