// The rating of every loan under migration. kernel/loan-ratings.ts has the JavaScript twin and the layout.

/**
 * Gives each row its state: the number of its thresholds above its latent variable. It takes a block of 16 rows at a
 * time, and `count` is a multiple of 32. `defaults` gets the number of rows in default, and then those rows.
 */
export function rateRows(
  count: i32,
  ratings: i32,
  noise: usize,
  blocks: usize,
  states: usize,
  defaults: usize,
  inverseScale: f32,
): void {
  const scale = f32x4.splat(inverseScale);
  const inDefault = i8x16.splat(<i8>ratings);
  for (let row = 0; row < count; row += 16, noise += 64) {
    const first = fourLatents(noise, blocks, scale);
    const second = fourLatents(noise + 16, blocks + 16, scale);
    const third = fourLatents(noise + 32, blocks + 32, scale);
    const fourth = fourLatents(noise + 48, blocks + 48, scale);
    let state = i8x16.splat(0);
    blocks += 128;
    for (const end = blocks + 64 * ratings; blocks < end; blocks += 64) {
      const low = i16x8.narrow_i32x4_s(f32x4.lt(first, v128.load(blocks)), f32x4.lt(second, v128.load(blocks, 16)));
      const high = i16x8.narrow_i32x4_s(f32x4.lt(third, v128.load(blocks, 32)), f32x4.lt(fourth, v128.load(blocks, 48)));
      state = i8x16.sub(state, i8x16.narrow_i16x8_s(low, high));
    }
    v128.store(states + row, state);
  }
  // A pass of its own, since a mispredicted branch would hold up the long chain of work above.
  let found = 0;
  for (let row = 0; row < count; row += 32) {
    const low = i8x16.bitmask(i8x16.eq(v128.load(states + row), inDefault));
    const high = i8x16.bitmask(i8x16.eq(v128.load(states + row, 16), inDefault));
    for (let matches = low | (high << 16); matches != 0; matches &= matches - 1) {
      store<i32>(defaults + 4 * ++found, row + ctz(matches));
    }
  }
  store<i32>(defaults, found);
}

/** The latent variables of the four rows whose noise and whose place in a block start here. */
@inline
function fourLatents(noise: usize, block: usize, scale: v128): v128 {
  let factors = v128.load32_zero(load<usize>(block));
  factors = v128.load32_lane(load<usize>(block, 4), factors, 1);
  factors = v128.load32_lane(load<usize>(block, 8), factors, 2);
  factors = v128.load32_lane(load<usize>(block, 12), factors, 3);
  return f32x4.mul(f32x4.sub(v128.load(noise), f32x4.mul(v128.load(block, 64), factors)), scale);
}

/** The sum of each row's loss in its state. `losses` has `count` of them for each state, and `count` is even. */
export function sumByState(count: i32, states: usize, losses: usize): f64 {
  const width = 8 * count;
  let total: f64 = 0;
  for (const end = states + count; states < end; states += 2, losses += 16) {
    total += load<f64>(losses + width * load<u8>(states)) + load<f64>(losses + width * load<u8>(states, 1), 8);
  }
  return total;
}
