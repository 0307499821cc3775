// The steps of thinning. Their JavaScript twins are in kernel/: thinning.ts, single-loans.ts and many-factors.ts.

/**
 * Adding 2⁵² leaves a whole number in the low bits, which is quicker than a conversion. As an exported variable it stays
 * in a register, whereas a constant would be built anew on each pass of a loop.
 */
export let TWO_TO_52: f64 = 4503599627370496.0;

/**
 * Samples thinning's candidates from the cursor on, starting with this exponential draw. It makes the further draws as
 * `Stream.exponential` does, and stops before one that falls beyond the edge of its layer, which the caller must make.
 * Returns whether the last band is done.
 */
export function sampleCandidates(
  bands: i32,
  state: usize,
  cursor: usize,
  layers: usize,
  end: usize,
  bounds: usize,
  rows: usize,
  draws: usize,
  draw: f64,
): bool {
  let a = load<u32>(state);
  let b = load<u32>(state, 4);
  let c = load<u32>(state, 8);
  let d = load<u32>(state, 12);
  let count = load<i32>(cursor);
  let nextBand = load<i32>(cursor, 4);
  let client = load<i32>(cursor, 8);
  let bound = nextBand > 0 ? load<f64>(bounds + 8 * (nextBand - 1)) : 1.0;
  let perHazard = 1 / bound;
  // The clients left in the band.
  let left = nextBand > 0 ? f64(load<i32>(end + 4 * (nextBand - 1)) - client) : 0.0;
  const twoTo52 = TWO_TO_52;
  const one = twoTo52 / twoTo52;
  let isDone = false;
  while (true) {
    const gap = draw * perHazard;
    if (gap >= left) {
      isDone = nextBand == bands;
      if (isDone) break;
      draw = abs(draw - left * bound);
      client = nextBand > 0 ? load<i32>(end + 4 * (nextBand - 1)) : 0;
      left = f64(load<i32>(end + 4 * nextBand) - client);
      bound = load<f64>(bounds + 8 * nextBand++);
      perHazard = 1 / bound;
      continue;
    }
    const whole = trunc(gap);
    client += i32(reinterpret<i64>(whole + twoTo52));
    left -= whole + one;
    store<i32>(rows + 4 * count, client++);
    store<f64>(draws + 8 * count++, draw - whole * bound);

    const bits = rotl(a + d, 7) + a;
    const layer = layers + 16 * (bits & 1023);
    draw = f64(i32(bits >> 9) | 1) * load<f64>(layer);
    if (draw >= load<f64>(layer, 8)) break;
    const shifted = b << 9;
    c ^= a;
    d ^= b;
    a ^= d;
    b ^= c;
    c ^= shifted;
    d = rotl(d, 11);
  }
  store<u32>(state, a);
  store<u32>(state, b, 4);
  store<u32>(state, c, 8);
  store<u32>(state, d, 12);
  store<i32>(cursor, count);
  store<i32>(cursor, nextBand, 4);
  store<i32>(cursor, client, 8);
  return isDone;
}

/**
 * Sets the outcome of each of `count` candidates that the hazard table resolves, two at a time, and returns the sum of
 * the severities in default. `unresolved` gets the number of the other candidates, and then their places.
 */
export function resolveCandidates(
  perScore: f64,
  offset: f64,
  lastCell: f64,
  table: usize,
  loans: usize,
  rows: usize,
  draws: usize,
  outcomes: usize,
  unresolved: usize,
  count: i32,
  scale: f64,
): f64 {
  const scales = f64x2.splat(scale);
  const perScores = f64x2.splat(perScore);
  const offsets = f64x2.splat(offset);
  const lastCells = f64x2.splat(lastCell);
  const twoTo52 = f64x2.splat(TWO_TO_52);
  // A last candidate without a partner gets one that cannot default.
  store<i32>(rows + 4 * count, 0);
  store<f64>(draws + 8 * count, Infinity);
  let totals = f64x2.splat(0);
  let pending = 0;
  for (let i = 0; i < count; i += 2) {
    const loan = loans + 32 * load<i32>(rows + 4 * i);
    const nextLoan = loans + 32 * load<i32>(rows + 4 * i, 4);
    const predictor = v128.load(loan);
    const nextPredictor = v128.load(nextLoan);
    const factor = v128.load64_zero(load<usize>(loan, 24));
    const factors = v128.load64_lane(load<usize>(nextLoan, 24), factor, 1);
    const intercepts = f64x2.mul(firsts(predictor, nextPredictor), scales);
    const scores = f64x2.add(intercepts, f64x2.mul(seconds(predictor, nextPredictor), factors));
    const positions = f64x2.add(f64x2.mul(scores, perScores), offsets);
    const clamped = f64x2.pmin(lastCells, f64x2.pmax(f64x2.splat(0), positions));
    const cells = f64x2.add(f64x2.floor(clamped), twoTo52);
    const bracket = v128.load(table + 8 * i32x4.extract_lane(cells, 0));
    const nextBracket = v128.load(table + 8 * i32x4.extract_lane(cells, 2));
    const both = v128.load(draws + 8 * i);
    const isCertain = f64x2.lt(both, firsts(bracket, nextBracket));
    const lost = v128.and(isCertain, v128.load64_lane(nextLoan + 16, v128.load64_zero(loan, 16), 1));
    totals = f64x2.add(totals, lost);
    const certain = i64x2.bitmask(isCertain);
    store<u16>(outcomes + i, (certain | (certain << 7)) & 0x101);
    const open = certain ^ i64x2.bitmask(f64x2.lt(both, seconds(bracket, nextBracket)));
    if (open == 0) continue;
    if (open & 1) store<i32>(unresolved + 4 * ++pending, i);
    if (open & 2) store<i32>(unresolved + 4 * ++pending, i + 1);
  }
  store<i32>(unresolved, pending);
  return f64x2.extract_lane(totals, 0) + f64x2.extract_lane(totals, 1);
}

/** For each of `count` listed rows, the dot product of its 16-bit weights with a vector. `width` is a multiple of 8. */
export function dotProducts(count: i32, rows: usize, weights: usize, width: i32, vector: usize, products: usize): void {
  for (let i = 0; i < count; i++) {
    const row = weights + 2 * width * load<i32>(rows + 4 * i);
    let sums = i32x4.splat(0);
    for (let at = 0; at < 2 * width; at += 16) {
      sums = i32x4.add(sums, i32x4.dot_i16x8_s(v128.load(row + at), v128.load(vector + at)));
    }
    const half = i32x4.add(sums, i32x4.shuffle(sums, sums, 2, 3, 0, 1));
    store<i32>(products + 4 * i, i32x4.extract_lane(half, 0) + i32x4.extract_lane(half, 1));
  }
}
