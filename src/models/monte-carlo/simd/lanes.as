// Helpers for the other AssemblyScript files of this folder, which `npm run kernels` compiles as one.

@inline
function firsts(one: v128, other: v128): v128 {
  return f64x2.shuffle(one, other, 0, 2);
}

@inline
function seconds(one: v128, other: v128): v128 {
  return f64x2.shuffle(one, other, 1, 3);
}
