// What the pane gets from the page around it, in Excel or in the workbench.
import { createContext, useContext } from "react";
import type { Spawn } from "../workers/thread";
import type { HostCheck } from "./checks/host-check";
import type { OnProgress, Workbook } from "./workbook";

/** What the page around the pane provides. */
export interface Host {
  readonly workbook: Workbook;
  /** Starts a job worker. */
  readonly spawn?: Spawn;
  /** Tries the host out. Only Excel needs it. */
  readonly checkHost?: (onProgress: OnProgress) => Promise<HostCheck>;
  /** The system's theme is followed if this is omitted. */
  readonly dark?: boolean;
}

export const HostContext = createContext<Host | null>(null);

export function useHost(): Host {
  const host = useContext(HostContext);
  if (!host) throw new Error("The pane was rendered without a host.");
  return host;
}
