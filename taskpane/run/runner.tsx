// The button of a calculation, its progress, and its results with what they are of and whether they still hold.
import { Button } from "@fluentui/react-components";
import { type ReactNode, useEffect, useRef, useState } from "react";
import type { Report } from "../../reports/report";
import type { JobContext } from "../../workers/context";
import { useHost } from "../host";
import { usePortfolio } from "../portfolio/chosen-portfolio";
import { useSettings } from "../settings/store";
import { keyLabel } from "../sources";
import { Note, Row, Section, Stack } from "../ui/layout";
import { Message } from "../ui/message";
import { noticeIfLost } from "./interrupted";
import { JobStatus } from "./job-status";
import { RunBasis } from "./basis";
import { useJob } from "./use-job";
import { useStaleness } from "./use-staleness";
import { useWriteSheet, WRITING, writtenNote } from "./write-sheet";

/** What a run leaves: a sheet for the workbook, and its gist for the pane. */
export interface Outcome {
  readonly report: Report;
  readonly summary: ReactNode;
  /** What the results are of, if that is more than the chosen portfolio. */
  readonly subject?: string;
}

interface Props {
  /** The button's text, such as "Run simulation". */
  action: string;
  /** The forms and tables that it reads are watched from then on. */
  run(context: JobContext): Promise<Outcome>;
}

interface Finished extends Outcome {
  readonly basis: RunBasis;
}

/** Results are kept, to be written again if writing fails. */
export function Runner(props: Props): ReactNode {
  const { action } = props;
  const { workbook } = useHost();
  const { stored, store } = useSettings();
  const { source } = usePortfolio();
  const [calculation, writing] = [useJob(), useJob()];
  const writeSheet = useWriteSheet();
  const [outcome, setOutcome] = useState<Finished>();
  const busy = calculation.state.kind === "busy" || writing.state.kind === "busy";

  const latest = useRef({ ...props, source });
  useEffect(() => {
    latest.current = { ...props, source };
  });

  const frame = useRef<HTMLDivElement>(null);
  const button = useRef<HTMLButtonElement>(null);
  useEffect(() => {
    if (outcome || calculation.state.kind !== "idle") frame.current?.scrollIntoView({ block: "nearest" });
  }, [outcome, calculation.state.kind]);

  const write = ({ report }: Outcome): Promise<void> =>
    writing.start(WRITING, async (context) => writtenNote(await writeSheet(report, context)));

  async function calculate(context: JobContext): Promise<undefined> {
    // Excel may not have reported a new name. Following one renders the view again, and so gives a new `run`.
    await store.followRenames(workbook);
    const { run, source } = latest.current;
    const basis = new RunBasis({ ...store.current().stored, source });
    const stopWatching = workbook.onCellsChanged((sheetId) => basis.noteEdit(sheetId));
    const notice = `"${action}" was under way when the page was reloaded, and its results are lost. Start it again.`;
    const chosen = (): string | undefined => store.current().stored.source;
    const finished = await noticeIfLost(notice, () => basis.record(() => run(context), chosen)).finally(stopWatching);
    context.signal?.throwIfAborted();
    setOutcome({ ...finished, basis });
    void write(finished);
  }

  const change = useStaleness(outcome?.basis);
  const isEarlier = calculation.state.kind !== "idle" || calculation.state.note !== undefined;
  return (
    <div ref={frame} style={{ scrollMargin: 12 }}>
      <Stack>
        <Button
          ref={button}
          appearance="primary"
          disabledFocusable={busy}
          onClick={() => void calculation.start("Starting", calculate, true)}
        >
          {action}
        </Button>
        <JobStatus job={calculation} starter={button} />
        {outcome && (
          <Section title={isEarlier ? "Results of the run before" : change ? "Results, out of date" : "Results"}>
            <Note>Of {outcome.subject ?? keyLabel(outcome.basis.source(stored))}.</Note>
            {change && !isEarlier && (
              <Message intent="warning">
                These results are out of date. {change} Press “{action}” for new ones.
              </Message>
            )}
            {!isEarlier && <JobStatus job={writing} />}
            {outcome.summary}
            <Row>
              <Button disabledFocusable={busy} onClick={() => void write(outcome)}>
                Write again
              </Button>
            </Row>
            {isEarlier && writing.state.kind !== "idle" && <JobStatus job={writing} />}
          </Section>
        )}
      </Stack>
    </div>
  );
}
