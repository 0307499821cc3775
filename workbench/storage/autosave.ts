// Keeps the workbook in the browser as it changes.
import { SetWorksheetRowAutoHeightMutation } from "@univerjs/preset-sheets-core";
import {
  CommandType,
  ICommandService,
  IResourceManagerService,
  type IWorkbookData,
  UniverInstanceType,
} from "@univerjs/presets";
import type { BehaviorSubject } from "rxjs";
import { messageOf } from "../../src/core/input-error";
import type { Spreadsheet } from "../grid/spreadsheet";
import type { Notice } from "../notice";
import type { UniverWorkbook } from "../univer-workbook";
import { keysOf, type Saved, toRecords } from "./format";
import { Overtaken, type Store } from "./store";

const PAUSE_MILLISECONDS = 400;

export type SaveState = "saved" | "saving" | Notice;

/** Gives up whatever is not saved. */
export function reloadUnasked(state: BehaviorSubject<SaveState>): void {
  state.next("saved");
  location.reload();
}

/** The facade's `save` would first copy every cell. */
export function snapshotOf({ book, services }: Spreadsheet): IWorkbookData {
  const resources = services.get(IResourceManagerService).getResources(book.getId(), UniverInstanceType.UNIVER_SHEET);
  return { ...book.getWorkbook().getSnapshot(), resources };
}

/** Tells of each change of the user's, with its sheet if it is confined to one. */
function onEdit({ book, services }: Spreadsheet, listener: (sheetId?: string) => void): void {
  services.get(ICommandService).onCommandExecuted(({ id, type, params }, options) => {
    const { unitId, subUnitId, sheet } = (params ?? {}) as {
      unitId?: string;
      subUnitId?: string;
      sheet?: { id: string };
    };
    const derived = options?.fromFormula || id === SetWorksheetRowAutoHeightMutation.id;
    if (type === CommandType.MUTATION && unitId === book.getId() && !derived) listener(subUnitId ?? sheet?.id);
  });
}

/** Writes the workbook to the store shortly after each change. */
export class Autosave {
  /** The sheets whose stored cells are up to date. */
  private readonly stored = new Set<string>();
  private timer: ReturnType<typeof setTimeout> | undefined;
  private queue = Promise.resolve();

  constructor(
    private readonly spreadsheet: Spreadsheet,
    private readonly workbook: UniverWorkbook,
    private readonly store: Store,
    private readonly state: BehaviorSubject<SaveState>,
  ) {}

  start(restored: Saved | undefined): void {
    for (const sheetId of Object.keys(restored?.book.sheets ?? {})) this.stored.add(sheetId);
    this.workbook.settingsChanged.subscribe(() => this.saveSoon());
    onEdit(this.spreadsheet, (sheetId) => {
      if (sheetId) this.stored.delete(sheetId);
      else this.stored.clear();
      this.saveSoon();
    });
    window.addEventListener("beforeunload", (event) => {
      if (this.timer) this.save();
      if (this.state.value !== "saved") event.preventDefault(); // the browser asks before it leaves
    });
  }

  private saveSoon(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.save(), PAUSE_MILLISECONDS);
    if (this.state.value === "saved") this.state.next("saving");
  }

  private save(overrule = false): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    const saving: Promise<void> = this.queue.then(async () => {
      try {
        await this.write(overrule);
        this.state.next(this.timer || this.queue !== saving ? "saving" : "saved");
      } catch (error) {
        this.stored.clear();
        this.state.next(this.failure(error));
      }
    });
    this.queue = saving;
  }

  private write(overrule: boolean): Promise<void> {
    const saved = { book: snapshotOf(this.spreadsheet), settings: this.workbook.settings };
    const records = toRecords(saved, (sheetId) => !this.stored.has(sheetId));
    for (const sheetId of Object.keys(saved.book.sheets)) this.stored.add(sheetId);
    return this.store.write(records, keysOf(saved), overrule);
  }

  private failure(error: unknown): Notice {
    if (error instanceof Overtaken) {
      return {
        intent: "warning",
        text: "Another tab has changed the workbook since this one opened it, so the changes in this tab are not saved.",
        actions: {
          "Load the other tab's version": () => reloadUnasked(this.state),
          "Keep this version": () => this.save(true),
        },
      };
    }
    const full = error instanceof DOMException && error.name === "QuotaExceededError";
    return {
      intent: "error",
      text: `Your latest changes are not saved. ${full ? "The browser has no room for them." : messageOf(error)} Keep them with Save workbook, and delete the sheets that you do not need.`,
      actions: { "Try again": () => this.save() },
    };
  }
}
