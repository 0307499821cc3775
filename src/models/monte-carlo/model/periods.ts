// Each row's PD and linear predictor year by year, for the models in which they change: PD curves, macro factors, and
// a horizon that ends within a year.
import { InputError } from "../../../core/input-error";
import { countText } from "../../../core/wording";
import { horizonPd } from "../../../single-name/default-curve";
import { MAX_YEARLY_COEFFICIENTS, type Model, yearsDrawn } from "../settings";
import { macroPeriods } from "./macro-periods";
import { type ForwardPd, forwardPdsOf } from "./pd-curves";
import { type Period, type PredictorInputs, predictorOf } from "./predictor";

/** None where every year is like the first. `life` is the years for which each row stays in the portfolio. */
export function periodsOf(
  inputs: PredictorInputs,
  model: Model,
  life: Float64Array | undefined,
): [Period[] | undefined, warnings: string[]] {
  const { portfolio, factors, loadings } = inputs;
  const { pdCurves, horizon } = model;
  if (!pdCurves && !factors.macro && Number.isInteger(horizon?.years ?? 1)) return [undefined, []];
  const years = yearsDrawn(model);
  const mostRows = Math.floor(MAX_YEARLY_COEFFICIENTS / (years * (loadings.terms + 1)));
  if (portfolio.pd.length > mostRows) {
    throw new InputError(
      `With PDs that change over ${years} years the portfolio may have at most ${countText(mostRows)} rows. Pool rows, or shorten the horizon.`,
    );
  }

  const atConstantHazard: ForwardPd = (row, from, to) => horizonPd(portfolio.pd[row], to - from);
  const [forwardPd, warnings] = pdCurves
    ? forwardPdsOf(portfolio, pdCurves, life?.reduce((a, b) => Math.max(a, b)) ?? 1)
    : [atConstantHazard, []];
  const shareOf = (row: number, year: number): number => Math.min(1, (life?.[row] ?? 1) - year);
  const pds = Array.from({ length: years }, (_, year) =>
    portfolio.pd.map((_, row) => (shareOf(row, year) > 0 ? forwardPd(row, year, year + shareOf(row, year)) : 0)),
  );
  if (factors.macro) return [macroPeriods(inputs, factors.macro, pds, shareOf), warnings];
  return [pds.map((pd) => ({ pd, predictor: predictorOf(inputs, pd) })), warnings];
}
