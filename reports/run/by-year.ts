// The part of a run's report that gives the figures of each year of a longer horizon.
import { percentText } from "../../src/core/wording";
import type { LossFigures } from "../../src/models/result";
import type { Run } from "../../src/runs/run";
import type { Sheet } from "../sheet";

const TITLES = { cumulative: "Loss from today to the end of each year", inYear: "Loss in each year alone" } as const;

export function addByYear(sheet: Sheet, { result: { byYear, tail } }: Run, format: string): void {
  if (!byYear) return;
  const top = tail.length - 1;
  const level = percentText(tail[top].confidence);
  for (const span of ["cumulative", "inYear"] as const) {
    const column = (
      header: string,
      of: (figures: LossFigures) => number,
    ): { header: string; values: number[]; format: string } => ({
      header,
      values: byYear.map((year) => of(year[span])),
      format,
    });
    sheet.table(TITLES[span], {
      columns: [
        { header: "Year", values: byYear.map(({ year }) => String(year)) },
        column("Mean loss", ({ el }) => el.value),
        column("SD", ({ sd }) => sd.value),
        column(`VaR ${level}`, (figures) => figures.tail[top].var.value),
        column(`ES ${level}`, (figures) => figures.tail[top].es.value),
        column("ES, 95% low", (figures) => figures.tail[top].es.low),
        column("ES, 95% high", (figures) => figures.tail[top].es.high),
      ],
    });
    for (const { year, [span]: figures } of byYear)
      if (figures.warning) sheet.line(`Year ${year}: ${figures.warning}`, "breach");
  }
  sheet.line(
    "All from the same scenarios, with no discounting. The years' mean losses add up, but their VaR and ES do not.",
  );
}
