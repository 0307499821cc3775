// The state of a long job in the pane: its progress, its cancellation and its failure.
import { useRef, useState } from "react";
import { InputError, messageOf } from "../../src/core/input-error";
import { type JobContext, jobContext } from "../../workers/context";
import { useHost } from "../host";

/** Each worker holds its own copy of the book. */
const MAX_WORKERS = 8;

/** A fault that one click can mend. The remedy gives a sentence on what it did. */
export class Mendable extends InputError {
  constructor(
    message: string,
    readonly action: string,
    readonly remedy: () => Promise<string>,
  ) {
    super(message);
  }
}

export type JobState =
  | { readonly kind: "idle"; readonly note?: string }
  | { readonly kind: "busy"; readonly stage: string; readonly done?: number; readonly cancel?: () => void }
  | { readonly kind: "failed"; readonly message: string; readonly mendable?: Mendable };

export interface Job {
  readonly state: JobState;
  /** Does nothing while other work is under way. Work may give a sentence to show once it is done. */
  start(stage: string, work: (context: JobContext) => Promise<string | undefined>, cancelable?: boolean): Promise<void>;
}

/** Work that takes a while, with its progress and its failure as state. */
export function useJob(): Job {
  const { spawn } = useHost();
  const [state, setState] = useState<JobState>({ kind: "idle" });
  const busy = useRef(false);

  const start: Job["start"] = async (stage, work, cancelable = false) => {
    if (busy.current) return;
    busy.current = true;
    const controller = new AbortController();
    const { signal } = controller;
    const cancel = cancelable ? () => controller.abort() : undefined;
    let ended = false;
    const onProgress = (done: number | undefined, stage: string): void => {
      if (!ended) setState({ kind: "busy", stage, done, cancel });
    };
    onProgress(undefined, stage);
    try {
      const workers = Math.min(MAX_WORKERS, navigator.hardwareConcurrency || 1);
      setState({ kind: "idle", note: await work(jobContext({ spawn, workers, signal, onProgress })) });
    } catch (error) {
      const mendable = error instanceof Mendable ? error : undefined;
      if (signal.aborted) setState({ kind: "idle", note: "Cancelled. Nothing was written." });
      else setState({ kind: "failed", message: messageOf(error), mendable });
    } finally {
      ended = true;
      busy.current = false;
    }
  };

  return { state, start };
}
