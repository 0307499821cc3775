// Reads an xlsx archive: its list of sheets, shared strings and number formats.
import { unzipSync } from "fflate";
import { InputError } from "../../core/input-error";
import { asShown, isDateFormat } from "../as-shown";
import type { Grid } from "../grid";
import { MAX_SHEET_BYTES } from "./limits";
import { decodeText } from "./text";
import { readSheet, readStrings, type StoredSheet } from "./xlsx-sheet";
import { elementsNamed, isTrue, NOT_A_WORKBOOK } from "./xml";

const DATE = "yyyy-mm-dd";
/** The built-in dates of Chinese, Japanese, Korean and Thai Excel, whose codes depend on the language. */
const LOCAL_DATES = [27, 28, 29, 30, 31, 36, 50, 51, 52, 53, 54, 55, 56, 57, 58, 71, 72, 73, 74, 77, 81];

/** The built-in formats of numbers and dates (ECMA-376 part 1, 18.8.30). */
const BUILT_IN_FORMATS = {
  1: "0",
  2: "0.00",
  3: "#,##0",
  4: "#,##0.00",
  9: "0%",
  10: "0.00%",
  11: "0.00E+00",
  14: DATE,
  15: "d-mmm-yy",
  16: "d-mmm",
  17: "mmm-yy",
  22: "m/d/yy h:mm",
  37: "#,##0 ;(#,##0)",
  38: "#,##0 ;[Red](#,##0)",
  39: "#,##0.00;(#,##0.00)",
  40: "#,##0.00;[Red](#,##0.00)",
  67: "0%",
  68: "0.00%",
  ...Object.fromEntries(LOCAL_DATES.map((id) => [id, DATE])),
};
/** From 1900 to 1904, as Excel counts. */
const DAYS_TO_1904 = 1462;

export interface ReadOptions {
  /** Leaves numbers as they are stored and gives their formats, for opening the file as a workbook. */
  readonly asStored?: boolean;
}

interface Relationship {
  readonly id: string | undefined;
  readonly kind: string | undefined;
  readonly path: string;
}

/** One file of the archive as text. */
function part(archive: Uint8Array, path: string): string {
  const filter = ({ name, originalSize }: { name: string; originalSize: number }): boolean => {
    if (name.replaceAll("\\", "/").toLowerCase() !== path.toLowerCase()) return false;
    if (originalSize <= MAX_SHEET_BYTES) return true;
    throw new InputError(`A sheet unpacks to more than ${MAX_SHEET_BYTES / 1e6} MB. Save it as CSV.`);
  };
  try {
    const [bytes] = Object.values(unzipSync(archive, { filter }));
    if (bytes) return decodeText(bytes).text;
  } catch (error) {
    if (error instanceof InputError) throw error;
  }
  throw new InputError(NOT_A_WORKBOOK);
}

/** A target may start at the archive's root, or lead from its folder through "." and "..". */
function resolved(folder: string, target: string): string {
  const steps: string[] = [];
  for (const step of (/^[/\\]/.test(target) ? target : folder + target).split(/[/\\]/)) {
    if (step === "..") steps.pop();
    else if (step !== "." && step !== "") steps.push(step);
  }
  return steps.join("/");
}

/** The parts that the part at `path` refers to; "" stands for the archive itself. */
function relationships(archive: Uint8Array, path: string): Relationship[] {
  const folder = path.slice(0, path.lastIndexOf("/") + 1);
  const xml = part(archive, `${folder}_rels/${path.slice(folder.length)}.rels`);
  return elementsNamed(xml, "Relationship").map(({ Id, Type, Target = "" }) => ({
    id: Id,
    kind: Type?.split("/").at(-1),
    path: resolved(folder, Target),
  }));
}

/** The number format of each cell style. */
function formatCodes(styles: string): string[] {
  const codes = new Map<string | undefined, string>(Object.entries(BUILT_IN_FORMATS));
  for (const { numFmtId, formatCode = "" } of elementsNamed(styles, "numFmt", "numFmts"))
    codes.set(numFmtId, formatCode);
  return elementsNamed(styles, "xf", "cellXfs").map(({ numFmtId }) => codes.get(numFmtId) ?? "");
}

function gridOf(sheet: string, stored: StoredSheet, from1904: boolean, { asStored }: ReadOptions): Grid {
  const { cells, hiddenRows, merged, formatAt } = stored;
  const grid = { sheet, top: 0, left: 0, cells, hiddenRows, merged: merged.length > 0 ? merged : undefined };
  if (from1904)
    cells.forEach((values, row) =>
      values.forEach((value, column) => {
        if (typeof value === "number" && isDateFormat(formatAt(row, column))) values[column] = value + DAYS_TO_1904;
      }),
    );
  return asStored ? { ...grid, formatAt } : { ...grid, percentColumns: asShown(cells, formatAt) };
}

/** The visible worksheets, in order (ECMA-376 part 1, section 18). */
export function readXlsx(archive: Uint8Array, options: ReadOptions = {}): Grid[] {
  const path = relationships(archive, "").find(({ kind }) => kind === "officeDocument")?.path;
  if (!path?.endsWith(".xml")) throw new InputError(NOT_A_WORKBOOK);
  const workbook = part(archive, path);
  const parts = relationships(archive, path);
  const partOfKind = (wanted: string): string => {
    const found = parts.find(({ kind }) => kind === wanted);
    return found ? part(archive, found.path) : "";
  };
  const shared = {
    strings: readStrings(partOfKind("sharedStrings")),
    formatCodes: formatCodes(partOfKind("styles")),
    isUncalculated: isTrue(elementsNamed(workbook, "calcPr")[0]?.fullCalcOnLoad),
  };
  const from1904 = isTrue(elementsNamed(workbook, "workbookPr")[0]?.date1904);
  const sheets = elementsNamed(workbook, "sheet").flatMap(({ name = "", state = "visible", id }) => {
    const found = parts.find((relationship) => relationship.id === id && relationship.kind === "worksheet");
    return found && state === "visible"
      ? [gridOf(name, readSheet(part(archive, found.path), shared), from1904, options)]
      : [];
  });
  if (sheets.length === 0) throw new InputError(NOT_A_WORKBOOK);
  return sheets;
}
