import type { Area, Report } from "../reports/report";
import type { Grid } from "../src/import/grid";

/** Where a table of the user's stands. */
export type Source =
  | { readonly kind: "table"; readonly name: string }
  | { readonly kind: "sheet"; readonly name: string }
  | { readonly kind: "selection" }
  /** Never listed: the pane pins a selection as this, since writing a report moves the selection. */
  | { readonly kind: "range"; readonly sheet: string; readonly area: Area };

/** By the key of each sheet and table, hidden or not: an id that it keeps when it is renamed. */
export type SourceIds = Readonly<Record<string, string>>;

/** The name of the document setting, in an Excel workbook, that holds the pane's settings. */
export const SETTINGS_KEY = "obligor";

export interface Written {
  /** The name that the new sheet got. */
  readonly sheet: string;
  /** What could not be done without harm to the figures, such as styling a chart. */
  readonly warnings: readonly string[];
}

/** `done` runs from 0 to 1. */
export type OnProgress = (done: number) => void;

/** All that the pane asks of Excel or of the workbench. Every failure is an Error whose message tells what to do. */
export interface Workbook {
  /** Tables, then visible sheets, then the selection. */
  listSources(): Promise<Source[]>;
  sourceIds(): Promise<SourceIds>;
  /** The sheet that the user is looking at, which the pane offers first. */
  activeSheet?(): Promise<string>;
  /** Tells of sheets that came or went, naming one that the user has just opened from a file. Gives a way to stop. */
  onSourcesChanged?(listener: (opened?: Source) => void): () => void;
  /** Tells of each edit, with the id of its sheet. Gives a way to stop. */
  onCellsChanged(listener: (sheetId: string) => void): () => void;
  /** The cells in use, header included. A selection of one cell stands for its whole sheet. */
  readTable(source: Source, onProgress?: OnProgress): Promise<Grid>;
  /** Always to a new sheet, which it activates. If that fails, nothing is left of the sheet. */
  writeReport(report: Report, onProgress?: OnProgress): Promise<Written>;
  loadSettings(): Promise<string | undefined>;
  saveSettings(text: string): Promise<void>;
}

const MAX_SHEET_NAME = 31;

/** A name that Excel accepts and no other sheet has, ignoring case. */
export function freeSheetName(wanted: string, taken: readonly string[]): string {
  const used = new Set(["history", ...taken.map((name) => name.toLowerCase())]);
  for (let n = 1; ; n++) {
    const suffix = n === 1 ? "" : ` ${n}`;
    const stem = wanted.replace(/[[\]:*?/\\]/g, " ").slice(0, MAX_SHEET_NAME - suffix.length);
    const name = (stem.replace(/^[\s']+|[\s']+$/g, "") || "Sheet") + suffix;
    if (!used.has(name.toLowerCase())) return name;
  }
}
