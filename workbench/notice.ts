/** A message under the top bar. */
export interface Notice {
  readonly intent: "success" | "warning" | "error";
  readonly text: string;
  /** Buttons, by their labels. */
  readonly actions?: Readonly<Record<string, () => void>>;
  /** Buttons that go on with the task, each of which ends in another message or in none. */
  readonly choices?: Readonly<Record<string, () => Promise<Notice | undefined>>>;
}
