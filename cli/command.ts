// What every command of `obligor` provides.
import type { Terminal } from "./terminal";

export interface Command {
  /** What follows "obligor". */
  readonly usage: string;
  readonly summary: string;
  /** What --help shows below the usage and the summary. */
  help(args: readonly string[]): string;
  /** Fails with a UsageError or an InputError where the fault is the user's. */
  run(args: readonly string[], terminal: Terminal): Promise<void>;
}
