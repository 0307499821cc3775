/** A message under the top bar. */
export interface Notice {
  readonly intent: "success" | "warning" | "error";
  readonly text: string;
  /** Buttons, by their labels. */
  readonly actions?: Readonly<Record<string, () => void>>;
}
