// Parses a command's flags and operands, and lays out their help.
import { parseArgs } from "node:util";
import type { Domain } from "../src/core/domain";
import { isInputError } from "../src/core/input-error";
import { suggestion } from "../src/core/suggestion";
import { readNumber } from "../src/core/typed-number";
import { aligned } from "./terminal";

/** A fault in the command line itself. Its message is shown as it stands. */
export class UsageError extends Error {
  override name = "UsageError";
}

/** Makes a fault in the input a fault in the command line, where that is where the input came from. */
export function asUsage<T>(read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw isInputError(error) ? new UsageError(error.message) : error;
  }
}

export interface Flag {
  /** How help names the value, such as FILE. A flag without one is a switch. */
  readonly value?: string;
  readonly repeats?: boolean;
  readonly help: string;
}

export type FlagTable<Name extends string> = Readonly<Record<Name, Flag>>;

/** The flags of each section, under its title. */
export function flagHelp(sections: Readonly<Record<string, FlagTable<string>>>): string {
  const lines = (table: FlagTable<string>): string[][] =>
    Object.entries(table).map(([name, flag]) => [`  --${name} ${flag.value ?? ""}`, flag.help]);
  return Object.entries(sections)
    .map(([title, table]) => `${title}:\n${aligned(lines(table))}`)
    .join("\n\n");
}

/** A command's arguments, checked against the flags that it has. */
export class Flags<Name extends string> {
  readonly operands: string[] = [];
  private readonly given = new Map<string, string[]>();

  constructor(args: readonly string[], table: FlagTable<Name>) {
    const flags = new Map<string, Flag>(Object.entries(table));
    const options = Object.fromEntries(
      [...flags].map(([name, flag]) => [name, { type: flag.value ? "string" : "boolean" } as const]),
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

  number(name: Name, domain: Domain): number | undefined {
    const text = this.text(name);
    return text === undefined ? undefined : asUsage(() => readNumber(`--${name}`, text, domain));
  }

  /** Refuses flags that would otherwise pass with no effect. */
  refuseUnless(applies: boolean, needs: string, ...names: Name[]): void {
    const idle = names.find((name) => this.has(name));
    if (!applies && idle) throw new UsageError(`--${idle} has no effect without ${needs}.`);
  }

  private add(name: string, flag: Flag, value: string | undefined): void {
    const wanted = flag.value;
    if (!wanted && value !== undefined) throw new UsageError(`--${name} takes no value.`);
    if (wanted && (!value || value.startsWith("--")))
      throw new UsageError(`--${name} needs a value: --${name} ${wanted}.`);
    if (this.given.has(name) && !flag.repeats) throw new UsageError(`--${name} is given twice.`);
    this.given.set(name, [...(this.given.get(name) ?? []), value ?? ""]);
  }
}
