// Reads a large area in pieces that Excel will send.
import { addressOf, type Area } from "../../reports/report";
import { InputError } from "../../src/core/input-error";
import { sheetPrefix } from "../../src/import/grid";
import type { OnProgress } from "../workbook";
import { codeOf } from "./batch";

/** Of numbers with their formats, about a third of the 5 MB that Excel on the web will send at once. */
const CHUNK_CELLS = 50_000;

function unlessTooLarge(error: unknown): undefined {
  if (codeOf(error) !== "ResponsePayloadSizeLimitExceeded") throw error;
}

/** Halves the chunks until Excel will send them. `read` gives nothing where Excel withholds the cells with no error. */
export async function inChunks<Chunk>(
  sheet: string,
  area: Area,
  read: (sheet: string, part: Area) => Promise<Chunk | undefined>,
  onProgress?: OnProgress,
): Promise<Chunk[]> {
  const chunks: Chunk[] = [];
  let size = Math.ceil(CHUNK_CELLS / area.columns);
  for (let done = 0; done < area.rows;) {
    const part = { ...area, row: area.row + done, rows: Math.min(size, area.rows - done) };
    const chunk = await read(sheet, part).catch(unlessTooLarge);
    if (chunk) {
      chunks.push(chunk);
      done += part.rows;
      onProgress?.(done / area.rows);
    } else if (part.rows > 1) size = Math.ceil(part.rows / 2);
    else
      throw new InputError(`Excel gave no values for ${sheetPrefix(sheet)}${addressOf(part)}. Select fewer columns.`);
  }
  return chunks;
}
