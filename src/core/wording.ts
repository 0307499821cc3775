// Numbers as messages and labels show them.

/** "1,200". */
export function countText(count: number): string {
  // The first call of toLocaleString loads locale data, which takes 20 ms of every run of the command line.
  return Number.isSafeInteger(count) ? String(count).replace(/\B(?=(\d{3})+$)/g, ",") : count.toLocaleString("en-US");
}

/** To so many significant digits. */
export function rounded(value: number, digits: number): number {
  return Number(value.toPrecision(digits));
}

/** With all the digits that the user gave, such as 99.97%. */
export function percentText(share: number): string {
  return `${rounded(100 * share, 14)}%`;
}

/** The day by the user's own clock, such as 2026-03-31. */
export function dateText(date = new Date()): string {
  return new Date(date.getTime() - date.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
}
