// Walks the XML parts of an xlsx file with a tokenizer. Namespace prefixes are dropped, as writers choose their own.
import { Parser } from "saxen";
import { InputError } from "../../core/input-error";

export const NOT_A_WORKBOOK = "The file is not a sound xlsx workbook. Open it in Excel and save it as xlsx or CSV.";

/** As they stand in the file, with their escapes. */
export type Attributes = Readonly<Record<string, string | undefined>>;

export interface Visitor {
  open(name: string, attributes: () => Attributes): void;
  close?(name: string): void;
  text?(text: string): void;
}

const ENTITIES: Record<string, string> = { lt: "<", gt: ">", amp: "&", quot: '"', apos: "'" };
const ESCAPE = /&(lt|gt|amp|quot|apos);|&#(x[\da-fA-F]+|\d+);|_x([\dA-Fa-f]{4})_/g;

/** Also undoes Office's own escapes, such as _x000D_. */
export function unescaped(text: string): string {
  if (!/[&_]/.test(text)) return text;
  return text.replace(ESCAPE, (_, name?: string, code?: string, office?: string) =>
    name ? ENTITIES[name] : String.fromCodePoint(Number(code ? `0${code}` : `0x${office}`)),
  );
}

const localName = (name: string): string => (name.length === 1 ? name : name.slice(name.indexOf(":") + 1));

export const isTrue = (value: string | undefined): boolean => value === "1" || value === "true";

export function walk(xml: string, { open, close, text }: Visitor): void {
  if (xml === "") return;
  const parser = new Parser();
  parser.on("openTag", (name, attributes) => open(localName(name), attributes));
  if (close) parser.on("closeTag", (name) => close(localName(name)));
  if (text) {
    parser.on("text", (escaped) => text(unescaped(escaped)));
    parser.on("cdata", text);
  }
  parser.on("error", () => {
    throw new InputError(NOT_A_WORKBOOK);
  });
  parser.parse(xml);
}

/** The attributes of each element of that name; with `parent`, of those directly within such an element. */
export function elementsNamed(xml: string, wanted: string, parent?: string): Attributes[] {
  const found: Attributes[] = [];
  const path: string[] = [];
  walk(xml, {
    open(name, attributes) {
      if (name === wanted && (parent === undefined || path.at(-1) === parent))
        found.push(
          Object.fromEntries(
            Object.entries(attributes()).map(([key, value]) => [localName(key), unescaped(value ?? "")]),
          ),
        );
      path.push(name);
    },
    close: () => path.pop(),
  });
  return found;
}
