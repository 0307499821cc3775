// The Univer adapter of the `Workbook` port.
import { InsertSheetCommand } from "@univerjs/preset-sheets-core";
import { CommandType, generateRandomId, type IWorksheetData, type Worksheet } from "@univerjs/presets";
import { Subject } from "rxjs";
import type { Area, Report } from "../reports/report";
import { freeSheetName } from "../reports/sheet-name";
import type { Grid } from "../src/import/grid";
import { mergedWithin } from "../taskpane/merged-cells";
import { sourceKey } from "../taskpane/sources";
import type { FormulaCell, Formulas, Source, SourceIds, Workbook, Written } from "../taskpane/workbook";
import { readGrid } from "./grid/read-cells";
import { reportSheet } from "./grid/sheet-data";
import type { Spreadsheet } from "./grid/spreadsheet";

const SHEET_LIST_CHANGES = /^sheet\.mutation\.(insert-sheet|remove-sheet|set-worksheet-(name|hidden|order))$/;
const CELL_CHANGES =
  /^sheet\.mutation\.(set-range-values|(insert|remove|move|reorder)-(row|col|range)|set-row-(hidden|visible))|numfmt|filter/;

/** The pane's port to the grid. */
export class UniverWorkbook implements Workbook {
  readonly settingsChanged = new Subject<void>();
  private readonly sourcesChanged = new Subject<Source | undefined>();

  constructor(
    private readonly spreadsheet: Spreadsheet,
    public settings: string | undefined,
  ) {
    spreadsheet.book.onCommandExecuted(({ id }) => {
      if (SHEET_LIST_CHANGES.test(id)) this.sourcesChanged.next(undefined);
    });
  }

  async listSources(): Promise<Source[]> {
    const visible = this.spreadsheet.book.getSheets().filter((sheet) => !sheet.isSheetHidden());
    return [...visible.map((sheet): Source => ({ kind: "sheet", name: sheet.getSheetName() })), { kind: "selection" }];
  }

  async sourceIds(): Promise<SourceIds> {
    const sheets = this.spreadsheet.book.getSheets();
    return Object.fromEntries(
      sheets.map((sheet) => [sourceKey({ kind: "sheet", name: sheet.getSheetName() }), sheet.getSheetId()]),
    );
  }

  async activeSheet(): Promise<string> {
    return this.spreadsheet.book.getActiveSheet().getSheetName();
  }

  onSourcesChanged(listener: (opened?: Source) => void): () => void {
    const subscription = this.sourcesChanged.subscribe(listener);
    return () => subscription.unsubscribe();
  }

  onCellsChanged(listener: (sheetId: string) => void): () => void {
    const subscription = this.spreadsheet.book.onCommandExecuted(({ id, type, params }) => {
      const { subUnitId } = (params ?? {}) as { subUnitId?: string };
      if (type === CommandType.MUTATION && subUnitId && CELL_CHANGES.test(id)) listener(subUnitId);
    });
    return () => subscription.dispose();
  }

  async readTable(source: Source): Promise<Grid> {
    const { book, calculation } = this.spreadsheet;
    await calculation.settled();
    if (source.kind === "selection") return this.gridOf(book.getActiveSheet().getSheet(), this.selection());
    if (source.kind === "range") return this.gridOf(this.sheetCalled(source.sheet), source.area);
    return this.gridOf(this.sheetCalled(source.name));
  }

  async readFormulas(): Promise<Formulas> {
    const { book } = this.spreadsheet;
    const cells: FormulaCell[] = [];
    for (const sheet of book.getSheets()) {
      sheet
        .getSheet()
        .getCellMatrix()
        .forValue((row, column, cell) => {
          // A formula that was filled down is stored once, and its copies refer to it.
          const formula = cell?.f || (cell?.si && sheet.getRange(row, column).getFormula());
          if (formula) cells.push({ sheet: sheet.getSheetName(), row, column, formula });
        });
    }
    const names = book.getDefinedNames().map((name) => ({
      name: name.getName(),
      sheet: book.getSheetBySheetId(name.getLocalSheetId() ?? "")?.getSheetName(),
      formula: name.getFormulaOrRefString(),
    }));
    return { cells, sheets: book.getSheets().map((sheet) => sheet.getSheetName()), names, tables: [] };
  }

  async writeReport(report: Report): Promise<Written> {
    const styles = this.spreadsheet.book.getWorkbook().getStyles();
    const [sheet] = await this.addSheets([reportSheet(report, styles)]);
    return { sheet, warnings: [] };
  }

  async loadSettings(): Promise<string | undefined> {
    return this.settings;
  }

  async saveSettings(text: string): Promise<void> {
    if (text === this.settings) return;
    this.settings = text;
    this.settingsChanged.next();
  }

  /** Adds the sheets of a file, and offers the first to the pane. Gives the names that they got. */
  async openSheets(sheets: readonly Partial<IWorksheetData>[]): Promise<string[]> {
    const names = await this.addSheets(sheets);
    this.sourcesChanged.next({ kind: "sheet", name: names[0] });
    return names;
  }

  private async addSheets(sheets: readonly Partial<IWorksheetData>[]): Promise<string[]> {
    const { api, book } = this.spreadsheet;
    if (book.isCellEditing()) await book.endEditingAsync(true); // or the entry would end up on the new sheet
    const names = sheets.map((data) => {
      const taken = book.getSheets().map((sheet) => sheet.getSheetName());
      const sheet = { ...data, id: generateRandomId(), name: freeSheetName(data.name ?? "", taken) };
      if (api.syncExecuteCommand(InsertSheetCommand.id, { unitId: book.getId(), sheet })) return sheet.name;
      throw new Error(`The sheet "${sheet.name}" could not be added. Reload the page and try again.`);
    });
    book.setActiveSheet(this.sheetCalled(names[0]).getSheetId());
    return names;
  }

  private gridOf(sheet: Worksheet, within?: Area): Grid {
    const grid = readGrid(this.spreadsheet, sheet, within);
    const area = { row: grid.top, column: grid.left, rows: grid.cells.length, columns: grid.cells[0]?.length ?? 0 };
    const merged = sheet.getMergeData().map(({ startRow: row, startColumn: column, endRow, endColumn }) => ({
      row,
      column,
      rows: endRow + 1 - row,
      columns: endColumn + 1 - column,
    }));
    return { ...grid, merged: mergedWithin(area, merged) };
  }

  private sheetCalled(name: string): Worksheet {
    const sheet = this.spreadsheet.book.getSheetByName(name);
    if (!sheet) throw new Error(`The sheet "${name}" is no longer in the workbook. Choose another.`);
    return sheet.getSheet();
  }

  /** Undefined if one cell is selected. */
  private selection(): Area | undefined {
    const [range, ...others] = this.spreadsheet.book.getActiveSheet().getSelection()?.getActiveRangeList() ?? [];
    if (others.length > 0) throw new Error("The selection has several parts. Select one block of cells.");
    if (!range || range.getHeight() * range.getWidth() === 1) return undefined;
    return { row: range.getRow(), column: range.getColumn(), rows: range.getHeight(), columns: range.getWidth() };
  }
}
