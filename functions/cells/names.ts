// A column of names, such as sectors or clients, that runs beside the numeric columns of a portfolio.
import { type Labels, nameKey, toLabels } from "../../src/portfolio/portfolio";
import type { Argument } from "./argument";
import { type Cells, isBlank, isCellError, unwrap } from "./cell";

export interface NameColumn {
  /** For `portfolioRows`. It reads each name as a number, which is the same whatever its case and spaces. */
  readonly argument: Argument<number>;
  /** The names for which such numbers stand, as they were first spelled. */
  labels(numbers: Float64Array): Labels;
}

/**
 * Where a name is optional, a row without one gets "". So does a row with 0, since desktop Excel sends that for a blank,
 * and all such rows would otherwise pass for one client.
 */
export function nameColumn(cells: Cells, presence: "required" | "optional"): NameColumn {
  const names = [""];
  const numbers = new Map<string, number>();
  function read(cell: unknown): number | undefined {
    const plain = unwrap(cell);
    if (isBlank(plain) || isCellError(plain) || Number.isNaN(plain)) return undefined;
    if (plain === 0 && presence === "optional") return 0;
    const key = nameKey(String(plain));
    if (!numbers.has(key)) numbers.set(key, names.push(String(plain).trim()) - 1);
    return numbers.get(key);
  }
  return {
    argument: {
      cells: cells ?? [[null]],
      kind: { allowed: "a name", read, hint: () => "" },
      fallback: presence === "optional" ? 0 : undefined,
    },
    labels: (column) => toLabels(Array.from(column, (number) => names[number])),
  };
}
