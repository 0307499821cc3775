// Writes a report to a new sheet, with progress.
import type { Report } from "../../reports/report";
import type { JobContext } from "../../workers/context";
import { useHost } from "../host";
import { useSettings } from "../settings/store";
import { sourceKey } from "../sources";
import type { Written } from "../workbook";
import { noticeIfLost } from "./interrupted";

export const WRITING = "Writing the sheet";

/** A report's sheet is noted as such, so that it is not offered as a loan table. */
export function useWriteSheet(): (report: Report, context: JobContext) => Promise<Written> {
  const { workbook } = useHost();
  const { store } = useSettings();
  return async (report, { onProgress }) => {
    const notice = `The page was reloaded while a sheet "${report.name}" was being written. If that is there, it may be incomplete.`;
    const written = await noticeIfLost(notice, () =>
      workbook.writeReport(report, (done) => onProgress?.(done, WRITING)),
    );
    const key = sourceKey({ kind: "sheet", name: written.sheet });
    if (!report.isInput) store.update((old) => ({ ...old, reports: [...(old.reports ?? []), key] }));
    return written;
  };
}

export function writtenNote({ sheet, warnings }: Written): string {
  return [`Written to the sheet "${sheet}".`, ...warnings].join(" ");
}
