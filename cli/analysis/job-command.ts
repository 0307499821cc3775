// What `obligor stress` and `obligor compare` have in common: every flag of `run`, and the same outputs.
import { WORKERS } from "../../library/context";
import { splitReference } from "../../library/files";
import type { Report } from "../../reports/report";
import type { RunInput } from "../../src/runs/input";
import type { Run } from "../../src/runs/run";
import { settingsFileText } from "../../src/runs/settings/file";
import type { RunSettings } from "../../src/runs/settings/table";
import type { JobContext } from "../../workers/context";
import type { Command } from "../command";
import { writeOutput, writeReports } from "../files";
import { flagHelp, Flags, type FlagTable, UsageError } from "../flags";
import {
  checkOutputs,
  impliedContributions,
  INTRODUCTION,
  OWN_FLAGS,
  refuseOutputsOfCheck,
  withProgress,
  writeContributions,
} from "../run/command";
import { readSettings, settingFlags } from "../run/setting-flags";
import type { Terminal } from "../terminal";

export interface JobResult {
  /** The run that --contributions and --segments write. */
  readonly run: Run;
  readonly warnings: readonly string[];
  json(): unknown;
  text(): string;
  report(): Report;
}

/** A job whose tables have been read. */
export interface Job {
  /** What --save-settings writes the settings of. */
  readonly input: RunInput;
  /** What --check prints. */
  check(): string;
  run(context: JobContext): Promise<JobResult>;
}

interface JobCommand extends Pick<Command, "usage" | "summary"> {
  readonly help: string;
  /** What each operand is. */
  readonly files: readonly string[];
  readonly flags: FlagTable<string>;
  read(flags: Flags<string>, settings: RunSettings, terminal: Terminal): Job;
}

export function jobCommand({ usage, summary, help, files, flags: own, read }: JobCommand): Command {
  const sections = { "This command": own, "Files and output": OWN_FLAGS, ...settingFlags() };
  const [name] = usage.split(" ");
  const ownFiles = Object.keys(own).filter((flag) => ["FILE", "TABLE"].includes(own[flag].value ?? ""));
  return {
    usage,
    summary,
    help: () => `${INTRODUCTION}\n${help}\n\n${flagHelp(sections)}`,
    async run(args, terminal) {
      const flags = new Flags<string>(args, Object.assign({}, ...Object.values(sections)));
      const { operands } = flags;
      if (operands.length < files.length) throw new UsageError(`${name} needs ${files.join(" and ")}.`);
      if (operands.length > files.length) {
        throw new UsageError(`${name} takes ${files.join(" and ")}, but "${operands[files.length]}" follows.`);
      }
      refuseOutputsOfCheck(flags);
      if (flags.has("contributions-at")) {
        terminal.tell(
          `Note: --contributions-at has no effect: ${name} allocates at the level of the capital, the highest.`,
        );
      }
      flags.number("workers", WORKERS);
      const settings = readSettings(flags, (given) => impliedContributions(flags, given), terminal);
      checkOutputs(
        [
          ...operands,
          ...ownFiles.flatMap((flag) => flags.texts(flag).map((reference) => splitReference(reference).path)),
        ],
        flags,
      );
      const job = read(flags, settings, terminal);
      if (flags.has("check")) terminal.print(job.check());
      else {
        const result = await withProgress(flags, terminal, job.run);
        // The figures come first, so that a file that cannot be written does not cost them.
        terminal.print(flags.has("json") ? JSON.stringify(result.json(), null, 2) : result.text());
        for (const warning of result.warnings) terminal.tell(`Warning: ${warning}`);
        writeContributions(result.run, flags);
        for (const path of flags.texts("report")) writeReports(path, [result.report()]);
      }
      for (const path of flags.texts("save-settings")) writeOutput(path, settingsFileText(job.input.settings));
    },
  };
}
