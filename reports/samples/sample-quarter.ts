// What goes with the sample portfolio for a quarter's work: its tape of three months earlier, and stress scenarios.
import type { StressScenario } from "../../src/analysis/stress/scenario";
import type { Grid } from "../../src/import/grid";
import { scenarioTable } from "../analysis/stress-tables";
import type { Report } from "../report";
import { Sheet } from "../sheet";
import { LOANS, loanSheet, RATINGS, type SampleLoan, sampleLoans, UNIT_HEADER } from "./sample-portfolio";

export const EARLIER_SAMPLE_NAME = "Sample, last quarter";
const REPAID_LOANS = 14;

function regraded(loan: SampleLoan, notches: number): SampleLoan {
  const grade = RATINGS[RATINGS.findIndex(({ name }) => name === loan.rating) + notches];
  return grade ? { ...loan, rating: grade.name, pd: grade.pd } : loan;
}

/** Since then loans were made, repaid, drawn and paid down; energy was downgraded, and property lost value. */
function earlierSampleLoans(): SampleLoan[] {
  const loans = sampleLoans(LOANS + REPAID_LOANS).filter((_, i) => i >= LOANS || i % 13 !== 6);
  return loans.map((now, i) => {
    const isProperty = now.sector === "Real estate";
    const notches = now.sector === "Energy" && i % 3 === 0 ? -1 : i % 29 === 0 ? 1 : i % 31 === 0 ? -1 : 0;
    return {
      ...regraded(now, notches),
      exposure: 1000 * Math.round((now.exposure / 1000) * (i % 11 === 0 ? 0.85 : 1.04)),
      lgd: isProperty ? Math.round(100 * now.lgd - 3) / 100 : now.lgd,
      rho: isProperty ? 0.24 : now.rho,
    };
  });
}

export function earlierSample(): Report {
  return loanSheet(EARLIER_SAMPLE_NAME, "The sample portfolio as it stood three months earlier.", earlierSampleLoans());
}

/** The same tape, for use with no sheet. */
export function earlierSampleGrid(): Grid {
  const loans = earlierSampleLoans();
  const headers = Object.keys(loans[0]).map((field) => (field === "unit" ? UNIT_HEADER : field));
  return { top: 0, left: 0, cells: [headers, ...loans.map((loan) => Object.values(loan))] };
}

export const SAMPLE_SCENARIOS: readonly StressScenario[] = [
  {
    name: "Recession",
    changes: [
      { change: "factor", value: -1 },
      { change: "lgd times", value: 1.1 },
      { change: "sector correlation", value: 0.7 },
    ],
  },
  {
    name: "Property slump",
    changes: [
      { change: "pd times", value: 2.5, column: "sector", segment: "Real estate" },
      { change: "lgd times", value: 1.5, column: "sector", segment: "Real estate" },
      { change: "rho times", value: 1.25, column: "sector", segment: "Real estate" },
    ],
  },
  {
    name: "Energy shock",
    changes: [
      { change: "pd times", value: 3, column: "sector", segment: "Energy" },
      { change: "pd times", value: 2, column: "sector", segment: "Transport" },
      { change: "exposure times", value: 1.1, column: UNIT_HEADER, segment: "Large corporates" },
    ],
  },
];

/** They name no segment, so they suit any book. */
export const GENERAL_SCENARIOS: readonly StressScenario[] = [
  { name: "Mild", changes: [{ change: "pd times", value: 1.25 }] },
  {
    name: "Adverse",
    changes: [
      { change: "pd times", value: 1.75 },
      { change: "lgd times", value: 1.1 },
    ],
  },
  {
    name: "Severe",
    changes: [
      { change: "pd times", value: 2.5 },
      { change: "lgd times", value: 1.2 },
      { change: "exposure times", value: 1.05 },
    ],
  },
];

/** A table of scenarios for the user to edit. */
export function scenarioSheet(name: string, scenarios: readonly StressScenario[]): Report {
  const sheet = new Sheet(name)
    .line(name, "title")
    .line("The rows of one scenario apply together, and a blank segment means all loans. Add your own rows below.")
    .line("Changes: pd times, lgd times, exposure times, rho times, notches down, sector correlation,")
    .line("factor (in standard deviations; a downturn is negative) and macro NAME (with a table of sensitivities).");
  sheet.table(undefined, scenarioTable(scenarios));
  return { ...sheet.finish(), isInput: true };
}
