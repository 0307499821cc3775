import { attributeNamed, type Element, elementsNamed, unescaped } from "./xml";

/** What a number format tells about the meaning of a number. */
export type Format =
  | { readonly kind: "plain" | "percent" | "date" }
  /** Such as 0.0"%", which shows 1.5 as 1.5%. */
  | { readonly kind: "percent-sign" }
  /** Such as 000, which shows the id 7 as 007. */
  | { readonly kind: "padded"; readonly digits: number };

const formatId = attributeNamed("numFmtId");
const formatCode = attributeNamed("formatCode");

/** The built-in formats of ECMA-376 part 1, 18.8.30. */
function builtIn(id: number): Format {
  if (id === 9 || id === 10) return { kind: "percent" };
  return { kind: (id >= 14 && id <= 17) || id === 22 ? "date" : "plain" };
}

function custom(code: string): Format {
  // A % in quotes or after a backslash is mere text, and does not scale the number.
  const active = code.replace(/"[^"]*"|[\\_*].|\[[^\]]*\]/g, "");
  if (/^00+$/.test(active)) return { kind: "padded", digits: active.length };
  if (code.includes("%")) return { kind: active.includes("%") ? "percent" : "percent-sign" };
  return { kind: /yy|dd|mmm/i.test(active) ? "date" : "plain" };
}

/** The format of each cell style, by the style's index. */
export function readFormats(styles: string): Format[] {
  const within = (parent: string, child: string): Element[] =>
    [...elementsNamed(parent)(styles)].flatMap(({ content }) => [...elementsNamed(child)(content)]);
  const codes = new Map(within("numFmts", "numFmt").map((format) => [formatId(format), formatCode(format)]));
  return within("cellXfs", "xf").map((style) => {
    const code = codes.get(formatId(style));
    return code === undefined ? builtIn(Number(formatId(style))) : custom(unescaped(code));
  });
}

/** "2027-03-31" for a day as Excel counts it. */
export function isoDate(serial: number, from1904: boolean): string {
  const epoch = from1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30);
  const date = new Date(epoch + Math.floor(serial) * 86_400_000);
  return Number.isNaN(date.getTime()) ? String(serial) : date.toISOString().slice(0, 10);
}
