// The simulation against bench/plain.c, through the command line, so that set-up and the start of workers count too.
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { portfolioCsv, show } from "./measure.mjs";

const CLI = join(import.meta.dirname, "../dist/node/cli.js");
const PEAK_MEMORY = "data:text/javascript,process.on('exit',()=>console.error(process.resourceUsage().maxRSS))";
/** A variance from this many seeds is within about 15%. */
const SEEDS = 100;

const folder = mkdtempSync(join(tmpdir(), "obligor-bench-"));
process.on("exit", () => rmSync(folder, { recursive: true }));

function bookOf(obligors) {
  const file = join(folder, `${obligors}.csv`);
  writeFileSync(file, portfolioCsv(obligors));
  return file;
}

function simulate(file, flags, nodeFlags = []) {
  const given = Object.entries({ workers: 1, ...flags }).flatMap(([name, value]) => [`--${name}`, String(value)]);
  const { stdout, stderr, status } = spawnSync(
    process.execPath,
    [...nodeFlags, CLI, "simulate", file, "--json", ...given],
    { encoding: "utf8" },
  );
  if (status !== 0) throw new Error(stderr);
  return { ...JSON.parse(stdout), stderr };
}

const fastest = (rounds, run) => Math.min(...Array.from({ length: rounds }, () => run().seconds));
const mean = (values) => values.reduce((total, value) => total + value) / values.length;

const book = bookOf(10_000);
const native = join(folder, "plain");
execFileSync("gcc", ["-O3", "-march=native", join(import.meta.dirname, "plain.c"), "-lm", "-o", native]);
const nativeSeconds = fastest(3, () => JSON.parse(execFileSync(native, [book, "30000"]))) / 30_000;
show("plain.c: scenarios per second", 1 / nativeSeconds);

const PLAIN_SCENARIOS = 1_000_000;
const plain = [1, 2, 3].map((seed) => simulate(book, { sampling: "plain", scenarios: PLAIN_SCENARIOS, seed }));
const plainSeconds = Math.min(...plain.map(({ seconds }) => seconds));
show("Plain sampling: scenarios per second over plain.c's", (nativeSeconds * PLAIN_SCENARIOS) / plainSeconds, {
  atLeast: 4,
});

// Plain sampling has the same variance in any program. These runs have 3,000 scenarios beyond VaR to tell it from.
const shorterArm = ({ value, low, high }) => Math.min(value - low, high - value);
const plainVariance = mean(plain.map(({ tail }) => (shorterArm(tail[1].es) / 1.96) ** 2)) * PLAIN_SCENARIOS;
const runs = Array.from({ length: SEEDS }, (_, i) => simulate(book, { seed: i + 1 }));
const shortfalls = runs.map(({ tail }) => tail[1].es.value);
const variance = (mean(shortfalls.map((es) => (es - mean(shortfalls)) ** 2)) * SEEDS) / (SEEDS - 1);
const seconds = Math.min(...runs.map((run) => run.seconds));
show("Default run: seconds", seconds);
show(
  `Default run: standard deviation of the 99.9% ES over ${SEEDS} seeds, in %`,
  (100 * Math.sqrt(variance)) / mean(shortfalls),
);
show("Tail sampling: plain.c's variance × time over ours", (plainVariance * nativeSeconds) / (variance * seconds), {
  atLeast: 1000,
});

const [header, ...rows] = portfolioCsv(10_000).trim().split("\n");
const written = (name, lines) => (writeFileSync(join(folder, name), lines.join("\n")), join(folder, name));
const withoutSector = (line) => line.replace(/,[^,]*$/, "");
function bookWith(name, columns, cellsOf, kept = (line) => line) {
  return written(name, [`${kept(header)},${columns}`, ...rows.map((line, i) => `${kept(line)},${cellsOf(i, line)}`)]);
}

/** A shared machine's speed drifts from minute to minute, so the two runs take turns, and the median ratio counts. */
function overDefault(file, flags = {}) {
  const ratios = Array.from({ length: 5 }, () => simulate(file, flags).seconds / simulate(book, {}).seconds);
  return ratios.sort((a, b) => a - b)[2];
}

const allocated = { contributions: join(folder, "rows.csv") };
show("Contributions: time over default mode", overDefault(book, allocated));

function contributionsToEs(file) {
  const [names, ...lines] = readFileSync(file, "utf8").trim().split(/\r?\n/);
  const column = names.split(",").indexOf("es");
  return lines.map((line) => Number(line.split(",")[column]));
}
const exactFile = join(folder, "exact.csv");
execFileSync(process.execPath, [CLI, "run", book, "--engine", "exact", "--contributions", exactFile]);
const exact = contributionsToEs(exactFile);
const errors = contributionsToEs(allocated.contributions)
  .map((contribution, row) => 100 * Math.abs(contribution / exact[row] - 1))
  .sort((a, b) => a - b);
show("Contributions to ES: median error, in %", errors[0.5 * errors.length], { atMost: 0.5 });
show("Contributions to ES: 99th percentile of the errors, in %", errors[0.99 * errors.length], { atMost: 2 });

show("Beta LGD on every loan: time over default mode", overDefault(bookWith("beta.csv", "lgd_sd", () => 0.25)), {
  atMost: 3,
});

// Seven grades, of which one loan in seven moves in a year, mostly by one grade.
const GRADE_PDS = [0.0003, 0.001, 0.003, 0.008, 0.02, 0.05, 0.15];
const grades = GRADE_PDS.map((_, grade) => `G${grade}`);
const transitions = GRADE_PDS.map((pd, from) => {
  const moves = grades.map((_, to) => (to === from ? 0 : 0.06 * 0.15 ** (Math.abs(to - from) - 1)));
  return [grades[from], ...moves.with(from, 1 - pd - mean(moves) * moves.length), pd].join();
});
const gradeOf = (line) => grades[GRADE_PDS.findIndex((pd) => Number(line.split(",")[3]) < 1.5 * pd)];
const migration = {
  transitions: written("transitions.csv", [`,${grades},D`, ...transitions]),
  spreads: written(
    "spreads.csv",
    grades.map((grade, i) => `${grade},${(0.4 * 1.7 ** i).toFixed(2)}%`),
  ),
};
const rated = bookWith("rated.csv", "rating,maturity", (i, line) => `${gradeOf(line)},${2 + (i % 7)}`);
show("Migration: time over default mode", overDefault(rated, migration), { atMost: 6 });

let state = 1;
const weight = () => (0.001 + (state = (state * 48271) % 2147483647) / 2147483647).toFixed(3);
const factors = Array.from({ length: 100 }, (_, k) => `weight_F${k}`);
const weighted = bookWith("weighted.csv", factors, () => factors.map(weight), withoutSector);
show("100 factors, all weighted: time over default mode", overDefault(weighted), { atMost: 12 });
show("Five years: time over default mode", overDefault(book, { years: 5 }));
const ownSectors = bookWith("sectors.csv", "sector", (i) => `S${i}`, withoutSector);
show(
  "10,000 sectors over ten years, 1,000 scenarios: seconds",
  simulate(ownSectors, { years: 10, scenarios: 1000 }).seconds,
);

const long = (workers) => simulate(book, { scenarios: 1_000_000, workers }).seconds;
show("A million scenarios: speed of two workers over one", long(1) / long(2), { atLeast: 1.7 });
show("100,000 obligors: time over 10,000", overDefault(bookOf(100_000)), { atMost: 12 });

const flags = { scenarios: 2000, contributions: join(folder, "contributions.csv"), "group-by": "sector" };
const million = simulate(bookOf(1_000_000), flags, ["--import", PEAK_MEMORY]);
show("A million obligors, 2,000 scenarios, with contributions: seconds", million.seconds);
show("A million obligors: peak memory in MB", Number(million.stderr.trim().split("\n").at(-1)) / 1024, {
  atMost: 1000,
});
