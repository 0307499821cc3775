// Settles the unit of a side table's column of numbers, and checks them against their domain.
import { type Domain, hintFor } from "../../core/domain";
import { described, quoted } from "../cells/cell-text";
import { inUnit } from "../cells/units";
import { UNIT_LABELS } from "../fields";
import { type TableChoices, TableQuestion } from "./choices";
import type { FoundTable } from "./choose-table";
import { entriesAt, type Entry } from "./entries";
import type { Place } from "./report";
import { unitIn } from "./words";

/** What the numbers of a column are, such as `{ name: "PD", domain: FRACTION }`. */
export interface Quantity {
  readonly name: string;
  readonly domain: Domain;
}

type RateUnit = "fraction" | "percent" | "bp";

export interface NumberColumn {
  readonly header: string;
  readonly places: readonly Place[];
  /** The unit in the table's titles. */
  readonly titleUnit?: RateUnit;
  /** Whether a column of the same kind has numbers above 1, which bears out a unit in the header. */
  readonly isBesideLarge?: boolean;
  /** Whether a number is implausible as a fraction, though within the domain. */
  isImplausible?(value: number, position: number): boolean;
}

function askForUnit(text: string, ...units: RateUnit[]): never {
  const options = units.map((unit) => ({ label: `In ${UNIT_LABELS[unit]}`, answer: { unit } }));
  throw new TableQuestion(`${text}, so its unit is in doubt. What is it in?`, options);
}

function unitOf(
  entries: readonly Entry[],
  column: NumberColumn,
  stated: RateUnit | undefined,
  { domain }: Quantity,
): RateUnit {
  const subject = column.header ? `The column ${quoted(column.header)}` : "The column of numbers";
  const sizes = entries
    .filter(({ isBare, value }) => isBare && Math.abs(value) > 0)
    .map(({ value }) => Math.abs(value));
  if (sizes.length === 0) return "fraction";
  const largest = sizes.reduce((most, size) => Math.max(most, size));
  if (stated)
    return largest > 1 || column.isBesideLarge
      ? stated
      : askForUnit(`${subject} has no number above 1`, stated, "fraction");
  if (!domain.isRate) return "fraction";
  const signed = entries.filter(({ isBare, value }) => !isBare && value > 0).map(({ value }) => value);
  if (!domain.holds(largest)) {
    // One number out of range among many small ones is a slip, which is reported in its cell.
    const within = sizes.filter((size) => domain.holds(size));
    if (
      largest !== 100 &&
      within.length === sizes.length - 1 &&
      within.length > 1 &&
      within.every((size) => size < 0.05)
    )
      return "fraction";
    const units: RateUnit[] = domain.holds(largest / 100) ? ["percent", "bp"] : ["bp"];
    return askForUnit(`${subject} has numbers such as ${largest}`, ...units);
  }
  if (signed.length > sizes.length && largest < 1 && largest > 2 * Math.max(...signed))
    askForUnit(`${subject} has ${largest} among numbers with a % sign`, "percent", "fraction");
  const odd = entries.find(({ isBare, value }, i) => isBare && column.isImplausible?.(value, i));
  return odd
    ? askForUnit(`${subject} has ${odd.value}, which is high for a fraction`, "percent", "fraction")
    : "fraction";
}

/** The column's numbers, with rates as fractions. A cell that holds none, or one outside the domain, is a fault. */
export function valuesIn(
  { grid, report }: Pick<FoundTable, "grid" | "report">,
  column: NumberColumn,
  quantity: Quantity,
  choices: TableChoices,
): number[] {
  const { name, domain } = quantity;
  const chosen = choices.unit === "counts" ? undefined : choices.unit;
  const stated = unitIn(column.header) ?? (domain.isRate ? column.titleUnit : undefined);
  const isSmall = (chosen ?? stated) === "percent" || ((chosen ?? stated) !== "bp" && domain.isRate === true);
  const entries = entriesAt(grid, column.places, isSmall, choices);
  const unit = chosen ?? unitOf(entries, column, stated, quantity);
  if (chosen) report.notes.push(`Its numbers are read as ${UNIT_LABELS[unit]}, as chosen.`);
  else if (unit !== "fraction" && !unitIn(column.header))
    report.notes.push(`Its numbers are read as ${UNIT_LABELS[unit]}, as its title says.`);
  if (choices.decimal) report.notes.push(`Its numbers have a decimal ${choices.decimal}, as chosen.`);
  return entries.map(({ place, value: number, isBare }) => {
    const value = isBare ? inUnit(number, unit) : number;
    const cell = described(grid.cells[place[0]][place[1]]);
    if (!domain.holds(value))
      report.fault(place, `${name} is ${cell}, but must be ${domain.allowed}.${hintFor(domain, value)}`);
    return value;
  });
}
