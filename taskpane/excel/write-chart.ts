// Adds a report's chart to an Excel sheet as a native one.
import type { Chart, Report } from "../../reports/report";
import { changeSheet, patiently, rangeOf, succeeds } from "./batch";
import { asCaption, chartSteps, chartType } from "./chart-style";

/** Excel wants cells to start from and guesses series from them. A bubble chart needs more than one column. */
function seedOf(sheet: Excel.Worksheet, { series: [{ y, size }] }: Chart): Excel.Range {
  return size ? rangeOf(sheet, y).getBoundingRect(rangeOf(sheet, size)) : rangeOf(sheet, y);
}

/** The guessed series are deleted last, as an empty chart may lose its axes. */
async function plot(sheet: Excel.Worksheet, chart: Chart): Promise<void> {
  const { context } = sheet;
  const native = sheet.charts.add(chartType(chart), seedOf(sheet, chart), "Columns");
  const guessed = native.series.getCount();
  await context.sync();
  for (const { name, x, y, size } of chart.series) {
    const series = native.series.add(asCaption(name));
    series.setValues(rangeOf(sheet, y));
    series.setXAxisValues(rangeOf(sheet, x));
    if (size) series.setBubbleSizes(rangeOf(sheet, size));
  }
  for (let i = guessed.value - 1; i >= 0; i--) native.series.getItemAt(i).delete();
  const at = rangeOf(sheet, chart.at);
  native.setPosition(at.getCell(0, 0), at.getLastCell());
  await context.sync();
}

/** Gives the position of the chart on its sheet. One that is half made would mislead, and is removed. */
function addChart(sheetId: string, chart: Chart): Promise<number> {
  return patiently(async (context) => {
    const sheet = context.workbook.worksheets.getItem(sheetId);
    const position = sheet.charts.getCount();
    await context.sync();
    await plot(sheet, chart).catch(async (error) => {
      await changeSheet(sheetId, ({ charts }) => charts.getItemAt(position.value).delete());
      throw error;
    });
    return position.value;
  });
}

/** Gives warnings and never fails: the figures stand without a chart, and some builds of Excel refuse some styles. */
export async function writeChart(sheetId: string, report: Report, chart: Chart): Promise<string[]> {
  const position = await addChart(sheetId, chart).catch(() => undefined);
  if (position === undefined) return [`Excel would not draw the chart "${chart.title}". Its figures are in the sheet.`];

  const steps = chartSteps(report, chart);
  const attempt = (some: typeof steps): Promise<boolean> =>
    succeeds(changeSheet(sheetId, ({ charts }) => some.forEach(({ apply }) => apply(charts.getItemAt(position)))));
  if (await attempt(steps)) return [];
  const refused = new Set<string>();
  for (const step of steps) if (!(await attempt([step]))) refused.add(step.what);
  return refused.size > 0 ? [`Excel would not set the ${[...refused].join(", ")} of the chart "${chart.title}".`] : [];
}
