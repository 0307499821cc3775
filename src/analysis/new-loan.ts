// A new loan: the figures that it takes from the book's own rules, the book with it, and its price.
import { InputError } from "../core/input-error";
import { sumOf } from "../numerics/sums";
import { listed } from "../portfolio/names";
import { BLANK_NAME, factorNames, type Labels, nameKey, type Portfolio, toLabels } from "../portfolio/portfolio";
import { positionOf } from "../portfolio/segments";
import type { RunInput } from "../runs/input";
import type { Estimate } from "../statistics/sample";
import { bookCorrelation, gradeOf, masterScale } from "./book-rules";
import { type BankRates, fairRateOf, type Zone, zoneOf } from "./returns";
import { allRows, joinRows } from "./rows";

/** What is optional is needed only where the portfolio and the model use it. */
export interface NewLoan {
  readonly exposure: number;
  /** That of its rating, if omitted. */
  readonly pd?: number;
  readonly rating?: string;
  readonly lgd: number;
  /** By the book's rule, if omitted. */
  readonly rho?: number;
  /** A sector, or the one factor on which the loan has weight. A client's loan has the client's. */
  readonly factor?: string;
  /** One of the portfolio's. A new client, if omitted. */
  readonly client?: string;
  readonly country?: string;
  /** Its segment in further columns, by their headers. */
  readonly segments?: Readonly<Record<string, string | undefined>>;
  /** In years; 1 if omitted. It is repaid at the end. */
  readonly maturity?: number;
  /** The rate on offer. */
  readonly rate?: number;
  /** Paid once, at the start, as a share of the exposure. */
  readonly fee?: number;
  /** A year, as a share of the exposure. */
  readonly costs?: number;
}

export interface SettledLoan extends NewLoan {
  readonly pd: number;
  readonly maturity: number;
  /** Where the figures that the user did not give came from. */
  readonly rules: { readonly pd?: string; readonly rho?: string };
}

/** What the fair rate pays for, per unit of exposure. They add up to it. */
export type RateParts = Readonly<Record<"funding" | "el" | "capital" | "costs" | "fee", number>>;

export interface LoanPrice {
  readonly el: number;
  readonly capital: Estimate;
  readonly fairRate: Estimate;
  readonly parts: RateParts;
  /** At the rate on offer. A loan that needs no capital has a zone but no RAROC. */
  readonly raroc?: number;
  readonly zone?: Zone;
}

/** The relative rounding error allowed in a loan's EL, which is the difference of two sums over the whole book. */
const ROUNDING = 1e-6;

function pdOf(input: RunInput, { pd, rating }: NewLoan): { value: number; rule?: string } {
  if (pd !== undefined) return { value: pd };
  if (rating === undefined) throw new InputError("The loan needs a rating or a PD.");
  const scale = masterScale(input);
  const grade = gradeOf(scale, rating);
  if (grade < 0) throw new InputError(`The master scale has no rating "${rating}". It has ${listed(scale.names)}.`);
  const rule = scale.fromBook
    ? `the median of the book's loans rated ${rating}`
    : `that of ${rating} on the master scale`;
  return { value: scale.values[grade], rule };
}

/** The first row of the loan's client, if that is one of the book's. */
function clientRow({ client }: Portfolio, loan: NewLoan): number | undefined {
  if (loan.client === undefined) return undefined;
  return (
    client?.index.indexOf(positionOf(client.names, loan.client, "client")) ?? positionOf([], loan.client, "client")
  );
}

export function settledLoan(input: RunInput, loan: NewLoan): SettledLoan {
  const { portfolio } = input;
  const { client, sector } = portfolio;
  const pd = pdOf(input, loan);
  const own = clientRow(portfolio, loan);
  const factors = factorNames(portfolio);
  const place = (): number => positionOf(factors, loan.factor ?? "", "sector or factor");
  const position = factors.length === 0 ? -1 : own === undefined ? place() : (sector?.index[own] ?? -1);
  const peers = [
    {
      name: "the client's loans",
      has: (row: number) => own !== undefined && client?.index[row] === client?.index[own],
    },
    { name: `the loans in ${factors[position]}`, has: (row: number) => sector?.index[row] === position },
  ];
  const rho = loan.rho === undefined ? bookCorrelation(input, pd.value, peers) : { value: loan.rho, rule: undefined };
  return {
    ...loan,
    pd: pd.value,
    rho: rho?.value,
    factor: factors[position],
    maturity: loan.maturity ?? 1,
    rules: { pd: pd.rule, rho: rho?.rule },
  };
}

function withLabel({ names, index }: Labels, name: string): Labels {
  const known = names.findIndex((other) => nameKey(other) === nameKey(name));
  return {
    names: known < 0 ? [...names, name] : names,
    index: Int32Array.from([...index, known < 0 ? names.length : known]),
  };
}

/** The loan as a portfolio of one row, with those of the book's columns that apply to it. */
function asPortfolio(book: Portfolio, loan: SettledLoan): Portfolio {
  const one = (value: number): Float64Array => Float64Array.of(value);
  const own = clientRow(book, loan);
  const { factorWeights } = book;
  const taken = new Set(book.id);
  let id = "New loan";
  for (let n = 2; taken.has(id); n++) id = `New loan ${n}`;
  return {
    id: [id],
    exposure: one(loan.exposure),
    pd: one(loan.pd),
    lgd: one(loan.lgd),
    rho: book.rho && one(loan.rho ?? 0),
    sector: book.sector && toLabels([loan.factor ?? ""]),
    factorWeights: factorWeights && {
      names: factorWeights.names,
      columns: factorWeights.columns.map((weights, k) =>
        one(own === undefined ? Number(factorWeights.names[k] === loan.factor) : weights[own]),
      ),
    },
    client: book.client && toLabels([loan.client ?? ""]),
    country: book.country && toLabels([loan.country ?? ""]),
    rating: book.rating && toLabels([loan.rating ?? ""]),
    maturity: book.maturity && one(loan.maturity),
    groupings: {},
  };
}

/** The portfolio with the loan as its last row. */
export function withLoan({ portfolio, settings }: RunInput, loan: SettledLoan): Portfolio {
  if (settings.transitions && portfolio.ratingValues) {
    throw new InputError(
      "A new loan cannot be revalued, because this portfolio gives each row's value by rating. " +
        "Add the loan to the table, or revalue from spreads.",
    );
  }
  const { sector, rating, country, client } = portfolio;
  const fields = new Map([
    [sector?.index, loan.factor],
    [rating?.index, loan.rating],
    [country?.index, loan.country],
    [client?.index, loan.client],
  ]);
  const groupings = Object.entries(portfolio.groupings).map(([header, labels]) => [
    header,
    withLabel(labels, fields.get(labels.index) ?? loan.segments?.[header] ?? BLANK_NAME),
  ]);
  const joined = joinRows([
    { portfolio, rows: allRows(portfolio) },
    { portfolio: asPortfolio(portfolio, loan), rows: [0] },
  ]);
  return { ...joined, groupings: Object.fromEntries(groupings) };
}

/** The present value of 1 a year, paid in arrears for each year, or last part of one, that the loan begins performing. */
function annuity({ pd, maturity }: SettledLoan, fundingRate: number): number {
  return sumOf(Math.ceil(maturity), (year) => {
    const length = Math.min(1, maturity - year);
    return (length * (1 - pd) ** year) / (1 + fundingRate) ** (year + length);
  });
}

/** The price, from the EL and capital that the loan adds to the portfolio. Undefined if all of it is expected to be lost. */
export function priceOf(loan: SettledLoan, el: number, capital: Estimate, rates: BankRates): LoanPrice | undefined {
  const { exposure, rate, fee = 0, costs = 0 } = loan;
  if (el >= exposure * (1 - ROUNDING)) return undefined;
  // Only what is not lost pays interest, so each yearly amount is grossed up.
  const [costsPart, feePart] = [costs, -fee / annuity(loan, rates.fundingRate)].map(
    (part) => part / (1 - el / exposure),
  );
  const bareRate = (held: number): number => fairRateOf(el / exposure, held / exposure, rates);
  const rateFor = (held: number): number => bareRate(held) + costsPart + feePart;
  const ends = [rateFor(capital.low), rateFor(capital.high)];
  const price = {
    el,
    capital,
    fairRate: { value: rateFor(capital.value), low: Math.min(...ends), high: Math.max(...ends) },
    parts: {
      funding: rates.fundingRate,
      el: bareRate(0) - rates.fundingRate,
      capital: bareRate(capital.value) - bareRate(0),
      costs: costsPart,
      fee: feePart,
    },
  };
  if (rate === undefined) return price;
  const earned = exposure * (rate - rateFor(0));
  return {
    ...price,
    raroc: capital.value > 0 ? earned / capital.value : undefined,
    zone: zoneOf(earned, capital.value, rates),
  };
}
