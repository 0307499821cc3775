// What the worksheets that plot losses against the confidence level have in common.
import type { Column, Item } from "../sheet";
import { FORMAT } from "../style";
import { input, inputColumn, type NamedChart, spill } from "./live-sheet";

export const CONFIDENCE = input("Confidence level", 0.999, FORMAT.percent);

export const POOL: Record<string, Item> = {
  exposure: input("Exposure", 1_000_000_000, FORMAT.whole, "Of a large pool of like loans."),
  pd: input("PD", 0.005, FORMAT.percent),
  lgd: input("LGD", 0.45, FORMAT.share),
  rho: input("Asset correlation", 0.2, FORMAT.share),
  confidence: CONFIDENCE,
};

/** Close together around 99%, where a country with a PD of 1% makes the curve jump. */
const LEVELS = [0.5, 0.8, 0.9, 0.95, 0.975, 0.985, 0.988, 0.99, 0.995, 0.998, 0.999, 0.9995, 0.9997, 0.9999];

export const LEVEL_COLUMNS: Record<string, Column> = {
  levels: inputColumn("Confidence level", LEVELS, FORMAT.percent),
  period: spill("One year in", FORMAT.whole, "1/(1-[&levels])"),
};

/** `curves` gives the legend's name for each column that is plotted. */
export function lossCurves(title: string, curves: Record<string, string>): NamedChart {
  return {
    kind: "scatter",
    title,
    x: { title: "Exceeded one year in", format: FORMAT.whole, log: true },
    y: { title: "Loss", format: FORMAT.whole },
    series: Object.entries(curves).map(([y, name]) => ({ name, x: "period", y })),
  };
}
