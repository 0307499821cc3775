// Reads every formula of the workbook, with the names and tables to which they may refer.
import type { Area } from "../../reports/report";
import type { FormulaCell, Formulas, OnProgress } from "../workbook";
import { atOnce, patiently, rangeOf } from "./batch";
import { locate } from "./locate";
import { inChunks } from "./read-chunks";

function readLayout(): Promise<Omit<Formulas, "cells">> {
  return atOnce(async (context) => {
    const sheets = context.workbook.worksheets.load("items/name");
    const allTables = context.workbook.tables.load("items/name");
    await context.sync();
    const scopes = [
      { sheet: undefined, names: context.workbook.names.load("items/name, items/formula") },
      ...sheets.items.map(({ name, names }) => ({ sheet: name, names: names.load("items/name, items/formula") })),
    ];
    const tables = allTables.items.map((table) => ({
      name: table.name,
      sheet: table.worksheet.load("name"),
      columns: table.columns.load("items/name"),
      body: table.getDataBodyRange().load(["rowIndex", "columnIndex", "rowCount", "columnCount"]),
    }));
    await context.sync();
    return {
      sheets: sheets.items.map(({ name }) => name),
      names: scopes.flatMap(({ sheet, names }) => names.items.map(({ name, formula }) => ({ name, sheet, formula }))),
      tables: tables.map(({ name, sheet, columns, body }) => ({
        name,
        sheet: sheet.name,
        headers: columns.items.map((column) => column.name),
        body: { row: body.rowIndex, column: body.columnIndex, rows: body.rowCount, columns: body.columnCount },
      })),
    };
  });
}

function readChunk(sheet: string, area: Area): Promise<FormulaCell[] | undefined> {
  return patiently(async (context) => {
    const range = rangeOf(context.workbook.worksheets.getItem(sheet), area).load("formulas");
    await context.sync();
    const rows: unknown[][] | null = range.formulas;
    return rows?.flatMap((cells, i) =>
      cells.flatMap((formula, j) =>
        typeof formula === "string" && formula.startsWith("=")
          ? { sheet, row: area.row + i, column: area.column + j, formula }
          : [],
      ),
    );
  });
}

export async function readFormulas(onProgress?: OnProgress): Promise<Formulas> {
  const layout = await readLayout();
  const chunks: FormulaCell[][] = [];
  for (const [i, name] of layout.sheets.entries()) {
    const { area } = await locate({ kind: "sheet", name });
    if (area)
      chunks.push(
        ...(await inChunks(name, area, readChunk, (done) => onProgress?.((i + done) / layout.sheets.length))),
      );
  }
  return { ...layout, cells: chunks.flat() };
}
