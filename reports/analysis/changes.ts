// Figures before and after a change, with the interval of the change.
import type { Change } from "../../src/models/result";
import type { Area } from "../report";
import type { Sheet } from "../sheet";
import { FORMAT, signedFormat } from "../style";

/** Figures of two portfolios, by their names. */
export type NamedChanges = readonly (readonly [string, Change])[];

/** Of a figure that was above 0. */
export function relativeChange(before: number, change: number): number | null {
  return before > 0 ? change / before : null;
}

/** `ends` are the headers of the interval's ends, or empty for none. */
export function addChanges(
  sheet: Sheet,
  title: string,
  changes: NamedChanges,
  format: string,
  ends: readonly string[] = ["95% low", "95% high"],
): Area[] {
  const column = (header: string, valueOf: (change: Change) => number | null, shown = signedFormat(format)) =>
    ({ header, format: shown, values: changes.map(([, change]) => valueOf(change)) }) as const;
  return sheet.table(title, {
    columns: [
      { header: "Figure", values: changes.map(([name]) => name) },
      column("Before", ({ before }) => before.value, format),
      column("After", ({ after }) => after.value, format),
      column("Change", ({ change }) => change.value),
      ...ends.map((header, end) => column(header, ({ change }) => (end ? change.high : change.low))),
      column(
        "Relative",
        ({ before, change }) => relativeChange(before.value, change.value),
        signedFormat(FORMAT.percent),
      ),
    ],
  });
}
