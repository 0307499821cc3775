// CreditPortfolioView (Wilson 1997; Wehrspohn 2002, I.B.6 and II.A.3.b). Each segment's logit PD is linear in
// autoregressive macro factors, plus an error. So it is a known path, plus this year's shock, plus the lagged effects of
// the macro shocks of earlier years, all jointly normal.
import { InputError } from "../../../core/input-error";
import { percentText, rounded } from "../../../core/wording";
import { continued } from "../../../estimation/portfolio-view";
import { dot, sum, sumOf } from "../../../numerics/sums";
import { predicted } from "../../../statistics/regression";
import { logistic } from "../../asymptotic/logit";
import type { MacroParameters } from "./macro-parameters";

/** The long-run variance sums the response to a shock over this many years. A root of 0.995 leaves 2e-9 of it. */
const LONG_RUN_YEARS = 2000;
/** Coefficients of the linear link give about 50% in an average year, and those with the opposite sign more. */
const MAX_USUAL_PD = 0.4;

/** The law of one segment's logit PD. */
interface SegmentLaw {
  /** Its mean and its SD in each year, given the starting state. */
  readonly centres: readonly number[];
  readonly sds: readonly number[];
  readonly longRunCentre: number;
  readonly longRunSd: number;
  /** Its SD given all earlier years. */
  readonly shockSd: number;
  /** For each lag from 0 and each macro factor, its response to a shock of one SD, as a multiple of `shockSd`. */
  readonly responses: Float64Array;
}

export interface MacroLaw {
  readonly segments: readonly SegmentLaw[];
  readonly macroFactors: number;
  /** Between a year's shocks: those of the segments' logits, and then those of the macro factors. */
  readonly correlation: number[][];
}

export function macroLawOf(
  { processes, shockSds, shockCorrelation, start, indices }: MacroParameters,
  errorCorrelation: (j: number, k: number) => number,
  years: number,
): MacroLaw {
  const count = processes.length;
  const paths = processes.map((process, k) => continued(process, start[k], years));
  const longRunMeans = processes.map(([constant, ...lags]) => constant / (1 - sum(lags)));
  const impulses = processes.map((process, k) => [
    shockSds[k],
    ...continued(process.with(0, 0), [shockSds[k]], LONG_RUN_YEARS),
  ]);
  const longRunCovariance = impulses.map((a, j) => impulses.map((b, k) => shockCorrelation[j][k] * dot(a, b)));
  const form = (a: readonly number[], b: readonly number[], matrix = shockCorrelation): number =>
    sumOf(count, (k) => a[k] * dot(matrix[k], b));
  const sdOf = (variance: number): number => Math.sqrt(Math.max(0, variance));

  const segments = indices.map(({ coefficients, errorSd }) => {
    const longRunCentre = predicted(coefficients, longRunMeans);
    if (logistic(longRunCentre) > MAX_USUAL_PD) {
      throw new InputError(
        `The macro coefficients give a PD of ${percentText(rounded(logistic(longRunCentre), 2))} in an average year. They must be those of the logit link, ln(PD / (1 − PD)), with the factors in the same units throughout.`,
      );
    }
    const slopes = coefficients.slice(1);
    const effects = Array.from({ length: years }, (_, lag) => slopes.map((slope, k) => slope * impulses[k][lag]));
    let variance = errorSd ** 2;
    const sds = effects.map((effect) => sdOf((variance += form(effect, effect))));
    // Shocks that cancel in their own year may still tell later, and any scale serves for their responses.
    const shockSd = Math.max(sds[0], 1e-9);
    return {
      centres: sds.map((_, year) =>
        predicted(
          coefficients,
          paths.map((path) => path[year]),
        ),
      ),
      sds,
      longRunCentre,
      longRunSd: sdOf(errorSd ** 2 + form(slopes, slopes, longRunCovariance)),
      shockSd,
      responses: Float64Array.from(effects.flat(), (effect) => effect / shockSd),
    };
  });

  // Each shock as its weights on the macro shocks and on its own error.
  const shocks = [
    ...segments.map(({ responses, shockSd }, s) => ({
      macro: [...responses.subarray(0, count)],
      error: indices[s].errorSd / shockSd,
    })),
    ...processes.map((_, j) => ({ macro: processes.map((_, k) => Number(j === k)), error: 0 })),
  ];
  const correlation = shocks.map((a, j) =>
    shocks.map((b, k) => form(a.macro, b.macro) + (a.error * b.error && a.error * b.error * errorCorrelation(j, k))),
  );
  return { segments, macroFactors: count, correlation };
}
