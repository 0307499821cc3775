import { availableParallelism } from "node:os";
import { join } from "node:path";
import { wholeNumbers } from "../../src/core/domain";
import { checkSettings } from "../../src/models/monte-carlo/check-settings";
import type { SimulationSettings } from "../../src/models/monte-carlo/settings";
import { simulate } from "../../src/models/monte-carlo/simulate";
import { jobContext } from "../../workers/context";
import { nodeWorkers } from "../../workers/spawn.node";
import type { Command } from "../command";
import { checkOutput, splitSheet } from "../files";
import { flagHelp, Flags, UsageError } from "../flags";
import { progressBar, type Terminal } from "../terminal";
import { type Book, readBook } from "./book";
import { writeRows, writeSegments } from "./contributions";
import { type FlagName, FLAGS, SECTIONS, type SimulateFlags } from "./flag-table";
import { type Outcome, readingText, resultJson, resultText } from "./output";
import { readSettings, withGroupings } from "./settings";

const MAX_WORKERS = 64;

const INTRODUCTION = `FILE is CSV or xlsx, or - for standard input, with columns such as id, exposure, pd, lgd, rho and sector.
A TABLE is a CSV or xlsx file too; FILE#SHEET names one sheet. A share X may be written 0.2 or 20%.`;

function checkOutputs(file: string, flags: SimulateFlags): void {
  const tables = (Object.keys(FLAGS) as FlagName[]).filter(
    (name) => "value" in FLAGS[name] && FLAGS[name].value === "TABLE",
  );
  const taken = [file, ...tables.flatMap((name) => flags.texts(name))].map((reference) => splitSheet(reference).path);
  for (const path of [...flags.texts("contributions"), ...flags.texts("segments")]) {
    checkOutput(path, taken);
    taken.push(path);
  }
}

async function timedRun(
  book: Book,
  settings: SimulationSettings,
  workers: number,
  { status }: Terminal,
): Promise<Outcome> {
  const start = performance.now();
  try {
    const result = await simulate(
      book.portfolio,
      settings,
      jobContext({
        workers,
        // One worker would only add its start to the time.
        spawn: workers > 1 ? nodeWorkers(join(__dirname, "job-worker.js")) : undefined,
        onProgress: status && ((done, stage) => status(progressBar(done, stage))),
      }),
    );
    return { book, settings, result, seconds: (performance.now() - start) / 1000 };
  } finally {
    status?.("");
  }
}

function deliver(outcome: Outcome, flags: SimulateFlags, terminal: Terminal): void {
  const { warnings, contributions } = outcome.result;
  // The figures come first, so that a file that cannot be written does not cost them.
  terminal.print(flags.has("json") ? resultJson(outcome) : resultText(outcome));
  for (const warning of warnings) terminal.tell(`Warning: ${warning}`);
  if (!contributions) return;
  for (const path of flags.texts("contributions")) writeRows(path, outcome.book.portfolio, contributions.rows);
  for (const path of flags.texts("segments")) writeSegments(path, outcome.book.portfolio, contributions.segments);
}

export const simulateCommand: Command = {
  usage: "simulate FILE [FLAGS]",
  summary: "Simulates a portfolio's losses: EL, SD, VaR and ES with 95% intervals.",
  help: () => `${INTRODUCTION}\n\n${flagHelp(SECTIONS)}`,
  async run(args, terminal) {
    const flags = new Flags(args, FLAGS);
    const [file, surplus] = flags.operands;
    if (file === undefined) throw new UsageError("simulate needs a file with the portfolio.");
    if (surplus !== undefined) throw new UsageError(`simulate takes one file, but "${surplus}" follows "${file}".`);
    flags.refuseUnless(!flags.has("check"), "a run, and --check makes none", "json", "contributions", "segments");
    const workers =
      flags.number("workers", wholeNumbers(1, MAX_WORKERS)) ?? Math.min(availableParallelism(), MAX_WORKERS);
    const general = readSettings(flags);
    checkOutputs(file, flags);
    const book = readBook(file, flags, general.model, terminal);
    const settings = withGroupings(general, flags, book.portfolio);
    if (!flags.has("check")) return deliver(await timedRun(book, settings, workers, terminal), flags, terminal);
    terminal.print(readingText(book));
    for (const warning of checkSettings(book.portfolio, settings)) terminal.tell(`Warning: ${warning}`);
  },
};
