// Collects the notes and the faults that arise in reading one side table.
import { InputError } from "../../core/input-error";
import { addressIn, type Grid, sheetPrefix } from "../grid";

/** A cell of a grid: its row and its column. */
export type Place = readonly [row: number, column: number];

const MAX_LISTED = 10;

export class TableReport {
  readonly notes: string[];
  private readonly faults: string[] = [];

  constructor(private readonly grid: Grid) {
    this.notes = [...(grid.notes ?? [])];
  }

  fault([row, column]: Place, cause: string): void {
    const sheet = this.grid.sheet === undefined ? "" : sheetPrefix(this.grid.sheet);
    this.faults.push(`${sheet}${addressIn(this.grid, row, column)}: ${cause}`);
  }

  /** One error reports all the faults so far. */
  throwFaults(): void {
    const more = this.faults.length > MAX_LISTED ? [`And ${this.faults.length - MAX_LISTED} more.`] : [];
    if (this.faults.length > 0) throw new InputError([...this.faults.slice(0, MAX_LISTED), ...more].join("\n"));
  }

  /** The table with its notes, if it has no fault. */
  finish<T extends object>(table: T): T & { readonly notes?: readonly string[] } {
    this.throwFaults();
    return this.notes.length > 0 ? { ...table, notes: this.notes } : table;
  }
}
