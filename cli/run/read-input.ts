// Reads a command's portfolio. It tells what was assumed and left out, and refuses what stands open with the flags that settle it.
import { inputOf, problemLines, readSource } from "../../library/source";
import { amountText } from "../../src/import/cells/cell-text";
import { readHeading } from "../../src/import/cells/headings";
import type { Choices } from "../../src/import/choices";
import type { Question, Reading } from "../../src/import/reading";
import type { RunInput } from "../../src/runs/input";
import { HEADERS } from "../../src/runs/settings/kinds";
import { fieldName } from "../../src/runs/settings/reading";
import { flagOf } from "../../src/runs/settings/reference";
import type { RunSettings, SettingName } from "../../src/runs/settings/table";
import { type Flags, UsageError } from "../flags";
import { aligned, type Terminal } from "../terminal";
import { forShell } from "./table-flags";

const flagFor = (choice: string): string => `--${flagOf(choice as SettingName)}`;

function flagsFor({ columns = {}, units = {}, weights, ...others }: Choices): string {
  const pairs = (flag: string, values: object): string[] =>
    Object.entries(values).map(([field, value]) => `${flag} ${forShell(`${fieldName(field)}=${value ?? ""}`)}`);
  const plain = Object.entries(others).map(([choice, value]) => `${flagFor(choice)} ${String(value)}`);
  const factors = weights ? [`--weights ${forShell(HEADERS.format(weights))}`] : [];
  return [...factors, ...pairs("--column", columns), ...pairs("--unit", units), ...plain].join(" ");
}

/** Each way to answer a question: the flag, and what it means. */
function waysToAnswer({ options, column, value, table }: Question): string {
  const ways = [
    ...options.map(({ label, answer }) => [flagsFor(answer), label]),
    ...(column ? [[`--column ${fieldName(column)}=HEADER`, "Name the column"]] : []),
    ...(value ? [[`${flagFor(value)} X`, "Give one value for all rows"]] : []),
    ...(table ? [[`${flagFor(table)} TABLE`, "Give a file of ratings and their PDs"]] : []),
  ];
  return aligned(ways.map((way) => ["", ...way]));
}

function remarksOn(reading: Reading, flags: Flags<string>): string[] {
  const overridden = reading.columns.flatMap(({ header, field }) => {
    const meant = readHeading(header).field;
    const flag = meant === "recovery" ? "lgd" : meant;
    return !field && (flag === "lgd" || flag === "rho") && flags.has(flag)
      ? [`Note: --${flag} takes the place of the column "${header}".`]
      : [];
  });
  const leftOut = (reading.tally?.leftOut ?? []).map(({ reason, text, exposure }) => {
    const amount = reason === "bad" || reason === "hidden" ? `, with an exposure of ${amountText(exposure)}` : "";
    return `Left out: ${text}${amount}.`;
  });
  return [...overridden, ...leftOut, ...problemLines(reading)];
}

export function readInput(
  file: string,
  settings: RunSettings,
  flags: Flags<string>,
  terminal: Terminal,
  more?: Pick<Choices, "needsRho">,
): RunInput {
  const read = readSource(file, settings, more);
  for (const note of read.reading.notes) terminal.tell(`Note: ${note}`);
  const input = inputOf(file, read, waysToAnswer);
  const { portfolio, reading } = input;
  const idle = Object.keys(settings.units ?? {}).find((unit) => !reading.columns.some(({ field }) => field === unit));
  if (idle && flags.has("unit")) {
    throw new UsageError(
      `--unit ${fieldName(idle)} has no effect, as the portfolio has no such column. For a side table, see --table-unit.`,
    );
  }
  remarksOn(reading, flags).forEach(terminal.tell);
  if (flags.has("sector-correlation") && !portfolio.sector && !portfolio.factorWeights) {
    terminal.tell(
      "Warning: --sector-correlation has no effect, as the portfolio has no sectors. See --column sector=HEADER.",
    );
  }
  return input;
}
