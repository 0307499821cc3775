// The functions that users fill down a whole book, against the simplest one on as many rows.
import { call } from "obligor";
import { bestSeconds, show } from "./measure.mjs";

const ROWS = 100_000;
const rising = (from, to) => Array.from({ length: ROWS }, (_, i) => [from + ((to - from) * i) / ROWS]);
const pds = rising(0.0001, 0.2);
const cycle = (...words) => pds.map((_, i) => [words[i % words.length]]);

const CURVES = [
  ["A", 0.01, 0.025, 0.04],
  ["B", 0.05, 0.11, 0.16],
];

const seconds = (...args) => bestSeconds(() => call(...args));
const baseline = await seconds("VASICEK.QUANTILE", 0.999, pds, 0.2);
show("VASICEK.QUANTILE on 100,000 rows, in seconds", baseline);
for (const [name, ...args] of [
  ["BETA.LGD", rising(0.001, 0.999), 0.45, 0.25],
  ["MERTON.SOLVE", rising(1, 300), 0.5, 100, 0.03],
]) {
  show(`${name} on as many, as a multiple of that`, (await seconds(name, ...args)) / baseline);
}

const irb = await seconds("IRB.RW", pds, 0.45, cycle("corporate", "bank", "mortgage", "retail"), rising(1, 5));
show("IRB.RW on as many, as a multiple of that", irb / baseline);
for (const [name, ...args] of [
  ["SA.RW", cycle("Corporates", "Institutions", "sovereign", "retail"), cycle("AA-", "Baa1", "B+", 3, "CCC"), "eu"],
  ["SA.PROPERTY", rising(0.1, 1.2), cycle("residential", "commercial"), cycle(true, false, false), 0.75, "uk"],
  ["SA.CCF", cycle("commitment", "cancellable", "trade_letter"), "eu", 2031],
  ["IRB.FOUNDATIONLGD", rising(50, 150), cycle("corporate", "bank"), "senior", rising(0, 20), 0, rising(0, 200)],
  ["IRB.SLOTTING", cycle("strong", "good", "weak"), cycle(true, false)],
  ["ECL.BOOK", 100, cycle("A", "B"), 0.4, 0.05, rising(1, 10), cycle(1, 1, 2), CURVES, cycle("bullet", "annuity")],
  ["OUTPUTFLOOR", rising(50, 150), 140, cycle(2027, 2030), "eu"],
]) {
  show(`${name} on as many, as a multiple of IRB.RW`, (await seconds(name, ...args)) / irb, { atMost: 3 });
}
