// The container of an xlsx file: parts, the relationships between them, and their ZIP archive (ECMA-376 part 2).
import { strToU8, Zip, ZipDeflate } from "fflate";
import { DECLARATION, SCHEMAS, tag } from "./xml";

/** A file in the archive. */
export interface Part {
  readonly path: string;
  readonly contentType: string;
  /** Its text in pieces, which are asked for when the parts before it have been written. */
  readonly content: Iterable<string>;
  /** The path of the part that refers to it, or "" for the archive itself. Its nth such part has the id rIdn. */
  readonly owner: string;
  readonly relationship: string;
}

type Entry = Pick<Part, "path" | "content">;

const CHUNK_CHARACTERS = 1 << 18;
/** Twice as fast as the default level, for a file that is little larger. */
const COMPRESSION = { level: 3 } as const;

export function* xmlContent(xml: () => string | Iterable<string>): Generator<string> {
  yield DECLARATION;
  const pieces = xml();
  yield* typeof pieces === "string" ? [pieces] : pieces;
}

/** The way from one part to another. Some readers do not follow a path from the root. */
function relativePath(from: string, to: string): string {
  const [folders, steps] = [from.split("/").slice(0, -1), to.split("/")];
  while (folders.length > 0 && folders[0] === steps[0]) for (const path of [folders, steps]) path.shift();
  return "../".repeat(folders.length) + steps.join("/");
}

function indexEntries(parts: readonly Part[]): Entry[] {
  const types = tag(
    "Types",
    { xmlns: `${SCHEMAS}/package/2006/content-types` },
    tag("Default", { Extension: "rels", ContentType: "application/vnd.openxmlformats-package.relationships+xml" }),
    tag("Default", { Extension: "xml", ContentType: "application/xml" }),
    parts.map(({ path, contentType }) => tag("Override", { PartName: `/${path}`, ContentType: contentType })),
  );
  const lists = [...new Set(parts.map(({ owner }) => owner))].map((from) => {
    const links = parts
      .filter(({ owner }) => owner === from)
      .map(({ path, relationship }, i) =>
        tag("Relationship", { Id: `rId${i + 1}`, Type: relationship, Target: relativePath(from, path) }),
      );
    const xml = tag("Relationships", { xmlns: `${SCHEMAS}/package/2006/relationships` }, links);
    return { path: from.replace(/[^/]*$/, "_rels/$&.rels"), content: [DECLARATION, xml] };
  });
  return [{ path: "[Content_Types].xml", content: [DECLARATION, types] }, ...lists];
}

export function archiveOf(parts: readonly Part[]): Uint8Array<ArrayBuffer> {
  const chunks: Uint8Array[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    chunks.push(chunk);
  });
  for (const { path, content } of [...indexEntries(parts), ...parts]) {
    const file = new ZipDeflate(path, COMPRESSION);
    zip.add(file);
    let pending = "";
    for (const piece of content) {
      pending += piece;
      if (pending.length < CHUNK_CHARACTERS) continue;
      file.push(strToU8(pending));
      pending = "";
    }
    file.push(strToU8(pending), true);
  }
  zip.end();

  const bytes = new Uint8Array(chunks.reduce((total, { length }) => total + length, 0));
  let offset = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, offset);
    offset += chunk.length;
  }
  return bytes;
}
