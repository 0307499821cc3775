// A made-up loan book, for trying every job without data of one's own.
import { normalQuantile } from "../../src/numerics/normal";
import type { Report } from "../report";
import { Sheet } from "../sheet";
import { FORMAT } from "../style";

export interface SampleLoan {
  readonly id: string;
  readonly exposure: number;
  readonly pd: number;
  readonly lgd: number;
  readonly rho: number;
  readonly sector: string;
  readonly rating: string;
  readonly unit: string;
  readonly rate: number;
}

export const SAMPLE_NAME = "Sample portfolio";
export const UNIT_HEADER = "business unit";
export const LOANS = 250;

const SECTORS = [
  { name: "Manufacturing", share: 0.24, lgd: 0.42, rho: 0.18 },
  { name: "Real estate", share: 0.2, lgd: 0.3, rho: 0.26 },
  { name: "Trade", share: 0.18, lgd: 0.5, rho: 0.14 },
  { name: "Services", share: 0.16, lgd: 0.52, rho: 0.12 },
  { name: "Energy", share: 0.12, lgd: 0.4, rho: 0.22 },
  { name: "Transport", share: 0.1, lgd: 0.45, rho: 0.2 },
];

export const RATINGS = [
  { name: "AA", share: 0.06, pd: 0.0003, rate: 0.0335 },
  { name: "A", share: 0.2, pd: 0.001, rate: 0.036 },
  { name: "BBB", share: 0.34, pd: 0.003, rate: 0.0405 },
  { name: "BB", share: 0.26, pd: 0.012, rate: 0.049 },
  { name: "B", share: 0.11, pd: 0.045, rate: 0.064 },
  { name: "CCC", share: 0.03, pd: 0.15, rate: 0.105 },
];

function pick<T extends { share: number }>(options: readonly T[], uniform: number): T {
  let rest = uniform;
  return options.find(({ share }) => (rest -= share) < 0) ?? options[options.length - 1];
}

function unitOf(sector: string, exposure: number): string {
  if (sector === "Real estate") return "Property finance";
  return exposure >= 5e6 ? "Large corporates" : exposure >= 1.5e6 ? "Mid-market" : "Small business";
}

/** A made-up corporate book with lognormal exposures. Multiples of irrational numbers spread its traits evenly. */
export function sampleLoans(count = LOANS): SampleLoan[] {
  return Array.from({ length: count }, (_, i) => {
    const spread = (prime: number): number => ((i + 1) * Math.sqrt(prime)) % 1;
    const sector = pick(SECTORS, spread(2));
    const rating = pick(RATINGS, spread(3));
    const exposure = 1000 * Math.round(2500 * Math.exp(0.9 * normalQuantile(spread(5))));
    return {
      id: `L${String(i + 1).padStart(3, "0")}`,
      exposure,
      pd: rating.pd,
      lgd: Math.round(100 * sector.lgd + 20 * (spread(7) - 0.5)) / 100,
      rho: sector.rho,
      sector: sector.name,
      rating: rating.name,
      unit: unitOf(sector.name, exposure),
      rate: Math.round(10_000 * rating.rate + 60 * (spread(11) - 0.5)) / 10_000,
    };
  });
}

/** The header stands in row 4, and the loans from A5 to column I. */
export function loanSheet(name: string, note: string, loans: readonly SampleLoan[]): Report {
  const column = (field: keyof SampleLoan, format?: string, header: string = field) =>
    ({ header, format, values: loans.map((loan) => loan[field]) }) as const;
  const sheet = new Sheet(name).line(name, "title").line(note);
  sheet.table(undefined, {
    columns: [
      column("id"),
      column("exposure", FORMAT.whole),
      column("pd", FORMAT.percent),
      column("lgd", FORMAT.share),
      column("rho", FORMAT.share),
      column("sector"),
      column("rating"),
      column("unit", undefined, UNIT_HEADER),
      column("rate", FORMAT.percent),
    ],
  });
  return { ...sheet.finish(), isInput: true };
}

export function samplePortfolio(): Report {
  const note = `${LOANS} made-up corporate loans. Change any of them, or add your own below.`;
  return loanSheet(SAMPLE_NAME, note, sampleLoans());
}
