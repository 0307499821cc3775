import { InputError } from "../../../core/input-error";
import { rounded } from "../../../core/wording";
import type { Portfolio } from "../../../portfolio/portfolio";
import { horizonPd } from "../../../single-name/default-curve";
import type { Horizon } from "../settings";
import { Economy } from "./economy";
import { type Factors, factorsOf } from "./factors";
import type { Loadings } from "./loadings";
import type { Case } from "./plan";
import { type Basis, correlationsOf, type Predictor, predictorOf, steepness } from "./predictor";
import { type Ratings, ratingsOf } from "./ratings";

/** Stands for α + β = 0, at which an LGD is either 0 or 1. */
const LEAST_CONCENTRATION = 1e-9;

/** What may differ between two books that are run on the same random numbers. Amounts are for one loan of a row. */
export interface Book {
  readonly factors: Factors;
  readonly centre: number;
  readonly predictor: Predictor;
  /** For the year in which a row matures, where some row does so before that year's end. */
  readonly lastYear?: Predictor;
  /** The years for which each row stays in the book, where there is a horizon. */
  readonly life?: Float64Array;
  /** Exposure times mean LGD. */
  readonly severity: Float64Array;
  /** For each row α and β of its LGD, which are 0 where it is fixed. */
  readonly lgdShape?: Float64Array;
  readonly ratings?: Ratings & { readonly steepness: Float64Array };
}

/** What has defaulted already is lost in the first year and never replaced. */
function lifeOf({ pd, maturity }: Portfolio, horizon: Horizon | undefined): Float64Array | undefined {
  if (!horizon) return undefined;
  const ends = horizon.book === "run-off" ? maturity : undefined;
  return pd.map((value, row) => (value === 1 ? 1 : Math.min(horizon.years, ends?.[row] ?? Infinity)));
}

function lgdShapeOf({ id, lgd, lgdSd }: Portfolio): Float64Array | undefined {
  if (!lgdSd) return undefined;
  const shape = new Float64Array(2 * lgd.length);
  lgdSd.forEach((sd, row) => {
    const most = Math.sqrt(lgd[row] * (1 - lgd[row]));
    if (sd > most * (1 + 1e-12)) {
      throw new InputError(
        `The LGD of "${id[row]}" has a standard deviation of ${sd}, but with a mean of ${lgd[row]} it can have at most ${rounded(most, 4)}.`,
      );
    }
    if (sd <= 1e-9 * most) return;
    const concentration = Math.max(LEAST_CONCENTRATION, (most / sd) ** 2 - 1);
    shape[2 * row] = concentration * lgd[row];
    shape[2 * row + 1] = concentration * (1 - lgd[row]);
  });
  return shape;
}

function lastYearOf(basis: Basis, life: Float64Array | undefined): Predictor | undefined {
  if (!life || life.every(Number.isInteger)) return undefined;
  const pd = basis.portfolio.pd.map((yearly, row) => horizonPd(yearly, life[row] % 1));
  return predictorOf(basis, pd);
}

/** `downturn` is the stress, in standard deviations, around which most defaults will be drawn. */
export function bookOf({ portfolio, model }: Case, loadings: Loadings, downturn: number): [Book, string[]] {
  const { exposure, pd, lgd, loans } = portfolio;
  const { dependence, migration, horizon } = model;
  const factors = factorsOf(portfolio, model);
  const typical = new Economy(factors).stress(downturn);
  const centre = factors.gammaSd ? 0 : typical.values[0] / typical.scale;
  const basis = { portfolio, dependence, factors, loadings, centre };
  const life = lifeOf(portfolio, horizon);
  const [ratings, warnings] =
    migration && dependence.kind === "asset-value"
      ? ratingsOf(portfolio, migration, dependence.index)
      : [undefined, []];
  const book = {
    factors,
    centre,
    predictor: predictorOf(basis, pd),
    lastYear: lastYearOf(basis, life),
    life,
    severity: exposure.map((amount, row) => (amount * lgd[row]) / (loans ? loans[row] : 1)),
    lgdShape: lgdShapeOf(portfolio),
    ratings: ratings && { ...ratings, steepness: correlationsOf(portfolio).map(steepness) },
  };
  return [book, warnings];
}

/** The same values with the rows in this order. Each row has as many values as any other. */
export function inOrder<T extends Float64Array | Int32Array>(values: T, order: Int32Array): T {
  const width = values.length / order.length;
  const ordered = values.slice() as T;
  for (let row = 0; row < order.length; row++) {
    for (let i = 0; i < width; i++) ordered[row * width + i] = values[order[row] * width + i];
  }
  return ordered;
}

export function bookInOrder(book: Book, order: Int32Array): Book {
  const { predictor, lastYear, life, severity, lgdShape, ratings } = book;
  return {
    ...book,
    predictor: inOrder(predictor, order),
    lastYear: lastYear && inOrder(lastYear, order),
    life: life && inOrder(life, order),
    severity: inOrder(severity, order),
    lgdShape: lgdShape && inOrder(lgdShape, order),
    ratings: ratings && {
      states: ratings.states,
      current: inOrder(ratings.current, order),
      thresholds: inOrder(ratings.thresholds, order),
      losses: inOrder(ratings.losses, order),
      meanLoss: inOrder(ratings.meanLoss, order),
      steepness: inOrder(ratings.steepness, order),
    },
  };
}
