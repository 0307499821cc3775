// Opens the stored workbook when the workbench starts.
import type { Notice } from "../notice";
import { fromRecords, NewerFormat, type Saved } from "./format";
import type { Store } from "./store";

export interface Restored<T> {
  readonly opened: T;
  readonly saved?: Saved;
  /** Why nothing may be written to the store. */
  readonly refusal?: Notice;
}

const NOT_SAVED = "What you do here will not be saved.";

function refusalFor(error: unknown): Notice {
  if (error instanceof DOMException && error.name === "SecurityError") {
    return { intent: "warning", text: `This browser does not let the workbench store anything. ${NOT_SAVED}` };
  }
  const text =
    error instanceof NewerFormat
      ? "Your workbook was saved by a newer version of Obligor, and has been left as it is. Update Obligor to open it."
      : "Your saved workbook could not be opened, and has been left as it is. Reload to try again, or start afresh to delete it.";
  return { intent: "error", text: `${text} ${NOT_SAVED}` };
}

/** Opens what was saved, or calls `open` with nothing if there is none or it will not load. */
export async function restore<T>(store: Store, open: (saved?: Saved) => T): Promise<Restored<T>> {
  try {
    const records = await store.read();
    const saved = records.size > 0 ? fromRecords(records) : undefined;
    return { opened: open(saved), saved };
  } catch (error) {
    console.warn(error);
    return { opened: open(), refusal: refusalFor(error) };
  }
}
