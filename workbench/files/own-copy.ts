// A saved xlsx file carries the workbench's own records beside its sheets, so that it opens again with nothing lost.
// A checksum of the sheets tells whether another program has changed them since, which makes the records out of date.
import { strFromU8, unzipSync } from "fflate";
import { mix } from "../../src/core/fingerprint";
import { InputError } from "../../src/core/input-error";
import { MAX_SHEET_BYTES } from "../../src/import/files/limits";
import type { Part } from "../../reports/xlsx/archive";
import type { Records } from "../storage/format";

/** Its lines are the checksum, and then each record's key and text in turn. JSON has no line breaks. */
const COPY = {
  path: "obligor/workbench.txt",
  contentType: "text/plain",
  owner: "",
  relationship: "urn:obligor:workbench",
};

const isChecked = (path: string): boolean => path.startsWith("xl/") && path.endsWith(".xml");

/** Goes on from the checksum of the text before. */
function checksum(text: string, before = 0): number {
  let sum = before;
  for (let i = 0; i < text.length; i++) sum = mix(sum + text.charCodeAt(i));
  return sum;
}

export function withOwnCopy(parts: readonly Part[], records: Records): Part[] {
  let total = 0;
  function* checked(content: Iterable<string>): Generator<string> {
    let sum = 0;
    for (const piece of content) {
      sum = checksum(piece, sum);
      yield piece;
    }
    total += sum;
  }
  function* copy(): Generator<string> {
    yield String(total);
    for (const [key, text] of records) yield `\n${key}\n${text}`;
  }
  const sheets = parts.map((part) => (isChecked(part.path) ? { ...part, content: checked(part.content) } : part));
  return [...sheets, { ...COPY, content: copy() }];
}

function textsIn(archive: Uint8Array, isWanted: (path: string) => boolean): string[] {
  const files = unzipSync(archive, {
    filter({ name, originalSize }) {
      if (!isWanted(name)) return false;
      if (originalSize > MAX_SHEET_BYTES) throw new InputError(`It unpacks to more than ${MAX_SHEET_BYTES / 1e6} MB.`);
      return true;
    },
  });
  return Object.values(files).map((bytes) => strFromU8(bytes));
}

/** Undefined for a file that has none, or that is no sound archive: the reader of tables will say what it is. */
export function readOwnCopy(file: Uint8Array): Records | "changed" | undefined {
  try {
    const [copy] = file[0] === 0x50 && file[1] === 0x4b ? textsIn(file, (path) => path === COPY.path) : [];
    if (copy === undefined) return undefined;
    const [written, ...lines] = copy.split("\n");
    if (Number(written) !== textsIn(file, isChecked).reduce((total, text) => total + checksum(text), 0))
      return "changed";
    return new Map(lines.flatMap((key, i) => (i % 2 === 0 ? [[key, lines[i + 1]] as const] : [])));
  } catch (error) {
    if (error instanceof InputError) throw error;
    return undefined;
  }
}
