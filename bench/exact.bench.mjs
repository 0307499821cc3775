// The exact engine on the benchmark book, on one thread: its errors against the reference figures, and its time in
// scenarios of bench/plain.c. A calculation is VaR and ES at 99.9% with their bounds, and all contributions to SD, VaR and
// ES with their errors, from a checked portfolio.
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { loadSource } from "../scripts/load-source.mjs";
import { bestSeconds, portfolioCsv, show } from "./measure.mjs";

const source = await loadSource("bench/exact-source.ts");
const reference = JSON.parse(readFileSync(join(import.meta.dirname, "../test/reference/benchmark-book.json"), "utf8"));
const CONFIDENCE = 0.999;
const CLI = join(import.meta.dirname, "../dist/node/cli.js");
const PEAK_MEMORY = "data:text/javascript,process.on('exit',()=>console.error(process.resourceUsage().maxRSS))";

const folder = mkdtempSync(join(tmpdir(), "obligor-bench-"));
process.on("exit", () => rmSync(folder, { recursive: true }));

const read = (csv) => source.readPortfolio(source.readGrids(new TextEncoder().encode(csv))[0], {}).portfolio;
const modelWith = (changes) => ({ ...source.DEFAULT_SETTINGS.model, ...changes });
const largest = (values) => values.reduce((most, value) => Math.max(most, value), 0);
const perMillion = (share) => 1e6 * Math.abs(share);
const halfWidth = ({ value, low, high }) => Math.max(value - low, high - value) / value;

function withMatrix(values) {
  const names = values.map((_, k) => `S${k + 1}`);
  return modelWith({ sectorCorrelation: { rowNames: names, columnNames: names, values } });
}

function calculate(portfolio, model) {
  const loss = new source.ExactLoss(portfolio, model);
  return { ...loss.tail(CONFIDENCE), shares: loss.allocation(CONFIDENCE).es };
}

async function timed(portfolio, model, rounds) {
  let result;
  const seconds = await bestSeconds(() => (result = calculate(portfolio, model)), rounds);
  return { ...result, seconds };
}

const csv = portfolioCsv(10_000);
const book = read(csv);
const [file, native] = [join(folder, "book.csv"), join(folder, "plain")];
writeFileSync(file, csv);
execFileSync("gcc", ["-O3", "-march=native", join(import.meta.dirname, "plain.c"), "-lm", "-o", native]);
const scenarioSeconds =
  Math.min(...[1, 2, 3].map(() => JSON.parse(execFileSync(native, [file, "10000"])).seconds)) / 1e4;
show("plain.c: scenarios per second", 1 / scenarioSeconds);

const ONE_CORRELATION = modelWith({ sectorCorrelation: reference.oneCorrelation.correlation });
const cold = await timed(book, ONE_CORRELATION, 1);
show("One correlation, before the code is compiled: time in scenarios", cold.seconds / scenarioSeconds, {
  atMost: 10_000,
});

for (const [label, truth, model, targets] of [
  ["One correlation", reference.oneCorrelation, ONE_CORRELATION, { figure: 10, share: 100, time: 10_000, aim: 2000 }],
  ["A matrix", reference.matrix, withMatrix(reference.matrix.correlation), { figure: 10, share: 5000, time: 100_000 }],
]) {
  const { seconds, shares, ...tail } = await timed(book, model, targets.aim ? 25 : 5);
  for (const [measure, name] of Object.entries({ var: "VaR", es: "ES" })) {
    const error = tail[measure].value / truth[measure] - 1;
    show(`${label}: error of ${name}, per million`, perMillion(error), { atMost: targets.figure });
    show(`${label}: that error over its stated bound`, Math.abs(error) / halfWidth(tail[measure]), { atMost: 1 });
  }
  const worst = largest(truth.contributions.map((share, row) => perMillion(shares.value[row] / share - 1)));
  show(`${label}: worst error of a contribution to ES, per million`, worst, { atMost: targets.share });
  show(`${label}: time in scenarios`, seconds / scenarioSeconds, { atMost: targets.time });
  if (targets.aim) show(`${label}: the same against the aim`, seconds / scenarioSeconds, { atMost: targets.aim });
}

const asked = {
  model: ONE_CORRELATION,
  confidence: [0.99, CONFIDENCE],
  contributions: { confidence: CONFIDENCE, groupBy: [] },
};
const wholeRun = await bestSeconds(() => source.exactRisk(book, asked), 3);
show("A whole run, with two levels and the loss curve: time in scenarios", wholeRun / scenarioSeconds, {
  atMost: 10_000,
});

// Each sector is correlated most with its neighbours, so that no few factors explain the matrix.
const chain = Array.from({ length: 10 }, (_, j) =>
  Array.from({ length: 10 }, (__, k) => 0.3 + 0.7 * 0.6 ** Math.abs(j - k)),
);
const sovereign = `Sovereign,${Math.round(3 * reference.oneCorrelation.var)},1,0.002,0.25,S1\n`;
for (const [label, portfolio, model] of [
  ["A t index with 4 degrees", book, modelWith({ dependence: { kind: "asset-value", index: { family: "t", nu: 4 } } })],
  ["Beta LGD", { ...book, lgdSd: book.lgd.map(() => 0.2) }, ONE_CORRELATION],
  ["60 sectors", { ...book, sector: source.toLabels(book.id.map((_, row) => `S${row % 60}`)) }, ONE_CORRELATION],
  ["A matrix of no low rank", book, withMatrix(chain)],
  ["A sovereign of three VaRs", read(csv + sovereign), ONE_CORRELATION],
]) {
  const { seconds, shares, ...tail } = await timed(portfolio, model, 2);
  show(
    `${label}: wider bound of VaR and ES, per million`,
    perMillion(Math.max(halfWidth(tail.var), halfWidth(tail.es))),
    { atMost: 500 },
  );
  show(
    `${label}: worst stated error of a contribution, per million`,
    perMillion(largest(shares.error.map((error, row) => error / shares.value[row]))),
  );
  show(`${label}: time in scenarios`, seconds / scenarioSeconds);
}

const [small, large] = [
  await timed(book, ONE_CORRELATION, 3),
  await timed(read(portfolioCsv(100_000)), ONE_CORRELATION, 3),
];
show("100,000 loans: time over 10,000", large.seconds / small.seconds, { atMost: 10 });

writeFileSync(file, portfolioCsv(1_000_000));
const flags = ["--engine", "exact", "--workers", "1", "--json", "--contributions", join(folder, "contributions.csv")];
const million = spawnSync(process.execPath, ["--import", PEAK_MEMORY, CLI, "run", file, ...flags], {
  encoding: "utf8",
});
if (million.status !== 0) throw new Error(million.stderr);
show("A million loans, a whole run from the command line: seconds", JSON.parse(million.stdout).seconds);
show("A million loans: peak memory in MB", Number(million.stderr.trim().split("\n").at(-1)) / 1024, { atMost: 1000 });
