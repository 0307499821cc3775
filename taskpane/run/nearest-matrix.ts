// Offers the nearest valid correlation matrix where the user's is indefinite.
import type { Area, Report } from "../../reports/report";
import { Sheet } from "../../reports/sheet";
import { FORMAT, formatNumber } from "../../reports/style";
import { indefiniteness, nearestCorrelation } from "../../src/numerics/correlation";
import { nameKey } from "../../src/portfolio/portfolio";
import type { LabelledMatrix } from "../../src/portfolio/side-tables";
import type { FormInput } from "../settings/field";
import type { Form } from "../settings/use-form";
import { sourceKey } from "../sources";
import type { Workbook } from "../workbook";
import { Mendable } from "./use-job";

type Values = LabelledMatrix["values"];

/** The values with the columns in the order of the rows, if they could be correlations but for being indefinite. */
function plausibleValues({ rowNames, columnNames, values }: LabelledMatrix): Values | undefined {
  const order = rowNames.map((name) => columnNames.findIndex((other) => nameKey(other) === nameKey(name)));
  const square = values.map((row) => order.map((column) => row[column]));
  const holds = (value: number, i: number, j: number): boolean =>
    Math.abs(value - (i === j ? 1 : square[j][i])) < 1e-10 && Math.abs(value) <= 1;
  return square.every((row, i) => row.every((value, j) => holds(value, i, j))) ? square : undefined;
}

function nearestSheet(names: readonly string[], given: Values): { report: Report; area: Area; largest: string } {
  const nearest = nearestCorrelation(given);
  const change = nearest.map((row, i) => row.map((value, j) => value - given[i][j]));
  const [i, j] = change
    .flatMap((row, i) => row.map((_, j) => [i, j]))
    .reduce((a, b) => (Math.abs(change[b[0]][b[1]]) > Math.abs(change[a[0]][a[1]]) ? b : a));
  const [before, after] = [given[i][j], nearest[i][j]].map((value) => formatNumber(value, FORMAT.fine));
  const largest = `The largest change is between ${names[i]} and ${names[j]}, from ${before} to ${after}.`;

  const sheet = new Sheet("Nearest correlations")
    .line("Nearest valid correlation matrix", "title")
    .line(`The least change in the sum of squares, after Higham (2002). ${largest}`);
  const table = (title: string, values: Values): Area[] =>
    sheet.table(title, {
      columns: [
        { header: "Sector", values: names },
        ...names.map((header, j) => ({ header, values: values.map((row) => row[j]), format: FORMAT.fine })),
      ],
    });
  const [{ row }] = table("Nearest valid matrix", nearest);
  table("Change", change);
  table("Your matrix", given);
  const area = { row: row - 1, column: 0, rows: names.length + 1, columns: names.length + 1 };
  return { report: sheet.finish(), area, largest };
}

/** A form's matrix. One that is indefinite is refused, with an offer of the nearest valid one on a new sheet. */
export async function readCorrelations<Name extends string>(
  form: Form<Record<NoInfer<Name>, FormInput<unknown>>>,
  name: Name,
  workbook: Workbook,
): Promise<LabelledMatrix | undefined> {
  const matrix = (await form.value(name)) as LabelledMatrix | undefined;
  const values = matrix && plausibleValues(matrix);
  const fault = values && indefiniteness(values, matrix.rowNames);
  if (!fault) return matrix; // the engine names any other fault
  throw new Mendable(`${form.settings[name].label} ${fault}`, "Use the nearest valid matrix", async () => {
    const { report, area, largest } = nearestSheet(matrix.rowNames, values);
    const { sheet } = await workbook.writeReport(report);
    form.set(name, sourceKey({ kind: "range", sheet, area }));
    return `The next run will use the matrix on the sheet "${sheet}", which shows what changed. ${largest}`;
  });
}
