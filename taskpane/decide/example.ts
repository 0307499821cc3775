// The example of Wehrspohn (2002, II.D), from Tables 11 and 12.
import type { Report } from "../../reports/report";
import { Sheet } from "../../reports/sheet";
import { FORMAT } from "../../reports/style";
import { type DecideForm, storedName } from "./decide-form";

const RATINGS = ["I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX", "X"];
const EXPOSURES = [24, 5, 12, 17, 28, 18, 11, 19, 7, 5];
const PDS = [0.0003, 0.0005, 0.0009, 0.003, 0.005, 0.012, 0.031, 0.06, 0.075, 0.1];
const RATES = [0.05, 0.051, 0.0525, 0.059, 0.0635, 0.078, 0.1125, 0.12, 0.124, 0.126];

/** The paper's segments are infinitely granular. Pools of this size let a simulation come close. */
const LOANS = 1000;

/** The paper draws its limits without giving their values. These are breached by the segments that it names. */
export const EXAMPLE_SETTINGS: Readonly<Partial<Record<keyof DecideForm["settings"], string>>> = {
  grouping: storedName("segment"),
  riskFrom: "closed form",
  measure: "var",
  confidence: "99%",
  fundingRate: "4.75%",
  equityYield: "8.5%",
  targetRoe: "25%",
  capitalBasis: "whole",
  exposureLimit: "20",
  concentrationLimit: "25%",
  riskLimit: "4",
  unitRiskLimit: "35%",
};

/** Wide enough that the exposure limit is the only upper bound. */
export const EXAMPLE_BOUNDS = { least: "0%", most: "400%" };

export function examplePortfolio(): Report {
  const sheet = new Sheet("Cockpit example")
    .line("Ten rating grades", "title")
    .line("The example of Wehrspohn (2002), Tables 11 and 12. Each row is a pool of one-year loans.");
  sheet.table(undefined, {
    columns: [
      { header: "segment", values: RATINGS.map((_, i) => `Segment ${i + 1}`) },
      { header: "rating", values: RATINGS },
      { header: "exposure", values: EXPOSURES, format: FORMAT.decimal },
      { header: "pd", values: PDS, format: FORMAT.percent },
      { header: "lgd", values: RATINGS.map(() => 1), format: FORMAT.share },
      { header: "rho", values: RATINGS.map(() => 0.2), format: FORMAT.share },
      { header: "rate", values: RATES, format: FORMAT.percent },
      { header: "loans", values: RATINGS.map(() => LOANS), format: FORMAT.whole },
    ],
  });
  return { ...sheet.finish(), isInput: true };
}
