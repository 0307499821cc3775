// The kinds of value that a setting can have. A kind reads its values from typed text and from JSON, and shows them.
import { type Domain, hintFor } from "../../core/domain";
import { InputError } from "../../core/input-error";
import { readNumber, typedNumber } from "../../core/typed-number";
import { countText, percentText } from "../../core/wording";
import type { Grid } from "../../import/grid";
import type { TableChoices } from "../../import/side/choices";
import type { SideTable } from "../../portfolio/side-tables";

interface AnyKind<T> {
  /** How help names a value, such as "N" or "TABLE". */
  readonly placeholder: string;
  /** A value from a settings file or a program. `name` is the setting's, for the InputError. */
  check(value: unknown, name: string): T;
}

/** A value that is typed or chosen. */
export interface TextKind<T> extends AnyKind<T> {
  readonly control: "text" | "choice" | "check";
  /** The label of each value of a choice. */
  readonly options?: Readonly<Record<string, string>>;
  /** For a flag that may be given several times: the value of all its texts together. */
  parseEach?(texts: readonly string[], name: string): T;
  parse(text: string, name: string): T;
  /** A text that `parse` turns back into the same value, to the bit. */
  format(value: T): string;
}

/** A side table. The settings hold its figures, not its address, so that they repeat a run anywhere. */
export interface TableKind<T> extends AnyKind<T> {
  readonly control: "table";
  read(grid: Grid, choices: TableChoices): T;
}

export type Kind<T> = TextKind<T> | TableKind<T>;

export function refuse(name: string, value: unknown, allowed: string, hint = ""): never {
  const found = typeof value === "number" ? String(value) : (JSON.stringify(value) ?? "missing");
  throw new InputError(
    `${name} is ${found.length > 60 ? `${found.slice(0, 60)}…` : found}, but must be ${allowed}.${hint}`,
  );
}

export function isObject(value: unknown): value is Readonly<Record<string, unknown>> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

type NumberStyle = "plain" | "percent" | "grouped";

export function number(domain: Domain, style: NumberStyle = "plain"): TextKind<number> {
  return {
    control: "text",
    placeholder: domain.holds(0.5) ? "X" : "N",
    parse: (text, name) => readNumber(name, text, domain),
    check(value, name) {
      if (typeof value !== "number") return refuse(name, value, domain.allowed);
      return domain.holds(value) ? value : refuse(name, value, domain.allowed, hintFor(domain, value));
    },
    format(value) {
      const styled = { plain: String, percent: percentText, grouped: countText }[style](value);
      return typedNumber(styled) === value ? styled : String(value);
    },
  };
}

/** Numbers with commas, semicolons or spaces between them. `arrange` brings the list into its one form. */
export function numbers(
  domain: Domain,
  style?: NumberStyle,
  arrange = (values: number[]): number[] => values,
): TextKind<readonly number[]> {
  const each = number(domain, style);
  const parts = (text: string): string[] => text.replace(/\s+%/g, "%").match(/[^\s,;{}]+/g) ?? [""];
  return {
    control: "text",
    placeholder: "X,X",
    parse: (text, name) => arrange(parts(text).map((part) => each.parse(part, name))),
    check: (value, name) =>
      Array.isArray(value) && value.length > 0
        ? arrange(value.map((item) => each.check(item, name)))
        : refuse(name, value, "a list of numbers"),
    format: (values) => values.map(each.format).join(", "),
  };
}

export function choice<Value extends string>(options: Readonly<Record<Value, string>>): TextKind<Value> {
  const values = Object.keys(options) as Value[];
  const check = (given: unknown, name: string): Value =>
    values.find((value) => typeof given === "string" && value === given.trim().toLowerCase()) ??
    refuse(name, given, `one of ${values.join(", ")}`);
  return { control: "choice", placeholder: values.join("|"), options, parse: check, check, format: String };
}

/** A number, or one word that stands for a rule. */
export function numberOr<Word extends string>(word: Word, domain: Domain): TextKind<number | Word> {
  const plain = number({ ...domain, allowed: `${word} or ${domain.allowed}` });
  return {
    ...plain,
    placeholder: `X|${word}`,
    parse: (text, name) => (text.trim().toLowerCase() === word ? word : plain.parse(text, name)),
    check: (value, name) => (value === word ? word : plain.check(value, name)),
    format: String,
  };
}

export const YES_OR_NO: TextKind<boolean> = {
  control: "check",
  placeholder: "",
  parse: (text) => text !== "",
  check: (value, name) => (typeof value === "boolean" ? value : refuse(name, value, "true or false")),
  format: (value) => (value ? "yes" : ""),
};

export function text(placeholder: string): TextKind<string> {
  const check = (value: unknown, name: string): string =>
    typeof value === "string" ? value.trim() : refuse(name, value, "text");
  return { control: "text", placeholder, parse: check, check, format: String };
}

const NO_HEADERS = "none";

/** Headers of the portfolio's columns. In one text they have semicolons between them, and "none" is the empty list. */
export const HEADERS: TextKind<readonly string[]> = {
  control: "text",
  placeholder: "HEADER",
  parseEach: (texts) => texts,
  parse: (typed) =>
    typed.trim().toLowerCase() === NO_HEADERS
      ? []
      : (typed.match(/(?:\\;|[^;\s])(?:\\;|[^;])*/g) ?? []).map((header) => header.replaceAll("\\;", ";").trim()),
  check: (value, name) =>
    Array.isArray(value) && value.every((header) => typeof header === "string")
      ? value
      : refuse(name, value, "a list of headers"),
  format: (headers) => headers.map((header) => header.replaceAll(";", "\\;")).join("; ") || NO_HEADERS,
};

const isListOf = (value: unknown, type: "string" | "number", length?: number): value is unknown[] =>
  Array.isArray(value) &&
  value.length === (length ?? value.length) &&
  value.every((item) => (type === "number" ? Number.isFinite(item) : typeof item === type));

/** How each shape of side table is written in JSON, and the test of that. The engines check the figures. */
const SHAPES = {
  lookup: {
    allowed: '{"names": […], "values": […]}, with a number for each name',
    holds: (table: unknown) =>
      isObject(table) && isListOf(table.names, "string") && isListOf(table.values, "number", table.names.length),
  },
  matrix: {
    allowed: '{"rowNames": […], "columnNames": […], "values": [[…], …]}, with a number for each pair of names',
    holds(table: unknown): boolean {
      const { rowNames, columnNames, values } = isObject(table) ? table : ({} as Record<string, unknown>);
      if (!isListOf(rowNames, "string") || !isListOf(columnNames, "string") || !Array.isArray(values)) return false;
      return values.length === rowNames.length && values.every((row) => isListOf(row, "number", columnNames.length));
    },
  },
  links: {
    allowed: 'a list of {"from", "to", "probability"}',
    holds: (table: unknown) =>
      Array.isArray(table) &&
      table.every(
        (link) => isObject(link) && isListOf([link.from, link.to], "string") && Number.isFinite(link.probability),
      ),
  },
};

export function table<T extends SideTable>(
  shape: keyof typeof SHAPES,
  read: (grid: Grid, choices: TableChoices) => T,
): TableKind<T> {
  const { allowed, holds } = SHAPES[shape];
  const check = (value: unknown, name: string): T => (holds(value) ? (value as T) : refuse(name, value, allowed));
  return { control: "table", placeholder: "TABLE", read, check };
}
