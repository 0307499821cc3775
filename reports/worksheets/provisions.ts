// The worksheet "Expected credit loss": from a transition matrix and weighted scenarios to PD curves and provisions.
import { clamp, sumOf } from "../../src/numerics/sums";
import { REPAYMENTS } from "../../src/regulatory/expected-credit-loss";
import { pdFloor } from "../../src/regulatory/irb";
import type { RunInput } from "../../src/runs/input";
import { addressOf, type Content, type Report } from "../report";
import { addRecord, readingRecord } from "../run/record";
import type { Column } from "../sheet";
import { amountFormat, FORMAT, shortFormat } from "../style";
import { sheetName } from "../summary";
import { formula, input, inputColumn, LiveSheet, type NamedChart, output, spill } from "./live-sheet";
import { type ProvisionedBook, provisionedBook, type ProvisionedLoan, provisionedSample } from "./provisions-book";

const TITLE = "Expected credit loss";

/** Made up. The factors are those of the first three years, in standard deviations. */
const SCENARIOS = [
  { key: "up", name: "Upside", weight: 0.25, factors: [1, 0.5, 0] },
  { key: "base", name: "Base", weight: 0.5, factors: [0, 0, 0] },
  { key: "down", name: "Downside", weight: 0.25, factors: [-1.5, -1, -0.5] },
];

/** The curves cover the longest loan, within these years. ECL.BOOK carries the last hazard on beyond them. */
const CURVE_YEARS = { least: 5, most: 30 };

const weighted = (term: (key: string) => string): string =>
  SCENARIOS.map(({ key }, i) => `INDEX([&weights],${i + 1})*${term(key)}`).join("+");
const count = (condition: string): string => `SUMPRODUCT(([&exposure]<>"")*${condition})`;

function addFigures(sheet: LiveSheet, amount: string): void {
  sheet
    .list("Provisions", {
      totalEcl: output(
        "Provision",
        "SUM([ecl])",
        amount,
        "12-month ECL in stage 1, and lifetime ECL in stages 2 and 3.",
      ),
      coverage: output("Of exposure", "[totalEcl]/SUM([&exposure])", FORMAT.percent),
      totalEl: output(
        "IRB expected loss",
        "SUM([el])",
        amount,
        "Exposure × the table's PD, floored, × LGD. Not discounted.",
      ),
      gap: output(
        "Provision less IRB expected loss",
        "[totalEcl]-[totalEl]",
        amount,
        "A shortfall is deducted from capital.",
      ),
    })
    .warnIf("ABS(SUM([&weights])-1)>0.000001", "The weights of the scenarios do not add up to 100%.");
  const gaps = [
    ['([&maturity]="")', "Loans with an assumed maturity"],
    ['([&rate]="")', "Loans with an assumed rate"],
    ['([&given]="")*([&originalPd]="")*([&pd]<1)', "Loans put in stage 1 for want of a stage or a PD at origination"],
  ].map(([condition, text]) => `IF(${count(condition)}>0,"${text}: "&${count(condition)}&". ","")`);
  sheet.layout.line(formula(gaps.join("&")), "warning");
}

function addSettings(sheet: LiveSheet): void {
  sheet
    .list("Settings", {
      rho: input("Asset correlation", 0.12, FORMAT.share, "How strongly the scenarios' factor moves the matrix."),
      multiple: input(
        "Stage 2 if the PD has risen by a factor of",
        2,
        FORMAT.decimal,
        "Since origination, for a loan with no stage of its own…",
      ),
      rise: input("and by at least", 0.005, FORMAT.percent, "…in points of PD. A PD of 100% is stage 3."),
      repayment: { ...input("Repayment", "bullet"), choices: REPAYMENTS },
      usualMaturity: input("Maturity where none is given", 2.5, FORMAT.decimal, "In years."),
      usualRate: input(
        "Rate where none is given",
        0,
        FORMAT.percent,
        "The effective interest rate, which discounts the losses.",
      ),
      floor: input("PD floor of IRB expected loss", pdFloor("corporate", "basel3"), FORMAT.percent),
    })
    .table("Scenarios (made up: put in your own)", {
      scenarios: { header: "Scenario", values: SCENARIOS.map(({ name }) => name), total: "Weighted" },
      weights: {
        ...inputColumn(
          "Weight",
          SCENARIOS.map(({ weight }) => weight),
          FORMAT.share,
        ),
        total: formula("SUM([&weights])"),
      },
      byScenario: {
        header: "Provision",
        format: FORMAT.whole,
        values: SCENARIOS.map(({ key }) => formula(`SUMPRODUCT(([stage]=1)*[${key}Year]+([stage]>1)*[${key}Life])`)),
        total: formula("SUMPRODUCT([&weights],[byScenario])"),
      },
    })
    .table("Their factor, in standard deviations (a downturn is negative, and later years are average)", {
      years: { header: "Year", values: SCENARIOS[0].factors.map((_, year) => `Year ${year + 1}`) },
      ...Object.fromEntries(
        SCENARIOS.map(({ key, name, factors }) => [`${key}Factors`, inputColumn(name, factors, FORMAT.decimal)]),
      ),
    });
}

/** A row for each name. `belongs` gives the condition on the loans for the row with this number, counting from 1. */
function addTotals(
  sheet: LiveSheet,
  key: string,
  { header, names, belongs }: { header: string; names: readonly string[]; belongs(row: number): string },
  amount: string,
): void {
  const summed = (title: string, column: string): Column => ({
    header: title,
    format: amount,
    values: names.map((_, i): Content => formula(`SUMPRODUCT((${belongs(i + 1)})*${column})`)),
    total: formula(`SUM(${column})`),
  });
  sheet.table(`By ${header}`, {
    [`${key}Names`]: { header: header[0].toUpperCase() + header.slice(1), values: names, total: "Total" },
    [`${key}Exposure`]: summed("Exposure", "[&exposure]"),
    [`${key}Year`]: summed("12-month ECL", "[year]"),
    [`${key}Life`]: summed("Lifetime ECL", "[life]"),
    [`${key}Ecl`]: summed("Provision", "[ecl]"),
    [`${key}El`]: summed("IRB EL", "[el]"),
    [`${key}Coverage`]: {
      ...spill("Of exposure", FORMAT.percent, `IF([${key}Exposure]>0,[${key}Ecl]/[${key}Exposure],"")`),
      total: formula("[coverage]"),
    },
  });
}

function chartOf(key: string, by: string, total: number): NamedChart {
  const format = shortFormat(total / 100);
  return {
    kind: "bar",
    title: `Provision and IRB expected loss by ${by}`,
    x: { title: "" },
    y: { title: "", format, min: 0 },
    series: [
      { name: "Provision", x: `${key}Names`, y: `${key}Ecl`, color: "el", valueFormat: format },
      { name: "IRB expected loss", x: `${key}Names`, y: `${key}El`, color: "neutral", valueFormat: format },
    ],
  };
}

function addCurves(sheet: LiveSheet, { matrix, loans, isMatrixMadeUp }: ProvisionedBook): void {
  const { rowNames, columnNames, values } = matrix;
  const [side] = sheet.layout.table(`One-year transition matrix${isMatrixMadeUp ? " (made up)" : ""}`, {
    columns: [
      { header: "From", values: rowNames },
      ...columnNames.map((name, to) =>
        inputColumn(
          name,
          values.map((row) => row[to]),
          FORMAT.finePercent,
        ),
      ),
    ],
  });
  const range = addressOf({ row: side.row - 1, column: 0, rows: side.rows + 1, columns: columnNames.length + 1 });
  const longest = loans.reduce((most, { maturity }) => Math.max(most, maturity ?? 0), 0);
  const years = clamp(Math.ceil(longest), CURVE_YEARS.least, CURVE_YEARS.most);
  for (const { key, name } of SCENARIOS) {
    const curves = `PD.CURVE(${range},${years},[rho],[${key}Factors])`;
    sheet.matrix(
      `Cumulative PD by year: ${name}`,
      `${key}Curves`,
      curves,
      columnNames.length - 1,
      years,
      FORMAT.finePercent,
    );
  }
}

function addLoans(sheet: LiveSheet, { loans, grouping }: ProvisionedBook, amount: string): void {
  const given = (header: string, key: keyof ProvisionedLoan, format?: string): Column =>
    inputColumn(
      header,
      loans.map((loan) => loan[key]),
      format,
    );
  const hasRisen = '([&originalPd]<>"")*([&pd]>=[&multiple]*[&originalPd])*(ROUND([&pd]-[&originalPd],12)>=[&rise])';
  const terms = 'IF([&rate]="",[usualRate],[&rate]),IF([&maturity]="",[usualMaturity],[&maturity])';
  const ecl = (key: string, stage: 1 | 2): string =>
    `ECL.BOOK([exposure],[rating],[lgd],${terms},IF([stage]=3,3,${stage}),[${key}Curves],[repayment])`;
  sheet.table("Loans (insert or delete rows between the first and the last)", {
    id: given("Id", "id"),
    exposure: given("Exposure", "exposure", amount),
    year: spill(
      "12-month ECL",
      amount,
      weighted((key) => `[${key}Year]`),
    ),
    life: spill(
      "Lifetime ECL",
      amount,
      weighted((key) => `[${key}Life]`),
    ),
    ecl: spill("Provision", amount, "IF([stage]=1,[year],[life])"),
    el: spill("IRB EL", amount, "[&exposure]*[&lgd]*IF([&pd]<[&floor],[&floor],[&pd])"),
    stage: spill(
      "Stage",
      "0",
      `IF([&pd]=1,3,IF([&given]="",1+${hasRisen},IF(([&given]=1)+([&given]=2)+([&given]=3),[&given],NA())))`,
    ),
    rating: given("Rating", "rating"),
    pd: given("PD", "pd", FORMAT.finePercent),
    lgd: given("LGD", "lgd", FORMAT.share),
    rate: given("Rate", "rate", FORMAT.percent),
    maturity: given("Maturity", "maturity", FORMAT.decimal),
    originalPd: given("PD at origination", "originalPd", FORMAT.finePercent),
    given: given("Own stage", "stage", "0"),
    ...(grouping !== undefined && { segment: given(grouping, "segment") }),
    ...Object.fromEntries(
      SCENARIOS.flatMap(({ key, name }) => [
        [`${key}Year`, spill(`${name}, 12 months`, amount, ecl(key, 1))],
        [`${key}Life`, spill(`${name}, lifetime`, amount, ecl(key, 2))],
      ]),
    ),
  });
}

export function provisions(input?: RunInput): Report {
  const book = input ? provisionedBook(input) : provisionedSample();
  const { loans, grouping } = book;
  const total = sumOf(loans.length, (i) => loans[i].exposure);
  const amount = amountFormat(total / loans.length / 100);
  const source = input ? `a copy of ${input.name}` : "a made-up sample";
  const sheet = new LiveSheet(
    input ? sheetName(input.name, "ECL") : TITLE,
    TITLE,
    `12-month and lifetime ECL under three weighted scenarios, for ${source}. Change the marked cells.`,
  );
  if (input && book.isMatrixMadeUp) {
    const advice = "Put in your own below, or choose a transition matrix on the Run tab and insert this sheet again.";
    sheet.layout.line(
      `The matrix has your ratings' mean PDs, but its moves between ratings are made up. ${advice}`,
      "warning",
    );
  }
  addFigures(sheet, amount);
  sheet.plot(
    chartOf("stage", "stage", total),
    ...(grouping === undefined ? [] : [chartOf("segment", grouping, total)]),
  );
  const stages = ["Stage 1", "Stage 2", "Stage 3"];
  addTotals(sheet, "stage", { header: "stage", names: stages, belongs: (row) => `[stage]=${row}` }, amount);
  if (grouping !== undefined) {
    const names = [...new Set(loans.map(({ segment }) => segment))].sort();
    addTotals(
      sheet,
      "segment",
      { header: grouping, names, belongs: (row) => `[&segment]=INDEX([segmentNames],${row})` },
      amount,
    );
    sheet.warnIf(
      "ABS(SUM([segmentEcl])-[totalEcl])>0.000001*[totalEcl]",
      "A loan's segment is not in this table, so its rows do not add up to the total.",
    );
  }
  addSettings(sheet);
  sheet.layout.endPrint();
  addCurves(sheet, book);
  if (input) addRecord(sheet.layout, readingRecord(input));
  addLoans(sheet, book, amount);
  const sums = ["Exposure", "Year", "Life", "Ecl", "El"].map((column) => `stage${column}`);
  return sheet.makeRoom(sums, total, amount).finish();
}
