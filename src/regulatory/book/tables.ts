// A book's capital as rows of cells under headers, the same in a formula's spill and in a written report.
import { countText } from "../../core/wording";
import type { LoanCapital } from "./loan";
import type { BridgeTerms, FlooredTotals, Note, Totals } from "./totals";

export type Cells = (string | number)[][];

export const LOAN_HEADERS = [
  "Class used",
  "Approach used",
  "Exposure value",
  "LGD used",
  "Risk weight",
  "RWA",
  "Standardised RWA",
  "Expected loss",
  "Notes",
] as const;

const KINDS: Record<Note["kind"], string> = {
  incomplete: "Not weighted",
  unconfirmed: "Unconfirmed rule",
  assumed: "Treatment",
};

/** A row gives its faults in words, and its other notes by their numbers, so that 20,000 rows stay within 5 MB. */
export function loanCells(rows: readonly LoanCapital[], notes: readonly Note[]): Cells {
  const numbers = new Map(notes.map(({ text }, i) => [text, i + 1]));
  const cited = (word: string, texts: readonly string[]): string =>
    texts.length === 0 ? "" : `${word} ${texts.map((text) => numbers.get(text)).join(", ")}. `;
  return rows.map((row) => [
    row.assetClass,
    row.approach ?? "",
    row.exposure,
    row.lgd ?? "",
    row.rwa === undefined || row.exposure === 0 ? "" : row.rwa / row.exposure,
    row.rwa ?? "none",
    row.standardisedRwa ?? "none",
    row.el ?? "",
    `${row.faults.join(" ")} ${cited("Unconfirmed:", row.unconfirmed)}${cited("See", row.assumed)}`.trim(),
  ]);
}

export function noteText({ kind, rows, text }: Note): string {
  return `${KINDS[kind]}, ${countText(rows)} ${rows === 1 ? "row" : "rows"}: ${text}`;
}

export function noteCells(notes: readonly Note[]): Cells {
  return notes.length === 0 ? [["None."]] : notes.map((note, i) => [`${i + 1}. ${noteText(note)}`]);
}

const FIRST_HEADERS = ["Exposure value", "RWA", "Standardised RWA"];
const LAST_HEADER = "Rows incomplete";

export function segmentCells(heading: string, totals: readonly Totals[]): Cells {
  return [
    [heading, ...FIRST_HEADERS, "Risk weight", "Expected loss", LAST_HEADER],
    ...totals.map(({ name, exposure, rwa, standardisedRwa, el, incomplete }) => [
      name,
      exposure,
      rwa,
      standardisedRwa,
      exposure > 0 ? rwa / exposure : "",
      el,
      incomplete,
    ]),
  ];
}

export function flooredCells(heading: string, totals: readonly FlooredTotals[]): Cells {
  return [
    [heading, ...FIRST_HEADERS, "Output floor", "RWA after floor", LAST_HEADER],
    ...totals.map(({ name, exposure, rwa, standardisedRwa, floor, flooredRwa, incomplete }) => [
      name,
      exposure,
      rwa,
      standardisedRwa,
      floor,
      flooredRwa,
      incomplete,
    ]),
  ];
}

export function bridgeCells({ undrawnRwa, maturityRwa, drawn, elAsGiven }: BridgeTerms): Cells {
  return [
    ["Term", "Amount"],
    ["RWA of undrawn amounts", undrawnRwa],
    ["RWA of the maturity adjustment", maturityRwa],
    ["Drawn amount", drawn],
    ["Its EL at PD and LGD as given", elAsGiven],
  ];
}
