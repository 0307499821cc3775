// The worksheet for the fair rate of one loan.
import type { Report } from "../report";
import { FORMAT } from "../style";
import { formula, input, inputColumn, LiveSheet, type NamedChart, output, spill } from "./live-sheet";

const YEARS = Array.from({ length: 10 }, (_, i) => i + 1);
const RECOVERIES = Array.from({ length: 11 }, (_, i) => i / 10);

const terms = (recovery: string, capital: string): string =>
  `[repayments],[pd],${recovery},[funding],${capital},[targetRoe],[equityYield]`;
const margin = (column: number): string =>
  `INDEX(FAIRMARGIN([traded],${terms("[recovery]", "[capital]")}),1,${column})`;

const CHARTS: NamedChart[] = [
  {
    kind: "column",
    title: "What the traded rate pays for",
    x: { title: "" },
    y: { title: "Per year", format: FORMAT.share },
    series: [{ name: "Per year", x: "purposes", y: "parts" }],
  },
  {
    kind: "scatter",
    title: "Fair rate by recovery",
    x: { title: "Recovery", format: FORMAT.share },
    y: { title: "Rate", format: FORMAT.share },
    series: [
      { name: "Fair rate", x: "recoveries", y: "fairRates" },
      { name: "Traded rate", x: "recoveries", y: "tradedRates", draw: "dashed" },
    ],
  },
];

/** Opens on the example of Wehrspohn (2002), I.E.1. */
export function loanPricing(): Report {
  return new LiveSheet(
    "Loan pricing",
    "Loan pricing",
    "The rate at which a loan just pays for its funding, its expected loss and its capital. Change the marked cells.",
  )
    .list("Terms", {
      traded: input("Traded rate", 0.065, FORMAT.percent, "What the client pays. All rates compound yearly."),
      recovery: input("Recovery", 0.6, FORMAT.share, "Of principal and interest."),
      capital: input("Capital", 0.08, FORMAT.share, "Equity held per unit of the balance."),
      targetRoe: input("Target return on equity", 0.15, FORMAT.share),
      equityYield: input("Yield on invested equity", 0.08, FORMAT.share),
    })
    .list("Price", {
      fair: output("Fair rate", `FAIRRATE(${terms("[recovery]", "[capital]")})`, FORMAT.percent),
      gross: output("Gross margin", margin(1), FORMAT.percent, "The traded rate less the risk-free rate."),
      spread: output("Fair spread", margin(2), FORMAT.percent, "The fair rate less the risk-free rate."),
      net: output("Net margin", margin(3), FORMAT.percent, "The traded rate less the fair rate."),
    })
    .warnIf("[net]<0", "At the traded rate this loan misses the target return on equity.")
    .plot(...CHARTS)
    .table("Schedule (each PD is given survival so far; leave the years after the last repayment blank)", {
      year: { header: "Year", values: YEARS, format: "0" },
      repayments: inputColumn("Repayment", [200_000, 200_000, 200_000, 200_000, 200_000], FORMAT.whole),
      pd: inputColumn("PD", [0.01, 0.015, 0.012, 0.018, 0.01], FORMAT.percent),
      funding: inputColumn("Funding rate", [0.04, 0.045, 0.05, 0.052, 0.055], FORMAT.percent),
    })
    .twoWay("Fair rate by capital and recovery", {
      corner: "Capital down, recovery across",
      across: [0.9, 0.6, 0.3, 0],
      down: [0.03, 0.05, 0.08, 0.11],
      inputFormat: FORMAT.share,
      formula: formula(`FAIRRATE(${terms("[across]", "[down]")})`),
      format: FORMAT.percent,
    })
    .table("What the traded rate pays for", {
      purposes: { header: "Part", values: ["Funding", "Expected loss", "Capital", "Net margin"] },
      parts: {
        header: "Per year",
        format: FORMAT.percent,
        values: [
          "[traded]-[gross]",
          `FAIRRATE(${terms("[recovery]", "0")})-([traded]-[gross])`,
          `[fair]-FAIRRATE(${terms("[recovery]", "0")})`,
          "[net]",
        ].map(formula),
      },
    })
    .table("Fair rate by recovery, at the capital above", {
      recoveries: { header: "Recovery", values: RECOVERIES, format: FORMAT.share },
      fairRates: spill("Fair rate", FORMAT.percent, `FAIRRATE(${terms("[recoveries]", "[capital]")})`),
      tradedRates: spill("Traded rate", FORMAT.percent, "[traded]+0*[recoveries]"),
    })
    .finish();
}
