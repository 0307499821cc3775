// Leaves a mark while a run is under way, so that the page can tell after a reload that the run was lost.

const KEY = "obligor: under way";

/** What to tell the user of each piece of work, should it never end. */
const underWay = new Set<{ readonly notice: string }>();

/** Session storage is written at once and outlasts a reload, but is not shared with other tabs or with co-authors. */
function withStorage<T>(use: (storage: Storage) => T): T | undefined {
  try {
    return use(sessionStorage);
  } catch {
    return undefined; // A browser may deny storage to a frame. Runs work without it.
  }
}

function mark(): void {
  const notices = [...underWay].map(({ notice }) => notice);
  withStorage((storage) => storage.setItem(KEY, notices.join("\n")));
}

export async function noticeIfLost<T>(notice: string, work: () => Promise<T>): Promise<T> {
  const entry = { notice };
  underWay.add(entry);
  mark();
  try {
    return await work();
  } finally {
    underWay.delete(entry);
    mark();
  }
}

/** What the page before this one left unfinished, or "". It is told once. */
export function takeLostWork(): string {
  const notices = withStorage((storage) => storage.getItem(KEY)) ?? "";
  mark();
  return notices;
}
