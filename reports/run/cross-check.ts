// The part of a run's report that puts the exact figures beside those of a simulation.
import type { Run } from "../../src/runs/run";
import type { Sheet } from "../sheet";
import { FORMAT, formatNumber } from "../style";

export function addCrossCheck(sheet: Sheet, { crossCheck }: Run, format: string): void {
  if (!crossCheck) return;
  const { figures, scenarios, verdict, agrees } = crossCheck;
  sheet.table(`Check against a simulation of ${formatNumber(scenarios, FORMAT.whole)} scenarios`, {
    columns: [
      { header: "Figure", values: figures.map(({ name }) => name) },
      { header: "Exact", values: figures.map(({ exact }) => exact), format },
      { header: "Simulated", values: figures.map(({ simulated }) => simulated.value), format },
      { header: "95% low", values: figures.map(({ simulated }) => simulated.low), format },
      { header: "95% high", values: figures.map(({ simulated }) => simulated.high), format },
      {
        header: "Agrees",
        values: figures.map((figure) => (figure.agrees ? "Yes" : "No")),
        breaches: figures.map((figure) => !figure.agrees),
      },
    ],
  });
  sheet.line(
    `${verdict} The test is at 99.9%, since one figure in twenty misses a 95% interval by chance.`,
    agrees ? "note" : "breach",
  );
}
