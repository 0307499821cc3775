// The format in which the workbench stores its workbook in the browser.
import type { IWorkbookData, IWorksheetData } from "@univerjs/presets";
import { z } from "zod";

/** Raised whenever an earlier release could misread what is stored. Every earlier format must still open. */
const FORMAT = 1;

const INDEX_KEY = "workbook";

/** Everything that the workbench keeps. */
export interface Saved {
  readonly book: Partial<IWorkbookData>;
  /** The pane's, which carry a format version of their own. */
  readonly settings?: string;
}

/** Texts of JSON by key: an index, and the cells of each sheet apart, so that an edit rewrites one sheet only. */
export type Records = ReadonlyMap<string, string>;

export class NewerFormat extends Error {}

const versioned = z.looseObject({ format: z.int().positive() });
const size = z.int().positive();
const index = z.object({
  settings: z.string().optional(),
  book: z.looseObject({
    sheets: z.record(z.string(), z.looseObject({ name: z.string(), rowCount: size, columnCount: size })),
  }),
});

const cellsKey = (sheetId: string): string => `cells/${sheetId}`;

export function keysOf({ book }: Saved): string[] {
  return [INDEX_KEY, ...Object.keys(book.sheets ?? {}).map(cellsKey)];
}

/** The index, and the cells of the sheets that have changed. */
export function toRecords({ book, settings }: Saved, hasChanged: (sheetId: string) => boolean): Records {
  const sheets = Object.entries(book.sheets ?? {});
  const outlines = Object.fromEntries(sheets.map(([id, sheet]) => [id, { ...sheet, cellData: undefined }]));
  const changed = sheets.filter(([id]) => hasChanged(id));
  return new Map([
    [INDEX_KEY, JSON.stringify({ format: FORMAT, settings, book: { ...book, sheets: outlines } })],
    ...changed.map(([id, { cellData = {} }]) => [cellsKey(id), JSON.stringify(cellData)] as const),
  ]);
}

function parse(records: Records, key: string): unknown {
  const text = records.get(key);
  if (text === undefined) throw new Error(`The record ${key} is missing.`);
  return JSON.parse(text);
}

/** A formula's stored result may be older than its inputs, so it is not shown while the formula is calculated. */
function withoutResults(cells: IWorksheetData["cellData"]): IWorksheetData["cellData"] {
  for (const row of Object.values(cells)) {
    for (const column in row) if (row[column]?.f || row[column]?.si) row[column].v = null;
  }
  return cells;
}

/** Throws NewerFormat, or another error if the records are damaged. */
export function fromRecords(records: Records): Saved {
  const stored = versioned.parse(parse(records, INDEX_KEY));
  if (stored.format > FORMAT) throw new NewerFormat();
  const { settings, book } = index.parse(stored);
  const sheets = Object.entries(book.sheets).map(([id, sheet]) => {
    const cellData = withoutResults(parse(records, cellsKey(id)) as IWorksheetData["cellData"]);
    return [id, { ...sheet, cellData }] as const;
  });
  return { settings, book: { ...book, sheets: Object.fromEntries(sheets) } };
}
