// The store of the pane's settings, and its React context.
import { createContext, useContext, useSyncExternalStore } from "react";
import { fingerprint } from "../../src/core/fingerprint";
import { messageOf } from "../../src/core/input-error";
import type { Workbook } from "../workbook";
import { underNewNames } from "./renames";
import { NOTHING_STORED, readStored, type Stored } from "./stored";

export interface SettingsState {
  readonly stored: Stored;
  /** Why changes are not reaching the workbook. */
  readonly trouble?: string;
}

/** The pane's settings, saved to the workbook as they change. */
export class SettingsStore {
  private readonly listeners = new Set<() => void>();
  private saving = false;
  private hasSaved = false;
  /** Whether `stored.ids` were seen since the workbook was opened. */
  private idsAreFresh = false;

  constructor(
    private state: SettingsState,
    private readonly save?: (text: string) => Promise<void>,
  ) {}

  /** Settings that cannot be read are never written over. */
  static async open(workbook: Workbook): Promise<SettingsStore> {
    try {
      const stored = readStored(await workbook.loadSettings());
      return new SettingsStore({ stored }, (text) => workbook.saveSettings(text));
    } catch (error) {
      const trouble = `${messageOf(error)} They are left untouched, and what you change here will not be saved.`;
      return new SettingsStore({ stored: NOTHING_STORED, trouble });
    }
  }

  readonly current = (): SettingsState => this.state;

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  update(change: (stored: Stored) => Stored): void {
    this.set({ stored: change(this.state.stored) });
    void this.saveLatest();
  }

  /** Saves the change only once the user has made one too, so that looking at a workbook does not alter it. */
  note(change: (stored: Stored) => Stored): void {
    if (this.hasSaved) this.update(change);
    else this.set({ stored: change(this.state.stored) });
  }

  /** Moves settings to the new names of their sheets and tables. If the workbook is busy, the next call will. */
  async followRenames(workbook: Workbook): Promise<void> {
    const ids = await workbook.sourceIds().catch(() => undefined);
    if (!ids) return;
    const before = this.state.stored;
    const after = underNewNames(before, ids, !this.idsAreFresh);
    this.idsAreFresh = true;
    if (fingerprint(ids) === fingerprint(before.ids)) return;
    const inUse = ({ source, forms, tables, reports }: Stored): string => fingerprint([source, forms, tables, reports]);
    if (inUse(after) === inUse(before)) this.note(() => after);
    else this.update(() => after);
  }

  private set(state: Partial<SettingsState>): void {
    this.state = { ...this.state, ...state };
    this.listeners.forEach((listener) => listener());
  }

  /** One save at a time, so that an older one cannot land last. */
  private async saveLatest(): Promise<void> {
    if (!this.save || this.saving) return;
    const { stored } = this.state;
    this.saving = this.hasSaved = true;
    const trouble = await this.save(JSON.stringify(stored)).then(
      () => undefined,
      (error) => `The settings could not be saved in the workbook. ${messageOf(error)}`,
    );
    this.saving = false;
    if (trouble !== this.state.trouble) this.set({ trouble });
    if (stored !== this.state.stored) await this.saveLatest();
  }
}

export const SettingsContext = createContext(new SettingsStore({ stored: NOTHING_STORED }));

export function useSettings(): SettingsState & { store: SettingsStore } {
  const store = useContext(SettingsContext);
  return { ...useSyncExternalStore(store.subscribe, store.current), store };
}
