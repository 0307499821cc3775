/** Seeded draws for the tests' own brute-force simulations. They share no code with the product's sampler. */
export function seeded(seed) {
  let counter = Math.imul(seed, 0x2c1b3c6d);

  // A Weyl sequence through MurmurHash3's finaliser.
  function uniform() {
    let bits = (counter = (counter + 0x9e3779b9) | 0);
    bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return (((bits ^ (bits >>> 16)) >>> 0) + 0.5) / 2 ** 32;
  }

  const normal = () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());

  // Marsaglia and Tsang (2000), with scale 1.
  function gamma(shape) {
    if (shape < 1) return gamma(shape + 1) * uniform() ** (1 / shape);
    const d = shape - 1 / 3;
    for (;;) {
      const z = normal();
      const v = (1 + z / Math.sqrt(9 * d)) ** 3;
      if (v > 0 && Math.log(uniform()) < (z * z) / 2 + d - d * v + d * Math.log(v)) return d * v;
    }
  }

  function binomial(trials, probability) {
    let hits = 0;
    for (let i = 0; i < trials; i++) if (uniform() < probability) hits++;
    return hits;
  }

  return { uniform, normal, gamma, binomial };
}
