// How far the PD estimators stray, by simulated histories.
import { wholeNumbers } from "../../src/core/domain";
import {
  type EstimatorSummary,
  type Experiment,
  linearExperiment,
  logitExperiment,
  meanExperiment,
  simulateEstimates,
  summaryOf,
  volatilityExperiment,
} from "../../src/estimation/simulated-histories";
import { percentText } from "../../src/core/wording";
import { sampleQuantile } from "../../src/statistics/sample-quantile";
import {
  type Argument,
  fraction,
  matrix,
  numbers,
  openFraction,
  positive,
  real,
  singles,
  words,
} from "../cells/argument";
import { type Cells, isOmitted } from "../cells/cell";
import { readOptions } from "../cells/options";
import { seed, transposed, volatility } from "./arguments";

const ESTIMATORS = ["mean", "volatility", "linear", "cpv", "wilson"] as const;
type Estimator = (typeof ESTIMATORS)[number];

const LEAST_PERIODS: Record<Estimator, number> = { mean: 1, volatility: 2, linear: 3, cpv: 3, wilson: 3 };
const MAX_PERIODS = 200;
const MAX_OBLIGORS = 1e9;
const MAX_HISTORIES = 100_000;
const PERCENTILES = [0.05, 0.2, 0.5, 0.8, 0.95];

type Option = (cell: Cells) => Argument<number>;

const sampling = (histories: number): Record<"histories" | "seed", Option> => ({
  histories: (cell) => numbers(wholeNumbers(100, MAX_HISTORIES))(cell, histories),
  seed: (cell) => seed(cell, 1),
});
const rho: Option = (cell) => fraction(cell, 0);

/** The defaults are those of the examples in Wehrspohn (2002), I.B.6 and 7. */
const regression = (slope: number): Record<"slope" | "lag1" | "lag2" | "shockSd" | "histories" | "seed", Option> => ({
  slope: (cell) => real(cell, slope),
  lag1: (cell) => real(cell, 0.4),
  lag2: (cell) => real(cell, 0.4),
  shockSd: (cell) => positive(cell, 0.1),
  ...sampling(2000),
});

/** Each estimator has options of its own, so that one which would have no effect is refused. */
function readExperiment(
  estimator: Estimator,
  pd: number,
  options: Cells,
): [Experiment, Record<"histories" | "seed", number>] {
  if (estimator === "mean") {
    const given = readOptions(options, { rho, ...sampling(20_000) });
    return [meanExperiment({ pd, rho: given.rho }), given];
  }
  if (estimator === "volatility") {
    const given = readOptions(options, { pdSd: (cell) => fraction(cell, pd), ...sampling(20_000) });
    return [volatilityExperiment(pd, given.pdSd), given];
  }
  if (estimator === "linear") {
    const given = readOptions(options, { rho, ...regression(0.0025) });
    return [linearExperiment({ pd, ...given }), given];
  }
  const given = readOptions(options, { errorSd: (cell) => volatility(cell, 0.3), ...regression(1) });
  return [logitExperiment(estimator, { pd, ...given }), given];
}

const SUMMARY: readonly (readonly [label: string, figure: keyof EstimatorSummary])[] = [
  ["True value", "truth"],
  ["Mean", "mean"],
  ["Bias", "bias"],
  ["Standard error of the bias", "biasError"],
  ["Standard deviation", "sd"],
  ["Share below the true value", "shareBelow"],
  ["Share with no estimate", "shareMissing"],
];

/**
 * Bias, spread and percentiles of a PD estimator, from default histories simulated under a known model.
 * @customfunction PD_SAMPLING PD.SAMPLING
 * @param estimator mean (PD.MEAN), volatility (PD.VOLATILITY), linear (PD.MACROFIT), cpv (CPV.FORECAST) or wilson.
 * @param pd True probability of default. In a regression, that where the factor and the error are 0.
 * @param obligors Number of obligors in each period.
 * @param periods Number of periods in each history.
 * @param options Two columns of keys and values: rho, pd_sd, slope, error_sd, lag1, lag2, shock_sd, histories, seed.
 * @param percentiles The percentiles to list; 5%, 20%, 50%, 80% and 95% if omitted.
 * @remarks The result is a table with labels, and a column for each quantity that is estimated. mean and linear take the
 * asset correlation rho (0 if omitted), and volatility takes pd_sd (equal to pd). The regressions have one factor with
 * the weights lag1 and lag2 (0.4 each) on its last two years and shocks of shock_sd (0.1). Its slope is 0.25% on the PD
 * for linear. For cpv and wilson it is 1 on the logit, which has an error of error_sd (0.3). wilson is least squares on
 * the logits of the rates. There are 20,000 histories, or 2,000 for a regression. Those with no estimate count only in
 * the share of that name. Source: Wehrspohn (2002), I.B.4 to 7.
 * @example PD.SAMPLING("mean", 0.5%, 1000, 15, {"rho",20%}) gives "Statistic"
 */
export function pdSampling(
  estimator: unknown[][],
  pd: unknown[][],
  obligors: unknown[][],
  periods: unknown[][],
  options?: unknown[][],
  percentiles?: unknown[][],
): unknown[][] {
  const chosen = singles({ estimator: words(ESTIMATORS)(estimator), pd: openFraction(pd) });
  const size = singles({
    obligors: numbers(wholeNumbers(chosen.estimator === "volatility" ? 2 : 1, MAX_OBLIGORS))(obligors),
    periods: numbers(wholeNumbers(LEAST_PERIODS[chosen.estimator], MAX_PERIODS))(periods),
  });
  const levels = isOmitted(percentiles) ? PERCENTILES : matrix("percentiles", fraction(percentiles)).flat();
  const [experiment, terms] = readExperiment(chosen.estimator, chosen.pd, options);
  const estimates = simulateEstimates(experiment, { ...terms, ...size });
  return transposed<unknown>([
    ["Statistic", ...SUMMARY.map(([label]) => label), ...levels.map((level) => `Percentile ${percentText(level)}`)],
    ...Object.entries(experiment.truth).map(([label, truth], j) => {
      const summary = summaryOf(estimates[j], truth, terms.histories);
      return [
        label,
        ...SUMMARY.map(([, figure]) => summary[figure]),
        ...levels.map((level) => sampleQuantile(estimates[j], level)),
      ];
    }),
  ]);
}
