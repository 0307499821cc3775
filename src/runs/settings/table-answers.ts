// The answers that can be given about a side table. The pane's fields and the --table flags come from these rows. They
// are no settings of their own: a run holds the figures that they led to, and the table's notes tell how.
import { POSITIVE } from "../../core/domain";
import type { TableChoices } from "../../import/side/choices";
import { choice, number, text, type TextKind } from "./kinds";

export type TableAnswerName = keyof TableChoices;

interface TableAnswer {
  readonly label: string;
  readonly kind: TextKind<unknown>;
}

export const TABLE_ANSWERS: Readonly<Record<TableAnswerName, TableAnswer>> = {
  range: { label: "Cells, such as A3:F12", kind: text("RANGE") },
  names: { label: "Column of names, by header or letters", kind: text("HEADER") },
  column: { label: "Column of values or of defaults", kind: text("HEADER") },
  unit: {
    label: "Unit of its bare numbers",
    kind: choice({ fraction: "Fractions", percent: "Per cent", bp: "Basis points", counts: "Counts of transitions" }),
  },
  decimal: { label: "Its decimal mark", kind: choice({ point: "Point", comma: "Comma" }) },
  horizon: { label: "Years over which its PDs run", kind: number(POSITIVE) },
  order: {
    label: "Order of its ratings",
    kind: choice({ "best-first": "The best is first", "worst-first": "The worst is first", "by-pd": "By their PDs" }),
  },
  withdrawn: { label: "Column of withdrawn ratings", kind: text("HEADER") },
};
