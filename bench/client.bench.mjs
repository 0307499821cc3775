// The functions that users fill down a whole book, against the simplest one on as many rows.
import { call } from "obligor";
import { bestSeconds, show } from "./measure.mjs";

const ROWS = 100_000;
const rising = (from, to) => Array.from({ length: ROWS }, (_, i) => [from + ((to - from) * i) / ROWS]);
const pds = rising(0.0001, 0.2);
const classes = pds.map((_, i) => [["corporate", "bank", "mortgage", "retail"][i % 4]]);

const seconds = (...args) => bestSeconds(() => call(...args));
const baseline = await seconds("VASICEK.QUANTILE", 0.999, pds, 0.2);
show("VASICEK.QUANTILE on 100,000 rows, in seconds", baseline);
for (const [name, ...args] of [
  ["IRB.RW", pds, 0.45, classes, rising(1, 5)],
  ["BETA.LGD", rising(0.001, 0.999), 0.45, 0.25],
  ["MERTON.SOLVE", rising(1, 300), 0.5, 100, 0.03],
]) {
  show(`${name} on as many, as a multiple of that`, (await seconds(name, ...args)) / baseline);
}
