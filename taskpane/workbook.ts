// The port through which the pane reaches a workbook, in Excel or in the workbench.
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

/** A formula in English, as in =SUM(A1,B1), and where it stands. */
export interface FormulaCell {
  readonly sheet: string;
  readonly row: number;
  readonly column: number;
  readonly formula: string;
}

export interface TableLayout {
  readonly name: string;
  readonly sheet: string;
  readonly headers: readonly string[];
  /** Without the header and the totals. */
  readonly body: Area;
}

/** The formulas of every sheet, hidden or not, and what they may refer to. */
export interface Formulas {
  readonly cells: readonly FormulaCell[];
  readonly sheets: readonly string[];
  /** A name that holds on one sheet only has that `sheet`. */
  readonly names: readonly { readonly name: string; readonly sheet?: string; readonly formula: string }[];
  readonly tables: readonly TableLayout[];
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
  readFormulas(onProgress?: OnProgress): Promise<Formulas>;
  /** Always to a new sheet, which it activates. If that fails, nothing is left of the sheet. */
  writeReport(report: Report, onProgress?: OnProgress): Promise<Written>;
  loadSettings(): Promise<string | undefined>;
  saveSettings(text: string): Promise<void>;
}
