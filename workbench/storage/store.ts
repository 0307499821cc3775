// Reads and writes the workbench's records in the browser's storage.
import type { Records } from "./format";

const DATABASE = "obligor-workbench";
const TABLE = "records";

/** Changes with every write, so that a tab can tell whether another has written since it last looked. */
const REVISION_KEY = "revision";

export class Overtaken extends Error {}

function answer<T>(request: IDBRequest<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

/** All of `work` takes effect or none of it. No connection is kept, since the browser may close one at any time. */
async function transact<T>(mode: IDBTransactionMode, work: (table: IDBObjectStore) => Promise<T>): Promise<T> {
  const opening = indexedDB.open(DATABASE);
  opening.onupgradeneeded = () => opening.result.createObjectStore(TABLE);
  const database = await answer(opening);
  try {
    const transaction = database.transaction(TABLE, mode);
    return await new Promise<T>((resolve, reject) => {
      const result = work(transaction.objectStore(TABLE));
      transaction.oncomplete = () => resolve(result);
      transaction.onabort = () => reject(transaction.error);
      result.catch((error) => {
        reject(error);
        if (!transaction.error) transaction.abort();
      });
    });
  } finally {
    database.close();
  }
}

/** This browser's copy of the workbook, in IndexedDB. */
export class Store {
  private revision: string | undefined;

  async read(): Promise<Records> {
    const [keys, texts] = await transact("readonly", (table) =>
      Promise.all([answer(table.getAllKeys()), answer(table.getAll())]),
    );
    const records = new Map<string, string>(keys.map((key, i) => [String(key), texts[i]]));
    this.revision = records.get(REVISION_KEY);
    return records;
  }

  /** Deletes the records that are not among `keys`. Throws Overtaken if another tab has written, unless told to `overrule`. */
  async write(records: Records, keys: readonly string[], overrule: boolean): Promise<void> {
    const revision = crypto.getRandomValues(new Uint32Array(2)).join("-");
    await transact("readwrite", async (table) => {
      if ((await answer(table.get(REVISION_KEY))) !== this.revision && !overrule) throw new Overtaken();
      for (const key of await answer(table.getAllKeys())) if (!keys.includes(String(key))) table.delete(key);
      for (const [key, text] of records) table.put(text, key);
      table.put(revision, REVISION_KEY);
    });
    this.revision = revision;
  }

  async clear(): Promise<void> {
    await transact("readwrite", (table) => answer(table.clear()));
  }
}
