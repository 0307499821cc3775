// A seeded generator of small books that are hard to simulate, each with its exact law. A book joins independent
// blocks, so its law is the convolution of theirs. Losses are whole numbers.
import { seeded } from "../../support/random";
import { lookup, times } from "./books";
import { convolve, independent, lawOf, mixture, overFactor, stressed } from "./exact";

/** Rows on a factor of their own, with a weight of 1 or −1. A row may be a pool, or split into two facilities. */
function sectorBlock({ uniform }, scale) {
  const rho = 0.05 + 0.65 * uniform();
  const rows = times(1 + Math.floor(4 * uniform()), () => ({
    loans: uniform() < 0.4 ? 2 + Math.floor(14 * uniform()) : 1,
    loss: Math.ceil(scale * uniform()),
    pd: 0.05 * 0.003 ** uniform(),
    rho,
    weight: uniform() < 0.25 ? -1 : 1,
    isSplit: uniform() < 0.2,
  }));
  const given = (factor) =>
    independent(rows.flatMap((row) => times(row.loans, [row.loss, stressed(row, row.weight * factor)])));
  return { rows, masses: overFactor(given, 0.25) };
}

/** A source, which is a name or a country, and a giant that it may bring down. The giant may also fall by itself. */
function routeBlock({ uniform }) {
  const [source, transmission, own] = [
    0.03 * 0.01 ** uniform(),
    1e-3 ** uniform(),
    uniform() < 0.5 ? 0 : 2e-3 * 1e-3 ** uniform(),
  ];
  const [isCountry, giant] = [uniform() < 0.5, Math.ceil(30 * 20 ** uniform())];
  const sourceLoss = isCountry ? 0 : 3;
  const masses = mixture([
    [1 - source, independent([[giant, own]])],
    [
      source,
      independent([
        [sourceLoss, 1],
        [giant, own + (1 - own) * transmission],
      ]),
    ],
  ]);
  return { route: { source, transmission, own, isCountry, giant, sourceLoss }, masses };
}

export function awkwardBook(seed) {
  const random = seeded(seed);
  const { uniform } = random;
  const sectorCount = uniform() < 0.3 ? 20 + Math.floor(25 * uniform()) : 1 + Math.floor(4 * uniform());
  const sectors = times(sectorCount, () => sectorBlock(random, sectorCount > 5 ? 3 : 10));
  const routes = times(Math.floor(3 * uniform()), () => routeBlock(random));
  const certain = uniform() < 0.3 ? 20 : 0;
  const years = uniform() < 0.2 ? 2 : 1;

  const [rows, links, countries] = [[], [], {}];
  const add = (row, sector = 0, weight = 1) => {
    const factorWeights = Object.fromEntries(times(sectorCount, (k) => [`F${k}`, k === sector ? weight : 0]));
    rows.push({
      id: `R${rows.length}`,
      rho: 0,
      loans: 1,
      client: "",
      country: "",
      passThrough: 1,
      factorWeights,
      ...row,
    });
  };
  sectors.forEach((sector, k) =>
    sector.rows.forEach(({ loans, loss, pd, rho, weight, isSplit }, i) => {
      if (loans > 1 || !isSplit) add({ exposure: loans * loss, loans, pd, rho }, k, weight);
      else for (const share of [0.25, 0.75]) add({ exposure: share * loss, pd, rho, client: `C${k}.${i}` }, k, weight);
    }),
  );
  routes.forEach(({ route: { source, transmission, own, isCountry, giant, sourceLoss } }, i) => {
    add({
      id: `Giant${i}`,
      exposure: giant,
      pd: own,
      ...(isCountry && { country: `X${i}`, passThrough: transmission }),
    });
    if (isCountry) countries[`X${i}`] = source;
    else add({ id: `Source${i}`, exposure: sourceLoss, pd: source });
    if (!isCountry) links.push({ from: `Source${i}`, to: `Giant${i}`, probability: transmission });
  });
  if (certain > 0) add({ exposure: certain, pd: 1 });

  const yearly = [...sectors, ...routes].map(({ masses }) => masses).reduce(convolve);
  const model = {
    sectorCorrelation: 0,
    contagion: links.length > 0 ? { links } : undefined,
    countries: Object.keys(countries).length > 0 ? { pd: lookup(countries) } : undefined,
    horizon: years > 1 ? { years, book: "renewing" } : undefined,
  };
  return { rows, model, law: lawOf([...times(years, yearly), independent([[certain, 1]])].reduce(convolve)) };
}

/** The figures that miss the law by more than 2.25 times their interval, which is 4.6 standard errors. */
export function missesOf({ el, sd, tail }, law) {
  // Where the true tail at an atom is within a tenth of 1 − confidence, chance may make VaR that atom or the next.
  const quantiles = (confidence) => [1.1, 0.9].map((ratio) => law.quantile(1 - ratio * (1 - confidence)));
  const figures = [
    ["EL", el, [law.mean]],
    ["SD", sd, [law.sd]],
    ...tail.flatMap((risk) => [
      [`VaR ${risk.confidence}`, risk.var, quantiles(risk.confidence)],
      [`ES ${risk.confidence}`, risk.es, [law.shortfall(risk.confidence)]],
    ]),
  ];
  return figures
    .filter(
      ([, { value, low, high }, [least, most = least]]) =>
        most * (1 + 1e-6) < value - 2.25 * (value - low) || least * (1 - 1e-6) > value + 2.25 * (high - value),
    )
    .map(([name, { value, low, high }, truth]) => `${name} is ${value} (${low} to ${high}), not ${truth.join(" to ")}`);
}
