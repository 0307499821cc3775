// What the simulation makes of a Portfolio under a model: the factors, and each row's linear predictor, severity, LGD
// law and rating thresholds (Wehrspohn 2002, II.A and II.B).
import { InputError } from "../../../core/input-error";
import { rounded } from "../../../core/wording";
import { sum } from "../../../numerics/sums";
import type { Portfolio } from "../../../portfolio/portfolio";
import { horizonPd } from "../../../single-name/default-curve";
import type { Horizon, Model } from "../settings";
import { FactorState } from "./factor-state";
import { type Factors, factorsOf } from "./factors";
import type { Loadings } from "./loadings";
import { periodsOf } from "./periods";
import {
  correlationsOf,
  inverseIdiosyncraticSd,
  type LinearPredictor,
  type Period,
  type PredictorInputs,
  predictorOf,
} from "./predictor";
import type { RatingChain } from "./rating-chain";
import { type Ratings, ratingsOf } from "./ratings";

/** Takes the place of α + β = 0, at which a beta LGD is either 0 or 1. */
const LEAST_CONCENTRATION = 1e-9;

/**
 * All that may differ between portfolios that are run on common random numbers. Amounts are for one loan of a row.
 */
export interface ModelledPortfolio {
  readonly factors: Factors;
  /** The factor value at which the predictors' intercepts are taken. */
  readonly centre: number;
  /** The unconditional PD over one year. With periods, its mean over them. */
  readonly pd: Float64Array;
  /** With periods, that of the first. */
  readonly predictor: LinearPredictor;
  /** One for each year, where PDs change from year to year. They take the place of `lastYear`. */
  readonly periods?: readonly Period[];
  /** The predictor for the year in which a row matures. Absent if every row matures at the end of a year. */
  readonly lastYear?: LinearPredictor;
  /** The years for which each row stays in the portfolio, where there is a horizon. */
  readonly life?: Float64Array;
  /** Exposure times mean LGD. */
  readonly severity: Float64Array;
  /** For each row, α and β of its beta LGD. Both are 0 where the LGD is fixed. */
  readonly lgdShape?: Float64Array;
  readonly ratings?: Ratings & { readonly inverseIdiosyncraticSd: Float64Array };
}

/** What has defaulted already is lost in the first year and never replaced. */
function lifeOf({ pd, maturity }: Portfolio, horizon: Horizon | undefined): Float64Array | undefined {
  if (!horizon) return undefined;
  const ends = horizon.book === "run-off" ? maturity : undefined;
  return pd.map((value, row) => (value === 1 ? 1 : Math.min(horizon.years, ends?.[row] ?? Infinity)));
}

export function lgdShapeOf({ id, lgd, lgdSd }: Portfolio): Float64Array | undefined {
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

function lastYearOf(inputs: PredictorInputs, life: Float64Array | undefined): LinearPredictor | undefined {
  if (!life || life.every(Number.isInteger)) return undefined;
  const pd = inputs.portfolio.pd.map((yearly, row) => horizonPd(yearly, life[row] % 1));
  return predictorOf(inputs, pd);
}

/** `downturn` is the stress, in standard deviations, around which most defaults will be drawn. */
export function modelledPortfolioOf(
  portfolio: Portfolio,
  model: Model,
  loadings: Loadings,
  downturn: number,
): [ModelledPortfolio, string[]] {
  const { exposure, pd, lgd, loans } = portfolio;
  const { dependence, migration, horizon } = model;
  const factors = factorsOf(portfolio, model);
  const typical = new FactorState(factors).stress(downturn);
  const centre = factors.gammaSd ? 0 : typical.values[0] / typical.scale;
  const inputs = { portfolio, dependence, factors, loadings, centre };
  const life = lifeOf(portfolio, horizon);
  const [ratings, warnings] =
    migration && dependence.kind === "asset-value"
      ? ratingsOf(portfolio, migration, dependence.index, horizon)
      : [undefined, []];
  const [periods, periodWarnings] = periodsOf(inputs, model, life);
  const modelled = {
    factors,
    centre,
    pd: periods
      ? pd.map((own, row) => (own === 1 ? 1 : sum(periods.map((year) => year.pd[row])) / periods.length))
      : pd,
    predictor: periods?.[0].predictor ?? predictorOf(inputs, pd),
    periods,
    lastYear: periods ? undefined : lastYearOf(inputs, life),
    life,
    severity: exposure.map((amount, row) => (amount * lgd[row]) / (loans ? loans[row] : 1)),
    lgdShape: lgdShapeOf(portfolio),
    ratings: ratings && { ...ratings, inverseIdiosyncraticSd: correlationsOf(portfolio).map(inverseIdiosyncraticSd) },
  };
  return [modelled, [...warnings, ...periodWarnings]];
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

/** Every predictor that some year of a scenario uses. */
export function predictorsOf({ predictor, lastYear, periods }: ModelledPortfolio): LinearPredictor[] {
  return periods?.map((period) => period.predictor) ?? (lastYear ? [predictor, lastYear] : [predictor]);
}

function chainInOrder(chain: RatingChain, order: Int32Array): RatingChain {
  const { exposure, maturity, lastThresholds } = chain;
  return {
    ...chain,
    exposure: inOrder(exposure, order),
    maturity: maturity && inOrder(maturity, order),
    lastThresholds: lastThresholds && inOrder(lastThresholds, order),
  };
}

export function withRowsInOrder(modelled: ModelledPortfolio, order: Int32Array): ModelledPortfolio {
  const { predictor, lastYear, life, severity, lgdShape, ratings } = modelled;
  return {
    ...modelled,
    pd: inOrder(modelled.pd, order),
    predictor: inOrder(predictor, order),
    periods: modelled.periods?.map((year) => ({
      pd: inOrder(year.pd, order),
      predictor: inOrder(year.predictor, order),
    })),
    lastYear: lastYear && inOrder(lastYear, order),
    life: life && inOrder(life, order),
    severity: inOrder(severity, order),
    lgdShape: lgdShape && inOrder(lgdShape, order),
    ratings: ratings && {
      states: ratings.states,
      chain: ratings.chain && chainInOrder(ratings.chain, order),
      current: inOrder(ratings.current, order),
      thresholds: inOrder(ratings.thresholds, order),
      losses: inOrder(ratings.losses, order),
      meanLoss: inOrder(ratings.meanLoss, order),
      inverseIdiosyncraticSd: inOrder(ratings.inverseIdiosyncraticSd, order),
    },
  };
}
