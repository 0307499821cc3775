// Reads an xlsx archive: its list of sheets, shared strings and number formats.
import { unzipSync } from "fflate";
import { InputError } from "../../core/input-error";
import type { Grid } from "../grid";
import { MAX_SHEET_BYTES } from "./limits";
import { decodeText } from "./text";
import { readSheet, richText } from "./xlsx-sheet";
import { attributeNamed, type Element, elementsNamed, unescaped } from "./xml";

const NOT_A_WORKBOOK = "The file is not a sound xlsx workbook. Open it in Excel and save it as xlsx or CSV.";

/** Those of the built-in formats that change what a number means (ECMA-376 part 1, 18.8.30). */
const BUILT_IN_FORMATS = {
  9: "0%",
  10: "0.00%",
  14: "mm-dd-yy",
  15: "d-mmm-yy",
  16: "d-mmm",
  17: "mmm-yy",
  22: "m/d/yy h:mm",
};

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

/** The parts that the part at `path` refers to; "" stands for the archive itself. */
function relationships(archive: Uint8Array, path: string): Relationship[] {
  const folder = path.slice(0, path.lastIndexOf("/") + 1);
  const xml = part(archive, `${folder}_rels/${path.slice(folder.length)}.rels`);
  const [id, type, target] = ["Id", "Type", "Target"].map(attributeNamed);
  return Array.from(elementsNamed("Relationship")(xml), (element) => {
    const to = unescaped(target(element) ?? "");
    return { id: id(element), kind: type(element)?.split("/").at(-1), path: to[0] === "/" ? to.slice(1) : folder + to };
  });
}

/** The number format of each cell style. */
function formatCodes(styles: string): string[] {
  const [id, code] = ["numFmtId", "formatCode"].map(attributeNamed);
  const within = (parent: string, child: string): Element[] =>
    [...elementsNamed(parent)(styles)].flatMap(({ content }) => [...elementsNamed(child)(content)]);
  const codes = new Map<string | undefined, string>(Object.entries(BUILT_IN_FORMATS));
  for (const format of within("numFmts", "numFmt")) codes.set(id(format), unescaped(code(format) ?? ""));
  return within("cellXfs", "xf").map((style) => codes.get(id(style)) ?? "");
}

/** The visible worksheets, in order (ECMA-376 part 1, section 18). */
export function readXlsx(archive: Uint8Array): Grid[] {
  const path = relationships(archive, "").find(({ kind }) => kind === "officeDocument")?.path;
  if (!path?.endsWith(".xml")) throw new InputError(NOT_A_WORKBOOK);
  const workbook = part(archive, path);
  const parts = relationships(archive, path);
  const partOfKind = (wanted: string): string => {
    const found = parts.find(({ kind }) => kind === wanted);
    return found ? part(archive, found.path) : "";
  };
  const shared = {
    strings: Array.from(elementsNamed("si")(partOfKind("sharedStrings")), ({ content }) => richText(content)),
    formatCodes: formatCodes(partOfKind("styles")),
    from1904: /\sdate1904=["'](?:1|true)/.test(workbook),
  };
  const [name, state, id] = ["name", "state", "id"].map(attributeNamed);
  const sheets = [...elementsNamed("sheet")(workbook)].flatMap((sheet) => {
    const found = parts.find((relationship) => relationship.id === id(sheet) && relationship.kind === "worksheet");
    if (!found || (state(sheet) ?? "visible") !== "visible") return [];
    return [readSheet(unescaped(name(sheet) ?? ""), part(archive, found.path), shared)];
  });
  if (sheets.length === 0) throw new InputError(NOT_A_WORKBOOK);
  return sheets;
}
