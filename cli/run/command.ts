// `obligor run`, and `obligor simulate`, which is the same with the simulation as its engine.
import { nodeContext, WORKERS } from "../../library/context";
import { splitSheet } from "../../library/files";
import { runReport } from "../../reports/run/run-report";
import { REAL } from "../../src/core/domain";
import { type RunJson, runJson } from "../../src/runs/json";
import { chooseEngine, ENGINES, type Run, runEngine } from "../../src/runs/run";
import { settingsFileText } from "../../src/runs/settings/file";
import { numbers } from "../../src/runs/settings/kinds";
import type { EngineChoice } from "../../src/runs/settings/setting";
import { type GivenSettings, type SettingName, SETTINGS } from "../../src/runs/settings/table";
import type { JobContext } from "../../workers/context";
import type { Command } from "../command";
import { checkOutput, writeOutput, writeReports } from "../files";
import { flagHelp, Flags, type FlagTable, UsageError } from "../flags";
import { progressBar, type Terminal } from "../terminal";
import { writeRows, writeSegments } from "./contributions";
import { readingText, resultText } from "./output";
import { readInput } from "./read-input";
import { readSettings, settingFlags, settingPaths } from "./setting-flags";

export const INTRODUCTION = `FILE is CSV or xlsx, or - for standard input, with columns such as id, exposure, pd, lgd, rho and sector.
A TABLE is a CSV or xlsx file too; FILE#SHEET names one sheet. A share X may be written 0.2 or 20%.`;

/** None of these changes a figure, so they are no settings. */
export const OWN_FLAGS: FlagTable<string> = {
  settings: { value: "FILE", help: "Read the settings from this file. Flags override it." },
  "save-settings": { value: "FILE", help: "Write a settings file that repeats this run, side tables included." },
  json: { help: "Print the result as JSON." },
  check: { help: "Show how the table is read, and do not run." },
  report: { value: "FILE", help: "Write the report to an xlsx file, with charts and set up for printing." },
  contributions: { value: "FILE", help: "Write each row's contributions to a CSV file." },
  segments: { value: "FILE", help: "Write the segments' contributions to a CSV file; by sector without --group-by." },
  workers: { value: "N", help: "Threads; the figures do not depend on it. Default: one for each core." },
};

const OUTPUTS = {
  report: "xlsx",
  contributions: "csv",
  segments: "csv",
  rows: "csv",
  "save-settings": "json",
} as const;

/** The one operand of a command that takes a single portfolio. */
export function portfolioFile(command: string, { operands: [file, surplus] }: Flags<string>): string {
  if (file === undefined) throw new UsageError(`${command} needs a file with the portfolio.`);
  if (surplus !== undefined) throw new UsageError(`${command} takes one file, but "${surplus}" follows "${file}".`);
  return file;
}

export function refuseOutputsOfCheck(flags: Flags<string>): void {
  const outputs = ["json", "report", "contributions", "segments", "rows"];
  flags.refuseUnless(!flags.has("check"), "a run, and --check makes none", ...outputs);
}

/** `files` are the portfolios and other tables that the command reads, beside those of the settings. */
export function checkOutputs(files: readonly string[], flags: Flags<string>): void {
  const taken = [...files.map((file) => splitSheet(file).path), ...settingPaths(flags)];
  for (const [flag, extension] of Object.entries(OUTPUTS)) {
    for (const path of flags.texts(flag)) {
      // A settings file has been read by the time that it is saved, so it may be brought up to date in place.
      checkOutput(
        path,
        taken.filter((other) => flag !== "save-settings" || other !== flags.text("settings")),
        extension,
      );
      taken.push(path);
    }
  }
}

/** Asking for a file of contributions, a grouping or a report asks for the contributions. */
export function impliedContributions(flags: Flags<string>, { contributions, groupBy }: GivenSettings): GivenSettings {
  if (flags.has("segments")) return { contributions: true, groupBy: groupBy?.length ? groupBy : ["sector"] };
  if (flags.has("group-by") || flags.has("report")) return { contributions: true };
  return flags.has("contributions") && !contributions ? { contributions: true, groupBy: groupBy ?? [] } : {};
}

/** Does a job on the workers that the flags ask for, with a progress bar where somebody is watching. */
export async function withProgress<T>(
  flags: Flags<string>,
  { status }: Terminal,
  job: (context: JobContext) => Promise<T>,
): Promise<T> {
  const onProgress = status && ((done: number, stage: string): void => status(progressBar(done, stage)));
  try {
    return await job(nodeContext({ workers: flags.number("workers", WORKERS), onProgress }));
  } finally {
    status?.("");
  }
}

/** Programs that call `simulate` find the levels of `tail` in the order in which they typed them. */
function inTypedOrder(json: RunJson, typed: string | undefined): RunJson {
  const levels = typed === undefined ? [] : numbers(REAL).parse(typed, "--confidence");
  return { ...json, tail: [...json.tail].sort((a, b) => levels.indexOf(a.confidence) - levels.indexOf(b.confidence)) };
}

export function writeContributions({ portfolio, result: { contributions } }: Run, flags: Flags<string>): void {
  if (!contributions) return;
  for (const path of flags.texts("contributions")) writeRows(path, portfolio, contributions.rows);
  for (const path of flags.texts("segments")) writeSegments(path, portfolio, contributions.segments);
}

function command(name: string, summary: string, engine?: EngineChoice): Command {
  const takes = (setting: SettingName): boolean =>
    !engine || (setting !== "engine" && (SETTINGS[setting].engines?.includes(engine) ?? true));
  const sections = { "Files and output": OWN_FLAGS, ...settingFlags(takes) };
  return {
    usage: `${name} FILE [FLAGS]`,
    summary,
    help: () => `${INTRODUCTION}\n\n${flagHelp(sections)}`,
    async run(args, terminal) {
      const flags = new Flags<string>(args, Object.assign({}, ...Object.values(sections)));
      const file = portfolioFile(name, flags);
      refuseOutputsOfCheck(flags);
      flags.number("workers", WORKERS);
      const settings = readSettings(
        flags,
        (given) => ({ ...impliedContributions(flags, given), ...(engine && { engine }) }),
        terminal,
      );
      checkOutputs([file], flags);
      const input = readInput(file, settings, flags, terminal);
      const warn = (warning: string): void => terminal.tell(`Warning: ${warning}`);
      if (flags.has("check")) {
        terminal.print(readingText(input));
        const { engine: chosen, reason } = chooseEngine(input.portfolio, input.settings);
        if (reason) terminal.tell(`Note: ${reason}`);
        ENGINES[chosen].check(input.portfolio, input.settings).forEach(warn);
      } else {
        const run = await withProgress(flags, terminal, (context) => runEngine(input, context));
        const json = (): RunJson => inTypedOrder(runJson(run), engine && flags.text("confidence"));
        // The figures come first, so that a file that cannot be written does not cost them.
        terminal.print(flags.has("json") ? JSON.stringify(json(), null, 2) : resultText(run));
        run.result.warnings.forEach(warn);
        writeContributions(run, flags);
        for (const path of flags.texts("report")) writeReports(path, [runReport(run)]);
      }
      for (const path of flags.texts("save-settings")) writeOutput(path, settingsFileText(input.settings));
    },
  };
}

export const runCommand = command("run", "A portfolio's EL, SD, VaR, ES and economic capital, by any engine.");
export const simulateCommand = command("simulate", "The same as run --engine simulation.", "simulation");
