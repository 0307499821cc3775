// The offer to give a new tape the set-up of an earlier one with the same headers.
import { Button } from "@fluentui/react-components";
import { type ReactNode, useEffect, useState } from "react";
import type { Reading } from "../../src/import/reading";
import { headersOf, predecessorOf, withHeaders, withSetUpDeclined, withSetUpOf } from "../settings/set-up";
import { useSettings } from "../settings/store";
import type { Stored } from "../settings/stored";
import { keyLabel } from "../sources";
import { Row } from "../ui/layout";
import { Message } from "../ui/message";

interface Props {
  source: string;
  reading?: Reading;
  /** The offer's buttons are about to go, so the focus needs another place. */
  onAnswered(): void;
}

/** The offer stands until it is answered, even if the user settles a question about the table first. */
export function TakeOver({ source, reading, onAnswered }: Props): ReactNode {
  const { stored, store } = useSettings();
  const [offer, setOffer] = useState<{ source: string; from: string }>();
  const headers = reading?.columns.length ? headersOf(reading) : undefined;

  useEffect(() => {
    if (headers === undefined) return;
    const from = predecessorOf(store.current().stored, source, headers);
    setOffer((old) => (from ? { source, from } : old?.source === source ? old : undefined));
    store.note((old) => withHeaders(old, source, headers));
  }, [store, source, headers]);

  if (offer?.source !== source) return null;
  function answer(change: (stored: Stored) => Stored): void {
    store.update(change);
    setOffer(undefined);
    onAnswered();
  }
  const isAlike = stored.portfolios?.[offer.from]?.headers !== undefined;
  return (
    <Message intent="info">
      <span>
        {keyLabel(offer.from)} {isAlike ? "has the same headers" : "is no longer in the workbook"}. Take over its
        set-up: answers, master scale and limits?
      </span>
      <Row>
        <Button appearance="primary" onClick={() => answer((old) => withSetUpOf(old, offer.from, source))}>
          Take over the set-up
        </Button>
        <Button onClick={() => answer((old) => withSetUpDeclined(old, source))}>No</Button>
      </Row>
    </Message>
  );
}
