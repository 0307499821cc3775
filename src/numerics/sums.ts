// Compensated sums and dot products, and `clamp`.

/** Σ term(i) for i below `count`, compensated as in Neumaier (1974): a million rows lose no more than two would. */
export function sumOf(count: number, term: (i: number) => number): number {
  let total = 0;
  let compensation = 0;
  for (let i = 0; i < count; i++) {
    const value = term(i);
    const next = total + value;
    compensation += Math.abs(total) >= Math.abs(value) ? total - next + value : value - next + total;
    total = next;
  }
  return Number.isFinite(total) ? total + compensation : total;
}

export function sum(values: ArrayLike<number>): number {
  return sumOf(values.length, (i) => values[i]);
}

export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  return sumOf(a.length, (i) => a[i] * b[i]);
}

export function clamp(value: number, low: number, high: number): number {
  return Math.min(high, Math.max(low, value));
}
