// The worksheet "Rating migration": from rating events to a transition matrix, its generator and PD curves.
import { REPAIR_NAMES } from "../../src/estimation/generator";
import type { Report } from "../report";
import { FORMAT } from "../style";
import { formula, input, inputColumn, LiveSheet, type NamedChart, output, spill } from "./live-sheet";
import { SAMPLE_SCALE, SAMPLE_WINDOW, sampleEvents } from "./sample-events";

const STATES = SAMPLE_SCALE.length;
const YEARS = 10;
const DATE = "yyyy-mm-dd";

const fitted = (method: string, labels = "FALSE"): string =>
  `MIGRATION.FIT([ids],[dates],[ratings],[scale],${method},[start],[end],${labels})`;

const CURVES: NamedChart = {
  kind: "scatter",
  title: "Cumulative PD by rating",
  x: { title: "Years", format: "0", min: 0, max: YEARS + 2 },
  y: { title: "Cumulative PD", format: FORMAT.percent, log: true },
  // The ratings are the user's, so each line is named by the cell beside its end and not by a legend.
  legend: false,
  series: [
    ...SAMPLE_SCALE.slice(1).map((_, i) => ({ name: `Rating ${i + 1}`, x: "curvesAcross", y: `curvesRow${i}` })),
    {
      name: "Last year",
      x: "lastYear",
      y: `curvesColumn${YEARS - 1}`,
      draw: "markers",
      color: "neutral",
      labels: "curvesDown",
      labelSide: "right",
    },
  ],
};

export function ratingMigration(): Report {
  const events = sampleEvents();
  return new LiveSheet(
    "Rating migration",
    "Rating migration",
    "A transition matrix and PD curves from a history of ratings. The events at the foot of the sheet are made up: put your own in their place.",
  )
    .list("Settings", {
      method: {
        ...input("Method", "duration", undefined, "duration uses every move; cohort compares yearly snapshots."),
        choices: ["duration", "cohort"],
      },
      start: input("Start", SAMPLE_WINDOW.start, DATE, "Blank for the first event."),
      end: input("End", SAMPLE_WINDOW.end, DATE, "Blank for the last event."),
      repair: {
        ...input("Repair of the generator", "nearest", undefined, "A duration matrix needs none."),
        choices: REPAIR_NAMES,
      },
      horizon: input("Horizon in years", 0.25, FORMAT.decimal),
      factor: input(
        "Factor in the first year",
        null,
        FORMAT.decimal,
        "For the PD curves. Blank is an average year, and −2.33 the worst in 100.",
      ),
      rho: input("Asset correlation", 0.12, FORMAT.share, "Used with that factor."),
      count: output("Events in the range", "COUNTA([&ratings])", FORMAT.whole),
    })
    .plot(CURVES, {
      kind: "column",
      title: "One-year PD by the two methods",
      x: { title: "" },
      y: { title: "PD", format: "0%" },
      series: [
        { name: "Duration", x: "curvesDown", y: "byDuration" },
        { name: "Cohort", x: "curvesDown", y: "byCohort" },
      ],
    })
    .table(
      "Scale, best first and default last (for a longer one, insert rows inside every table, and columns before column E)",
      {
        scale: inputColumn("Rating", SAMPLE_SCALE),
      },
    )
    .matrix(
      "One-year matrix, which a run takes as its transition matrix",
      "year",
      fitted("[method]", "TRUE"),
      STATES,
      STATES,
      FORMAT.finePercent,
    )
    .matrix(
      "Generator: rates per year",
      "generator",
      "MIGRATION.GENERATOR([year],[repair])",
      STATES,
      STATES,
      FORMAT.fine,
    )
    .matrix("Matrix over the horizon", "power", "MIGRATION.POWER([year],[horizon])", STATES, STATES, FORMAT.finePercent)
    .matrix(
      "Cumulative PD by year",
      "curves",
      `PD.CURVE([year],${YEARS},[rho],[factor])`,
      STATES - 1,
      YEARS,
      FORMAT.finePercent,
    )
    .table("One-year PD by the two methods", {
      compared: {
        header: "Rating",
        values: [formula('IF([curvesDown]="","",[curvesDown])'), ...new Array<null>(STATES - 2).fill(null)],
      },
      byDuration: spill("Duration", FORMAT.finePercent, `PD.CURVE(${fitted('"duration"')},1)`),
      byCohort: spill("Cohort", FORMAT.finePercent, `PD.CURVE(${fitted('"cohort"')},1)`),
      lastYear: spill("Curve ends", "0", `IF([curvesDown]="","",${YEARS})`),
    })
    .table("Events in any order, with NR for a withdrawal (insert or delete rows between the first and the last)", {
      ids: inputColumn(
        "Firm",
        events.map(({ id }) => id),
      ),
      dates: inputColumn(
        "Date",
        events.map(({ date }) => date),
        DATE,
      ),
      ratings: inputColumn(
        "Rating",
        events.map(({ rating }) => rating),
      ),
    })
    .finish();
}
