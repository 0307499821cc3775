// The worksheet for the capital of performing and defaulted loans together, under CreditRisk+.
import type { Report } from "../report";
import { type SampleLoan, sampleLoans } from "../samples/sample-portfolio";
import { FORMAT } from "../style";
import { formula, input, inputColumn, LiveSheet, type NamedChart, output, spill } from "./live-sheet";
import { CONFIDENCE, LEVEL_COLUMNS, lossCurves } from "./loss-curve";

/** One loan in this many of the sample has defaulted. */
const DEFAULTED_EVERY = 20;

const BOOK = "[exposure],[pd],[lgd],[sector],[sectorNames:sectorSd]";
const WITH_OPTIONS = `${BOOK},"",[lgdSdLabel:allocation]`;

const BY_SECTOR: NamedChart = {
  kind: "column",
  title: "Economic capital by sector",
  x: { title: "" },
  y: { title: "Capital", format: FORMAT.whole },
  series: [
    { name: "Performing", x: "sectorNames", y: "sectorPerforming" },
    { name: "Defaulted", x: "sectorNames", y: "sectorDefaulted" },
  ],
};

export function defaultedBook(): Report {
  const loans = sampleLoans().map((loan, i) => (i % DEFAULTED_EVERY === 2 ? { ...loan, pd: 1 } : loan));
  const column = (key: keyof SampleLoan): (string | number)[] => loans.map((loan) => loan[key]);
  const sectors = [...new Set(column("sector"))].sort();
  const capitalWhere = (pd: string): ReturnType<typeof formula>[] =>
    sectors.map((_, i) => formula(`SUMIFS([capital],[&sector],INDEX([&sectorNames],${i + 1},1),[&pd],"${pd}")`));

  return new LiveSheet(
    "CreditRisk+ defaulted book",
    "CreditRisk+ with a defaulted book",
    "Loans in default (PD 100%) need capital too, as their LGD is uncertain. The book is made up: change the marked cells.",
  )
    .list("Risk", {
      confidence: CONFIDENCE,
      el: output("Expected loss", "SUM([rowEl])", FORMAT.whole),
      defaultedEl: output("Expected loss of loans in default", "SUMIF([&pd],1,[rowEl])", FORMAT.whole),
      valueAtRisk: output("Value at risk", `CRPLUS.VAR([confidence],${WITH_OPTIONS})`, FORMAT.whole),
      shortfall: output("Expected shortfall", `CRPLUS.ES([confidence],${WITH_OPTIONS})`, FORMAT.whole),
      ec: output(
        "Economic capital",
        `CRPLUS.EC([confidence],${WITH_OPTIONS})`,
        FORMAT.whole,
        "Value at risk less expected loss.",
      ),
      defaultedEc: output("Economic capital of loans in default", "SUMIF([&pd],1,[capital])", FORMAT.whole),
      fixedEc: output(
        "Economic capital at a fixed LGD",
        `CRPLUS.EC([confidence],${BOOK})`,
        FORMAT.whole,
        "Plain CreditRisk+, in which loans in default need none.",
      ),
    })
    .list("Options", {
      lgdSd: input("lgd_sd", 0.25, FORMAT.decimal, "Volatility of a factor of mean 1 on every LGD."),
      lgdMin: input("lgd_min", 0.3, FORMAT.decimal, "The factor is beta between these bounds,"),
      lgdMax: input("lgd_max", 1.6, FORMAT.decimal, "or lognormal if both are blank."),
      allocation: input(
        "allocation",
        "two-stage",
        undefined,
        "Loans in default bear what they add. With joint, all share by variance.",
      ),
    })
    .plot(lossCurves("Loss of the whole book", { fixed: "Fixed LGD", uncertain: "Uncertain LGD" }), BY_SECTOR)
    .table("Independent sectors, and their economic capital", {
      sectorNames: inputColumn("Sector", sectors),
      sectorSd: inputColumn("PD volatility", [0.9, 0.7, 1.1, 0.5, 0.6, 0.8], FORMAT.share),
      sectorPerforming: { header: "Performing", format: FORMAT.whole, values: capitalWhere("<1") },
      sectorDefaulted: { header: "Defaulted", format: FORMAT.whole, values: capitalWhere("=1") },
    })
    .table("Value at risk by confidence level", {
      ...LEVEL_COLUMNS,
      fixed: spill("Fixed LGD", FORMAT.whole, `CRPLUS.VAR([levels],${BOOK})`),
      uncertain: spill("Uncertain LGD", FORMAT.whole, `CRPLUS.VAR([levels],${WITH_OPTIONS})`),
    })
    .table("Loans (insert or delete rows between the first and the last)", {
      id: inputColumn("Id", column("id")),
      exposure: inputColumn("Exposure", column("exposure"), FORMAT.whole),
      pd: inputColumn("PD", column("pd"), FORMAT.percent),
      lgd: inputColumn("LGD", column("lgd"), FORMAT.share),
      sector: inputColumn("Sector", column("sector")),
      rowEl: spill("Expected loss", FORMAT.whole, "[&exposure]*[&pd]*[&lgd]"),
      capital: spill("Economic capital", FORMAT.whole, `CRPLUS.CONTRIB([confidence],${WITH_OPTIONS})`),
    })
    .finish();
}
