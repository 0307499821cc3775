import type { ImportedPortfolio } from "../../src/import/reading";
import { sumOf } from "../../src/numerics/sums";
import { ASSET_CLASSES, type AssetClass, FOUNDATION_MATURITY, pdFloor } from "../../src/regulatory/irb";
import type { RunInput } from "../../src/runs/input";
import type { Content, Report, Series } from "../report";
import { addRecord, readingRecord } from "../run/record";
import type { Column } from "../sheet";
import { amountFormat, FORMAT, shortFormat } from "../style";
import { formula, input, inputColumn, LiveSheet, type NamedChart, output, spill } from "./live-sheet";
import { CONFIDENCE } from "./loss-curve";
import {
  bookRows,
  foreignClasses,
  guessClass,
  guessSalesUnit,
  type RegulatoryRow,
  sampleRows,
} from "./regulatory-book";

/** Beyond these shares of economic capital, a first-order add-on cannot be trusted. */
const LUMPY = { addOn: 0.25, largestLoss: 0.5 };

const CLASS_LABELS: Readonly<Record<AssetClass, string>> = {
  corporate: "Corporates",
  sovereign: "Sovereigns",
  bank: "Banks",
  financial: "Large or unregulated financials",
  hvcre: "Volatile commercial property",
  mortgage: "Residential mortgages",
  qrre: "Revolving retail",
  transactor: "Revolving retail, transactors",
  retail: "Other retail",
};

const SALES = 'IF([&sales]="","",[&sales]*[salesUnit]/1000000)';
/** The IRB functions would take a maturity of 0 for a blank. */
const MATURITY = 'IF([&maturity]="",[usualMaturity],IF([&maturity]=0,1,[&maturity]))';
const IRB = `[pd],[lgd],[classUsed],${MATURITY},${SALES},[regime],[elBest]`;
const RHO = 'IF([&rho]="",[baselRho],[&rho])';
const BOOK = `[confidence],[exposure],[pd],[lgd],${RHO}`;
const EL = "HETERO.EL([exposure],[pd],[lgd])";

const lacking = (column: string): string => `SUMPRODUCT(([&exposure]<>"")*([&${column}]=""))`;
/** A row without an exposure stays empty. */
const perExposure = (header: string, format: string | undefined, text: string): Column =>
  spill(header, format, `IF([&exposure]="","",${text})`);

function addSettings(sheet: LiveSheet, rows: readonly RegulatoryRow[]): void {
  const salesRemark = rows.some(({ sales }) => sales !== null)
    ? "Check this: it must be 1,000,000 if the sales below are in millions, and 1,000 if in thousands."
    : "No exposure has sales below, so none is treated as an SME.";
  sheet.list("Settings", {
    regime: {
      ...input("Regime", "basel3", undefined, "basel3, basel2 or bare (no PD floor). LGDs are taken as given."),
      choices: ["basel3", "basel2", "bare"],
    },
    usualClass: { ...input("Asset class where none is given", "corporate"), choices: ASSET_CLASSES },
    usualMaturity: input("Maturity where none is given", FOUNDATION_MATURITY, FORMAT.decimal, "In years."),
    salesUnit: input("Euros per unit of sales", guessSalesUnit(rows), FORMAT.whole, salesRemark),
    confidence: { ...CONFIDENCE, remark: "Of economic capital." },
    nu: input("Degrees of freedom of the t index", 10, FORMAT.decimal),
  });
}

function addFigures(sheet: LiveSheet, amount: string): void {
  sheet
    .list("Capital", {
      totalRwa: output("Risk-weighted assets", "SUM([rwa])", amount),
      regulatory: output(
        "Regulatory capital",
        "0.08*[totalRwa]",
        amount,
        "RWA times 8%, before buffers and the output floor.",
      ),
      economic: output(
        "Economic capital",
        `HETERO.VAR(${BOOK})-${EL}`,
        amount,
        "VaR less EL: one factor, defaults in one year, no name concentration.",
      ),
      addOn: output(
        "Granularity add-on",
        `HETERO.GA(${BOOK})`,
        amount,
        "For name concentration, with each row as one obligor.",
      ),
      underT: output(
        "Economic capital under a t index",
        `HETERO.VAR(${BOOK},"t",[nu])-${EL}`,
        amount,
        "Without the add-on.",
      ),
    })
    .warnIf(
      `OR(ABS([addOn])>${LUMPY.addOn}*[economic],SUMPRODUCT(MAX([&exposure]*[&lgd]*([&pd]<1)))>${LUMPY.largestLoss}*[economic])`,
      "The book is too lumpy for the granularity add-on. Run a simulation instead.",
    );
  const gaps = [
    ["assetClass", "Rows with an assumed asset class"],
    ["maturity", "Rows with an assumed maturity"],
    ["rho", "Rows with no correlation but Basel's"],
  ].map(([column, text]) => `IF(${lacking(column)}>0,"${text}: "&${lacking(column)}&". ","")`);
  sheet.layout.line(formula(gaps.join("&")), "warning");
}

function warningsOn(book: ImportedPortfolio | undefined, rows: readonly RegulatoryRow[]): string[] {
  const { loans, client } = book?.portfolio ?? {};
  return [
    foreignClasses(rows).length > 0 &&
      "The table has its own names for asset classes. Check below what each is taken for.",
    rows.some(({ pd }) => pd === 1) && "An exposure in default has a K of 0 until you give its best estimate of EL.",
    loans?.some((count) => count > 1) && "Some rows are pools of loans, so the granularity add-on is too high.",
    client && client.names.length < rows.length && "Some rows share a client, so the granularity add-on is too low.",
  ].filter((text) => typeof text === "string");
}

function charts(total: number): NamedChart[] {
  const bars = (valueFormat: string): Pick<Series, "color" | "valueFormat"> => ({ color: "capital", valueFormat });
  const columns = (title: string, x: string, y: string, format: string): NamedChart => ({
    kind: "bar",
    title,
    x: { title: "" },
    y: { title: "", format },
    series: [{ name: title, x, y, ...bars(format) }],
  });
  return [
    columns("Capital by measure", "measures", "amounts", shortFormat(total / 20)),
    columns("RWA by asset class", "chartedLabels", "chartedRwa", shortFormat(total / 2)),
  ];
}

function floorFormula(assetClass: AssetClass): Content {
  const [basel2, basel3] = [pdFloor(assetClass, "basel2"), pdFloor(assetClass, "basel3")];
  return formula(`IF(TRIM([&regime])="bare",0,IF(TRIM([&regime])="basel2",${basel2},${basel3}))`);
}

function addTotals(sheet: LiveSheet, amount: string): void {
  const byClass = (header: string, column: string): Column => ({
    ...spill(header, amount, `SUMIF([classUsed],[classes],${column})`),
    total: formula(`SUM(${column})`),
  });
  sheet
    .table("By asset class", {
      classes: { header: "Asset class", values: ASSET_CLASSES, total: "Total" },
      classExposure: byClass("Exposure", "[&exposure]"),
      classRwa: byClass("RWA", "[rwa]"),
      classWeight: {
        ...spill("Risk weight", FORMAT.share, 'IF([classExposure]>0,[classRwa]/[classExposure],"")'),
        total: formula("[totalRwa]/SUM([&exposure])"),
      },
      classEl: byClass("Expected loss", "[el]"),
      floors: { header: "PD floor", format: FORMAT.percent, values: ASSET_CLASSES.map(floorFormula) },
    })
    .table("By measure", {
      measures: { header: "Measure", values: ["Regulatory", "Economic", "With the add-on", "Under a t index"] },
      amounts: {
        header: "Capital",
        format: amount,
        values: ["[regulatory]", "[economic]", "[economic]+[addOn]", "[underT]"].map(formula),
      },
      shares: spill("Of exposure", FORMAT.percent, "[amounts]/SUM([&exposure])"),
    });
}

/** The chart shows the classes that the table starts with, so the sheet says when an edit brings in another. */
function addChartedClasses(sheet: LiveSheet, rows: readonly RegulatoryRow[], amount: string): void {
  const used = new Set(rows.map(({ assetClass }) => guessClass(assetClass ?? "") ?? "corporate"));
  const classes = ASSET_CLASSES.filter((one) => used.has(one));
  sheet.table("For the chart: the classes in use", {
    chartedLabels: { header: "Name", values: classes.map((one) => CLASS_LABELS[one]) },
    chartedClasses: { header: "Class", values: classes },
    chartedRwa: spill("Its RWA", amount, "SUMIF([classes],[chartedClasses],[classRwa])"),
  });
}

/** Gives the formula for each row's class in the words of the IRB functions. */
function addClassNames(sheet: LiveSheet, rows: readonly RegulatoryRow[]): string {
  const names = foreignClasses(rows);
  if (names.length === 0) return "[&assetClass]";
  const guesses = names.map(guessClass);
  sheet.table("Names of asset classes", {
    ownNames: { header: "In the table", values: names },
    takenFor: {
      ...inputColumn(
        "Taken for",
        guesses.map((guess) => guess ?? "corporate"),
      ),
      choices: ASSET_CLASSES,
    },
    grounds: { header: "Why", values: guesses.map((guess) => (guess ? "By its name" : "Not known")) },
  });
  return "IFERROR(VLOOKUP([&assetClass],[&ownNames:takenFor],2,FALSE),[&assetClass])";
}

function addExposures(sheet: LiveSheet, rows: readonly RegulatoryRow[], className: string, amount: string): void {
  const given = (header: string, key: keyof RegulatoryRow, format?: string): Column =>
    inputColumn(
      header,
      rows.map((row) => row[key]),
      format,
    );
  const floor = "SUMIF([classes],[classUsed],[floors])";
  const lossRate = `IF(([&pd]=1)*([&elBest]<>""),[&elBest],[lgd]*IF([pd]<${floor},${floor},[pd]))`;
  sheet.table("Exposures (more inputs stand to the right; insert or delete rows between the first and the last)", {
    id: given("Id", "id"),
    assetClass: given("Asset class", "assetClass"),
    exposure: given("Exposure", "exposure", amount),
    pd: given("PD", "pd", FORMAT.finePercent),
    lgd: given("LGD", "lgd", FORMAT.share),
    baselRho: perExposure("Correlation", FORMAT.percent, `IRB.RHO([pd],[classUsed],${SALES},[regime])`),
    k: perExposure("K", FORMAT.percent, `IRB.K(${IRB})`),
    weight: perExposure("Risk weight", FORMAT.share, `IRB.RW(${IRB})`),
    rwa: perExposure("RWA", amount, "[&exposure]*[weight]"),
    el: perExposure("Expected loss", amount, `[&exposure]*${lossRate}`),
    maturity: given("Maturity", "maturity", FORMAT.decimal),
    sales: given("Sales", "sales", FORMAT.decimal),
    rho: given("Own correlation", "rho", FORMAT.share),
    elBest: inputColumn("EL if defaulted", [], FORMAT.share),
    classUsed: perExposure("Class used", undefined, `TRIM(IF([&assetClass]="",[usualClass],${className}))`),
  });
}

export function regulatoryCapital(book?: RunInput): Report {
  const rows = book ? bookRows(book) : sampleRows();
  const total = sumOf(rows.length, (i) => rows[i].exposure);
  const amount = amountFormat(total / rows.length);
  const source = book ? `a copy of ${book.name}` : "a made-up sample";
  const sheet = new LiveSheet(
    "Regulatory capital",
    "Regulatory capital",
    `Basel IRB capital beside economic capital, for ${source}. Change the marked cells.`,
  );
  addSettings(sheet, rows);
  addFigures(sheet, amount);
  for (const warning of warningsOn(book, rows)) sheet.layout.line(warning, "warning");
  sheet.plot(...charts(total));
  sheet.warnIf(
    "ABS(SUM([chartedRwa])-[totalRwa])>0.000001*[totalRwa]",
    "The chart lacks an asset class that has since come into use. The table below has all.",
  );
  addTotals(sheet, amount);
  addChartedClasses(sheet, rows, amount);
  const className = addClassNames(sheet, rows);
  if (book) addRecord(sheet.layout, readingRecord(book));
  addExposures(sheet, rows, className, amount);
  return sheet.makeRoom(["classExposure", "classRwa", "classEl", "chartedRwa", "rwa", "el"], total, amount).finish();
}
