// Worksheet functions that fit and forecast PDs from macroeconomic factors.
import { wholeNumbers } from "../../src/core/domain";
import { InputError } from "../../src/core/input-error";
import { forecastCumulativePds } from "../../src/estimation/cumulative-pd";
import { fitMacroModel, LINKS, type MacroHistory, type MacroModel } from "../../src/estimation/macro-model";
import { forecastPds, futureLogits } from "../../src/estimation/portfolio-view";
import { clamp } from "../../src/numerics/sums";
import { fraction, logical, numbers, openFraction, real, shapeOf, singles, words } from "../cells/argument";
import type { Cells } from "../cells/cell";
import { elementwise } from "../cells/elementwise";
import { readHistory } from "../cells/history";
import { columnsOf, transposed } from "./arguments";

const MAX_FACTORS = 20;
const MAX_FORECAST_YEARS = 100;
const MAX_ORDER = 10;

function readMacroHistory(defaults: Cells, obligors: Cells, factors: Cells): MacroHistory & { positions: Int32Array } {
  const { cells } = real(factors);
  const years = real(defaults).cells.flat().length;
  const byYear = cells.length !== years && cells[0].length === years ? transposed(cells) : cells;
  if (byYear.length !== years) {
    throw new InputError(
      `factors is ${shapeOf(real(factors))} cells, but must have a row for each of the ${years} cells of defaults.`,
    );
  }
  if (byYear[0].length > MAX_FACTORS) {
    throw new InputError(`factors holds ${byYear[0].length} factors; the limit is ${MAX_FACTORS}.`);
  }
  const args = columnsOf("factors", byYear, real);
  const { columns, positions } = readHistory(defaults, obligors, args);
  return {
    defaults: columns.defaults,
    obligors: columns.obligors,
    factors: Object.keys(args).map((name) => columns[name]),
    positions,
  };
}

function fit(defaults: Cells, obligors: Cells, factors: Cells, link: Cells): MacroModel {
  const chosen = singles({ link: words(LINKS)(link, "linear") });
  return fitMacroModel(readMacroHistory(defaults, obligors, factors), chosen.link);
}

/**
 * Regression of default rates on macroeconomic factors. A row per coefficient: estimate, error, error with clustering.
 * @customfunction PD_MACROFIT PD.MACROFIT
 * @param defaults Number of defaults in each year.
 * @param obligors Number of obligors at the start of each year, or one number for all.
 * @param factors A column for each macroeconomic factor, with the years side by side with the defaults.
 * @param link linear (if omitted), logit or probit.
 * @remarks The intercept comes first. linear is least squares on the rates; logit and probit are binomial maximum
 * likelihood, so years with no default are fine. Their standard error in the second column takes defaults to be
 * independent given the factors. The third column widens it by the dispersion seen, and is the one to report. Lag the
 * factors yourself. Source: Wehrspohn (2002), I.B.7.
 * @example PD.MACROFIT({12;20;31;15;9;11;24;17}, 1000, {2.1;0.8;-1.2;1.5;3;2.4;0.1;1.1}, "logit") gives -3.7411
 */
export function pdMacroFit(
  defaults: unknown[][],
  obligors: unknown[][],
  factors: unknown[][],
  link?: unknown[][],
): unknown[][] {
  const { coefficients, errors, dispersion } = fit(defaults, obligors, factors, link);
  return coefficients.map((value, j) => [value, errors[j], errors[j] * Math.sqrt(Math.max(1, dispersion))]);
}

/**
 * PD in a macroeconomic scenario, from the regression of PD.MACROFIT.
 * @customfunction PD_MACRO PD.MACRO
 * @param scenario The value of each factor, with a row for each scenario.
 * @param defaults Number of defaults in each year.
 * @param obligors Number of obligors at the start of each year, or one number for all.
 * @param factors A column for each macroeconomic factor, with the years side by side with the defaults.
 * @param link linear (if omitted), logit or probit.
 * @param floor Lowest PD to give; 0 if omitted.
 * @param cap Highest PD to give; 1 if omitted.
 * @remarks A forecast is held between floor and cap; one that reaches a bound lies outside what the history can tell. Give
 * the factors themselves as the scenario for the fitted PDs. Source: Wehrspohn (2002), I.B.7.
 * @example PD.MACRO(-2, {12;20;31;15;9;11;24;17}, 1000, {2.1;0.8;-1.2;1.5;3;2.4;0.1;1.1}, "logit") gives 0.04
 */
export function pdMacro(
  scenario: unknown[][],
  defaults: unknown[][],
  obligors: unknown[][],
  factors: unknown[][],
  link?: unknown[][],
  floor?: unknown[][],
  cap?: unknown[][],
): unknown[][] {
  const bounds = singles({ floor: fraction(floor, 0), cap: fraction(cap, 1) });
  // Desktop Excel sends a blank cap as 0, which would make every PD 0.
  if (bounds.cap <= bounds.floor) {
    throw new InputError(`cap is ${bounds.cap}, but must be above floor, which is ${bounds.floor}.`);
  }
  const model = fit(defaults, obligors, factors, link);
  const pdIn = (values: number[]): number => clamp(model.pd(values), bounds.floor, bounds.cap);
  const count = model.coefficients.length - 1;
  const whole = real(scenario);
  if (count === 1) return elementwise({ scenario: whole }, (values) => pdIn([values.scenario]));
  const isAcross = whole.cells[0].length !== count;
  if (isAcross && whole.cells.length !== count) {
    throw new InputError(
      `scenario is ${shapeOf(whole)} cells, but must have a column for each of the ${count} factors.`,
    );
  }
  const args = columnsOf("scenario", isAcross ? transposed(whole.cells) : whole.cells, real);
  const pds = elementwise(args, (values) => pdIn(Object.values(values)));
  return isAcross ? transposed(pds) : pds;
}

/**
 * PD of each future year from autoregressive factors (CreditPortfolioView). A row per year: mean, quantile.
 * @customfunction CPV_FORECAST CPV.FORECAST
 * @param defaults Number of defaults in each year.
 * @param obligors Number of obligors at the start of each year, or one number for all.
 * @param factors A column for each macroeconomic factor, with the years side by side with the defaults.
 * @param years Number of years to forecast.
 * @param confidence Confidence level of the quantile; 99% if omitted.
 * @param order Number of past years on which each factor depends; 2 if omitted.
 * @param cumulative TRUE for the PD from today to the end of each year; FALSE, if omitted, for that of the year alone.
 * @remarks The history runs from the oldest year to the latest, without gaps. The logit link is fitted by maximum
 * likelihood, which avoids the downward bias of a regression on the logits of observed rates. The quantile covers the
 * factors' shocks and the error term, but not the uncertainty of the estimates. Cumulative PDs allow for bad years
 * following each other. They come from 100,000 seeded paths, for a confidence from 0.1% to 99.9%. Source: Wilson (1997); Wehrspohn
 * (2002), I.B.6.
 * @example CPV.FORECAST({12;20;31;15;9;11;24;17}, 1000, {2.1;0.8;-1.2;1.5;3;2.4;0.1;1.1}, 3, 99%, 1) gives 0.02
 */
export function cpvForecast(
  defaults: unknown[][],
  obligors: unknown[][],
  factors: unknown[][],
  years: unknown[][],
  confidence?: unknown[][],
  order?: unknown[][],
  cumulative?: unknown[][],
): unknown[][] {
  const terms = singles({
    years: numbers(wholeNumbers(1, MAX_FORECAST_YEARS))(years),
    confidence: openFraction(confidence, 0.99),
    order: numbers(wholeNumbers(0, MAX_ORDER))(order, 2),
    cumulative: logical(cumulative, false),
  });
  const history = readMacroHistory(defaults, obligors, factors);
  const beforeGap = history.positions.find((position, i, all) => all[i + 1] > position + 1);
  if (beforeGap !== undefined) {
    throw new InputError(
      `defaults and obligors in row ${beforeGap + 2} are blank, but the years must follow without a gap.`,
    );
  }
  const forecast = terms.cumulative ? forecastCumulativePds : forecastPds;
  return forecast(futureLogits(history, terms), terms.confidence).map(({ mean, quantile }) => [mean, quantile]);
}
