// Finds the command that a command line names, and turns its outcome into an exit code.
import { isInputError, messageOf } from "../src/core/input-error";
import { suggestion } from "../src/core/suggestion";
import { VERSION } from "../src/core/version";
import type { Command } from "./command";
import { UsageError } from "./flags";
import { runCommand, simulateCommand } from "./run/command";
import { aligned, type Terminal } from "./terminal";

/** Loading all commands takes as long as a small run, so the others are loaded only when asked for. */
const COMMANDS = new Map<string, () => Promise<Command>>([
  ["serve", async () => (await import("./serve")).serveCommand],
  ["call", async () => (await import("./call")).callCommand],
  ["run", async () => runCommand],
  ["simulate", async () => simulateCommand],
  ["stress", async () => (await import("./analysis/stress")).stressCommand],
  ["compare", async () => (await import("./analysis/compare")).compareCommand],
  ["capital", async () => (await import("./analysis/capital")).capitalCommand],
  ["site", async () => (await import("./site")).siteCommand],
]);

const EXIT = { done: 0, input: 1, usage: 2, failure: 3 };

async function overview(): Promise<string> {
  const commands = await Promise.all([...COMMANDS.values()].map((load) => load()));
  return `Obligor ${VERSION}: credit portfolio risk.

${aligned(commands.map(({ usage, summary }) => [`  obligor ${usage}`, summary]))}

"obligor COMMAND --help" tells more, and "obligor --version" gives the version.
Exit codes: ${EXIT.done} done, ${EXIT.input} the input cannot be used, ${EXIT.usage} the command line is wrong, ${EXIT.failure} any other failure.`;
}

const asksForHelp = (arg: string): boolean => arg === "--help" || arg === "-h";

async function dispatch([name, ...args]: readonly string[], terminal: Terminal): Promise<void> {
  if (name === "--version" || name === "-v") return terminal.print(VERSION);
  if (name === "help" || asksForHelp(name))
    return COMMANDS.has(args[0]) ? dispatch([...args, "--help"], terminal) : terminal.print(await overview());
  const command = await COMMANDS.get(name)?.();
  if (!command) throw new UsageError(`There is no command "${name}".${suggestion(name, [...COMMANDS.keys()])}`);
  if (!args.some(asksForHelp)) return command.run(args, terminal);
  terminal.print(`Usage: obligor ${command.usage}\n${command.summary}\n\n${command.help(args)}`);
}

/** Carries out a command line, and gives its exit code. */
export async function run(args: readonly string[], terminal: Terminal): Promise<number> {
  if (args.length === 0) {
    terminal.tell(await overview());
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
