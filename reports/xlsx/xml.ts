// Writes XML elements, and escapes text for them.
import { cellAddress, sheetPrefix } from "../../src/import/grid";
import type { Area } from "../report";

export const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
export const SCHEMAS = "http://schemas.openxmlformats.org";
export const SPREADSHEET = `${SCHEMAS}/spreadsheetml/2006/main`;
export const RELATIONSHIPS = `${SCHEMAS}/officeDocument/2006/relationships`;
export const DRAWING = `${SCHEMAS}/drawingml/2006`;

type Attributes = Readonly<Record<string, string | number | boolean | undefined>>;
/** False and undefined stand for nothing, so that a condition can go before a child. */
export type Child = string | false | undefined;

/** XML has no way to write these: most control characters, half a surrogate pair, and two non-characters. */
const FORBIDDEN = /[^\P{Cc}\t\n\r\x7F-\x9F]|[\p{Cs}\uFFFE\uFFFF]/gu;
const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

export function escaped(text: string): string {
  return text.replace(FORBIDDEN, " ").replace(/[&<>"\t\n\r]/g, (one) => ENTITIES[one] ?? `&#${one.charCodeAt(0)};`);
}

/** A cell's text loses nothing, as Office has escapes such as _x0007_. Text that looks like one is itself escaped. */
export function escapedCell(text: string): string {
  const code = (one: string): string => `_x${one.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`;
  return escaped(text.replace(/_(?=x[\dA-Fa-f]{4})/g, code).replace(FORBIDDEN, code));
}

export function attributesOf(attributes: Attributes): string {
  return Object.entries(attributes)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => ` ${name}="${typeof value === "string" ? escaped(value) : Number(value)}"`)
    .join("");
}

/** The children are XML already. */
export function tag(name: string, attributes: Attributes = {}, ...children: (Child | readonly Child[])[]): string {
  const content = children.flat().filter(Boolean).join("");
  return `<${name}${attributesOf(attributes)}${content ? `>${content}</${name}>` : "/>"}`;
}

/** An element that counts its children, and may not stand without any. */
export function countedTag(name: string, children: readonly string[]): Child {
  return children.length > 0 && tag(name, { count: children.length }, children);
}

/** Such as `'Loan book'!$B$2:$B$7`. */
export function reference(sheet: string, { row, column, rows, columns }: Area): string {
  const corners = [cellAddress(row, column), cellAddress(row + rows - 1, column + columns - 1)];
  return sheetPrefix(sheet) + [...new Set(corners)].join(":").replace(/[A-Z]+|\d+/g, "$$$&");
}
