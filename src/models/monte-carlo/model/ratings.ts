// Sets up rating migration as in CreditMetrics (Gupton, Finger and Bhatia 1997): each row's thresholds on the latent
// variable, from the transition matrix, and its loss in every rating, from values or from spreads.
import { InputError } from "../../../core/input-error";
import { sumOf } from "../../../numerics/sums";
import { listed, positionsIn, requiredIn, unusedIn } from "../../../portfolio/names";
import { type Labels, type NamedColumns, nameKey, type Portfolio } from "../../../portfolio/portfolio";
import type { Lookup } from "../../../portfolio/side-tables";
import { horizonPd } from "../../../single-name/default-curve";
import { type TransitionMatrix, transitionMatrix, type TransitionRow } from "../../../single-name/migration";
import { riskIndex } from "../../asymptotic/risk-index";
import type { RiskIndexFamily } from "../../asymptotic/risk-index-family";
import type { Horizon, Migration } from "../settings";
import { finite } from "./predictor";
import { type RatingChain, spreadLoss, withPd } from "./rating-chain";

const TRANSITION_TABLE = "The transition matrix";
/** A row's PD that is further than this share from its rating's is worth a warning. */
const PD_TOLERANCE = 0.01;
/**
 * Observed default rates are not quite monotone, so ratings count as out of order only if the PD falls by both this
 * factor and this gap.
 */
const DISORDER = { factor: 3, gap: 0.003 };
/** A loan's value in its present rating should be within this factor of its exposure. */
const VALUE_TOLERANCE = 3;

/** How each row moves between the ratings, and what it loses there. States count from the best; the last is default. */
export interface Ratings {
  readonly states: number;
  readonly current: Int32Array;
  /** For each row, states − 1 thresholds: the latent variable below which it ends worse than each rating. */
  readonly thresholds: Float64Array;
  /** For each row, its value in its present rating less that in each state. */
  readonly losses: Float64Array;
  /** Each row's expected loss from migration, given that it does not default. */
  readonly meanLoss: Float64Array;
  /** Present over several years, and in run-off. */
  readonly chain?: RatingChain;
}

/** The row of each state, in the order of the columns. A rating that nobody holds may go without its row. */
function transitionsOf({ transitions }: Migration, rating: Labels): TransitionMatrix {
  const { rowNames, columnNames, values } = transitions;
  requiredIn(`The header of ${TRANSITION_TABLE.toLowerCase()}`, columnNames, rowNames);
  const ratings = columnNames.slice(0, -1);
  const inDefault = nameKey(columnNames[ratings.length]);
  const held = rating.names.filter((name) => nameKey(name) !== inDefault);
  requiredIn(TRANSITION_TABLE, rowNames, held);
  const rows = positionsIn(TRANSITION_TABLE, rowNames, ratings).map(
    (row, state) => values[row] ?? columnNames.map((_, j) => Number(j === state)),
  );
  return transitionMatrix(rows, (state) => `Row "${ratings[state]}" of ${TRANSITION_TABLE.toLowerCase()}`);
}

/**
 * Warns of ratings that are out of order, as a pivot table leaves them. The order decides which moves come with a
 * downturn.
 */
function orderWarnings({ transitions: { rowNames, columnNames, values } }: Migration): string[] {
  const rows = positionsIn(TRANSITION_TABLE, rowNames, columnNames.slice(0, -1)).filter((row) => row >= 0);
  const pds = rows.map((row) => values[row][columnNames.length - 1]);
  const isFarAbove = (pd: number, later: number): boolean => pd > DISORDER.factor * later && pd > later + DISORDER.gap;
  for (const [i, pd] of pds.entries()) {
    const j = pds.findIndex((later, j) => j > i && isFarAbove(pd, later));
    if (j < 0) continue;
    return [
      `${TRANSITION_TABLE} has "${rowNames[rows[i]]}" before "${rowNames[rows[j]]}", whose PD is far lower. Its columns must run from the best rating to the worst, or the tail is wrong.`,
    ];
  }
  return [];
}

/** Warns of values that look like bond prices per 100 and not like amounts. */
function scaleWarnings({ id, exposure, pd, rating, ratingValues }: Portfolio): string[] {
  if (!rating || !ratingValues) return [];
  const columns = positionsIn("The portfolio", ratingValues.names, rating.names).map((at) => ratingValues.columns[at]);
  const odd = id.filter((_, row) => {
    const ratio = columns[rating.index[row]]?.[row] / exposure[row];
    return pd[row] < 1 && (ratio > VALUE_TOLERANCE || ratio < 1 / VALUE_TOLERANCE);
  });
  if (odd.length === 0) return [];
  return [
    `The value of ${listed(odd)} in its own rating is far from its exposure. Values by rating must be amounts, not prices per 100.`,
  ];
}

/** The probabilities of ending worse than each rating. */
function worseThanEach(moves: TransitionRow): number[] {
  const shares = moves.slice(1);
  for (let to = moves.length - 1, worse = 0; to > 0; to--) {
    worse += moves[to];
    shares[to - 1] = moves.slice(0, to).some(Boolean) ? Math.min(1, worse) : 1;
  }
  return shares;
}

function spreadByRating(spreads: Lookup, states: readonly string[]): number[] {
  return requiredIn("The table of spreads", spreads.names, states.slice(0, -1)).map((at) => spreads.values[at]);
}

type LossIn = (row: number, state: number, current: number) => number;

function lossesFromValues({ exposure, lgd }: Portfolio, values: NamedColumns, states: readonly string[]): LossIn {
  const missing = states.slice(0, -1).filter((state) => !values.names.map(nameKey).includes(nameKey(state)));
  if (missing.length > 0) throw new InputError(`The portfolio has no column of values for ${listed(missing)}.`);
  const columns = positionsIn("The portfolio", values.names, states).map((at) => values.columns[at]);
  const valueIn = (row: number, state: number): number => columns[state]?.[row] ?? exposure[row] * (1 - lgd[row]);
  const inDefault = states.length - 1;
  return (row, state, current) => (current === inDefault ? exposure[row] : valueIn(row, current)) - valueIn(row, state);
}

/** A bullet loan, worth its exposure in its present rating, and discounted over the years left after the horizon. */
function lossesFromSpreads(portfolio: Portfolio, spreads: Lookup, states: readonly string[]): LossIn {
  const { exposure, lgd, maturity } = portfolio;
  if (!maturity)
    throw new InputError("Revaluation from spreads needs each row's maturity, but the portfolio has none.");
  const spread = spreadByRating(spreads, states);
  return (row, state, current) => {
    if (state === spread.length) return exposure[row] * lgd[row];
    if (current === spread.length) return 0;
    return spreadLoss(exposure[row], spread[state] - spread[current], maturity[row] - 1);
  };
}

function revaluation(portfolio: Portfolio, { transitions, spreads }: Migration): LossIn {
  const { ratingValues } = portfolio;
  if (ratingValues && !spreads) return lossesFromValues(portfolio, ratingValues, transitions.columnNames);
  if (spreads && !ratingValues) return lossesFromSpreads(portfolio, spreads, transitions.columnNames);
  throw new InputError(
    `Rating migration needs either a table of spreads or columns of values by rating, but has ${spreads ? "both" : "neither"}.`,
  );
}

function chainOf(
  { exposure, pd, maturity }: Portfolio,
  { transitions: { rowNames, columnNames }, spreads }: Migration,
  { years, book }: Horizon,
  { transitions, current }: Pick<RatingChain, "transitions"> & Pick<Ratings, "current">,
  family: RiskIndexFamily,
): RatingChain {
  const last = columnNames.length - 1;
  // Loans may come to hold any rating.
  if (years > 1) requiredIn(TRANSITION_TABLE, rowNames, columnNames.slice(0, -1));
  const thresholdsOf = (shares: Float64Array): Float64Array => riskIndex(family).thresholds(shares).map(finite);
  const ends = book === "run-off" ? maturity : undefined;
  const lastPd = (row: number, rating: number): number => {
    const part = Math.min(years, ends?.[row] ?? years) % 1;
    return horizonPd(rating === current[row] ? pd[row] : transitions[rating][last], part);
  };
  return {
    transitions,
    thresholds: thresholdsOf(Float64Array.from(transitions.slice(0, last).flatMap(worseThanEach))),
    exposure,
    maturity: ends,
    spreads: spreads && spreadByRating(spreads, columnNames),
    lastThresholds:
      ends && thresholdsOf(new Float64Array(pd.length * last).map((_, i) => lastPd(Math.floor(i / last), i % last))),
  };
}

export function ratingsOf(
  portfolio: Portfolio,
  migration: Migration,
  family: RiskIndexFamily,
  horizon?: Horizon,
): [Ratings, warnings: string[]] {
  const { id, pd, rating, ratingValues } = portfolio;
  if (!rating) throw new InputError("Rating migration needs each row's rating, but the portfolio has no such column.");
  const names = migration.transitions.columnNames;
  const states = names.length;
  const transitions = transitionsOf(migration, rating);
  const lossIn = revaluation(portfolio, migration);
  const stateOf = requiredIn(TRANSITION_TABLE, names, rating.names);
  const current = rating.index.map((label) => stateOf[label]);
  const ratings = {
    states,
    current,
    thresholds: new Float64Array(id.length * (states - 1)),
    losses: new Float64Array(id.length * states),
    meanLoss: new Float64Array(id.length),
    chain: horizon && chainOf(portfolio, migration, horizon, { transitions, current }, family),
  };

  const differing: string[] = [];
  current.forEach((state, row) => {
    const stated = transitions[state][states - 1];
    if (stated === 1 && pd[row] < 1)
      throw new InputError(`"${id[row]}" is rated "${names[state]}", so its PD must be 1.`);
    if (Math.abs(pd[row] - stated) > PD_TOLERANCE * stated) differing.push(id[row]);
    const moves = withPd(transitions[state], state, pd[row]);
    ratings.thresholds.set(worseThanEach(moves), row * (states - 1));
    for (let to = 0; to < states; to++) ratings.losses[row * states + to] = lossIn(row, to, state);
    const moved = sumOf(states - 1, (to) => moves[to] * ratings.losses[row * states + to]);
    ratings.meanLoss[row] = pd[row] < 1 ? moved / (1 - pd[row]) : 0;
  });
  ratings.thresholds.set(riskIndex(family).thresholds(ratings.thresholds).map(finite));

  const warnings = [
    ...orderWarnings(migration),
    ...scaleWarnings(portfolio),
    ...unusedIn("The list of columns of values by rating", ratingValues?.names ?? [], names),
  ];
  if (differing.length > 0) {
    warnings.push(
      `The PD of ${listed(differing)} is not that of its rating in the transition matrix. The row's own PD was used, and its other moves were scaled to fit.${horizon && horizon.years > 1 ? " In any other rating it has that of the matrix." : ""}`,
    );
  }
  return [ratings, warnings];
}
