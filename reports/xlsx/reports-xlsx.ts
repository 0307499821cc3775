// Reports as an xlsx file, one to a sheet.
import { type Area, areaOf, type Block, isFormula, type Report } from "../report";
import { freeSheetName } from "../sheet-name";
import { STYLES } from "../style";
import type { CellList, CellStyle, XlsxCell, XlsxRow, XlsxSheet } from "./book";
import { writeXlsx } from "./write-xlsx";

/** A cell has 5 pixels of padding, and a character is 7 wide. */
const PADDING = 5 / 7;

/** The style of each column of a block. */
export function blockStyles({ cells, style, formats, wrap }: Block): CellStyle[] {
  return (cells[0] ?? []).map((_, j) => {
    const format = formats?.[j];
    return { ...STYLES[style], wrap, ...(format && (style === "header" ? { align: "right" } : { format })) };
  });
}

export function mergedCells({ blocks }: Report): Area[] {
  return blocks.flatMap((block) => (block.span ? { ...areaOf(block), columns: block.span } : []));
}

export function cellLists({ blocks }: Report): CellList[] {
  return blocks.flatMap((block) => (block.choices ? { area: areaOf(block), choices: block.choices } : []));
}

function rowReader({ blocks, heights }: Report): (row: number) => XlsxRow {
  const styled = blocks.map((block) => ({ block, styles: blockStyles(block) }));
  // Short blocks are many and long ones few, so only the long ones are searched for each row.
  const long = styled.filter(({ block }) => block.cells.length > 1);
  const short: (typeof styled)[] = [];
  for (const one of styled) if (one.block.cells.length === 1) (short[one.block.row] ??= []).push(one);

  return (row) => {
    const cells: XlsxCell[] = [];
    for (const { block, styles } of long.concat(short[row] ?? [])) {
      block.cells[row - block.row]?.forEach((content, j) => {
        const style = styles[j];
        cells[block.column + j] = isFormula(content)
          ? { value: null, style, formula: content.formula.slice(1) }
          : { value: content === "" ? null : content, style };
      });
    }
    return { cells, height: heights?.[row] };
  };
}

function reportSheet(report: Report, name: string): XlsxSheet {
  const { widths, blocks, charts, page, gridlines } = report;
  const areas = [...blocks.map(areaOf), ...charts.map(({ at }) => at)];
  return {
    name,
    columns: widths.map((width) => ({ width: width + PADDING })),
    rows: areas.reduce((most, { row, rows }) => Math.max(most, row + rows), 0),
    rowAt: rowReader(report),
    merged: mergedCells(report),
    lists: cellLists(report),
    charts,
    page,
    gridlines,
  };
}

/** A formula must use Excel's classic functions only. It has no value until the file is opened. */
export function reportsXlsx(reports: readonly Report[]): Uint8Array {
  const names: string[] = [];
  for (const { name } of reports) names.push(freeSheetName(name, names));
  return writeXlsx({ sheets: reports.map((report, i) => reportSheet(report, names[i])) });
}
