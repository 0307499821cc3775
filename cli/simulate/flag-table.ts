import { FAMILY_NAMES } from "../../src/models/asymptotic/risk-index-family";
import { DEFAULT_SETTINGS as DEFAULT } from "../../src/models/monte-carlo/settings";
import type { Flags } from "../flags";

const RUN = {
  scenarios: { value: "N", help: `How many to draw; with --precision, the most. Default ${DEFAULT.scenarios}.` },
  precision: { value: "X", help: "Stop once the highest ES is known to ± this share, such as 0.5%." },
  confidence: { value: "X,X", help: `The levels of VaR and ES. Default ${DEFAULT.confidence.join()}.` },
  seed: { value: "N", help: `The same seed gives the same figures. Default ${DEFAULT.seed}.` },
  sampling: { words: ["tail", "plain"], help: `Aim at the tail, or plain Monte Carlo. Default ${DEFAULT.sampling}.` },
  workers: { value: "N", help: "Threads; the figures do not depend on it. Default: one for each core." },
};

const MODEL = {
  "sector-correlation": {
    value: "X",
    help: `Between any two sectors. Default ${DEFAULT.model.sectorCorrelation}, or 0 for gamma.`,
  },
  "correlation-matrix": { value: "TABLE", help: "Correlations by sector, in place of the one value." },
  family: { value: "NAME", help: `The risk index: ${FAMILY_NAMES.join(", ")}; or the model gamma or logit.` },
  parameters: { value: "X,X", help: "t: ν. nig: α,δ. gh: λ,α,δ. mixture: variance,probability,…" },
  "sector-sd": { value: "X", help: "The volatility of each gamma factor. Default 1." },
  "sector-sds": { value: "TABLE", help: "Volatilities by sector, in place of the one value." },
  "lgd-factor-sd": { value: "X", help: "The volatility of one factor of mean 1 on every LGD." },
  "lgd-factor-min": { value: "X", help: "With both bounds that factor is beta, with none lognormal." },
  "lgd-factor-max": { value: "X", help: "Its upper bound." },
  countries: { value: "TABLE", help: "PDs by country, for country risk." },
  home: { value: "COUNTRY", help: "The country that is free of risk." },
  links: { value: "TABLE", help: "Contagion: from, to, probability." },
  rounds: { value: "N", help: "Rounds of contagion. Default: until nobody else defaults." },
  transitions: { value: "TABLE", help: "Rating migration: the matrix, with default in its last column." },
  spreads: { value: "TABLE", help: "Credit spreads by rating, for a book with maturities." },
  years: { value: "N", help: "The horizon. Default 1." },
  book: { words: ["renewing", "run-off"], help: "What becomes of loans that end. Default renewing." },
};

const READING = {
  sheet: { value: "NAME", help: "The sheet of an xlsx file. Default: the one that holds a portfolio." },
  "header-row": { value: "N", help: "The row of headers, where it is not found by itself." },
  column: { value: "FIELD=HEADER", repeats: true, help: "The column for a field; FIELD= takes none. Repeats." },
  unit: { value: "FIELD=UNIT", repeats: true, help: "fraction, percent or bp; years or months. Repeats." },
  decimal: { words: ["point", "comma"], help: "The decimal mark of numbers such as 1.234." },
  lgd: { value: "X", help: "One LGD for all rows." },
  rho: { value: "X|basel", help: "One asset correlation for all rows, or Basel's corporate formula." },
  "rating-pds": { value: "TABLE", help: "PDs by rating, for rows that have none of their own." },
  factors: { words: ["sectors", "weights"], help: "What gives the factors, in a table that has both." },
  "bad-rows": { words: ["stop", "leave-out"], help: "Rows with a problem. Default stop." },
  "hidden-rows": { words: ["count", "leave-out"], help: "Hidden and filtered rows. Default count." },
  "doubtful-totals": { words: ["count", "leave-out"], help: "Rows that may be totals or loans." },
  "repeated-ids": { words: ["problem", "one-client"], help: "Rows with the same id. Default problem." },
};

const OUTPUT = {
  json: { help: "Print the result as JSON." },
  check: { help: "Show how the table is read, and do not simulate." },
  "first-loss": { value: "AMOUNT", help: "Also give the expected loss above this amount." },
  contributions: { value: "FILE", help: "Write each row's contributions to a CSV file." },
  "group-by": { value: "HEADER", repeats: true, help: "Give contributions and marginal risk by this column. Repeats." },
  segments: { value: "FILE", help: "Write those to a CSV file; by sector without --group-by." },
  "contributions-at": { value: "X", help: "The confidence level of contributions. Default: the highest." },
};

export const SECTIONS = { Run: RUN, Model: MODEL, "Reading the table": READING, Output: OUTPUT };
export const FLAGS = { ...RUN, ...MODEL, ...READING, ...OUTPUT };

export type FlagName = keyof typeof FLAGS;
export type SimulateFlags = Flags<FlagName>;
