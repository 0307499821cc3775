// Collects the questions, notes and faults that the steps of a reading raise.
import { addressIn, type Grid } from "../grid";
import type { Problem, Question } from "../reading";

const MAX_LISTED_PROBLEMS = 1000;

interface Fault {
  readonly row: number;
  readonly column: number;
  readonly cause: string;
}

/** What the steps of a reading have to tell or ask the user. */
export class Findings {
  readonly questions: Question[] = [];
  readonly notes: string[];
  /** The rows that have a fault. */
  readonly badRows = new Set<number>();
  faultCount = 0;
  private readonly faultsByColumn = new Map<number, Fault[]>();

  constructor(private readonly grid: Grid) {
    this.notes = [...(grid.notes ?? [])];
  }

  /** `cause` is called only for a fault that may be listed. */
  fault(row: number, column: number, cause: () => string): void {
    this.badRows.add(row);
    this.faultCount++;
    const faults = this.faultsByColumn.get(column) ?? [];
    if (faults.length < MAX_LISTED_PROBLEMS) faults.push({ row, column, cause: cause() });
    this.faultsByColumn.set(column, faults);
  }

  /** The first faults, from the top down. */
  problems(): Problem[] {
    return [...this.faultsByColumn.values()]
      .flat()
      .sort((a, b) => a.row - b.row || a.column - b.column)
      .slice(0, MAX_LISTED_PROBLEMS)
      .map(({ row, column, cause }) => ({ address: addressIn(this.grid, row, column), cause }));
  }
}
