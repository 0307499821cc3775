// Notes the settings and tables that a run reads, which are its basis, so that the pane can tell when its results are
// out of date.
import { fingerprint } from "../../src/core/fingerprint";
import type { Grid } from "../../src/import/grid";
import { SETTINGS } from "../../src/runs/settings/table";
import { renamedKey, renamesBetween, underNewNames } from "../settings/renames";
import { isGone } from "../settings/set-up";
import { NO_CHOICES, type Stored } from "../settings/stored";
import { keyLabel, sourceKey, sourceOf } from "../sources";
import type { Source, Workbook } from "../workbook";

/** A larger table is not read again after each edit. Any edit on its sheet counts as a change to it. */
const MAX_CELLS_COMPARED = 50_000;

/** The texts that a view has taken from one form, by setting. */
export interface FormUse {
  readonly id: string;
  readonly texts: Record<string, string>;
}

interface TableUse {
  readonly sheetId?: string;
  /** Absent for a large table. */
  readonly fingerprint?: string;
}

function fingerprintOf(grid: Grid): string | undefined {
  const size = grid.cells.length * (grid.cells[0]?.length ?? 0);
  return size > MAX_CELLS_COMPARED ? undefined : fingerprint({ ...grid, sheet: undefined });
}

const running = new Set<RunBasis>();

/**
 * Gives the listener for a form that is being rendered. A run reaches its settings through the forms that were rendered
 * before it began. Those rendered later are read by views only, and tell nothing about the run.
 */
export function formListener(): (form: FormUse) => void {
  const older = new Set(running);
  return (form) => running.forEach((basis) => older.has(basis) || basis.forms.add(form));
}

/** For each observed workbook, a way to fingerprint a table without any run noting it. Concurrent calls share one reading. */
const rereaders = new WeakMap<Workbook, (source: Source) => Promise<string | undefined>>();

function rereader(workbook: Workbook): (source: Source) => Promise<string | undefined> {
  const underWay = new Map<string, Promise<string | undefined>>();
  return (source) => {
    const key = sourceKey(source);
    const reading =
      underWay.get(key) ??
      workbook
        .readTable(source)
        .then(fingerprintOf)
        .finally(() => underWay.delete(key));
    underWay.set(key, reading);
    return reading;
  };
}

/** Wraps a workbook so that every run under way notes the tables that are read from it. */
export function observed(workbook: Workbook): Workbook {
  const readTable: Workbook["readTable"] = async (source, onProgress) => {
    const readers = [...running];
    const grid = await workbook.readTable(source, onProgress);
    for (const basis of readers) basis.noteTable(source, grid);
    return grid;
  };
  const proxy = new Proxy(workbook, {
    get: (target, name: keyof Workbook) => (name === "readTable" ? readTable : target[name]?.bind(target)),
  });
  rereaders.set(proxy, rereader(workbook));
  return proxy;
}

export class RunBasis {
  readonly forms = new Set<FormUse>();
  private readonly tables = new Map<string, TableUse>();
  private readonly editedSheets = new Set<string>();

  /** `stored` is as the run finds it, with the portfolio in view as its source. */
  constructor(private stored: Stored) {}

  /** Notes what is read during `run`. If no portfolio was chosen at its start, `chosen` gives the one at its end. */
  async record<T>(run: () => Promise<T>, chosen: () => string | undefined): Promise<T> {
    running.add(this);
    try {
      return await run();
    } finally {
      running.delete(this);
      this.stored = { ...this.stored, source: this.stored.source || chosen(), forms: this.formsUsed() };
    }
  }

  noteTable(source: Source, grid: Grid): void {
    const key = sourceKey(source);
    if (this.tables.has(key)) return;
    const sheetId = this.stored.ids?.[sourceKey({ kind: "sheet", name: grid.sheet ?? "" })];
    this.tables.set(key, { sheetId, fingerprint: fingerprintOf(grid) });
  }

  noteEdit(sheetId: string): void {
    this.editedSheets.add(sheetId);
  }

  /** The key that the run's portfolio has now. */
  source(now: Stored): string {
    return underNewNames(this.stored, now.ids).source ?? "";
  }

  /** A sentence on what differs in the settings, if anything does. */
  changeInSettings(now: Stored): string | undefined {
    const { source = "", forms, tables } = underNewNames(this.stored, now.ids);
    if (source !== (now.source ?? source)) return "Another portfolio has been chosen since.";
    const renames = renamesBetween(this.stored.ids, now.ids);
    const answered = [source, ...[...this.tables.keys()].map((key) => renamedKey(key, renames))].find(
      (key) => fingerprint(tables[key] ?? NO_CHOICES) !== fingerprint(now.tables[key] ?? NO_CHOICES),
    );
    if (answered !== undefined) return `The answers about ${keyLabel(answered)} have changed since.`;
    // What is not stored still has its initial text, which the run took too.
    const differs = Object.entries(forms).some(([id, texts]) =>
      Object.entries(texts).some(([name, text]) => (now.forms[id]?.[name] ?? text).trim() !== text.trim()),
    );
    return differs ? "The settings have changed since." : undefined;
  }

  /** A sentence on the first table whose cells differ, if any does. Fails if the workbook cannot be read just now. */
  async changeInTables(now: Stored, workbook: Workbook): Promise<string | undefined> {
    const renames = renamesBetween(this.stored.ids, now.ids);
    const reread = rereaders.get(workbook) ?? rereader(workbook);
    for (const [oldKey, table] of this.tables) {
      const key = renamedKey(oldKey, renames);
      const source = sourceOf(key);
      if (!source) continue;
      if (isGone(now, key)) return `${keyLabel(key)} has been deleted since.`;
      const changed = table.fingerprint
        ? table.fingerprint !== (await reread(source))
        : this.editedSheets.has(table.sheetId ?? "");
      if (changed) return `${keyLabel(key)} has changed since.`;
    }
    return undefined;
  }

  /** A run that reads an engine's form also rests on the choice of the engine, which it was given while rendering. */
  private formsUsed(): Stored["forms"] {
    const forms: Record<string, Record<string, string>> = {};
    for (const { id, texts } of this.forms) forms[id] = { ...forms[id], ...texts };
    if (forms.simulation || forms["creditrisk-plus"])
      forms.run = { engine: this.stored.forms.run?.engine ?? String(SETTINGS.engine.default) };
    return forms;
  }
}
