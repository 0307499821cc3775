import { parseArgs } from "node:util";
import { numberIn } from "../functions/cells/cell";
import { type Domain, hintFor } from "../src/core/domain";
import { aligned } from "./terminal";

/** A fault in the command line itself. Its message is shown as it stands. */
export class UsageError extends Error {
  override name = "UsageError";
}

export interface Flag {
  /** How help names the value, such as FILE. A flag without one is a switch. */
  readonly value?: string;
  /** The only values that it takes. */
  readonly words?: readonly string[];
  readonly repeats?: boolean;
  readonly help: string;
}

export type FlagTable<Name extends string> = Readonly<Record<Name, Flag>>;

const valueName = ({ value, words }: Flag): string | undefined => words?.join("|") ?? value;

/** The flags of each section, under its title. */
export function flagHelp(sections: Readonly<Record<string, FlagTable<string>>>): string {
  const lines = (table: FlagTable<string>): string[][] =>
    Object.entries(table).map(([name, flag]) => [`  --${name} ${valueName(flag) ?? ""}`, flag.help]);
  return Object.entries(sections)
    .map(([title, table]) => `${title}:\n${aligned(lines(table))}`)
    .join("\n\n");
}

/** The number of edits that turn one word into the other (Levenshtein 1966). */
function distance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) next.push(Math.min(row[j + 1] + 1, next[j] + 1, row[j] + Number(a[i] !== b[j])));
    row = next;
  }
  return row[b.length];
}

/** " Did you mean X?" if one of the known words is close, and otherwise nothing. */
export function suggestion(word: string, known: readonly string[]): string {
  const apart = (other: string): number => distance(word.toLowerCase(), other.toLowerCase());
  const [nearest] = known.filter((other) => apart(other) <= 2).sort((a, b) => apart(a) - apart(b));
  const found = nearest ?? known.find((other) => word.length > 3 && other.toLowerCase().startsWith(word.toLowerCase()));
  return found === undefined ? "" : ` Did you mean ${found}?`;
}

/** A command's arguments, checked against the flags that it has. */
export class Flags<Name extends string> {
  readonly operands: string[] = [];
  private readonly given = new Map<string, string[]>();

  constructor(args: readonly string[], table: FlagTable<Name>) {
    const flags = new Map<string, Flag>(Object.entries(table));
    const options = Object.fromEntries(
      [...flags].map(([name, flag]) => [name, { type: valueName(flag) ? "string" : "boolean" } as const]),
    );
    for (const token of parseArgs({ args: [...args], options, strict: false, tokens: true }).tokens) {
      if (token.kind === "positional") this.operands.push(token.value);
      if (token.kind !== "option") continue;
      const flag = flags.get(token.name);
      if (flag) this.add(token.name, flag, token.value);
      else {
        const [typed] = args[token.index].split("=");
        throw new UsageError(
          `There is no flag ${typed}.${suggestion(
            typed,
            [...flags.keys()].map((name) => `--${name}`),
          )}`,
        );
      }
    }
  }

  has(name: Name): boolean {
    return this.given.has(name);
  }

  /** Every value of a flag that repeats. */
  texts(name: Name): readonly string[] {
    return this.given.get(name) ?? [];
  }

  text(name: Name): string | undefined {
    return this.texts(name)[0];
  }

  /** One of the flag's `words`. */
  word<Word extends string>(name: Name): Word | undefined {
    return this.text(name)?.toLowerCase() as Word | undefined;
  }

  number(name: Name, domain: Domain): number | undefined {
    const text = this.text(name);
    return text === undefined ? undefined : checkedNumber(name, text, domain);
  }

  /** Numbers with commas or semicolons between them. */
  numbers(name: Name, domain: Domain): number[] | undefined {
    return this.text(name)
      ?.replace(/^\{(.*)\}$/, "$1")
      .split(/[,;]/)
      .map((text) => checkedNumber(name, text, domain));
  }

  /** Refuses flags that would otherwise pass with no effect. */
  refuseUnless(applies: boolean, needs: string, ...names: Name[]): void {
    const idle = names.find((name) => this.has(name));
    if (!applies && idle) throw new UsageError(`--${idle} has no effect without ${needs}.`);
  }

  private add(name: string, flag: Flag, value: string | undefined): void {
    const wanted = valueName(flag);
    if (!wanted && value !== undefined) throw new UsageError(`--${name} takes no value.`);
    if (wanted && (!value || value.startsWith("--")))
      throw new UsageError(`--${name} needs a value: --${name} ${wanted}.`);
    if (flag.words && !flag.words.includes(String(value).toLowerCase()))
      throw new UsageError(`--${name} is "${value}", but must be one of ${flag.words.join(", ")}.`);
    if (this.given.has(name) && !flag.repeats) throw new UsageError(`--${name} is given twice.`);
    this.given.set(name, [...(this.given.get(name) ?? []), value ?? ""]);
  }
}

function checkedNumber(name: string, text: string, domain: Domain): number {
  const value = numberIn(text);
  if (domain.holds(value)) return value;
  const hint = /\d,\d/.test(text)
    ? " Write it with a decimal point and no thousands separator."
    : hintFor(domain, value);
  throw new UsageError(`--${name} is "${text}", but must be ${domain.allowed}.${hint}`);
}
