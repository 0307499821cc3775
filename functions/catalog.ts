// The catalog of worksheet functions, which the build makes from their JSDoc.
import entries from "#catalog";

export interface Parameter {
  readonly name: string;
  readonly description: string;
  readonly optional: boolean;
}

export interface Example {
  /** Without the leading "=". */
  readonly formula: string;
  /** The first cell of the result, to the digits shown. */
  readonly result: string;
}

export interface CatalogEntry {
  /** What a workbook stores. */
  readonly id: string;
  /** What the user types. */
  readonly name: string;
  /** The TypeScript function behind it. */
  readonly implementation: string;
  readonly topic: string;
  readonly description: string;
  readonly remarks: string;
  readonly parameters: readonly Parameter[];
  readonly example: Example;
}

/** Every worksheet function, as its JSDoc describes it. */
export const CATALOG = entries as readonly CatalogEntry[];

const BY_NAME = new Map(CATALOG.flatMap((entry) => [[entry.name, entry] as const, [entry.id, entry] as const]));

export function findFunction(nameOrId: string): CatalogEntry | undefined {
  return BY_NAME.get(nameOrId.trim().toUpperCase());
}
