// A stress test of ten scenarios and a movement, in runs of the same engine, on the benchmark book and one worker.
import { createRequire } from "node:module";
import { bestSeconds, portfolioCsv, show } from "./measure.mjs";

const { compare, run, stress } = createRequire(import.meta.url)("../dist/node/index.js");

const [headers, ...loans] = portfolioCsv(10_000)
  .trim()
  .split("\n")
  .map((line) => line.split(",").map((cell) => (Number.isNaN(Number(cell)) ? cell : Number(cell))));
const book = [headers, ...loans];
const [exposure, pd, lgd, sector] = [/^(ead|exposure)$/, /^pd$/, /^lgd$/, /^sector$/].map((name) =>
  headers.findIndex((header) => name.test(header)),
);
const sectors = [...new Set(loans.map((loan) => String(loan[sector])))];

const SCENARIOS = [
  ["scenario", "change", "value", "column", "segment"],
  ["Mild", "pd times", 1.25],
  ["Severe", "pd times", 2],
  ["Severe", "lgd times", 1.1],
  ["Collateral", "lgd times", 1.2],
  ["Drawings", "exposure times", 1.1],
  ["Asset correlation", "rho times", 1.2],
  ["Sector correlation", "sector correlation", 0.8],
  ["Downturn", "factor", -0.5],
  ["One factor", "factor", -1, "sector", sectors[0]],
  ["One sector", "pd times", 3, "sector", sectors[1]],
  ["Its collateral", "lgd times", 1.5, "sector", sectors[1]],
];

const scaled = { [exposure]: 1.03, [pd]: 0.9, [lgd]: 0.98 };
const earlier = [
  headers,
  ...loans.slice(500).map((loan) => loan.map((cell, i) => (i in scaled ? cell * scaled[i] : cell))),
];
const later = book.slice(0, -500);

const ONE_WORKER = { workers: 1 };
const CASES = {
  "Default settings": {},
  "With segments": { contributions: true },
  "Simulation of 10,000 scenarios": { engine: "simulation", scenarios: 10_000 },
  "The same with segments": { engine: "simulation", scenarios: 10_000, contributions: true },
};

for (const [name, settings] of Object.entries(CASES)) {
  const once = await bestSeconds(() => run(book, settings, ONE_WORKER), 2);
  const stressed = await bestSeconds(() => stress(book, SCENARIOS, settings, ONE_WORKER), 1);
  show(`${name}: ten scenarios, in runs`, stressed / once, { atMost: 11 });
  if (settings.contributions) continue;
  const moved = await bestSeconds(() => compare(earlier, later, settings, ONE_WORKER), 1);
  show(`${name}: a movement, in runs`, moved / once);
}
