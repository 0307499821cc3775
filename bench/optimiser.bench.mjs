// The optimiser against the full linear programme in the same HiGHS, on tail-sampled scenarios of the benchmark book.
import loadHighs from "highs";
import { solveFullProgramme } from "../test/support/full-programme.js";
import { loadSource } from "../scripts/load-source.mjs";
import { bestSeconds, portfolioCsv, show } from "./measure.mjs";

const source = await loadSource("bench/optimiser-source.ts");
const highs = await loadHighs();

const CONFIDENCE = 0.999;
const RATES = { fundingRate: 0.03, equityYield: 0.03, targetRoe: 0.12 };
const MANDATE = { least: 0, most: 3, limits: {} };

const book = source.readPortfolio(source.readGrids(new TextEncoder().encode(portfolioCsv(10_000)))[0], {}).portfolio;

/** Each sector is split into segments, and each loan earns its expected loss and a margin that varies. */
function portfolioIn(segments) {
  const parts = segments / book.sector.names.length;
  const segment = source.toLabels(Array.from(book.sector.index, (sector, row) => `${sector}.${row % parts}`));
  const rate = book.pd.map((pd, row) => 0.035 + pd * book.lgd[row] * (1.2 + 0.2 * Math.sin(segment.index[row])));
  return { ...book, rate, groupings: { segment } };
}

const settingsFor = (scenarios) => ({ ...source.DEFAULT_SETTINGS, confidence: [CONFIDENCE], scenarios });

async function problemOf(segments, count) {
  const portfolio = portfolioIn(segments);
  const labels = portfolio.groupings.segment;
  const drawn = await source.segmentScenarios(portfolio, settingsFor(count), labels, source.jobContext());
  const exposure = source.totalsBy(labels, (row) => portfolio.exposure[row]);
  const el = book.exposure.map((amount, row) => amount * book.pd[row] * book.lgd[row]);
  const earned = source.riskAdjustedReturns(portfolio, el, RATES);
  const returns = source.totalsBy(labels, (row) => earned[row]).map((amount, k) => amount / exposure[k]);
  return {
    scenarios: source.resized(
      drawn,
      exposure.map((amount) => 1 / amount),
    ),
    constraints: source.constraintsOf({ names: labels.names, exposure, returns }, MANDATE),
    confidence: CONFIDENCE,
  };
}

function solve(problem) {
  const start = problem.constraints.upper.map((most) => most / MANDATE.most);
  const steps = source.minimiseShortfall(
    highs,
    { ...problem, scenarios: source.withoutRepeats(problem.scenarios) },
    start,
  );
  let step = steps.next();
  while (!step.done) step = steps.next();
  return source.tailOf(source.totalLosses(problem.scenarios, step.value), problem.scenarios.weights, CONFIDENCE).es;
}

const small = await problemOf(20, 20_000);
const es = {};
const ours = await bestSeconds(() => (es.ours = solve(small)), 5);
const full = await bestSeconds(() => (es.full = solveFullProgramme(highs, small).es), 1);
show("20 segments × 20,000 scenarios, in seconds", ours);
show("The full programme in HiGHS, in seconds", full);
show("Times faster than the full programme", full / ours, { atLeast: 10 });
show("Their difference in ES, in parts per billion", 1e9 * Math.abs(es.ours / es.full - 1), { atMost: 100 });

const large = await problemOf(100, 100_000);
show("100 segments × 100,000 scenarios, in seconds", await bestSeconds(() => solve(large), 2));

const request = { grouping: "segment", confidence: CONFIDENCE, rates: RATES, mandate: MANDATE };
const whole = await bestSeconds(
  () => source.optimise(portfolioIn(100), settingsFor(100_000), request, source.jobContext()),
  1,
);
show("The same with both simulations, the frontier and marginal risks", whole);
