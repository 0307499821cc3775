// The button that inserts a sample or a worksheet.
import { Button, type ButtonProps } from "@fluentui/react-components";
import type { ReactNode } from "react";
import type { Report } from "../../reports/report";
import type { JobContext } from "../../workers/context";
import { JobStatus } from "./job-status";
import { useJob } from "./use-job";
import { useWriteSheet, WRITING, writtenNote } from "./write-sheet";

interface Props {
  /** The button's text. */
  action: string;
  /** Where the text alone does not tell a screen reader what is inserted. */
  label?: string;
  appearance?: ButtonProps["appearance"];
  build(context: JobContext): Report | Promise<Report>;
  onWritten?(sheet: string): void;
}

/** Puts a ready sheet into the workbook. */
export function InsertButton({ action, label, appearance, build, onWritten }: Props): ReactNode {
  const writeSheet = useWriteSheet();
  const job = useJob();
  const insert = (): Promise<void> =>
    job.start(WRITING, async (context) => {
      const written = await writeSheet(await build(context), context);
      onWritten?.(written.sheet);
      return writtenNote(written);
    });
  return (
    <>
      <Button
        appearance={appearance}
        aria-label={label}
        disabledFocusable={job.state.kind === "busy"}
        onClick={() => void insert()}
      >
        {action}
      </Button>
      <JobStatus job={job} />
    </>
  );
}
