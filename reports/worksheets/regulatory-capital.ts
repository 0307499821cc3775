// The regulatory worksheet: a copy of the tape, and the CAPITAL functions on it. Only the economic side of the bridge is
// fixed when the sheet is made, since it comes from a run.
import { type EconomicSide, economicSide } from "../../src/analysis/capital/bridge";
import { defaultChoices, type Tape, tapeOf } from "../../src/analysis/capital/tape";
import { isInputError } from "../../src/core/input-error";
import { countText } from "../../src/core/wording";
import { sum, sumOf } from "../../src/numerics/sums";
import { LACKS_BEST_ESTIMATE } from "../../src/regulatory/book/irb-loan";
import { APPROACHES, type CapitalChoices } from "../../src/regulatory/book/loan";
import { LOAN_HEADERS } from "../../src/regulatory/book/tables";
import { CAPITAL_RATIO, CLASS_LABELS, FLOOR_YEARS, loanSums } from "../../src/regulatory/book/totals";
import { ASSET_CLASSES } from "../../src/regulatory/irb";
import { CURRENT_REGIMES } from "../../src/regulatory/regimes";
import type { RunContext } from "../../src/runs/context";
import type { RunInput } from "../../src/runs/input";
import type { Content, Report } from "../report";
import { addRecord, readingRecord, runRecord } from "../run/record";
import { amountFormat, FORMAT } from "../style";
import { openSummary } from "../summary";
import { formula, input, LiveSheet, spill } from "./live-sheet";
import { refuseIfTooLong, sampleBook, tapeColumns, type TapeColumns } from "./regulatory-book";
import {
  addBridge,
  addBridgeBars,
  addCharts,
  addFloorBars,
  addHeadline,
  type Bar,
  STEPS,
  TITLE,
  totalsFormats,
} from "./regulatory-summary";

/** Excel on the web is reported to refuse a custom function on more cells than this. */
const WEB_CELLS = 10_000;
const BRIDGE_TERMS = 4;
const MOST_SEGMENTS = 20;
/** More than there are sentences for any one regime. */
const NOTE_ROWS = 40;
const MAX_LIST_CHARACTERS = 255;

/** The tape goes in bare: these functions take a 0 for a blank, and a guard on each of its cells would be slow. */
const TAPE = "[tape]";
const CHOICES = "[&regime],[&year],[&approach],[&usualClass],[&salesUnit],[&amountUnit]";
const totalsBy = (by: string, more = ""): string => `CAPITAL.TOTALS(${TAPE},${by},${CHOICES}${more})`;
const at = (name: string, i: number): string => `[${name}@${i}]`;

function addSettings(sheet: LiveSheet, choices: CapitalChoices): void {
  sheet.list("Settings", {
    regime: { ...input("Regime", choices.regime), choices: CURRENT_REGIMES },
    year: input(
      "Year",
      choices.year,
      "0",
      "For the output floor and conversion factors. The UK's rules start in 2027.",
    ),
    approach: {
      ...input(
        "Approach where none is given",
        choices.approach,
        undefined,
        "advanced takes your LGDs, above their floors.",
      ),
      choices: APPROACHES,
    },
    usualClass: { ...input("Asset class where none is given", choices.usualClass), choices: ASSET_CLASSES },
    salesUnit: input(
      "Currency per unit of sales",
      choices.salesUnit,
      FORMAT.whole,
      "In euros, or pounds in the UK: 1,000,000 if sales are in millions.",
    ),
    amountUnit: input(
      "Currency per unit of amounts",
      choices.amountUnit,
      "General",
      "For the limits of retail and SMEs: 1,000 if amounts are in thousands.",
    ),
  });
}

function addLiveWarnings(sheet: LiveSheet): void {
  const [here, anywhere] = [at("classesColumn5", 0), "SUM([regimesColumn5])"];
  const incomplete = `IF(${here}>0,"Rows that lack an RWA: "&${here}&". The totals are too low; each row says why. ",IF(${anywhere}>0,"Some rows lack an RWA under another regime. ",""))`;
  const unconfirmed = `IF(COUNT(FIND(". Unconfirmed rule",[notes]))>0,"Some rows rely on an unconfirmed rule: see the notes.","")`;
  sheet.layout.line(formula(`${incomplete}&${unconfirmed}`), "warning");
  sheet.warnIf(`COUNT(FIND("${LACKS_BEST_ESTIMATE}",[notes]))>0`, LACKS_BEST_ESTIMATE);
}

function addLiveBridge(sheet: LiveSheet, { loans }: Tape, economic: EconomicSide, amount: string): void {
  const regulatory = `${CAPITAL_RATIO}*${at("classesColumn1", 0)}`;
  const undrawn = `${regulatory}-${CAPITAL_RATIO}*${at("termsColumn0", 0)}`;
  const levels = {
    regulatory: formula(regulatory),
    undrawn: formula(undrawn),
    maturity: formula(`${undrawn}-${CAPITAL_RATIO}*${at("termsColumn0", 1)}`),
    ...economic.after,
    economic: economic.after.measure,
  };
  const change = (i: number): Content => formula(`${at("levels", i)}-${at("levels", i - 1)}`);
  addBridge(sheet, economic, { change, capital: (i) => levels[STEPS[i]] }, amount);
  const { drawn, elAsGiven } = loanSums(loans);
  const differs = (term: number, was: number): string =>
    `ABS(${at("termsColumn0", term)}-${was})>${was}/10^10`.replace(/e(?=[+-]\d)/g, "E");
  sheet.warnIf(
    `OR(${differs(2, drawn)},${differs(3, elAsGiven)})`,
    "The loans have changed since the run. Economic capital and the bridge are out of date: insert the sheet again.",
  );
}

function barFormula(bar: Bar, i: number): Content {
  const [before, after] = [at("levels", Math.max(0, i - 1)), at("levels", i)];
  const parts = {
    standsOn: `MIN(${before},${after})`,
    ends: after,
    rises: `MAX(0,${after}-${before})`,
    falls: `MAX(0,${before}-${after})`,
  };
  return formula(parts[bar]);
}

/** As many as a list in a cell can offer. Any other may be typed. */
function listable(headers: readonly string[]): string[] {
  const plain = headers.filter((header) => !header.includes(","));
  return plain.filter((_, i) => plain.slice(0, i + 1).join().length <= MAX_LIST_CHARACTERS);
}

/** The first of them ends the summary. */
function addDetails(sheet: LiveSheet, groupings: readonly string[], amount: string): void {
  const addTotals = (title: string | undefined, name: string, text: string, rows: number): LiveSheet =>
    sheet.matrix(title, name, text, rows, totalsFormats(amount).length, totalsFormats(amount));
  addTotals("By asset class", "classes", totalsBy('"class"'), 1 + Object.keys(CLASS_LABELS).length);
  sheet.layout.newPage();
  addTotals("The output floor by year", "years", totalsBy('"year"'), FLOOR_YEARS.length);
  sheet.list("By a column of the table", { by: { ...input("Column", groupings[0]), choices: listable(groupings) } });
  addTotals(undefined, "segments", totalsBy("[&by]", `,${MOST_SEGMENTS}`), 1 + MOST_SEGMENTS);
  sheet.lines("Notes", "notes", `CAPITAL.NOTES(${TAPE},${CHOICES})`, NOTE_ROWS);
}

function addLoans(sheet: LiveSheet, { columns }: TapeColumns, amount: string): void {
  const formats = [undefined, undefined, amount, FORMAT.share, FORMAT.share, amount, amount, amount];
  const inputs = columns.map((column, j) => [`given${j}`, column] as const);
  const results = LOAN_HEADERS.map((header, j) => [`result${j}`, spill(header, formats[j])] as const);
  sheet
    .table(
      "Loans (results stand to the right; insert or delete rows between the first and the last)",
      Object.fromEntries([...inputs, ...results]),
    )
    .withHeaders("tape", inputs[0][0], inputs[inputs.length - 1][0])
    .spillFromHeader("result0", `CAPITAL.LOANS(${TAPE},${CHOICES})`);
}

/** A model that cannot be run costs the bridge, and not the sheet. */
async function tryEconomicSide(
  ...args: Parameters<typeof economicSide>
): Promise<{ economic?: EconomicSide; warnings: readonly string[] }> {
  try {
    const economic = await economicSide(...args);
    return { economic, warnings: economic.warnings };
  } catch (error) {
    if (!isInputError(error)) throw error;
    return { warnings: [`There is no bridge to economic capital, as the run failed. ${error.message}`] };
  }
}

export async function regulatoryCapital(own: RunInput | undefined, context: RunContext): Promise<Report> {
  const book = own ?? sampleBook();
  const tape = tapeOf(book);
  refuseIfTooLong(tape);
  const choices = defaultChoices(tape);
  const { economic, warnings } = await tryEconomicSide(book, choices, context);
  const size = sum(tape.portfolio.exposure) + sumOf(tape.loans.length, (i) => tape.loans[i].undrawn || 0);
  const amount = amountFormat(size / 100);
  const table = tapeColumns(tape, amountFormat(size / tape.loans.length));
  const cells = tape.loans.length * table.columns.length;
  const onTheWeb = `Excel on the web may refuse formulas on these ${countText(cells)} cells with #CALC!. If so, use desktop Excel or "obligor capital".`;

  const sheet = new LiveSheet(
    openSummary("RWA", TITLE, book, [...tape.warnings, ...warnings, ...(cells > WEB_CELLS ? [onTheWeb] : [])]),
  );
  addLiveWarnings(sheet);
  const [rwa, standardised] = [at("classesColumn1", 0), at("classesColumn2", 0)];
  const floored = `OUTPUTFLOOR(${rwa},${standardised},[year],[&regime])`;
  const capital = formula(`${CAPITAL_RATIO}*${rwa}`);
  addHeadline(
    sheet,
    { rwa: formula(rwa), standardised: formula(standardised), floored: formula(floored), capital },
    economic,
    amount,
  );
  addSettings(sheet, choices);
  const formats = totalsFormats(amount);
  sheet.matrix(
    "Basel, the EU and the UK on the same book",
    "regimes",
    totalsBy('"regime"'),
    CURRENT_REGIMES.length,
    formats.length,
    formats,
  );
  addCharts(sheet, size, economic !== undefined);
  if (economic) addLiveBridge(sheet, tape, economic, amount);
  addDetails(sheet, table.groupings, amount);
  addRecord(
    sheet.layout,
    economic ? runRecord({ ...economic.run, reading: tape.reading }) : readingRecord({ ...book, ...tape }),
  );
  addFloorBars(sheet, (i) => formula(`${at("yearsColumn2", i)}*${at("yearsColumn3", i)}`), amount);
  if (economic) {
    sheet.matrix("For the bridge", "terms", totalsBy('"bridge"'), BRIDGE_TERMS, 1, amount);
    addBridgeBars(sheet, barFormula, amount);
  }
  addLoans(sheet, table, amountFormat(size / tape.loans.length));
  return sheet
    .makeRoom(["classesColumn0", "classesColumn1", "classesColumn2", "classesColumn4"], 100 * size, amount)
    .finish();
}
