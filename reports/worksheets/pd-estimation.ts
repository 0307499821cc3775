// The worksheet that estimates and forecasts a PD from a history of defaults.
import type { Report } from "../report";
import { FORMAT } from "../style";
import { input, inputColumn, LiveSheet, type NamedChart, output, spill } from "./live-sheet";

const FIRST_YEAR = 2006;
const FORECAST_YEARS = 5;

/** A made-up grade of speculative loans: defaults, obligors and GDP growth. */
const HISTORY = [
  [9, 1180, 0.034],
  [11, 1240, 0.029],
  [27, 1295, 0.006],
  [52, 1270, -0.031],
  [24, 1205, 0.002],
  [13, 1190, 0.021],
  [21, 1215, 0.007],
  [17, 1230, 0.004],
  [15, 1260, 0.018],
  [10, 1310, 0.022],
  [16, 1355, 0.02],
  [8, 1400, 0.028],
  [14, 1445, 0.019],
  [22, 1480, 0.013],
  [47, 1465, -0.024],
  [19, 1420, 0.011],
  [12, 1435, 0.025],
  [26, 1470, 0.008],
  [31, 1490, 0.003],
  [23, 1505, 0.009],
];

const COUNTS = "[defaults],[obligors]";
const MACRO = `${COUNTS},[growth],[link]`;

const ratesAgainst = (x: string, title: string, axis: NamedChart["x"], draw?: "markers"): NamedChart => ({
  kind: "scatter",
  title,
  x: axis,
  y: { title: "Default rate", format: FORMAT.share },
  series: [
    { name: "Observed", x, y: "rates", draw: "markers" },
    { name: "Fitted PD", x, y: "fitted", draw },
  ],
});

export function pdEstimation(): Report {
  const column = (j: number): number[] => HISTORY.map((year) => year[j]);
  return new LiveSheet(
    "PD estimation",
    "PD estimation",
    "What a default history tells of one grade's PD, and how surely. The history below is made up: put your own in its place.",
  )
    .list("Through the cycle", {
      mean: output("Mean default rate", `PD.MEAN(${COUNTS})`, FORMAT.finePercent),
      error: output(
        "Its standard error",
        'PD.MEANSE([mean],[rho],ROUND(AVERAGEIF([&obligors],">0"),0),COUNTIF([&obligors],">0"))',
        FORMAT.finePercent,
        "With the correlation below, and independent years.",
      ),
      likeliest: output("PD by maximum likelihood", `INDEX(VASICEK.FIT(${COUNTS}),1,1)`, FORMAT.finePercent),
      rho: output("Asset correlation", `INDEX(VASICEK.FIT(${COUNTS}),1,2)`, FORMAT.percent, "From the same fit."),
      rhoLow: output("Low end of its 95% interval", `INDEX(VASICEK.FIT(${COUNTS}),1,3)`, FORMAT.percent),
      rhoHigh: output("High end of its 95% interval", `INDEX(VASICEK.FIT(${COUNTS}),1,4)`, FORMAT.percent),
      volatility: output(
        "Volatility of the PD",
        `PD.VOLATILITY(${COUNTS})`,
        FORMAT.finePercent,
        "Net of sampling noise.",
      ),
      relative: output(
        "Volatility over mean",
        "[volatility]/[mean]",
        FORMAT.share,
        "A sector's volatility in CreditRisk+.",
      ),
    })
    .list("In a scenario", {
      link: input("Link", "logit", undefined, "linear, logit or probit."),
      scenario: input("GDP growth", -0.02, FORMAT.share),
      stressed: output("PD in that year", `PD.MACRO([scenario],${MACRO})`, FORMAT.finePercent),
    })
    .plot(
      ratesAgainst("years", "Default rates by year", { title: "Year", format: "0" }),
      ratesAgainst("growth", "Default rates by growth", { title: "GDP growth", format: FORMAT.share }, "markers"),
    )
    .table("Regression (the wider error allows for defaults that cluster)", {
      terms: { header: "Term", values: ["Intercept", "GDP growth"] },
      coefficients: spill("Coefficient", FORMAT.fine, `PD.MACROFIT(${MACRO})`),
      errors: spill("Standard error", FORMAT.fine),
      widerErrors: spill("Wider error", FORMAT.fine),
    })
    .list("Forecast by CreditPortfolioView, always with the logit link", {
      confidence: input("Confidence level", 0.99, FORMAT.percent),
      order: input("Order", 2, "0", "The number of past years on which growth depends."),
    })
    .table(undefined, {
      ahead: { header: "Years ahead", values: Array.from({ length: FORECAST_YEARS }, (_, i) => i + 1), format: "0" },
      expected: spill(
        "Mean PD",
        FORMAT.finePercent,
        `CPV.FORECAST(${COUNTS},[growth],${FORECAST_YEARS},[confidence],[order])`,
      ),
      quantile: spill("Quantile", FORMAT.finePercent),
    })
    .table("History, oldest year first (insert or delete rows between the first and the last)", {
      years: inputColumn(
        "Year",
        HISTORY.map((_, i) => FIRST_YEAR + i),
        "0",
      ),
      defaults: inputColumn("Defaults", column(0), FORMAT.whole),
      obligors: inputColumn("Obligors", column(1), FORMAT.whole),
      growth: inputColumn("GDP growth", column(2), FORMAT.share),
      rates: spill("Default rate", FORMAT.percent, 'IF([&obligors]>0,[defaults]/[&obligors],"")'),
      fitted: spill("Fitted PD", FORMAT.percent, `IF([&obligors]>0,PD.MACRO([growth],${MACRO}),"")`),
    })
    .finish();
}
