// The joint law of a whole-numbered loss L and of the rows' losses Lᵢ, as far as contributions need it. It is held as
// Fourier transforms: E[exp(−itL)] as `whole`, and E[Lᵢ·exp(−itL)] in `parts`. Independent losses then join by the product
// rule, and one inversion at the end gives P(L = l) and E[Lᵢ; L = l]. Real parts come first in each array.
import { RealFft } from "../../../src/numerics/fft";

function multiplied(a, b) {
  const half = a.length / 2;
  const result = new Float64Array(a.length);
  for (let re = 0, im = half; re < half; re++, im++) {
    result[re] = a[re] * b[re] - a[im] * b[im];
    result[im] = a[re] * b[im] + a[im] * b[re];
  }
  return result;
}

function addTo(total, weight, values) {
  for (let i = 0; i < total.length; i++) total[i] += weight * values[i];
}

/** From pairs of a weight and a law. They may come one at a time, which spares memory. */
export function mixed(pairs) {
  let whole;
  const parts = {};
  for (const [weight, law] of pairs) {
    whole ??= new Float64Array(law.whole.length);
    if (weight === 0) continue;
    addTo(whole, weight, law.whole);
    for (const row in law.parts) addTo((parts[row] ??= new Float64Array(whole.length)), weight, law.parts[row]);
  }
  return { whole, parts };
}

const partsTimes = ({ parts }, transform) =>
  Object.fromEntries(Object.entries(parts).map(([row, part]) => [row, multiplied(part, transform)]));

/** Of the sum of two independent losses that have no row in common. */
export const joined = (a, b) => ({
  whole: multiplied(a.whole, b.whole),
  parts: { ...partsTimes(a, b.whole), ...partsTimes(b, a.whole) },
});

function power(transform, exponent) {
  if (exponent === 1) return transform;
  const root = power(transform, exponent >> 1);
  return exponent % 2 === 0 ? multiplied(root, root) : multiplied(multiplied(root, root), transform);
}

/** Of the sum of independent copies. The parts are those of one copy. */
export function repeated(law, copies) {
  if (copies === 1) return law;
  const others = power(law.whole, copies - 1);
  return { whole: multiplied(law.whole, others), parts: partsTimes(law, others) };
}

/** Makes and inverts the laws of losses from `least`, which is at most 0, to `most`. */
export function lossGrid(least, most) {
  const size = 2 ** Math.ceil(Math.log2(most - least + 4));
  const fft = new RealFft(size);
  const placeOf = (loss) => (loss + size) % size;
  const transformOf = (pairs) => {
    const values = new Float64Array(size);
    for (const [loss, mass] of pairs) values[placeOf(loss)] += mass;
    const { re, im } = fft.forward(values);
    return Float64Array.of(...re, ...im);
  };
  const losses = Array.from({ length: most - least + 1 }, (_, i) => least + i);
  const inverted = (transform) => {
    const [half, values] = [transform.length / 2, new Float64Array(size)];
    fft.inverse({ re: transform.subarray(0, half), im: transform.subarray(half) }, values);
    return losses.map((loss) => values[placeOf(loss)]);
  };
  return {
    /** The law of one row, from pairs of a loss and its probability. */
    lawOf: (row, pairs) => ({
      whole: transformOf(pairs),
      parts: { [row]: transformOf(pairs.map(([loss, mass]) => [loss, loss * mass])) },
    }),
    invert: ({ whole, parts }) => ({
      losses,
      masses: inverted(whole),
      parts: Object.fromEntries(Object.entries(parts).map(([row, part]) => [row, inverted(part)])),
    }),
  };
}
