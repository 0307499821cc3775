// The contributions of rows and segments as CSV files.
import type { Contributions, SegmentRisk } from "../../src/models/result";
import type { Portfolio } from "../../src/portfolio/portfolio";
import { segmentExposures } from "../../src/runs/json";
import { writeOutput } from "../files";

const MEASURES = ["sd", "var", "es"] as const;
const HEADERS = ["exposure", "el", ...MEASURES.flatMap((measure) => [measure, `${measure}_error`])];
const CHUNK_ROWS = 10_000;
/** A spreadsheet would take text that starts like this for a formula. It gets an apostrophe before it. */
const FORMULA = /^[\s\p{Cc}]*[=+\-@]/u;

type Line = (string | number | undefined)[];

function csvCell(cell: Line[number]): string {
  if (typeof cell !== "string") return String(cell ?? "");
  return `"${FORMULA.test(cell) ? "'" : ""}${cell.replaceAll('"', '""')}"`;
}

function figures(exposure: Float64Array, contributions: Contributions, i: number): number[] {
  const shares = MEASURES.flatMap((measure) => [contributions[measure].value[i], contributions[measure].error[i]]);
  return [exposure[i], contributions.el[i], ...shares];
}

/** Excel needs a byte-order mark to read other letters than ASCII's; other programs do better without one. */
export function* csvText(headers: string[], names: readonly string[], lineAt: (i: number) => Line): Generator<string> {
  const mark = names.some((name) => /\P{ASCII}/u.test(name)) ? "\ufeff" : "";
  yield `${mark}${headers.join(",")}\r\n`;
  for (let start = 0; start < names.length; start += CHUNK_ROWS) {
    const lines = names.slice(start, start + CHUNK_ROWS).map((_, i) => lineAt(start + i));
    yield lines.map((line) => `${line.map(csvCell).join(",")}\r\n`).join("");
  }
}

export function writeRows(path: string, { id, exposure }: Portfolio, rows: Contributions): void {
  writeOutput(
    path,
    csvText(["id", ...HEADERS], id, (i) => [id[i], ...figures(exposure, rows, i)]),
  );
}

export function writeSegments(path: string, portfolio: Portfolio, segments: readonly SegmentRisk[]): void {
  const lines = segments.flatMap((risk) => {
    const { grouping, names, contributions, marginal } = risk;
    const exposure = segmentExposures(portfolio, risk);
    return names.map((name, i) => [
      grouping,
      name,
      ...figures(exposure, contributions, i),
      ...MEASURES.map((measure) => marginal?.[measure][i]),
    ]);
  });
  const headers = ["grouping", "segment", ...HEADERS, ...MEASURES.map((measure) => `marginal_${measure}`)];
  const names = lines.map(([grouping, name]) => `${grouping} ${name}`);
  writeOutput(
    path,
    csvText(headers, names, (i) => lines[i]),
  );
}
