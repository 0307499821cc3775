// `obligor capital`: a tape's regulatory capital, and the bridge from it to economic capital.
import { WORKERS } from "../../library/context";
import { amountFormat, FORMAT, formatNumber, signedFormat } from "../../reports/style";
import { capitalReport } from "../../reports/worksheets/regulatory-report";
import { BRIDGE_LABELS } from "../../src/analysis/capital/bridge";
import {
  type BookCapital,
  bookCapital,
  capitalJson,
  type CapitalRequest,
  FLOOR_NOTE,
} from "../../src/analysis/capital/capital";
import { checkedRequest, YEARS } from "../../src/analysis/capital/request";
import { tapeOf } from "../../src/analysis/capital/tape";
import { POSITIVE } from "../../src/core/domain";
import { type Cells, flooredCells, noteText, segmentCells } from "../../src/regulatory/book/tables";
import { REGIME_LABELS } from "../../src/regulatory/book/totals";
import { capitalName } from "../../src/runs/run";
import { settingsFileText } from "../../src/runs/settings/file";
import type { Command } from "../command";
import { writeOutput, writeReports } from "../files";
import { asUsage, flagHelp, Flags, type FlagTable } from "../flags";
import {
  checkOutputs,
  INTRODUCTION,
  OWN_FLAGS,
  portfolioFile,
  refuseOutputsOfCheck,
  withProgress,
} from "../run/command";
import { csvText } from "../run/contributions";
import { readingText } from "../run/output";
import { readInput } from "../run/read-input";
import { readSettings, settingFlags } from "../run/setting-flags";
import { aligned } from "../terminal";

const HELP = `The flags of a run say how the table is read, and give the economic capital at which the bridge ends.
--group-by adds totals by any column. A settings file holds those flags, and none of this command's own.`;

const FLAGS: FlagTable<string> = {
  regime: { value: "NAME", help: "basel3, eu or uk. Default: basel3." },
  year: { value: "N", help: "For the output floor and conversion factors. Default: this year." },
  approach: {
    value: "NAME",
    help: "advanced, foundation or standardised, for rows that name none. Default: advanced.",
  },
  "usual-class": { value: "NAME", help: "The asset class of rows that name none. Default: corporate." },
  "sales-unit": {
    value: "N",
    help: "Euros or pounds for one unit of sales. Default: a million, or 1 if any sales reach that.",
  },
  "amount-unit": { value: "N", help: "Euros or pounds for one unit of the other amounts. Default: 1." },
  "no-bridge": { help: "Leave out economic capital and the bridge to it." },
  rows: { value: "FILE", help: "Write each row's figures and notes to a CSV file." },
};

const MAX_SHOWN_SEGMENTS = 30;
/** In the tables of totals, this column holds a share and the last one a count. */
const SHARE_COLUMN = 4;

function requestOf(flags: Flags<string>): CapitalRequest {
  const given = {
    regime: flags.text("regime"),
    year: flags.number("year", YEARS),
    approach: flags.text("approach"),
    usualClass: flags.text("usual-class"),
    salesUnit: flags.number("sales-unit", POSITIVE),
    amountUnit: flags.number("amount-unit", POSITIVE),
    bridge: !flags.has("no-bridge"),
  };
  return asUsage(() => checkedRequest(given, (key) => `--${key.replace(/[A-Z]/g, "-$&").toLowerCase()}`));
}

function capitalText({ input, choices, total, classes, segments, regimes, years, notes, bridge }: BookCapital): string {
  const amount = amountFormat(total.rwa || total.exposure);
  const formatOf = (j: number, { length }: Cells[number]): string =>
    j === SHARE_COLUMN ? FORMAT.share : j === length - 1 ? FORMAT.whole : amount;
  const table = (cells: Cells): string =>
    aligned(
      cells.map((row) =>
        row.map((cell, j) => (typeof cell === "number" ? formatNumber(cell, formatOf(j, row)) : cell)),
      ),
      1,
    );
  const steps = bridge?.map(({ step, change, capital }) => [
    step === "economic" ? `${BRIDGE_LABELS[step]} (${capitalName(input.settings)})` : BRIDGE_LABELS[step],
    step === "regulatory" || step === "economic" ? "" : formatNumber(change, signedFormat(amount)),
    formatNumber(capital, amount),
  ]);
  return [
    `${REGIME_LABELS[choices.regime]} rules of ${choices.year}, ${choices.approach} approach. Regulatory capital is ${formatNumber(total.capital, amount)}: 8% of RWA before the floor.`,
    table(segmentCells("Asset class", [total, ...classes])),
    ...segments.map(({ grouping, totals }) => {
      const more = totals.length - MAX_SHOWN_SEGMENTS;
      const shown = table(segmentCells(grouping, totals.slice(0, MAX_SHOWN_SEGMENTS)));
      return more > 0 ? `${shown}\nAnd ${more} more, which --json and --report have.` : shown;
    }),
    table(flooredCells("Regime", regimes)),
    `${table(flooredCells("Year", years))}\n${FLOOR_NOTE}`,
    ...(steps ? [aligned([["Bridge", "Change", "Capital"], ...steps], 1)] : []),
    ...(notes.length > 0 ? [notes.map(noteText).join("\n")] : []),
  ].join("\n\n");
}

const ROW_HEADERS = "id asset_class approach exposure lgd rwa standardised_rwa el faults unconfirmed assumed".split(
  " ",
);

function writeRows(path: string, { tape: { portfolio }, rows }: BookCapital): void {
  const text = csvText(ROW_HEADERS, portfolio.id, (i) => {
    const { assetClass, approach, exposure, lgd, rwa, standardisedRwa, el, faults, unconfirmed, assumed } = rows[i];
    const notes = [faults, unconfirmed, assumed].map((texts) => texts.join(" "));
    return [portfolio.id[i], assetClass, approach, exposure, lgd, rwa, standardisedRwa, el, ...notes];
  });
  writeOutput(path, text);
}

const outputs = Object.entries(OWN_FLAGS).filter(([name]) => name !== "contributions" && name !== "segments");
const SECTIONS = { "This command": FLAGS, "Files and output": Object.fromEntries(outputs), ...settingFlags() };

export const capitalCommand: Command = {
  usage: "capital FILE [FLAGS]",
  summary:
    "IRB and standardised RWA under Basel, the EU and the UK, the output floor, and the bridge to economic capital.",
  help: () => `${INTRODUCTION}\n${HELP}\n\n${flagHelp(SECTIONS)}`,
  async run(args, terminal) {
    const flags = new Flags<string>(args, Object.assign({}, ...Object.values(SECTIONS)));
    const file = portfolioFile("capital", flags);
    refuseOutputsOfCheck(flags);
    flags.number("workers", WORKERS);
    const request = requestOf(flags);
    const settings = readSettings(flags, () => (flags.has("group-by") ? { contributions: true } : {}), terminal);
    checkOutputs([file], flags);
    const input = readInput(file, settings, flags, terminal, { needsRho: false });
    if (flags.has("check")) terminal.print(readingText({ ...input, ...tapeOf(input) }));
    else {
      const result = await withProgress(flags, terminal, (context) => bookCapital(input, request, context));
      // The figures come first, so that a file that cannot be written does not cost them.
      terminal.print(flags.has("json") ? JSON.stringify(capitalJson(result), null, 2) : capitalText(result));
      for (const warning of result.warnings) terminal.tell(`Warning: ${warning}`);
      for (const path of flags.texts("rows")) writeRows(path, result);
      for (const path of flags.texts("report")) writeReports(path, [capitalReport(result)]);
    }
    const unsaved = Object.keys(FLAGS).filter((name) => name !== "rows" && flags.has(name));
    if (flags.has("save-settings") && unsaved.length > 0) {
      terminal.tell(`Warning: A settings file does not hold --${unsaved.join(", --")}. Give them again with it.`);
    }
    for (const path of flags.texts("save-settings")) writeOutput(path, settingsFileText(input.settings));
  },
};
