import { Button } from "@fluentui/react-components";
import { type ReactNode, useEffect, useRef, useState } from "react";
import type { Report } from "../../reports/report";
import type { JobContext } from "../../workers/context";
import { useHost } from "../host";
import { Row, Section, Stack } from "../ui/layout";
import { JobStatus } from "./job-status";
import { useJob } from "./use-job";
import { writeSheet, WRITING, writtenNote } from "./write-sheet";

/** What a run leaves: a sheet for the workbook, and its gist for the pane. */
export interface Outcome {
  readonly report: Report;
  readonly summary: ReactNode;
}

interface Props {
  /** The button's text, such as "Run simulation". */
  action: string;
  run(context: JobContext): Promise<Outcome>;
}

/** The button of a calculation, its progress and its results. They are kept, to be written again if writing fails. */
export function Runner({ action, run }: Props): ReactNode {
  const { workbook } = useHost();
  const [calculation, writing] = [useJob(), useJob()];
  const [outcome, setOutcome] = useState<Outcome>();
  const busy = calculation.state.kind === "busy" || writing.state.kind === "busy";

  const frame = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (outcome || calculation.state.kind !== "idle") frame.current?.scrollIntoView({ block: "nearest" });
  }, [outcome, calculation.state.kind]);

  const write = ({ report }: Outcome): Promise<void> =>
    writing.start(WRITING, async (context) => writtenNote(await writeSheet(workbook, report, context)));

  async function calculate(context: JobContext): Promise<undefined> {
    const finished = await run(context);
    context.signal?.throwIfAborted();
    setOutcome(finished);
    void write(finished);
  }

  const isStale = calculation.state.kind !== "idle" || calculation.state.note !== undefined;
  return (
    <div ref={frame} style={{ scrollMargin: 12 }}>
      <Stack>
        <Button
          appearance="primary"
          disabledFocusable={busy}
          onClick={() => void calculation.start("Starting", calculate, true)}
        >
          {action}
        </Button>
        <JobStatus job={calculation} />
        {outcome && (
          <Section title={isStale ? "Results of the run before" : "Results"}>
            {!isStale && <JobStatus job={writing} />}
            {outcome.summary}
            <Row>
              <Button disabledFocusable={busy} onClick={() => void write(outcome)}>
                Write again
              </Button>
            </Row>
            {isStale && writing.state.kind !== "idle" && <JobStatus job={writing} />}
          </Section>
        )}
      </Stack>
    </div>
  );
}
