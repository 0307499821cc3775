// `obligor stress`: a table of scenarios beside the base, and the reverse stress.
import { figureLabels, reverseFinding, stressNotes, stressReport } from "../../reports/analysis/stress-report";
import { amountFormat, FORMAT, formatNumber, signedFormat } from "../../reports/style";
import { stressJson } from "../../src/analysis/json";
import { readScenarios, readSensitivities } from "../../src/analysis/stress/read-tables";
import { type Target, TARGET_LABELS } from "../../src/analysis/stress/reverse";
import { describeChanges } from "../../src/analysis/stress/scenario";
import {
  allWarnings,
  FIGURES,
  type Outcome,
  scenarioBooks,
  type StressRequest,
  type StressTest,
  stressTest,
} from "../../src/analysis/stress/stress-test";
import { POSITIVE } from "../../src/core/domain";
import { readNumber } from "../../src/core/typed-number";
import { choice } from "../../src/runs/settings/kinds";
import { asUsage, type Flags, UsageError } from "../flags";
import { readingText } from "../run/output";
import { readInput } from "../run/read-input";
import { flaggedTable } from "../run/table-flags";
import { aligned } from "../terminal";
import { jobCommand } from "./job-command";

const HELP = `The table of scenarios has the columns scenario, change, value, column and segment. The rows of one scenario apply
together, and a blank segment means all loans. The changes are pd times, lgd times, exposure times, rho times, notches
down, factor (in standard deviations; a downturn is negative), sector correlation, and macro NAME.
--group-by and --report add the segments and the mean factors in the tail. --contributions and --segments are the base's.`;

/** The text shows so many segments of a grouping. JSON has them all. */
const MAX_SHOWN_SEGMENTS = 30;

function targetOf(text: string): Target {
  const [, figure, amount] = /^([^=]*)=(.*)$/.exec(text) ?? [];
  if (amount === undefined) throw new UsageError(`--reverse is "${text}", but must be such as capital=50000000.`);
  return asUsage(() => ({
    figure: choice(TARGET_LABELS).parse(figure, "The figure of --reverse"),
    amount: readNumber("The amount of --reverse", amount, POSITIVE),
  }));
}

function requestOf(flags: Flags<string>): StressRequest {
  const reverse = flags.text("reverse");
  if (!flags.has("stresses")) throw new UsageError("stress needs a table of scenarios: --stresses TABLE.");
  flags.refuseUnless(reverse !== undefined, "--reverse", "reverse-scenario");
  return {
    reverse: reverse === undefined ? undefined : { ...targetOf(reverse), scenario: flags.text("reverse-scenario") },
    scenarios: flaggedTable(flags, "stresses", readScenarios),
    sensitivities: flags.has("sensitivities") ? flaggedTable(flags, "sensitivities", readSensitivities) : undefined,
  };
}

function stressText(test: StressTest): string {
  const { base, scenarios, reverse } = test;
  const all = [base, ...scenarios];
  const amount = (value: number): string => formatNumber(value, amountFormat(base.total.el || base.total.es));
  const labels = figureLabels(base.run);
  const change = ({ total }: Outcome): string =>
    total === base.total || !(base.total.capital > 0)
      ? ""
      : formatNumber(total.capital / base.total.capital - 1, signedFormat(FORMAT.share));
  const totals = [
    ["", ...FIGURES.map((figure) => labels[figure]), "Capital change"],
    ...all.map((outcome) => [outcome.name, ...FIGURES.map((figure) => amount(outcome.total[figure])), change(outcome)]),
  ];
  const segments = base.segments.map(({ grouping, names, capital }, i) => [
    [`Capital by ${grouping}`, ...all.map(({ name }) => name)],
    ...[...names.keys()]
      .sort((a, b) => capital[b] - capital[a])
      .slice(0, MAX_SHOWN_SEGMENTS)
      .map((k) => [names[k], ...all.map((outcome) => amount(outcome.segments[i].capital[k]))]),
    ...(names.length > MAX_SHOWN_SEGMENTS ? [[`And ${names.length - MAX_SHOWN_SEGMENTS} more`]] : []),
  ]);
  const paragraphs = [reverse.map(reverseFinding), stressNotes(test)].map((lines) => lines.join("\n"));
  return [...[totals, ...segments].map((rows) => aligned(rows, 1)), ...paragraphs].filter(Boolean).join("\n\n");
}

export const stressCommand = jobCommand({
  usage: "stress FILE --stresses TABLE",
  summary: "EL, VaR, ES, capital and IRB RWA under stress scenarios, beside the base.",
  help: HELP,
  files: ["a file with the portfolio"],
  flags: {
    stresses: { value: "TABLE", help: "The scenarios." },
    sensitivities: { value: "TABLE", help: "For macro changes: variable, link, coefficient, column and segment." },
    reverse: {
      value: "FIGURE=X",
      help: `Find how severe each scenario must be to reach this ${Object.keys(TARGET_LABELS).join(", ")}.`,
    },
    "reverse-scenario": { value: "NAME", help: "Reverse only this one." },
  },
  read(flags, settings, terminal) {
    const request = requestOf(flags);
    const input = readInput(flags.operands[0], settings, flags, terminal);
    return {
      input,
      check() {
        const books = scenarioBooks(input, request);
        const lines = request.scenarios.map(({ name, changes }, i) => [
          name,
          [`${describeChanges(changes)}.`, ...books[i].warnings].join(" "),
        ]);
        return `${readingText(input)}\n\n${aligned(lines)}`;
      },
      async run(context) {
        const test = await stressTest(input, request, context);
        return {
          run: test.base.run,
          warnings: allWarnings(test),
          json: () => stressJson(test),
          text: () => stressText(test),
          report: () => stressReport(test),
        };
      },
    };
  },
});
