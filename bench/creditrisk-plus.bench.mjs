// CRPLUS.VAR from cells to result, against Panjer's recursion for each sector and a convolution of the sectors.
import { createRequire } from "node:module";
import { bestSeconds, portfolioCsv, show } from "./measure.mjs";

const { call } = createRequire(import.meta.url)("../dist/node/index.js");

const UNIT = 100_000;
const SD = 1;
const CONFIDENCE = 0.9999;

function loansOf(obligors) {
  const lines = portfolioCsv(obligors).trim().split("\n").slice(1);
  return lines
    .map((line) => line.split(","))
    .map(([, ead, lgd, pd, , sector]) => ({ ead: Number(ead), lgd: Number(lgd), pd: Number(pd), sector }));
}

/** The compound negative binomial law of one sector, as in CSFB (1997). */
function panjer(loans, last) {
  const bands = new Map();
  for (const { ead, lgd, pd } of loans) {
    const size = Math.max(1, Math.round((ead * lgd) / UNIT));
    bands.set(size, (bands.get(size) ?? 0) + (pd * ead * lgd) / (size * UNIT));
  }
  const sizes = Int32Array.from(bands.keys()).sort();
  const defaults = Float64Array.from(sizes, (size) => bands.get(size));
  const variance = SD * SD;
  const scale = 1 + variance * defaults.reduce((a, b) => a + b);
  const law = new Float64Array(last + 1);
  law[0] = scale ** (-1 / variance);
  for (let n = 1; n <= last; n++) {
    let total = 0;
    for (let j = 0; j < sizes.length && sizes[j] <= n; j++) {
      total += (variance * (n - sizes[j]) + sizes[j]) * defaults[j] * law[n - sizes[j]];
    }
    law[n] = total / (n * scale);
  }
  return law;
}

function convolve(a, b) {
  const law = new Float64Array(a.length);
  for (let n = 0; n < a.length; n++) {
    let total = 0;
    for (let j = 0; j <= n; j++) total += a[j] * b[n - j];
    law[n] = total;
  }
  return law;
}

/** Is told where to stop, which a real recursion would have to find out. */
function textbookVar(loans, last) {
  const sectors = [...new Set(loans.map(({ sector }) => sector))].map((name) =>
    loans.filter(({ sector }) => sector === name),
  );
  const law = sectors.map((members) => panjer(members, last)).reduce(convolve);
  let cdf = 0;
  return UNIT * law.findIndex((probability) => (cdf += probability) >= CONFIDENCE);
}

let calls = 0;

/** Each call has a sector sd of its own, in the last digits, so that none finds its result in the cache. */
function caller(loans, options) {
  const cells = ["ead", "pd", "lgd", "sector"].map((name) => loans.map((loan) => [loan[name]]));
  return (isNew = true) =>
    call("CRPLUS.VAR", CONFIDENCE, ...cells, SD + 1e-13 * (isNew ? ++calls : calls), null, options);
}

const loans = loansOf(10_000);
const options = [["loss_unit", UNIT]];
const ours = caller(loans, options);
const last = (await ours()) / UNIT;
if (textbookVar(loans, last) !== last * UNIT) throw new Error("The two methods disagree on VaR.");

const milliseconds = async (work, rounds) => 1000 * (await bestSeconds(() => work(), rounds));
const baseline = await milliseconds(() => textbookVar(loans, last));
const small = await milliseconds(ours, 40);
const large = await milliseconds(caller(loansOf(100_000), options), 10);

show("10,000 loans, 10 sectors, unit 100,000, VaR at 99.99%: ms", small);
show("the same by Panjer and convolution: ms", baseline);
show("times faster", baseline / small, { atLeast: 10 });
show("100,000 loans: times as long", large / small, { atMost: 10 });
await ours();
show("a second call on the same 10,000 loans: ms", await milliseconds(() => ours(false)));
show("10,000 loans, default unit: ms", await milliseconds(caller(loans, null)));
show("the same with an LGD factor: ms", await milliseconds(caller(loans, [["lgd_sd", 0.3]])));
const manySectors = loansOf(100_000).map((loan, i) => ({ ...loan, sector: `S${i % 65}` }));
show("100,000 loans, 65 sectors, default unit: ms", await milliseconds(caller(manySectors, null), 3));
