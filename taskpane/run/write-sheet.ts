import type { Report } from "../../reports/report";
import type { JobContext } from "../../workers/context";
import type { Workbook, Written } from "../workbook";

export const WRITING = "Writing the sheet";

export function writeSheet(workbook: Workbook, report: Report, { onProgress }: JobContext): Promise<Written> {
  return workbook.writeReport(report, (done) => onProgress?.(done, WRITING));
}

export function writtenNote({ sheet, warnings }: Written): string {
  return [`Written to the sheet "${sheet}".`, ...warnings].join(" ");
}
