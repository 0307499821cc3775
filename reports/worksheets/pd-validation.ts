// The worksheet "PD validation": one year's backtest of a rating scale.
import type { Report } from "../report";
import { FORMAT } from "../style";
import { formula, input, inputColumn, LiveSheet, output, spill } from "./live-sheet";

/** A made-up scale: grade, PD, obligors, defaults, and obligors a year earlier. */
const GRADES = [
  ["Grade 1", 0.0005, 820, 0, 905],
  ["Grade 2", 0.0015, 1540, 3, 1660],
  ["Grade 3", 0.004, 2310, 8, 2380],
  ["Grade 4", 0.009, 2650, 34, 2540],
  ["Grade 5", 0.02, 1880, 36, 1710],
  ["Grade 6", 0.045, 960, 63, 830],
  ["Grade 7", 0.1, 410, 44, 350],
  ["Grade 8", 0.22, 150, 30, 140],
] as const;
/** The chart of the ROC curve has room for a scale of so many grades. */
const MOST_GRADES = 30;

const OUTCOMES = "[pd],[defaults],[obligors]";
/** A lamp is 1, 0 or −1, which its number format shows as a green, amber or red dot. */
const LAMP = '[Color10]"●";[Red]"●";[Color45]"●"';

/** The first of red, amber and green that a grade's p-value meets; "" for a grade with none. */
function byLight(red: string, amber: string, green: string): string {
  const pValue = 'IF([&test]="Jeffreys",[jeffreys],[binomial])';
  return `IF([&obligors]>0,IF(${pValue}<[&red],${red},IF(${pValue}<[&amber],${amber},${green})),"")`;
}

export function pdValidation(): Report {
  const column = (j: number): (string | number)[] => GRADES.map((grade) => grade[j]);
  const part = (call: string, j: number): string => `INDEX(${call}(${OUTCOMES}),1,${j})`;
  const pooled = "PD.BACKTEST([meanPd],SUM([&defaults]),SUM([&obligors]),[rho])";
  return new LiveSheet(
    "PD validation",
    "PD validation",
    "Whether last year's PDs held, and how well they ranked the defaulters. The grades below are made up: put your own in their place.",
  )
    .list("Traffic lights", {
      test: { ...input("Test", "Jeffreys", undefined, "Jeffreys or Binomial."), choices: ["Jeffreys", "Binomial"] },
      rho: input("Asset correlation", 0, FORMAT.share, "For the binomial test only. At 0, defaults are independent."),
      amber: input("Amber below a p-value of", 0.05, FORMAT.share, "A small p-value says that the PD is too low."),
      red: input("Red below a p-value of", 0.01, FORMAT.share),
    })
    .warnIf('AND([&test]<>"Jeffreys",[&test]<>"Binomial")', "The test is not known, so the lights are binomial.")
    .table("Grades (insert or delete rows between the first and the last)", {
      grades: inputColumn("Grade", column(0)),
      pd: inputColumn("PD", column(1), FORMAT.percent),
      obligors: inputColumn("Obligors", column(2), FORMAT.whole),
      defaults: inputColumn("Defaults", column(3), FORMAT.whole),
      earlier: inputColumn("Obligors before", column(4), FORMAT.whole),
      rates: spill("Default rate", FORMAT.percent, 'IF([&obligors]>0,[defaults]/[&obligors],"")'),
      binomial: spill("Binomial p", FORMAT.percent, `PD.BACKTEST(${OUTCOMES},[rho])`),
      jeffreys: spill("Jeffreys p", FORMAT.percent),
      lamps: spill("Light", LAMP, byLight("-1", "0", "1")),
      lights: spill("Verdict", undefined, byLight('"Red"', '"Amber"', '"Green"')),
    })
    .plot(
      {
        kind: "column",
        title: "PD and default rate by grade",
        x: { title: "" },
        y: { title: "Rate", format: "0%" },
        series: [
          { name: "PD", x: "grades", y: "pd" },
          { name: "Default rate", x: "grades", y: "rates" },
        ],
      },
      {
        kind: "scatter",
        title: "ROC curve",
        x: { title: "Share of survivors", format: "0%", min: 0, max: 1 },
        y: { title: "Share of defaulters", format: "0%", min: 0, max: 1 },
        series: [
          { name: "These PDs", x: "falseAlarms", y: "hits" },
          { name: "Chance", x: "falseAlarms", y: "falseAlarms", draw: "dashed", color: "neutral" },
        ],
      },
    )
    .list("Calibration of the whole scale", {
      meanPd: output("Mean PD", "SUMPRODUCT([&pd],[&obligors])/SUM([&obligors])", FORMAT.finePercent),
      rate: output("Default rate", "SUM([&defaults])/SUM([&obligors])", FORMAT.finePercent),
      pooledBinomial: output(
        "Binomial p-value",
        `INDEX(${pooled},1,1)`,
        FORMAT.percent,
        "All grades as one pool at the mean PD.",
      ),
      pooledJeffreys: output("Jeffreys p-value", `INDEX(${pooled},1,2)`, FORMAT.percent),
      chiSquare: output("Hosmer-Lemeshow statistic", part("PD.CALIBRATION", 1), FORMAT.decimal),
      chiSquareP: output(
        "Hosmer-Lemeshow p-value",
        part("PD.CALIBRATION", 2),
        FORMAT.percent,
        "Small if PDs are too low or too high.",
      ),
      z: output("Spiegelhalter's z", part("PD.CALIBRATION", 3), FORMAT.decimal),
      zP: output("Spiegelhalter's p-value", part("PD.CALIBRATION", 4), FORMAT.percent, "Two-sided."),
    })
    .list("Ranking and stability", {
      auc: output("Area under the ROC curve", part("PD.AUC", 1), FORMAT.share, "50% is chance."),
      aucError: output("Its standard error", part("PD.AUC", 2), FORMAT.share),
      ratio: output("Accuracy ratio", part("PD.AUC", 3), FORMAT.share),
      psi: output(
        "Population stability index",
        "PD.PSI([earlier],[obligors])",
        FORMAT.fine,
        "By custom, stable below 0.1 and unstable above 0.25.",
      ),
    })
    .warnIf(`ROWS([&pd])>${MOST_GRADES}`, `The chart of the ROC curve shows only the worst ${MOST_GRADES} grades.`)
    .table("ROC curve, from the highest PD down", {
      falseAlarms: {
        header: "Share of survivors",
        format: FORMAT.share,
        values: [formula(`PD.AUC(${OUTCOMES},"curve")`), ...new Array<null>(MOST_GRADES).fill(null)],
      },
      hits: spill("Defaulters", FORMAT.share),
    })
    .finish();
}
