// Each row's PD in each year under CreditPortfolioView. Its logit moves one for one with that of its segment.
import { interpolant } from "../../../numerics/interpolant";
import { findIncreasingRoot } from "../../../numerics/roots";
import { horizonPd } from "../../../single-name/default-curve";
import { expectation, logistic, logOdds } from "../../asymptotic/logit";
import type { MacroLaw } from "./macro-law";
import { finite, type Period, type PredictorInputs, setRow } from "./predictor";

const TOLERANCE = 1e-11;

/** The mean PD of a normal logit with a given SD as a function of its centre, and the inverse. */
function logitNormalMean(sd: number): { pdAt(centre: number): number; centreFor(pd: number): number } {
  // The law is symmetric, and a small mean keeps its digits.
  const exact = (centre: number): number =>
    centre > 0 ? -exact(-centre) : logOdds(expectation({ intercept: centre, slope: sd }, (pd) => pd));
  const mean = interpolant(exact, TOLERANCE);
  const inverse = interpolant(
    (target) => findIncreasingRoot((centre) => exact(centre) - target, target, 1, 1e-13),
    TOLERANCE,
  );
  return {
    pdAt: (centre) => logistic(Number.isFinite(centre) ? mean(centre) : centre),
    centreFor: (pd) => (pd > 0 && pd < 1 ? inverse(logOdds(pd)) : logOdds(pd)),
  };
}

/** `longRunPds` are each year's PDs on average over the cycle, for the share of that year that the row stays. */
export function macroPeriods(
  inputs: PredictorInputs,
  { segments }: MacroLaw,
  longRunPds: readonly Float64Array[],
  shareOf: (row: number, year: number) => number,
): Period[] {
  const { portfolio, loadings, dependence } = inputs;
  const takesSegmentPd = dependence.kind === "macro" && dependence.level === "segment";
  const longRun = segments.map(({ longRunSd }) => logitNormalMean(longRunSd));
  return longRunPds.map((longRunPd, year) => {
    const laws = segments.map(({ sds }) => logitNormalMean(sds[year]));
    const predictor = new Float64Array(2 * longRunPd.length);
    const pd = longRunPd.map((own, row) => {
      const [k, share] = [loadings.factor[row], shareOf(row, year)];
      const { centres, longRunCentre, shockSd } = segments[k];
      if (share <= 0 || portfolio.pd[row] === 1) {
        setRow(predictor, inputs, row, finite(logOdds(own)), shockSd);
        return own;
      }
      const offset = takesSegmentPd ? 0 : longRun[k].centreFor(horizonPd(own, 1 / share)) - longRunCentre;
      const mean = horizonPd(laws[k].pdAt(centres[year] + offset), share);
      setRow(predictor, inputs, row, finite(share < 1 ? laws[k].centreFor(mean) : centres[year] + offset), shockSd);
      return mean;
    });
    return { pd, predictor };
  });
}
