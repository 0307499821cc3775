import { Button, Field, ProgressBar } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { Row, Stack } from "../ui/layout";
import { Message } from "../ui/message";
import type { Job } from "./use-job";

/** A job's progress with its Cancel, or how it ended. */
export function JobStatus({ job: { state, start } }: { job: Job }): ReactNode {
  if (state.kind === "idle") return state.note && <Message intent="info">{state.note}</Message>;
  if (state.kind === "failed") {
    const { message, mendable } = state;
    return (
      <Message intent="error">
        <span>{message}</span>
        {mendable && <Button onClick={() => void start(mendable.action, mendable.remedy)}>{mendable.action}</Button>}
      </Message>
    );
  }
  return (
    <Stack>
      <Field hint={`${state.stage}…`}>
        <ProgressBar aria-label="Progress" thickness="large" value={state.done} />
      </Field>
      {state.cancel && (
        <Row>
          <Button onClick={state.cancel}>Cancel</Button>
        </Row>
      )}
    </Stack>
  );
}
