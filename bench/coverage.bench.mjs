// How often the simulation's 95% intervals hold the exact value. It prints the table in docs/methods/simulation.md.
// The exact laws are those that the tests use: a convolution mixed over the factors, and Vasicek's limiting law.
import { loadSource } from "../scripts/load-source.mjs";

const { granular, mixedRows, run, times } = await loadSource("test/models/monte-carlo/books.ts");
const { convolve, given, lawOf, overFactor, stressed } = await loadSource("test/models/monte-carlo/exact.ts");
const { vasicek } = await loadSource("src/models/asymptotic/vasicek.ts");

const SEEDS = 200;
const SCENARIOS = { tail: 10_000, plain: 50_000 };
const CONFIDENCE = [0.99, 0.999];

const oneFactorMasses = (rows) => overFactor((factor) => given(rows, factor), 0.1);

function concentrated() {
  const rows = times(25, (i) => ({
    exposure: [900, 410, 170][i] ?? 3 + ((i * 37) % 60),
    pd: [0.0003, 0.002, 0.004][i] ?? 0.005 + i * 0.002,
    rho: i === 0 ? 0.02 : 0.2,
  }));
  return { name: "25 names, the largest with PD 0.03%", rows, law: lawOf(oneFactorMasses(rows)) };
}

function independentSectors() {
  const sectors = [..."ABCDE"].map((sector, i) => mixedRows(30, i + 1).map((row) => ({ ...row, rho: 0.5, sector })));
  return {
    name: "150 names in 5 independent sectors, ρ 0.5",
    rows: sectors.flat(),
    model: { sectorCorrelation: 0 },
    law: lawOf(sectors.map(oneFactorMasses).reduce(convolve)),
  };
}

function granularPool() {
  const pool = { pd: 0.01, rho: 0.2 };
  const limit = vasicek(pool);
  const [variance] = overFactor((factor) => [(stressed(pool, factor) - pool.pd) ** 2]);
  const law = {
    mean: pool.pd,
    sd: Math.sqrt(variance),
    quantile: (confidence) => limit.quantile(confidence),
    shortfall: (confidence) => limit.shortfall(confidence),
  };
  return { name: "One granular pool, PD 1%, ρ 0.2", rows: [granular(pool)], law };
}

/** The percentage of seeds whose interval holds the exact value: EL, SD, then VaR and ES at each level. */
async function coverage({ rows, model, law }, sampling) {
  const exact = [law.mean, law.sd, ...CONFIDENCE.flatMap((level) => [law.quantile(level), law.shortfall(level)])];
  const hits = exact.map(() => 0);
  for (let seed = 1; seed <= SEEDS; seed++) {
    const settings = { model, sampling, seed, scenarios: SCENARIOS[sampling], confidence: CONFIDENCE };
    const { el, sd, tail } = await run(rows, settings);
    [el, sd, ...tail.flatMap((risk) => [risk.var, risk.es])].forEach(({ low, high }, i) => {
      if (low <= exact[i] && exact[i] <= high) hits[i]++;
    });
  }
  return hits.map((count) => ((100 * count) / SEEDS).toFixed(1));
}

const printRow = (cells) => console.log(`| ${cells.join(" | ")} |`);

const levels = CONFIDENCE.flatMap((level) => [`VaR ${100 * level}%`, `ES ${100 * level}%`]);
const header = ["Portfolio", "Sampling", "EL", "SD", ...levels];
printRow(header);
printRow(header.map(() => "---"));
for (const portfolio of [concentrated(), independentSectors(), granularPool()]) {
  printRow([portfolio.name, "tail", ...(await coverage(portfolio, "tail"))]);
  printRow(["", "plain", ...(await coverage(portfolio, "plain"))]);
}
