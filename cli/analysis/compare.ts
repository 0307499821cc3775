// `obligor compare`: why EL and capital moved between two tapes.
import { readFileSync } from "node:fs";
import { STANDARD_INPUT, withFile } from "../../library/files";
import { causeLabels, movementNotes, movementReport, stepLines } from "../../reports/analysis/movement-report";
import { amountFormat, formatNumber, signedFormat } from "../../reports/style";
import { movementJson } from "../../src/analysis/json";
import { earlierSettings, type Movement, movement } from "../../src/analysis/movement";
import { largestMovers, movementBySegment, type PartMovement } from "../../src/analysis/movement-parts";
import { readSettingsFile } from "../../src/runs/settings/file";
import { type Flags, UsageError } from "../flags";
import { readingText } from "../run/output";
import { readInput } from "../run/read-input";
import { aligned, type Terminal } from "../terminal";
import { jobCommand } from "./job-command";

const HELP = `BEFORE and AFTER are two such files, whose loans are matched by id. The steps are, in this order: repaid, exposure, pd,
lgd, correlation, new and model. The settings and flags hold for both tapes, unless --before-settings is given.
--group-by and --report add the segments and the largest movers. --contributions and --segments are those of AFTER.`;

const MAX_SHOWN = { segments: 30, movers: 10 };

function movementText(result: Movement): string {
  const format = amountFormat(result.ends[0].el || result.ends[0].capital);
  const amount = (value: number, isStep: boolean): string =>
    formatNumber(value, isStep ? signedFormat(format) : format);
  const lines = stepLines(result).map(({ name, el, capital }, i, { length }) => [
    name,
    ...[el, capital].map((value) => amount(value, i > 0 && i < length - 1)),
  ]);
  const parts = (title: string, all: readonly PartMovement[], most: number): string[][] => [
    [title, "Before", "Transfers", ...Object.values(causeLabels(result)), "After"],
    ...all
      .slice(0, most)
      .map(({ name, capital: { before, transfer, steps, after } }) => [
        name,
        amount(before, false),
        ...[transfer, ...steps].map((step) => amount(step, true)),
        amount(after, false),
      ]),
    ...(all.length > most ? [[`And ${all.length - most} more`]] : []),
  ];
  const movers = largestMovers(result, MAX_SHOWN.movers);
  const tables = [
    [["", "EL", "Capital"], ...lines],
    ...movementBySegment(result).map(({ grouping, segments }) =>
      parts(
        `Capital by ${grouping}`,
        segments.toSorted((a, b) => b.capital.after - a.capital.after),
        MAX_SHOWN.segments,
      ),
    ),
    ...(movers.length > 0 ? [parts("Largest movers", movers, MAX_SHOWN.movers)] : []),
  ];
  return [...tables.map((rows) => aligned(rows, 1)), movementNotes(result).join("\n")].join("\n\n");
}

function beforeSettings(flags: Flags<string>): ReturnType<typeof readSettingsFile> | undefined {
  const path = flags.text("before-settings");
  return path === undefined ? undefined : withFile(path, () => readSettingsFile(readFileSync(path, "utf8")));
}

export const compareCommand = jobCommand({
  usage: "compare BEFORE AFTER [FLAGS]",
  summary: "Why EL and capital moved between two tapes, by cause.",
  help: HELP,
  files: ["the earlier tape", "the later one"],
  flags: {
    "before-settings": { value: "FILE", help: "The settings under which BEFORE was run, for the step of the model." },
  },
  read(flags, settings, terminal) {
    const [earlier, later] = flags.operands;
    if (earlier === STANDARD_INPUT && later === STANDARD_INPUT) {
      throw new UsageError("Only one of the tapes can come from standard input.");
    }
    const about = (file: string): Terminal => ({ ...terminal, tell: (text) => terminal.tell(`${file}: ${text}`) });
    const before = readInput(earlier, earlierSettings(settings, beforeSettings(flags)), flags, about(earlier));
    const after = readInput(later, settings, flags, about(later));
    return {
      input: after,
      check: () => `${earlier}\n${readingText(before)}\n\n${later}\n${readingText(after)}`,
      async run(context) {
        const result = await movement(before, after, context);
        return {
          run: result.after,
          warnings: result.warnings,
          json: () => movementJson(result),
          text: () => movementText(result),
          report: () => movementReport(result),
        };
      },
    };
  },
});
