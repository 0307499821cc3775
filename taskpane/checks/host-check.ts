// The outcome of "Check this Excel", and its text for copying into a message.

export interface CheckResult {
  readonly name: string;
  /** A note records what this Excel does where either way is right. */
  readonly verdict: "pass" | "FAIL" | "note";
  readonly detail?: string;
}

export interface HostCheck {
  /** Lines on the versions of the host, its browser and Obligor. */
  readonly versions: readonly string[];
  readonly results: readonly CheckResult[];
}

export const failuresOf = ({ results }: HostCheck): CheckResult[] =>
  results.filter(({ verdict }) => verdict === "FAIL");

export const resultText = ({ name, detail }: CheckResult): string => (detail ? `${name}: ${detail}` : name);

export function tallyText(check: HostCheck): string {
  const passes = check.results.filter(({ verdict }) => verdict === "pass");
  return `${passes.length} passed, ${failuresOf(check).length} failed.`;
}

export function hostCheckText(check: HostCheck): string {
  const lines = check.results.map((result) => `${result.verdict}  ${resultText(result)}`);
  return [...check.versions, tallyText(check), ...lines].join("\n");
}
