// The record at the foot of every report: all that shaped its figures, in words for a reader and as JSON for Obligor.
import { InputError } from "../../src/core/input-error";
import { VERSION } from "../../src/core/version";
import { dateText } from "../../src/core/wording";
import type { Grid } from "../../src/import/grid";
import type { ImportedPortfolio } from "../../src/import/reading";
import type { SideTable } from "../../src/portfolio/side-tables";
import type { RunInput } from "../../src/runs/input";
import { ENGINES, type Run } from "../../src/runs/run";
import { readSettingsFile, settingsFile } from "../../src/runs/settings/file";
import { resolveSettings, type SettingInUse, settingsInUse } from "../../src/runs/settings/resolve";
import type { GivenSettings } from "../../src/runs/settings/table";
import type { Item, Sheet, Table } from "../sheet";
import { amountFormat, FORMAT } from "../style";

const TITLE = "To repeat this run";
const LABELS = { portfolio: "Portfolio", fingerprint: "Fingerprint of inputs", settings: "Settings file" };
/** Well within what a cell holds. A piece ends before a comma, so that none can be taken for a number. */
const PIECES = /.{1,8000}(?=,|$)|.{1,8000}/gs;

/** A line of the record. A side table is listed whole below the lines. */
export interface RecordItem extends Item {
  readonly table?: SideTable;
}

export type ReportRecord = readonly RecordItem[];

export function sideTableItem(label: string, table: SideTable): RecordItem {
  return { label, value: "Listed below", table };
}

function settingItem({ label, kind, value }: SettingInUse): RecordItem[] {
  if (kind.control === "table") return [sideTableItem(label, value as SideTable)];
  if (kind.control === "check") return [{ label, value: value ? "Yes" : "No" }];
  const text = kind.format(value);
  return text === "" ? [] : [{ label, value: kind.options?.[text] ?? text.replaceAll("\n", "; ") }];
}

/** The lines of a report that tie it back to the ledger. */
function readingItems({ name, reading: { tally, notes, columns } }: ImportedPortfolio): Item[] {
  const { used = 0, exposure = 0, leftOut = [] } = tally ?? {};
  const taken = columns.filter(({ takenFor }) => takenFor).map(({ letters, takenFor }) => `${letters}: ${takenFor}`);
  return [
    { label: "Date", value: dateText() },
    { label: "Obligor version", value: VERSION },
    { label: LABELS.portfolio, value: name },
    { label: "Columns", value: taken.join("; ") },
    { label: "Rows used", value: used, format: FORMAT.whole },
    { label: "Total exposure", value: exposure, format: amountFormat(exposure) },
    ...leftOut.map(({ rows, text }) => ({ label: "Rows left out", value: rows, format: FORMAT.whole, remark: text })),
    ...notes.map((note) => ({ label: "Note", value: note })),
  ];
}

/** For a report that reads the portfolio and runs no engine. */
export function readingRecord(input: RunInput): ReportRecord {
  const answers = settingsInUse(input.settings).filter(({ group }) => group === "Reading the table");
  return [...readingItems(input), ...answers.flatMap(settingItem)];
}

/** For a report that rests on an engine. It names the engine that ran, so that it repeats the run in any later release. */
export function runRecord(run: RunInput & Pick<Run, "engine">, details: readonly Item[] = []): ReportRecord {
  const settings = resolveSettings({ ...run.settings, engine: run.engine });
  const pieces = JSON.stringify(settingsFile(settings)).match(PIECES) ?? [];
  return [
    ...readingItems(run),
    ...settingsInUse(settings).flatMap(settingItem),
    ...details,
    { label: LABELS.fingerprint, value: ENGINES[run.engine].fingerprint(run.portfolio, settings) },
    ...pieces.map((value) => ({ label: LABELS.settings, value })),
  ];
}

function tableOf(table: SideTable): Table {
  if ("names" in table)
    return {
      columns: [
        { header: "Name", values: table.names },
        { header: "Value", values: table.values, format: "General" },
      ],
    };
  if ("rowNames" in table) {
    const columns = table.columnNames.map((header, j) => ({
      header,
      values: table.values.map((row) => row[j]),
      format: "General",
    }));
    return { columns: [{ header: "Name", values: table.rowNames }, ...columns] };
  }
  return {
    columns: [
      { header: "From", values: table.map(({ from }) => from) },
      { header: "To", values: table.map(({ to }) => to) },
      { header: "Probability", values: table.map(({ probability }) => probability), format: "General" },
    ],
  };
}

/** The record ends the printed part: its JSON and its side tables are for the screen. */
export function addRecord(sheet: Sheet, record: ReportRecord): void {
  const isJson = ({ label }: Item): boolean => label.endsWith(LABELS.settings);
  sheet.list(
    TITLE,
    record.filter((item) => !isJson(item)),
  );
  sheet.endPrint();
  for (const item of record.filter(isJson)) sheet.item(item);
  for (const { label, table } of record) if (table) sheet.table(label, tableOf(table));
}

export interface RecordedRun {
  readonly portfolio: string;
  readonly fingerprint: string;
  readonly settings: GivenSettings;
}

/** What the sheet of an earlier report says of its run. */
export function readRecord({ cells }: Grid): RecordedRun {
  const start = cells.findIndex(([label]) => label === TITLE);
  const end = cells.findIndex(([label], row) => row > start && !label);
  const lines = start < 0 ? [] : cells.slice(start, end < 0 ? undefined : end);
  const valueOf = (wanted: string): string =>
    lines.flatMap(([label, value]) => (label === wanted ? [String(value)] : [])).join("");
  if (start < 0) throw new InputError(`This is no report of a run: it has no part "${TITLE}".`);
  if (!valueOf(LABELS.settings)) {
    throw new InputError(
      `This report has no line "${LABELS.settings}". It ran no engine, or was written before reports held their settings whole.`,
    );
  }
  return {
    portfolio: valueOf(LABELS.portfolio),
    fingerprint: valueOf(LABELS.fingerprint),
    settings: readSettingsFile(valueOf(LABELS.settings)),
  };
}
