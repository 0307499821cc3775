import Papa from "papaparse";
import { loadSource } from "../scripts/load-source.mjs";
import { bestSeconds, portfolioCsv, show } from "./measure.mjs";

const { readGrids } = await loadSource("src/import/files/read-file.ts");
const { readPortfolio } = await loadSource("src/import/read-portfolio.ts");

function secondsToRead(text, rounds) {
  const bytes = new TextEncoder().encode(text);
  return bestSeconds(() => {
    if (!readPortfolio(readGrids(bytes)[0]).portfolio) throw new Error("The benchmark's book was not read.");
  }, rounds);
}

/** The same book as a German ledger would export it. */
function german(text) {
  const amount = new Intl.NumberFormat("de-DE", { style: "currency", currency: "EUR" });
  const percent = (fraction) => `${(100 * fraction).toFixed(4).replace(".", ",")} %`;
  const [, ...rows] = text.trim().split("\n");
  const lines = rows.map((row) => {
    const [id, ead, lgd, pd, rho, sector] = row.split(",");
    return [id, amount.format(ead), percent(lgd), percent(pd), rho.replace(".", ","), sector].join(";");
  });
  return ["Konto;Saldo;Verlustquote;Ausfallwahrscheinlichkeit;Korrelation;Branche", ...lines].join("\r\n");
}

const [tenth, million] = [100_000, 1_000_000].map(portfolioCsv);
const parsing = await bestSeconds(() => Papa.parse(tenth, { header: true, dynamicTyping: true }), 3);
const reading = await secondsToRead(tenth, 3);
const large = await secondsToRead(million, 2);

show("100,000 rows read and checked, as a multiple of parsing alone", reading / parsing, { atMost: 2 });
show(
  "The same with currency signs, % and decimal commas, as a multiple",
  (await secondsToRead(german(tenth), 3)) / parsing,
);
show("Ten times the rows, as a multiple of the time", large / reading, { atMost: 15 });
show("Seconds for a million rows", large);
