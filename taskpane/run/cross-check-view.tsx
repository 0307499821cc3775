// The one click that checks an exact run against the simulation, and what it found.
import { Button } from "@fluentui/react-components";
import { type ReactNode, useRef, useState } from "react";
import { FORMAT, formatNumber } from "../../reports/style";
import { checkBySimulation, type Run } from "../../src/runs/run";
import type { JobContext } from "../../workers/context";
import { Figures, shortAmount } from "../ui/figures";
import { Note, Row } from "../ui/layout";
import { Message } from "../ui/message";
import { JobStatus } from "./job-status";
import { useJob } from "./use-job";

export function CrossCheckView({ run }: { run: Run }): ReactNode {
  const job = useJob();
  const button = useRef<HTMLButtonElement>(null);
  const [made, setMade] = useState<Pick<Run, "result" | "crossCheck">>();
  // The view outlasts a run, so a check of the run before is not shown.
  const check = made?.result === run.result ? made.crossCheck : run.crossCheck;

  async function simulate(context: JobContext): Promise<undefined> {
    setMade({ result: run.result, crossCheck: await checkBySimulation(run, context) });
  }

  return (
    <>
      <Row>
        <Button
          ref={button}
          disabledFocusable={job.state.kind === "busy"}
          onClick={() => void job.start("Starting", simulate, true)}
        >
          Check against the simulation
        </Button>
      </Row>
      <JobStatus job={job} starter={button} />
      {check && (
        <>
          <Message intent={check.agrees ? "success" : "warning"}>{check.verdict}</Message>
          <Figures
            label="Check"
            headers={["Figure", "Exact", "Simulated", "± (95%)"]}
            rows={check.figures.map(({ name, exact, simulated: { value, low, high } }) => [
              name,
              ...[exact, value, (high - low) / 2].map(shortAmount),
            ])}
          />
          <Note>
            From {formatNumber(check.scenarios, FORMAT.whole)} scenarios. To have this in the report, choose it under
            More settings, Sampling.
          </Note>
        </>
      )}
    </>
  );
}
