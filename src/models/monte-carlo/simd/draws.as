// Random numbers in bulk. kernel/bulk-draws.ts and kernel/bulk-normals.ts have the JavaScript twins and the layouts.

/**
 * Continues a `Stream` from its state into the places from `from` to `to`, with uniforms or else exponentials. It stops
 * before a draw that falls beyond the edge of its layer, which the caller must make. Returns the place where it stopped.
 */
@inline
function fill(isUniform: bool, state: usize, layers: usize, values: usize, from: i32, to: i32): i32 {
  let a = load<u32>(state);
  let b = load<u32>(state, 4);
  let c = load<u32>(state, 8);
  let d = load<u32>(state, 12);
  for (; from < to; from++) {
    const bits = rotl(a + d, 7) + a;
    if (isUniform) {
      store<f64>(values + 8 * from, (f64(i64(bits)) + 0.5) * (1.0 / 4294967296.0));
    } else {
      const layer = layers + 16 * (bits & 1023);
      const draw = f64(i32(bits >> 9) | 1) * load<f64>(layer);
      if (draw >= load<f64>(layer, 8)) break;
      store<f64>(values + 8 * from, draw);
    }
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
  return from;
}

export function uniform(state: usize, layers: usize, values: usize, from: i32, to: i32): i32 {
  return fill(true, state, layers, values, from, to);
}

export function exponential(state: usize, layers: usize, values: usize, from: i32, to: i32): i32 {
  return fill(false, state, layers, values, from, to);
}

@inline
function rotated(lanes: v128, by: i32): v128 {
  return v128.or(i32x4.shl(lanes, by), i32x4.shr_u(lanes, 32 - by));
}

/**
 * Makes the ziggurat's first trial for `count` normal draws, from four generators side by side. It lists the place and
 * the layer of each trial that falls beyond its layer's edge, and returns their number.
 */
export function tryNormals(states: usize, layers: usize, values: usize, beyond: usize, count: i32): i32 {
  let a = v128.load(states);
  let b = v128.load(states, 16);
  let c = v128.load(states, 32);
  let d = v128.load(states, 48);
  let found = 0;
  for (let i = 0; i < count; i += 4) {
    const bits = i32x4.add(rotated(i32x4.add(a, d), 7), a);
    const shifted = i32x4.shl(b, 9);
    c = v128.xor(c, a);
    d = v128.xor(d, b);
    a = v128.xor(a, d);
    b = v128.xor(b, c);
    c = v128.xor(c, shifted);
    d = rotated(d, 11);

    // The low 9 bits pick the layer, which takes 8 bytes.
    const at = i32x4.shr_u(i32x4.shl(bits, 23), 20);
    const low = twoLayers(layers + i32x4.extract_lane(at, 0), layers + i32x4.extract_lane(at, 1));
    const high = twoLayers(layers + i32x4.extract_lane(at, 2), layers + i32x4.extract_lane(at, 3));
    const odd = v128.or(i32x4.shr_s(bits, 8), i32x4.splat(1));
    const draws = f32x4.mul(f32x4.convert_i32x4_s(odd), f32x4.shuffle(low, high, 0, 2, 4, 6));
    v128.store(values + 4 * i, draws);
    let lanes = i32x4.bitmask(f32x4.ge(f32x4.abs(draws), f32x4.shuffle(low, high, 1, 3, 5, 7)));
    if (lanes == 0) continue;
    // The states are in registers by now, so their place can hold the layers.
    v128.store(states, at);
    for (; lanes != 0; lanes &= lanes - 1, found++) {
      store<i32>(beyond + 8 * found, i + ctz(lanes));
      store<i32>(beyond + 8 * found, load<i32>(states + 4 * ctz(lanes)) >> 3, 4);
    }
  }
  return found;
}

@inline
function twoLayers(one: usize, other: usize): v128 {
  return v128.load64_lane(other, v128.load64_zero(one), 1);
}
