// The loss distribution of a run: the probability of a larger loss, with EL, VaR, ES and the capital marked.
import { measureName } from "../../src/models/allocation";
import type { CurvePoint } from "../../src/models/result";
import { expectedLoss, highestTail, type Run } from "../../src/runs/run";
import { rowsOf } from "../columns";
import type { Series } from "../report";
import type { Sheet } from "../sheet";
import { shortFormat } from "../style";

const PROBABILITY = "0.0000%";

/** A line on the chart. A point's depth runs from 0 at the top of the plot to 1 at its foot. */
interface Mark extends Pick<Series, "name" | "color" | "draw" | "labelSide"> {
  readonly points: readonly { readonly loss: number; readonly depth: number; readonly isLabelled?: boolean }[];
}

/** The lines end at different heights, so that their labels stay apart however close VaR and ES are. */
function marksOf({ result, settings }: Run): Mark[] {
  const [el, tail] = [expectedLoss(result).value, highestTail(result)];
  const { confidence } = tail;
  const upright = (loss: number, depth: number): Pick<Mark, "draw" | "points"> => ({
    draw: "dashed",
    points: [
      { loss, depth: 1 },
      { loss, depth, isLabelled: true },
    ],
  });
  const end = tail[settings.capital].value;
  const across = [el, (el + end) / 2, end].map((loss, i) => ({ loss, depth: 0.95, isLabelled: i === 1 }));
  return [
    { name: "EL", color: "el", labelSide: "right", ...upright(el, 0.04) },
    {
      name: measureName({ measure: "var", confidence }),
      color: "var",
      labelSide: "left",
      ...upright(tail.var.value, 0.27),
    },
    { name: measureName({ measure: "es", confidence }), color: "es", ...upright(tail.es.value, 0.14) },
    { name: "Capital", color: "capital", points: across },
  ];
}

function addMarks(sheet: Sheet, marks: readonly Mark[], least: number, format: string): Series[] {
  const points = marks.flatMap(({ name, points }) => points.map((point) => ({ ...point, name })));
  const [labels, x, y] = sheet.table("For the chart: the marked lines", {
    columns: [
      { header: "Label", values: points.map(({ name, isLabelled }) => (isLabelled ? name : null)) },
      { header: "Loss", values: points.map(({ loss }) => loss), format },
      { header: "Height", values: points.map(({ depth }) => least ** depth), format: PROBABILITY },
    ],
  });
  let next = 0;
  return marks.map(({ points: { length }, ...mark }) => {
    const from = next;
    next += length;
    return { ...mark, x: rowsOf(x, from, length), y: rowsOf(y, from, length), labels: rowsOf(labels, from, length) };
  });
}

/** Adds the chart with the tables that it draws on. `ends` are the headers of the curve's band, if it has one. */
export function addLossChart(sheet: Sheet, run: Run, ends: readonly string[], format: string): void {
  const { curve } = run.result;
  // A logarithmic axis has no place for 0.
  const probabilities = (key: keyof CurvePoint["exceedance"]): (number | null)[] =>
    curve.map(({ exceedance }) => (exceedance[key] > 0 ? exceedance[key] : null));
  const [x, y] = sheet.table("Loss distribution: the probability of a larger loss", {
    columns: [
      { header: "Loss", values: curve.map(({ loss }) => loss), format },
      { header: "Probability", values: probabilities("value"), format: PROBABILITY },
      ...ends.map((header, end) => ({ header, values: probabilities(end ? "high" : "low"), format: PROBABILITY })),
    ],
  });
  const { confidence, es } = highestTail(run.result);
  const decades = 1 + Math.max(1, Math.ceil(-Math.log10(1 - confidence) - 1e-6));
  const least = Number(`1e-${decades}`);
  sheet.chart({
    kind: "scatter",
    title: "Loss distribution",
    legend: false,
    x: { title: "Loss", format: shortFormat(es.value) },
    y: {
      title: "Probability of a larger loss",
      format: decades > 2 ? `0.${"0".repeat(decades - 2)}%` : "0%",
      log: true,
      min: least,
      max: 1,
    },
    series: [{ name: "Probability", x, y, color: "neutral" }, ...addMarks(sheet, marksOf(run), least, format)],
  });
}
