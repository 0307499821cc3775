// Makes xlsx files for tests, and looks into them with an XML parser that is not the product's.
import { DOMParser } from "@xmldom/xmldom";
import { strFromU8, unzipSync } from "fflate";
import { writeXlsx } from "../../reports/xlsx/write-xlsx";

/** From the rows of each sheet, by its name. A cell is a value, or `{ value, format }`. */
export function xlsxOf(sheets) {
  const cellOf = (cell) =>
    cell?.format ? { value: cell.value, style: { format: cell.format } } : { value: cell ?? null };
  const sheetOf = ([name, rows]) => ({
    name,
    columns: [],
    rows: rows.length,
    rowAt: (i) => ({ cells: rows[i].map(cellOf) }),
  });
  return Buffer.from(writeXlsx({ sheets: Object.entries(sheets).map(sheetOf) }));
}

/** Throws if any XML part is not well formed. */
export function openXlsx(bytes) {
  const parser = new DOMParser({
    onError: (_, message) => {
      throw new Error(message);
    },
  });
  const texts = Object.fromEntries(Object.entries(unzipSync(bytes)).map(([path, part]) => [path, strFromU8(part)]));
  const paths = Object.keys(texts);
  const documents = Object.fromEntries(
    paths
      .filter((path) => /\.(xml|rels)$/.test(path))
      .map((path) => [path, parser.parseFromString(texts[path], "text/xml")]),
  );
  const elements = (path, name) => Array.from(documents[path].getElementsByTagName(name));
  /** The attributes of each element of that name, and its `text`. */
  const find = (path, name) =>
    elements(path, name).map((element) => ({
      ...Object.fromEntries(Array.from(element.attributes, ({ name, value }) => [name, value])),
      text: element.textContent,
    }));
  /** Sheets count from 1. */
  function cell(sheet, address) {
    const element = elements(`xl/worksheets/sheet${sheet}.xml`, "c").find((one) => one.getAttribute("r") === address);
    const [[formula], [value], [text]] = ["f", "v", "t"].map((name) => Array.from(element.getElementsByTagName(name)));
    const style = find("xl/styles.xml", "xf")[1 + Number(element.getAttribute("s"))];
    return {
      type: element.getAttribute("t") || "n",
      value: (value ?? text)?.textContent,
      formula: formula?.textContent,
      spill: formula?.getAttribute("ref") || undefined,
      format: find("xl/styles.xml", "numFmt").find(({ numFmtId }) => numFmtId === style.numFmtId)?.formatCode,
      isQuoted: style.quotePrefix === "1",
    };
  }
  return { paths, texts, find, cell };
}
