// Piecewise Chebyshev interpolation, to tabulate a smooth function that is costly to evaluate.

const ORDER = 14;
/** A piece this narrow is kept as it is: what is left of its error is rounding noise in f. */
const NARROWEST = 2 ** -12;

/** A Chebyshev series, or the two halves of an interval that one series could not fit. */
type Piece = Float64Array | [Piece | undefined, Piece | undefined];

function fit(f: (x: number) => number, from: number, width: number, tolerance: number): Piece {
  const angles = Array.from({ length: ORDER }, (_, j) => (Math.PI * (j + 0.5)) / ORDER);
  const values = angles.map((angle) => f(from + (width * (1 + Math.cos(angle))) / 2));
  const series = Float64Array.from(
    angles,
    (_, k) => (2 / ORDER) * values.reduce((total, value, j) => total + value * Math.cos(k * angles[j]), 0),
  );
  const error = Math.abs(series[ORDER - 1]) + Math.abs(series[ORDER - 2]);
  return error > tolerance * (1 + Math.abs(series[0])) && width > NARROWEST ? [undefined, undefined] : series;
}

/** Clenshaw's recurrence, at t from −1 to 1. */
function sumSeries(series: Float64Array, t: number): number {
  let last = 0;
  let beforeLast = 0;
  for (let k = ORDER - 1; k > 0; k--) {
    const next = series[k] + 2 * t * last - beforeLast;
    beforeLast = last;
    last = next;
  }
  return series[0] / 2 + t * last - beforeLast;
}

/**
 * A fast stand-in for a smooth and costly f, good to about tolerance · (1 + |f|). It fits each interval between whole
 * numbers on first use, so its values do not depend on the order of the calls. f is never called at a whole number.
 */
export function interpolant(f: (x: number) => number, tolerance: number): (x: number) => number {
  const units = new Map<number, Piece>();
  return (x) => {
    let from = Math.floor(x);
    let width = 1;
    let piece = units.get(from);
    if (!piece) units.set(from, (piece = fit(f, from, width, tolerance)));
    while (Array.isArray(piece)) {
      width /= 2;
      const half: number = x < from + width ? 0 : 1;
      from += half * width;
      piece = piece[half] ??= fit(f, from, width, tolerance);
    }
    return sumSeries(piece, (2 * (x - from)) / width - 1);
  };
}
