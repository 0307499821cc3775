// A job's progress with its Cancel, or how it ended.
import { Button, Field, ProgressBar } from "@fluentui/react-components";
import { type ReactNode, type RefObject, useLayoutEffect, useRef } from "react";
import { Row, Stack } from "../ui/layout";
import { Message } from "../ui/message";
import type { Job } from "./use-job";

interface Props {
  job: Job;
  /** The button that starts the job. */
  starter?: RefObject<HTMLElement>;
}

/** A button that lasts only as long as a state of the job. If it has the focus when it goes, `nextFocus` gets it. */
function TemporaryButton({
  text,
  onClick,
  nextFocus,
}: {
  text: string;
  onClick(): void;
  nextFocus: Props["starter"];
}): ReactNode {
  const own = useRef<HTMLButtonElement>(null);
  useLayoutEffect(() => {
    const [button, next] = [own.current, nextFocus];
    return () => {
      if (document.activeElement === button) next?.current?.focus();
    };
  }, [nextFocus]);
  return (
    <Button ref={own} onClick={onClick}>
      {text}
    </Button>
  );
}

export function JobStatus({ job: { state, start }, starter }: Props): ReactNode {
  if (state.kind === "idle") return state.note && <Message intent="info">{state.note}</Message>;
  if (state.kind === "failed") {
    const { message, mendable } = state;
    return (
      <Message intent="error">
        <span>{message}</span>
        {mendable && (
          <TemporaryButton
            text={mendable.action}
            onClick={() => void start(mendable.action, mendable.remedy)}
            nextFocus={starter}
          />
        )}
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
          <TemporaryButton text="Cancel" onClick={state.cancel} nextFocus={starter} />
        </Row>
      )}
    </Stack>
  );
}
