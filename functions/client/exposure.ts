// Worksheet functions for the exposure of derivatives.
import { InputError } from "../../src/core/input-error";
import { checkpoint } from "../../src/core/time-limit";
import {
  ADD_ON_BASES,
  fraExposure,
  maximumExposure,
  meanExposure,
  OPTION_KINDS,
  optionExposure,
  potentialExposures,
  type Profile,
  type TradeExposure,
} from "../../src/single-name/exposure";
import { nonNegative, openFraction, readCell, real, shapeOf, singles, words } from "../cells/argument";
import { type Cells, isBlank, isLabel, numberIn } from "../cells/cell";
import { isBlankOrZero } from "../cells/history";
import { rowPerCase } from "../cells/row-per-case";
import { schedule, volatility, yearlyRate } from "./arguments";

const asRow = ({ value, peak }: TradeExposure): number[] => [value, Math.max(0, value), peak];

function readProfile(times: Cells, values: Cells): Profile {
  const { columns, positions } = schedule(
    { times: nonNegative(times), values: real(values) },
    (cell) => isBlankOrZero(cell("times")) && isBlankOrZero(cell("values")),
  );
  const early = columns.times.findIndex((time, i, all) => time < all[i - 1]);
  if (early < 0) return columns;
  throw new InputError(
    `times in row ${positions[early] + 1} is ${columns.times[early]}, but must be at least the time before it, ${columns.times[early - 1]}.`,
  );
}

/** The trades line up with `values`, whichever way the range lies. Blank scenarios and a header are passed over. */
function readScenarios(scenarioValues: Cells, values: Cells, positions: Int32Array, length: number): Float64Array[] {
  const whole = real(scenarioValues);
  const { cells } = whole;
  // A header over the values may have none beside it, and then the first cell is a number.
  const size = isLabel(real(values).cells[0][0]) && !Number.isNaN(numberIn(cells[0][0])) ? length - 1 : length;
  const [fitsDown, fitsAcross] = [cells.length, cells[0].length].map((count) => count === size || count === length);
  if (!fitsDown && !fitsAcross) {
    throw new InputError(
      `scenario_values is ${shapeOf(whole)} cells, but must have a row or a column for each of the ${length} cells of values.`,
    );
  }
  const tradesRunDown = fitsDown && (!fitsAcross || real(values).cells.length > 1);
  const trades = positions.map((at) => at - length + (tradesRunDown ? cells.length : cells[0].length));
  const scenarios: Float64Array[] = [];
  for (let s = 0; s < (tradesRunDown ? cells[0].length : cells.length); s++) {
    checkpoint();
    const isAll = (test: (cell: unknown) => boolean): boolean =>
      trades.every((t) => test(tradesRunDown ? cells[t][s] : cells[s][t]));
    if (isAll(isBlank) || (s === 0 && isAll(isLabel))) continue;
    scenarios.push(
      Float64Array.from(trades, (t) => readCell("scenarioValues", whole, tradesRunDown ? t : s, tradesRunDown ? s : t)),
    );
  }
  if (scenarios.length === 0) throw new InputError("scenario_values is blank, but must hold at least one scenario.");
  return scenarios;
}

/**
 * Exposure of a bought European option, as a row: value, current exposure, peak exposure.
 * @customfunction EXPOSURE_OPTION EXPOSURE.OPTION
 * @param confidence Confidence level, such as 95%.
 * @param kind call or put.
 * @param spot Price of the underlying today.
 * @param strike Strike price.
 * @param rate Risk-free rate, compounded continuously.
 * @param vol Yearly volatility of the underlying, such as 30%.
 * @param years Time to expiry.
 * @remarks The value is that of Black and Scholes, with no dividends. The peak is the discounted payoff that is not
 * exceeded with the given confidence, under the risk-neutral drift. Ranges give a row for each option. Source:
 * Wehrspohn (2002), I.C (6).
 * @example EXPOSURE.OPTION(95%, "call", 80, 100, 6%, 100%, 1) gives 26.67
 */
export function exposureOption(
  confidence: unknown[][],
  kind: unknown[][],
  spot: unknown[][],
  strike: unknown[][],
  rate: unknown[][],
  vol: unknown[][],
  years: unknown[][],
): unknown[][] {
  return rowPerCase(
    {
      confidence: openFraction(confidence),
      kind: words(OPTION_KINDS)(kind),
      spot: nonNegative(spot),
      strike: nonNegative(strike),
      rate: yearlyRate(rate),
      vol: volatility(vol),
      years: nonNegative(years),
    },
    (option) => asRow(optionExposure(option, option.confidence)),
  );
}

/**
 * Exposure of a forward rate agreement, as a row: value, current exposure, peak exposure.
 * @customfunction EXPOSURE_FRA EXPOSURE.FRA
 * @param confidence Confidence level, such as 95%.
 * @param notional Positive to receive the fixed rate, negative to pay it.
 * @param fixedRate The agreed rate.
 * @param start Years until the period starts.
 * @param end Years until it ends.
 * @param startRate Zero rate to the start.
 * @param endRate Zero rate to the end.
 * @param vol Yearly volatility of the forward rate, relative to its level.
 * @remarks All rates compound continuously. The forward rate is lognormal, so it cannot be negative. Ranges give a row
 * for each agreement. Source: Wehrspohn (2002), I.C (6).
 * @example EXPOSURE.FRA(95%, 100000, 8.2%, 1, 1.25, 6%, 6.5%, 5%) gives -70.61
 */
export function exposureFra(
  confidence: unknown[][],
  notional: unknown[][],
  fixedRate: unknown[][],
  start: unknown[][],
  end: unknown[][],
  startRate: unknown[][],
  endRate: unknown[][],
  vol: unknown[][],
): unknown[][] {
  return rowPerCase(
    {
      confidence: openFraction(confidence),
      notional: real(notional),
      fixedRate: yearlyRate(fixedRate),
      start: nonNegative(start),
      end: nonNegative(end),
      startRate: yearlyRate(startRate),
      endRate: yearlyRate(endRate),
      vol: volatility(vol),
    },
    (fra) => asRow(fraExposure(fra, fra.confidence)),
  );
}

/**
 * Potential exposure of each trade, by an add-on taken from the whole portfolio's scenarios.
 * @customfunction EXPOSURE_POTENTIAL EXPOSURE.POTENTIAL
 * @param confidence Confidence level, such as 95%.
 * @param values Present value of each trade.
 * @param principals Principal of each trade, or one value for all.
 * @param scenarioValues Value of each trade in each equally likely scenario, with the trades lined up as in values.
 * @param basis What the add-on is added to: value (if omitted), or current for the current exposure.
 * @remarks The add-on is the quantile of the summed positive values less the current exposure, shared out by principal.
 * Trades are not netted, and should have about the same maturity. Desktop Excel sends blank cells as 0, so leave no
 * empty scenarios in the range. EXPOSURE.SIMULATE draws the scenarios itself. Source: Wehrspohn (2002), I.C (7) and
 * footnote 185.
 * @example EXPOSURE.POTENTIAL(75%, {5;-2}, {100;300}, {9,0,3,20;4,-6,1,5}) gives 7.00
 */
export function exposurePotential(
  confidence: unknown[][],
  values: unknown[][],
  principals: unknown[][],
  scenarioValues: unknown[][],
  basis?: unknown[][],
): unknown[][] {
  const terms = singles({ confidence: openFraction(confidence), basis: words(ADD_ON_BASES)(basis, "value") });
  const trades = schedule(
    { values: real(values), principals: nonNegative(principals) },
    (cell) => isBlank(cell("values")) || (isBlankOrZero(cell("values")) && isBlankOrZero(cell("principals"))),
  );
  const scenarios = readScenarios(scenarioValues, values, trades.positions, trades.length);
  return trades.spill(potentialExposures({ ...trades.columns, scenarios }, terms.confidence, terms.basis));
}

/**
 * Mean expected exposure: the positive part of a trade's expected value, averaged over time.
 * @customfunction EXPOSURE_MEAN EXPOSURE.MEAN
 * @param times Times in rising order, from today. A repeated time is a jump.
 * @param values Expected value of the trade at each time.
 * @remarks The value runs straight from each point to the next. The average is from the first time to the last, so
 * start at time 0. Blank rows at the end are passed over. Source: Wehrspohn (2002), I.C (9).
 * @example EXPOSURE.MEAN({0;0.5;0.5;1}, {500000;500000;1000000;1000000}) gives 750000
 */
export function exposureMean(times: unknown[][], values: unknown[][]): unknown[][] {
  return [[meanExposure(readProfile(times, values))]];
}

/**
 * Maximum exposure: the highest expected value of a trade over time, and at least 0.
 * @customfunction EXPOSURE_MAX EXPOSURE.MAX
 * @param times Times in rising order, from today. A repeated time is a jump.
 * @param values Expected value of the trade at each time.
 * @remarks Blank rows at the end are passed over. Source: Wehrspohn (2002), I.C (10).
 * @example EXPOSURE.MAX({0;0.5;0.5;1}, {500000;500000;1000000;1000000}) gives 1000000
 */
export function exposureMax(times: unknown[][], values: unknown[][]): unknown[][] {
  return [[maximumExposure(readProfile(times, values))]];
}
