// Messages and warnings in the pane.
import { MessageBar, MessageBarBody, type MessageBarIntent } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { Stack } from "./layout";

/** Errors have the role "alert", and all other messages the role "status". A breach of a limit only looks like an error. */
export function Message({ intent, children }: { intent: MessageBarIntent | "breach"; children: ReactNode }): ReactNode {
  return (
    <MessageBar
      intent={intent === "breach" ? "error" : intent}
      layout="multiline"
      role={intent === "error" ? "alert" : "status"}
    >
      <MessageBarBody style={{ minWidth: 0, overflowWrap: "anywhere", whiteSpace: "pre-line" }}>
        <Stack>{children}</Stack>
      </MessageBarBody>
    </MessageBar>
  );
}

export function Warnings({ warnings = [] }: { warnings?: readonly string[] }): ReactNode {
  return warnings.map((warning, i) => (
    <Message key={i} intent="warning">
      {warning}
    </Message>
  ));
}
