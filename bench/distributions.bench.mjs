// The closed forms through `call`, in rounds of a bare loop that takes one erfcinv and one erfc.
import erfc from "@stdlib/math-base-special-erfc";
import erfcinv from "@stdlib/math-base-special-erfcinv";
import { call } from "obligor";
import { bestSeconds, show } from "./measure.mjs";

const ROWS = 100_000;

/** Values spread evenly from `low` to `high`, all distinct and in no order. */
const spread = (rows, stride, low, high) =>
  Array.from({ length: rows }, (_, i) => [low + (high - low) * (((i + 1) * stride) % 1)]);

const book = (rows) => [
  spread(rows, Math.SQRT2, 1, 1000),
  spread(rows, Math.PI, 0.0003, 0.1),
  spread(rows, Math.E, 0.1, 0.9),
  spread(rows, Math.LN2, 0.05, 0.25),
];

const [exposure, pd, lgd, rho] = book(ROWS);
const plainPd = Float64Array.from(pd.flat());
const results = new Float64Array(ROWS);

function bareLoop() {
  for (let i = 0; i < ROWS; i++) results[i] = 0.5 * erfc(1.118 * erfcinv(2 * plainPd[i]) - 1.093);
}

/** The time of a call over that of the bare loop, taken in turns so that both meet the same load. */
async function inLoops(name, argumentsOf, rounds = 15) {
  let [bare, timed] = [Infinity, Infinity];
  for (let round = 0; round < rounds; round++) {
    const args = argumentsOf(round);
    let result;
    bare = Math.min(bare, await bestSeconds(bareLoop, 1));
    timed = Math.min(timed, await bestSeconds(async () => (result = await call(name, ...args)), 1));
    const [first] = [result].flat(2);
    if (typeof first !== "number") throw new Error(`${name}: ${first.message}`);
  }
  return timed / bare;
}

show("One round of the bare loop, nanoseconds", ((await bestSeconds(bareLoop, 15)) / ROWS) * 1e9);
const cells = await inLoops("VASICEK.QUANTILE", () => [0.999, pd, 0.2]);
show("VASICEK.QUANTILE over 100,000 PDs / bare loop", cells, { atMost: 3 });
const allRanges = await inLoops("VASICEK.QUANTILE", () => [0.999, pd, rho, lgd, exposure]);
show("The same with ranges for rho, LGD and exposure too", allRanges);
const rows = await inLoops("HETERO.VAR", () => [0.999, exposure, pd, lgd, rho]);
show("HETERO.VAR over 100,000 rows / bare loop", rows, { atMost: 3 });
const million = book(10 * ROWS);
show("HETERO.VAR, 1,000,000 rows / 100,000 rows", (await inLoops("HETERO.VAR", () => [0.999, ...million], 5)) / rows);

// New parameters in every round, so that no cache helps.
const families = { t: (round) => 4 + round / 100, nig: (round) => [[1 + round / 100, 2]] };
for (const [family, parameters] of Object.entries(families)) {
  const loops = await inLoops("GCM.QUANTILE", (round) => [0.999, 0.01, 0.2, family, parameters(round)], 60);
  show(`One uncached GCM.QUANTILE (${family}), in rounds`, loops * ROWS, { atMost: 20_000 });
}

const finite = await inLoops("FINITE.QUANTILE", (round) => [0.999, 1e6, 0.01, 0.2, "t", 6 + round], 3);
show("FINITE.QUANTILE (t) of a million obligors, in rounds", finite * ROWS);
const loans = book(1000);
const underT = await inLoops("HETERO.VAR", () => [0.999, ...loans, "t", 5], 2);
show("HETERO.VAR (t) over 1,000 distinct rows, in rounds per row", (underT * ROWS) / 1000);
