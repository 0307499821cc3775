// Declares what a function's argument may hold, and reads its cells with errors that name them.
import {
  type Domain,
  FRACTION,
  hintFor,
  NON_NEGATIVE,
  OPEN_FRACTION,
  POSITIVE,
  REAL,
  wholeNumbers,
} from "../../src/core/domain";
import { InputError } from "../../src/core/input-error";
import { type Cells, describe, isBlank, numberIn, unwrap } from "./cell";

/** What a cell must hold. */
export interface Kind<T> {
  readonly allowed: string;
  /** Undefined if the cell is not allowed. */
  read(cell: unknown): T | undefined;
  hint(cell: unknown): string;
}

/** Cells together with what they must hold. A blank stands for the fallback, and is an error if there is none. */
export interface Argument<T> {
  readonly cells: unknown[][];
  readonly kind: Kind<T>;
  readonly fallback: T | undefined;
}

/** Arguments under their names in camel case; messages give them in the snake case that users see. */
export type Arguments = Record<string, Argument<unknown>>;
export type ValuesOf<A extends Arguments> = { [Name in keyof A]: A[Name] extends Argument<infer T> ? T : never };

/** Declares an argument, as in `fraction(lgd, 1)`. The fallback null means that it may stay unknown. */
export interface Declare<T> {
  (cells: Cells, fallback?: T): Argument<T>;
  (cells: Cells, fallback: null): Argument<T | null>;
}

function declare<T>(kind: Kind<T>): Declare<T> {
  return ((cells: Cells, fallback?: T) => ({ cells: cells ?? [[null]], kind, fallback })) as Declare<T>;
}

export function numbers(domain: Domain): Declare<number> {
  return declare({
    allowed: domain.allowed,
    read(cell) {
      const value = numberIn(cell);
      return domain.holds(value) ? value : undefined;
    },
    hint: (cell) => hintFor(domain, numberIn(cell)),
  });
}

/** Case and outer spaces are ignored. */
export function words<Word extends string>(known: readonly Word[]): Declare<Word> {
  return declare({
    allowed: `one of ${known.join(", ")}`,
    read(cell) {
      const word = String(unwrap(cell)).trim().toLowerCase();
      return known.find((candidate) => candidate === word);
    },
    hint: () => "",
  });
}

const LOGICAL_WORDS = new Map(Object.entries({ true: true, false: false, 1: true, 0: false }));

export const logical = declare<boolean>({
  allowed: "TRUE or FALSE",
  read: (cell) => LOGICAL_WORDS.get(String(unwrap(cell)).trim().toLowerCase()),
  hint: () => "",
});

export const real = numbers(REAL);
export const positive = numbers(POSITIVE);
export const nonNegative = numbers(NON_NEGATIVE);
export const fraction = numbers(FRACTION);
export const openFraction = numbers(OPEN_FRACTION);
export const count = numbers(wholeNumbers(0));
export const positiveCount = numbers(wholeNumbers(1));

export function publicName(name: string): string {
  return name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
}

function place({ cells }: Argument<unknown>, row: number, column: number): string {
  const parts = [cells.length > 1 && `row ${row + 1}`, cells[0].length > 1 && `column ${column + 1}`].filter(Boolean);
  return parts.length > 0 ? ` in ${parts.join(", ")}` : "";
}

/** The one place where a cell becomes a value or a message. */
export function readCell<T>(name: string, argument: Argument<T>, row: number, column: number): T {
  const { cells, kind, fallback } = argument;
  const cell = cells[row][column];
  const value = kind.read(cell) ?? (isBlank(cell) ? fallback : undefined);
  if (value !== undefined) return value;
  throw new InputError(
    `${publicName(name)}${place(argument, row, column)} is ${describe(cell)}, but must be ${kind.allowed}.${kind.hint(cell)}`,
  );
}

export function isSingle({ cells }: Argument<unknown>): boolean {
  return cells.length === 1 && cells[0].length === 1;
}

export function shapeOf({ cells }: Argument<unknown>): string {
  return `${cells.length} × ${cells[0].length}`;
}

/** Arguments that hold one value each. */
export function singles<A extends Arguments>(args: A): ValuesOf<A> {
  const entries = Object.entries(args).map(([name, argument]) => {
    if (isSingle(argument)) return [name, readCell(name, argument, 0, 0)];
    throw new InputError(`${publicName(name)} is a range of ${shapeOf(argument)} cells, but must be a single value.`);
  });
  return Object.fromEntries(entries) as ValuesOf<A>;
}

/** Every cell of an argument, row by row. */
export function matrix<T>(name: string, argument: Argument<T>): T[][] {
  return argument.cells.map((cells, row) => cells.map((_, column) => readCell(name, argument, row, column)));
}
