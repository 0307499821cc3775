// A minimal XML reader for the parts of an xlsx file, which never nest an element in one of the same name.

export interface Element {
  readonly attributes: string;
  readonly content: string;
}

const ENTITIES: Record<string, string> = { lt: "<", gt: ">", amp: "&", quot: '"', apos: "'" };
const ESCAPE = /<!\[CDATA\[(.*?)\]\]>|&(lt|gt|amp|quot|apos);|&#(x[\da-fA-F]+|\d+);|_x([\dA-Fa-f]{4})_/gs;

/** Also undoes Office's own escapes, such as _x000D_. */
export function unescaped(text: string): string {
  return text.replace(ESCAPE, (_, literal?: string, name?: string, code?: string, office?: string) => {
    if (name) return ENTITIES[name];
    return literal ?? String.fromCodePoint(Number(code ? `0${code}` : `0x${office}`));
  });
}

/** A search for the elements of that name, under any namespace prefix. */
export function elementsNamed(name: string): (xml: string) => Generator<Element> {
  const tag = `(?:\\w+:)?${name}`;
  const pattern = new RegExp(
    `<${tag}((?:\\s+[\\w:]+\\s*=\\s*(?:"[^"]*"|'[^']*'))*)\\s*(?:/>|>(.*?)</${tag}\\s*>)`,
    "gs",
  );
  return function* (xml) {
    for (let from = 0; ;) {
      pattern.lastIndex = from;
      const match = pattern.exec(xml);
      if (!match) return;
      from = pattern.lastIndex;
      yield { attributes: match[1], content: match[2] ?? "" };
    }
  };
}

/** A search for the attribute of that name, under any namespace prefix. */
export function attributeNamed(name: string): (element: Element) => string | undefined {
  const pattern = new RegExp(`[\\s:]${name}\\s*=\\s*(?:"([^"]*)"|'([^']*)')`);
  return ({ attributes }) => {
    const match = pattern.exec(attributes);
    return match ? (match[1] ?? match[2]) : undefined;
  };
}
