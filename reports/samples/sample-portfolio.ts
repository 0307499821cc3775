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
}

const LOANS = 250;

const SECTORS = [
  { name: "Manufacturing", share: 0.24, lgd: 0.42, rho: 0.18 },
  { name: "Real estate", share: 0.2, lgd: 0.3, rho: 0.26 },
  { name: "Trade", share: 0.18, lgd: 0.5, rho: 0.14 },
  { name: "Services", share: 0.16, lgd: 0.52, rho: 0.12 },
  { name: "Energy", share: 0.12, lgd: 0.4, rho: 0.22 },
  { name: "Transport", share: 0.1, lgd: 0.45, rho: 0.2 },
];

const RATINGS = [
  { name: "AA", share: 0.06, pd: 0.0003 },
  { name: "A", share: 0.2, pd: 0.001 },
  { name: "BBB", share: 0.34, pd: 0.003 },
  { name: "BB", share: 0.26, pd: 0.012 },
  { name: "B", share: 0.11, pd: 0.045 },
  { name: "CCC", share: 0.03, pd: 0.15 },
];

function pick<T extends { share: number }>(options: readonly T[], uniform: number): T {
  let rest = uniform;
  return options.find(({ share }) => (rest -= share) < 0) ?? options[options.length - 1];
}

/** A made-up corporate book with lognormal exposures. Multiples of irrational numbers spread its traits evenly. */
export function sampleLoans(): SampleLoan[] {
  return Array.from({ length: LOANS }, (_, i) => {
    const spread = (prime: number): number => ((i + 1) * Math.sqrt(prime)) % 1;
    const sector = pick(SECTORS, spread(2));
    const rating = pick(RATINGS, spread(3));
    return {
      id: `L${String(i + 1).padStart(3, "0")}`,
      exposure: 1000 * Math.round(2500 * Math.exp(0.9 * normalQuantile(spread(5)))),
      pd: rating.pd,
      lgd: Math.round(100 * sector.lgd + 20 * (spread(7) - 0.5)) / 100,
      rho: sector.rho,
      sector: sector.name,
      rating: rating.name,
    };
  });
}

/** The header stands in row 4, and the loans in A5:G254. */
export function samplePortfolio(): Report {
  const loans = sampleLoans();
  const column = (header: keyof SampleLoan, format?: string) =>
    ({ header, format, values: loans.map((loan) => loan[header]) }) as const;
  const sheet = new Sheet("Sample portfolio")
    .line("Sample portfolio", "title")
    .line(`${LOANS} made-up corporate loans. Change any of them, or add your own below.`);
  sheet.table(undefined, {
    columns: [
      column("id"),
      column("exposure", FORMAT.whole),
      column("pd", FORMAT.percent),
      column("lgd", FORMAT.share),
      column("rho", FORMAT.share),
      column("sector"),
      column("rating"),
    ],
  });
  return sheet.finish();
}
