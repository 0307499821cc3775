// The trials of the beta LGDs. kernel/beta-batch.ts has the JavaScript twin.

/**
 * Makes one trial for each of `count` pending beta laws, two at a time. It leaves the rejected laws in `pending`, and
 * returns their number. kernel/beta-batch.ts gives the method and the layout.
 */
export function tryBetas(
  nodesPerUnit: f64,
  lastLogit: f64,
  pending: usize,
  uniforms: usize,
  exponentials: usize,
  hats: usize,
  nodes: usize,
  variates: usize,
  count: i32,
): i32 {
  const one = f64x2.splat(1);
  const half = f64x2.splat(0.5);
  const spacing = f64x2.splat(1 / nodesPerUnit);
  let rejected = 0;
  for (let i = 0; i < count; i += 2) {
    const hasNext = i32(i + 1 < count);
    const law = load<i32>(pending + 4 * i);
    const nextLaw = load<i32>(pending + 4 * (i + hasNext));
    const hat = hats + 64 * law;
    const nextHat = hats + 64 * nextLaw;
    const left = firsts(v128.load(hat, 16), v128.load(nextHat, 16));
    const right = seconds(v128.load(hat, 16), v128.load(nextHat, 16));
    const leftTail = firsts(v128.load(hat, 32), v128.load(nextHat, 32));
    const rightTail = seconds(v128.load(hat, 32), v128.load(nextHat, 32));
    const width = f64x2.add(f64x2.add(f64x2.sub(right, left), leftTail), rightTail);
    const place = f64x2.add(f64x2.sub(left, leftTail), f64x2.mul(v128.load(uniforms + 8 * i), width));
    const draws = v128.load(exponentials + 16 * i);
    const nextDraws = v128.load(exponentials + 16 * i, 16);
    const depth = firsts(draws, nextDraws);
    const isLeft = f64x2.lt(place, left);
    const isRight = f64x2.gt(place, right);
    const unlessLeft = v128.bitselect(f64x2.add(right, f64x2.mul(depth, rightTail)), place, isRight);
    const y = v128.bitselect(f64x2.sub(left, f64x2.mul(depth, leftTail)), unlessLeft, isLeft);
    const peak = firsts(v128.load(hat, 48), v128.load(nextHat, 48));
    const logHat = f64x2.sub(peak, v128.and(depth, v128.or(isLeft, isRight)));

    const distance = f64x2.abs(y);
    const x = f64x2.pmin(f64x2.splat(lastLogit), distance);
    const node = f64x2.floor(f64x2.add(f64x2.mul(x, f64x2.splat(nodesPerUnit)), half));
    const index = i32x4.trunc_sat_f64x2_s_zero(node);
    const atNode = v128.load(nodes + 16 * i32x4.extract_lane(index, 0));
    const atNextNode = v128.load(nodes + 16 * i32x4.extract_lane(index, 1));
    const step = f64x2.sub(f64x2.mul(node, spacing), x);
    const p = seconds(atNode, atNextNode);
    const first = f64x2.mul(f64x2.mul(step, p), f64x2.sub(one, p));
    const second = f64x2.mul(f64x2.mul(step, first), f64x2.sub(half, p));
    const slope = f64x2.add(f64x2.add(p, f64x2.mul(half, first)), f64x2.mul(second, f64x2.splat(1.0 / 3.0)));
    const softplusBelow = f64x2.add(firsts(atNode, atNextNode), f64x2.mul(step, slope));
    const nearer = f64x2.add(f64x2.add(p, first), second);
    const variate = v128.bitselect(f64x2.sub(one, nearer), nearer, f64x2.gt(y, f64x2.splat(0)));
    // A last law without a partner is in both lanes, so its own lane is stored last.
    v128.store64_lane(variates + 8 * nextLaw, variate, 1);
    v128.store64_lane(variates + 8 * law, variate, 0);

    const a = firsts(v128.load(hat), v128.load(nextHat));
    const b = seconds(v128.load(hat), v128.load(nextHat));
    const linear = f64x2.add(f64x2.mul(a, f64x2.sub(distance, y)), f64x2.mul(b, f64x2.add(distance, y)));
    const logDensity = f64x2.sub(f64x2.mul(f64x2.neg(f64x2.add(a, b)), softplusBelow), f64x2.mul(half, linear));
    const rejections = i64x2.bitmask(f64x2.lt(seconds(draws, nextDraws), f64x2.sub(logHat, logDensity)));
    store<i32>(pending + 4 * rejected, law);
    rejected += rejections & 1;
    store<i32>(pending + 4 * rejected, nextLaw);
    rejected += (rejections >> 1) & hasNext;
  }
  return rejected;
}
