/** Where a command's words go. Results alone go to `print`, so that they can be piped. */
export interface Terminal {
  print(text: string): void;
  tell(text: string): void;
  /** Shows a line that the next one replaces; "" clears it. Absent where nobody is watching. */
  readonly status?: (text: string) => void;
}

/** Names come from the user's files, and must not be able to steer the terminal. */
const printable = (text: string): string => text.replace(/[^\P{Cc}\n\t]/gu, " ");

export function processTerminal(): Terminal {
  const { stdout, stderr } = process;
  // The reader of a pipe, such as `head`, may have seen enough.
  stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") throw error;
  });
  return {
    print: (text) => void stdout.write(`${printable(text)}\n`),
    tell: (text) => void stderr.write(`${printable(text)}\n`),
    status: stderr.isTTY
      ? (text) => void stderr.write(`\r${text.slice(0, (stderr.columns || 80) - 1)}\x1b[K`)
      : undefined,
  };
}

/** Rows of cells as lines. The first `left` columns are set left and the others right. */
export function aligned(rows: readonly (readonly string[])[], left = Infinity): string {
  const widths: number[] = [];
  for (const row of rows) row.forEach((cell, i) => (widths[i] = Math.max(widths[i] ?? 0, cell.length)));
  const padded = (cell: string, i: number): string => (i < left ? cell.padEnd(widths[i]) : cell.padStart(widths[i]));
  return rows.map((row) => row.map(padded).join("  ").trimEnd()).join("\n");
}

const BAR_WIDTH = 24;

export function progressBar(done: number, stage: string): string {
  const filled = Math.round(BAR_WIDTH * done);
  return `[${"#".repeat(filled).padEnd(BAR_WIDTH, "-")}] ${Math.floor(100 * done)}% ${stage}`;
}
