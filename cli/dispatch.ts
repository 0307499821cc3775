// Finds the command that a command line names, and turns its outcome into an exit code.
import { isInputError, messageOf } from "../src/core/input-error";
import { suggestion } from "../src/core/suggestion";
import { VERSION } from "../src/core/version";
import { capitalCommand } from "./analysis/capital";
import { compareCommand } from "./analysis/compare";
import { stressCommand } from "./analysis/stress";
import { callCommand } from "./call";
import type { Command } from "./command";
import { UsageError } from "./flags";
import { runCommand, simulateCommand } from "./run/command";
import { serveCommand } from "./serve";
import { siteCommand } from "./site";
import { aligned, type Terminal } from "./terminal";

const COMMANDS = new Map<string, Command>([
  ["serve", serveCommand],
  ["call", callCommand],
  ["run", runCommand],
  ["simulate", simulateCommand],
  ["stress", stressCommand],
  ["compare", compareCommand],
  ["capital", capitalCommand],
  ["site", siteCommand],
]);

const EXIT = { done: 0, input: 1, usage: 2, failure: 3 };

const OVERVIEW = `Obligor ${VERSION}: credit portfolio risk.

${aligned([...COMMANDS.values()].map(({ usage, summary }) => [`  obligor ${usage}`, summary]))}

"obligor COMMAND --help" tells more, and "obligor --version" gives the version.
Exit codes: ${EXIT.done} done, ${EXIT.input} the input cannot be used, ${EXIT.usage} the command line is wrong, ${EXIT.failure} any other failure.`;

const asksForHelp = (arg: string): boolean => arg === "--help" || arg === "-h";

async function dispatch([name, ...args]: readonly string[], terminal: Terminal): Promise<void> {
  if (name === "--version" || name === "-v") return terminal.print(VERSION);
  if (name === "help" || asksForHelp(name))
    return COMMANDS.has(args[0]) ? dispatch([...args, "--help"], terminal) : terminal.print(OVERVIEW);
  const command = COMMANDS.get(name);
  if (!command) throw new UsageError(`There is no command "${name}".${suggestion(name, [...COMMANDS.keys()])}`);
  if (!args.some(asksForHelp)) return command.run(args, terminal);
  terminal.print(`Usage: obligor ${command.usage}\n${command.summary}\n\n${command.help(args)}`);
}

/** Carries out a command line, and gives its exit code. */
export async function run(args: readonly string[], terminal: Terminal): Promise<number> {
  if (args.length === 0) {
    terminal.tell(OVERVIEW);
    return EXIT.usage;
  }
  try {
    await dispatch(args, terminal);
    return EXIT.done;
  } catch (error) {
    terminal.tell(`obligor: ${messageOf(error)}`);
    if (!(error instanceof UsageError)) return isInputError(error) ? EXIT.input : EXIT.failure;
    terminal.tell(`See "obligor ${COMMANDS.has(args[0]) ? `${args[0]} ` : ""}--help".`);
    return EXIT.usage;
  }
}
