// The two checks at the foot of the pane: of the user's formulas, and of the Excel that they run in.
import { Button, Field, Textarea } from "@fluentui/react-components";
import { type ReactNode, useEffect, useRef, useState } from "react";
import { countText } from "../../src/core/wording";
import { counted } from "../../src/import/cells/cell-text";
import { useHost } from "../host";
import { noticeIfLost } from "../run/interrupted";
import { JobStatus } from "../run/job-status";
import { useJob } from "../run/use-job";
import type { OnProgress } from "../workbook";
import { List, Note, Row, Stack } from "../ui/layout";
import { Message } from "../ui/message";
import { checkFormulas, type FormulaCheck } from "./blank-inputs";
import { failuresOf, type HostCheck, hostCheckText, resultText, tallyText } from "./host-check";

const LISTED = { findings: 50, unchecked: 10 };
const LOST = '"Check this Excel" was under way when the page was reloaded. Delete its sheet "Obligor check".';

function FormulaFindings({ formulas, findings, unchecked }: FormulaCheck): ReactNode {
  if (formulas === 0) return <Message intent="info">No formula in this workbook uses a function of Obligor.</Message>;
  const unlisted = findings.length - LISTED.findings;
  return (
    <>
      {findings.length === 0 ? (
        <Message intent={unchecked.length > 0 ? "info" : "success"}>
          No blanks beside filled rows were found in {counted(formulas, "formula")}.
        </Message>
      ) : (
        <Message intent="warning">
          <span>Desktop Excel hands these blanks over as 0, so their risk is left out. Fill them in.</span>
          <List items={findings.slice(0, LISTED.findings)} />
          {unlisted > 0 && <span>And {countText(unlisted)} more.</span>}
        </Message>
      )}
      {unchecked.length > 0 && (
        <Note>
          {counted(unchecked.length, "formula")} could not be checked in full, as an argument is calculated or stands in
          another workbook: {unchecked.slice(0, LISTED.unchecked).join(", ")}
          {unchecked.length > LISTED.unchecked ? ", …" : "."}
        </Note>
      )}
    </>
  );
}

function HostFindings(check: HostCheck): ReactNode {
  const box = useRef<HTMLTextAreaElement>(null);
  const [note, setNote] = useState("");
  const [text, failures] = [hostCheckText(check), failuresOf(check)];

  async function copy(): Promise<void> {
    box.current?.select();
    try {
      await navigator.clipboard.writeText(text);
      setNote("Copied.");
    } catch {
      setNote("This Excel keeps the clipboard from add-ins. The text is selected: press Ctrl+C, or ⌘C on a Mac.");
    }
  }
  return (
    <>
      <Message intent={failures.length > 0 ? "warning" : "success"}>
        <span>{tallyText(check)}</span>
        {failures.length > 0 && <List items={failures.map(resultText)} />}
      </Message>
      <Field label="The whole list" hint="It holds nothing from your workbook.">
        <Textarea ref={box} readOnly rows={10} resize="vertical" value={text} />
      </Field>
      <Row>
        <Button onClick={() => void copy()}>Copy</Button>
        <span role="status">{note}</span>
      </Row>
    </>
  );
}

export function Checks(): ReactNode {
  const { workbook, checkHost } = useHost();
  const job = useJob();
  const [shown, setShown] = useState<ReactNode>();
  const frame = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (shown || job.state.kind !== "idle") frame.current?.scrollIntoView({ block: "nearest" });
  }, [shown, job.state.kind]);

  function button(action: string, stage: string, check: (onProgress: OnProgress) => Promise<ReactNode>): ReactNode {
    const start = (): Promise<void> =>
      job.start(stage, async ({ onProgress }) => {
        setShown(undefined);
        setShown(await check((done) => onProgress?.(done, stage)));
        return undefined;
      });
    return (
      <Button size="small" disabledFocusable={job.state.kind === "busy"} onClick={() => void start()}>
        {action}
      </Button>
    );
  }

  return (
    <div ref={frame} style={{ marginTop: 12, scrollMargin: 12 }}>
      <Stack>
        <Row>
          {button("Check my formulas", "Reading the formulas", async (onProgress) => (
            <FormulaFindings {...await checkFormulas(workbook, onProgress)} />
          ))}
          {checkHost &&
            button("Check this Excel", "Checking on a scratch sheet", async (onProgress) => (
              <HostFindings {...await noticeIfLost(LOST, () => checkHost(onProgress))} />
            ))}
        </Row>
        <JobStatus job={job} />
        {shown}
      </Stack>
    </div>
  );
}
