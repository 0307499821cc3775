// The worksheet "Counterparty exposure": what a book of derivatives has at stake with each name, directly and as the
// issuer of an underlying share (Wehrspohn 2002, I.C).
import type { Report } from "../report";
import { FORMAT } from "../style";
import { input, inputColumn, LiveSheet, output, spill } from "./live-sheet";

/** Made up, as are the names and the trades: factor, level and volatility. */
const MARKET = [
  ["Alder Steel", 42, 0.35],
  ["Birch Air", 18, 0.5],
  ["Cedar Bank", 65, 0.28],
  ["Rate 6x12", 0.03, 0.3],
  ["Rate 24x36", 0.035, 0.25],
] as const;

/** Name, PD and LGD. */
const NAMES = [
  ["Alder Steel", 0.012, 0.6],
  ["Birch Air", 0.03, 0.6],
  ["Cedar Bank", 0.002, 0.45],
  ["Dune Fund", 0.008, 0.45],
  ["Elm Bank", 0.003, 0.45],
] as const;

/** Counterparty, kind, factor, quantity, strike, years and period. */
const TRADES = [
  ["Cedar Bank", "call", "Alder Steel", 50_000, 45, 0.75, null],
  ["Cedar Bank", "put", "Birch Air", 80_000, 16, 0.5, null],
  ["Dune Fund", "put", "Birch Air", -250_000, 17, 1, null],
  ["Dune Fund", "put", "Alder Steel", -60_000, 40, 2, null],
  ["Dune Fund", "call", "Cedar Bank", 30_000, 60, 1, null],
  ["Elm Bank", "call", "Birch Air", 100_000, 20, 2, null],
  ["Elm Bank", "put", "Cedar Bank", 20_000, 65, 3, null],
  ["Elm Bank", "fra", "Rate 6x12", 50_000_000, 0.031, 0.5, 0.5],
  ["Cedar Bank", "fra", "Rate 24x36", -30_000_000, 0.036, 2, 1],
  ["Alder Steel", "fra", "Rate 24x36", 20_000_000, 0.034, 2, 1],
] as const;

/** Options and FRAs, each in three spans of maturity. */
const MOST_BUCKETS = 6;

const simulated = (result: string): string =>
  `EXPOSURE.SIMULATE([confidence],[kind],[factor],[quantity],[strike],[years],[rate],[factors:vols],[correlation],[period],[short:medium],"${result}",[basisLabel:seed])`;

function columnOf<Row extends readonly unknown[]>(rows: readonly Row[], j: number): Row[number][] {
  return rows.map((row) => row[j]);
}

export function counterpartyExposure(): Report {
  const { whole, percent, share, decimal } = FORMAT;
  const level = "#,##0.00##";
  const capital = (atStake: string): string => `PORTFOLIO.ES([tail],${atStake},[pd],1,[rho])`;
  return new LiveSheet(
    "Counterparty exposure",
    "Counterparty exposure",
    "What a book of options and FRAs has at stake with each name: as a counterparty, and as the issuer of an underlying share. All figures are made up.",
  )
    .list("Potential exposure", {
      confidence: input("Confidence level", 0.95, share),
      correlation: input("Correlation of the factors", 0.3, share),
      rate: input("Zero rate", 0.03, percent),
      short: input("First bucket ends after", 1, decimal, "Years."),
      medium: input("Second bucket ends after", 5, decimal),
      basis: {
        ...input("basis", "value", undefined, "Add to the value, or to the current exposure."),
        choices: ["value", "current"],
      },
      seed: input("seed", 1, "0"),
    })
    .list("Credit risk", {
      rho: input("Asset correlation", 0.2, share),
      tail: input("Confidence of the shortfall", 0.99, share),
      directEl: output("Direct expected loss", "SUMPRODUCT([&pd],[directLoss])", whole),
      indirectEl: output("Indirect expected loss", "SUMPRODUCT([&pd],[issuerLoss])", whole),
      indirectShare: output("Indirect share", "[indirectEl]/([directEl]+[indirectEl])", share),
      directEs: output("Shortfall, direct only", capital("[directLoss]"), whole),
      totalEs: output("Shortfall with indirect risk", capital("[directLoss]+[issuerLoss]"), whole),
    })
    .warnIf(
      "SUM(COUNTIF([&names],[&counterparty]))<COUNTA([&counterparty])",
      "A counterparty is missing from the names, so its trades are left out of the credit risk.",
    )
    .warnIf(
      'SUM(IF(COUNTIF([&names],[&factor])=0,IF([&factor]<>"",ABS([indirect]),0),0))>0',
      "An underlying share is missing from the names, so its issuer is left out of the credit risk.",
    )
    .table("Names (keep the two roles apart in limits: an issuer has no say in its indirect exposure)", {
      names: inputColumn("Name", columnOf(NAMES, 0)),
      pd: inputColumn("PD", columnOf(NAMES, 1), percent),
      lgd: inputColumn("LGD", columnOf(NAMES, 2), share),
      nameCurrent: spill("Current", whole, "SUMIF([&counterparty],[&names],[current])"),
      namePotential: spill("Potential", whole, "SUMIF([&counterparty],[&names],[potential])"),
      nameIndirect: spill("Indirect", whole, "SUMIF([&factor],[&names],[indirect])"),
      directLoss: spill("Direct loss", whole, "[namePotential]*[&lgd]"),
      issuerLoss: spill("Indirect loss", whole, "IF([nameIndirect]>0,[nameIndirect],0)"),
    })
    .plot(
      {
        kind: "column",
        title: "Loss if the name defaults",
        x: { title: "" },
        y: { title: "Loss", format: whole },
        stacked: true,
        series: [
          { name: "As a counterparty", x: "names", y: "directLoss" },
          { name: "As an issuer", x: "names", y: "issuerLoss" },
        ],
      },
      {
        kind: "column",
        title: "Exposure by counterparty",
        x: { title: "" },
        y: { title: "Exposure", format: whole },
        series: [
          { name: "Current", x: "names", y: "nameCurrent" },
          { name: "Potential", x: "names", y: "namePotential" },
        ],
      },
    )
    .table("Trades (a negative quantity is a sold option, or an FRA that pays the fixed rate)", {
      counterparty: inputColumn("Counterparty", columnOf(TRADES, 0)),
      kind: inputColumn("Kind", columnOf(TRADES, 1)),
      factor: inputColumn("Underlying", columnOf(TRADES, 2)),
      quantity: inputColumn("Quantity", columnOf(TRADES, 3), whole),
      strike: inputColumn("Strike", columnOf(TRADES, 4), level),
      years: inputColumn("Years", columnOf(TRADES, 5), decimal),
      period: inputColumn("Period", columnOf(TRADES, 6), decimal),
      value: spill("Value", whole, simulated("trades")),
      current: spill("Current", whole),
      potential: spill("Potential", whole),
      indirect: spill("Indirect", whole),
    })
    .table("Market factors (a share goes by its issuer's name)", {
      factors: inputColumn("Factor", columnOf(MARKET, 0)),
      levels: inputColumn("Level", columnOf(MARKET, 1), level),
      vols: inputColumn("Volatility", columnOf(MARKET, 2), share),
    })
    .matrix("Maturity buckets", "buckets", simulated("buckets"), MOST_BUCKETS, 6, [
      whole,
      whole,
      whole,
      whole,
      whole,
      percent,
    ])
    .makeRoom(["value", "current", "potential", "indirect", "bucketsColumn0"], 1e8, whole)
    .finish();
}
