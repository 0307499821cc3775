// Excel's rules for the name of a sheet.

export const MAX_SHEET_NAME = 31;

/** A name that Excel accepts and no other sheet has, ignoring case. */
export function freeSheetName(wanted: string, taken: readonly string[]): string {
  const used = new Set(["history", ...taken.map((name) => name.toLowerCase())]);
  for (let n = 1; ; n++) {
    const suffix = n === 1 ? "" : ` ${n}`;
    const stem = wanted.replace(/[[\]:*?/\\]/g, " ").slice(0, MAX_SHEET_NAME - suffix.length);
    const name = (stem.replace(/^[\s']+|[\s']+$/g, "") || "Sheet") + suffix;
    if (!used.has(name.toLowerCase())) return name;
  }
}
