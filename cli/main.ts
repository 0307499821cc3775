// The entry point of the `obligor` command.
import { run } from "./dispatch";
import { processTerminal } from "./terminal";

void run(process.argv.slice(2), processTerminal()).then((code) => (process.exitCode = code));
