// Figures before and after a change, in the pane.
import type { ReactNode } from "react";
import type { NamedChanges } from "../../reports/analysis/changes";
import { Figures, shortAmount } from "../ui/figures";

export const signedAmount = (value: number): string => (value > 0 ? "+" : "") + shortAmount(value);

export function ChangesView({ changes }: { changes: NamedChanges }): ReactNode {
  const rows = changes.map(([name, { before, after, change }]) => [
    name,
    shortAmount(before.value),
    shortAmount(after.value),
    signedAmount(change.value),
  ]);
  return <Figures label="Changes" headers={["Figure", "Before", "After", "Change"]} rows={rows} />;
}
