import { InputError } from "../core/input-error";
import type { Case } from "../models/monte-carlo/model/plan";
import { factorNames, type Labels, type NamedColumns, nameKey, type Portfolio } from "../portfolio/portfolio";
import { positionOf } from "../portfolio/segments";
import type { Estimate } from "../statistics/sample";
import { type BankRates, fairRateOf, type Zone, zoneOf } from "./returns";

/** What is optional is needed only where the portfolio and the model use it. */
export interface NewLoan {
  readonly exposure: number;
  readonly pd: number;
  readonly lgd: number;
  readonly rho?: number;
  /** A sector, or the one factor on which the loan has weight. */
  readonly factor?: string;
  /** One of the portfolio's. A new client, if omitted. */
  readonly client?: string;
  readonly country?: string;
  readonly rating?: string;
  readonly maturity?: number;
  /** The rate on offer. */
  readonly rate?: number;
}

export interface LoanPrice {
  readonly el: number;
  readonly capital: Estimate;
  readonly fairRate: Estimate;
  /** At the rate on offer. A loan that needs no capital has a zone but no RAROC. */
  readonly raroc?: number;
  readonly zone?: Zone;
}

/** A loan's expected loss is the difference of two sums over the whole book. */
const ROUNDING = 1e-6;

function appended(values: Float64Array, value: number): Float64Array {
  const longer = new Float64Array(values.length + 1).fill(value, values.length);
  longer.set(values);
  return longer;
}

function withLabel({ names, index }: Labels, name = ""): Labels {
  const known = names.findIndex((other) => nameKey(other) === nameKey(name));
  const longer = new Int32Array(index.length + 1).fill(known < 0 ? names.length : known, index.length);
  longer.set(index);
  return { names: known < 0 ? [...names, name] : names, index: longer };
}

function withValues({ names, columns }: NamedColumns, valueIn: (column: number) => number): NamedColumns {
  return { names, columns: columns.map((values, column) => appended(values, valueIn(column))) };
}

/** The portfolio with one more row, for the simulation: it has no groupings or rates. */
export function withLoan({ portfolio, model }: Case, loan: NewLoan): Portfolio {
  const { id, exposure, pd, lgd, rho, sector, factorWeights, client, loans, lgdSd } = portfolio;
  const { lgdWeights, country, passThrough, rating, ratingValues, maturity } = portfolio;
  if (model.migration && ratingValues) {
    throw new InputError(
      "A new loan cannot be revalued, because this portfolio gives each row's value by rating. " +
        "Add the loan to the table, or revalue from spreads.",
    );
  }
  const factors = factorNames(portfolio);
  const factor = factors.length > 0 ? positionOf(factors, loan.factor ?? "", "sector or factor") : 0;
  if (loan.client !== undefined) positionOf(client?.names ?? [], loan.client, "client");
  return {
    id: [...id, "New loan"],
    exposure: appended(exposure, loan.exposure),
    pd: appended(pd, loan.pd),
    lgd: appended(lgd, loan.lgd),
    rho: rho && appended(rho, loan.rho ?? 0),
    sector: sector && withLabel(sector, loan.factor),
    factorWeights: factorWeights && withValues(factorWeights, (column) => Number(column === factor)),
    client: client && withLabel(client, loan.client),
    loans: loans && appended(loans, 1),
    lgdSd: lgdSd && appended(lgdSd, 0),
    lgdWeights: lgdWeights && withValues(lgdWeights, () => 0),
    country: country && withLabel(country, loan.country),
    passThrough: passThrough && appended(passThrough, 1),
    rating: rating && withLabel(rating, loan.rating),
    ratingValues: ratingValues && withValues(ratingValues, () => 0),
    maturity: maturity && appended(maturity, loan.maturity ?? 1),
    groupings: {},
  };
}

/** From what the loan adds to the portfolio's expected loss and capital. Undefined if all of it is expected to be lost. */
export function priceOf(loan: NewLoan, el: number, capital: Estimate, rates: BankRates): LoanPrice | undefined {
  const { exposure, rate } = loan;
  if (el >= exposure * (1 - ROUNDING)) return undefined;
  const rateFor = (held: number): number => fairRateOf(el / exposure, held / exposure, rates);
  const ends = [rateFor(capital.low), rateFor(capital.high)];
  const price = {
    el,
    capital,
    fairRate: { value: rateFor(capital.value), low: Math.min(...ends), high: Math.max(...ends) },
  };
  if (rate === undefined) return price;
  const earned = exposure * (rate - rateFor(0));
  return {
    ...price,
    raroc: capital.value > 0 ? earned / capital.value : undefined,
    zone: zoneOf(earned, capital.value, rates),
  };
}
