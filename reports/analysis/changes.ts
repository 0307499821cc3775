import type { Change } from "../../src/models/result";
import type { Area } from "../report";
import type { Sheet } from "../sheet";
import { FORMAT } from "../style";

/** Figures of two portfolios, by their names. */
export type Changes = readonly (readonly [string, Change])[];

export function addChanges(sheet: Sheet, title: string, changes: Changes, format: string): Area[] {
  const column = (header: string, valueOf: (change: Change) => number | null, shown = format) =>
    ({ header, format: shown, values: changes.map(([, change]) => valueOf(change)) }) as const;
  return sheet.table(title, {
    columns: [
      { header: "Figure", values: changes.map(([name]) => name) },
      column("Before", ({ before }) => before.value),
      column("After", ({ after }) => after.value),
      column("Change", ({ change }) => change.value),
      column("95% low", ({ change }) => change.low),
      column("95% high", ({ change }) => change.high),
      column(
        "Relative",
        ({ before, change }) => (before.value > 0 ? change.value / before.value : null),
        FORMAT.percent,
      ),
    ],
  });
}
