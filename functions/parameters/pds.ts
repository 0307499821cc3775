// Worksheet functions that give a PD for each grade of a rating scale.
import { InputError } from "../../src/core/input-error";
import { mostPrudentPds, rescaledPds } from "../../src/estimation/pd-calibration";
import { count, fraction, isSingle, nonNegative, singles } from "../cells/argument";
import { isBlank } from "../cells/cell";
import { checkDefaults, cohortSize, isBlankOrZero } from "../cells/history";
import { spillPerConfidence } from "../cells/per-confidence";
import { sideBySide } from "../cells/rows";

/**
 * Most prudent upper bound on the PD of each grade, where there are few defaults or none (Pluto and Tasche).
 * @customfunction PD_LOWDEFAULT PD.LOWDEFAULT
 * @param confidence Confidence level of the bound, such as 75%.
 * @param defaults Number of defaults in each grade, best grade first.
 * @param obligors Number of obligors in each grade.
 * @param rho Asset correlation; 0 if omitted.
 * @remarks Each grade is pooled with all worse ones, and all are taken to be observed in one year. So the bounds need
 * not rise from grade to grade where a good grade has many defaults. A range of confidence levels gives a column for
 * each. Source: Pluto and Tasche (2011).
 * @example PD.LOWDEFAULT(90%, {0;0;0}, {100;400;300}) gives 0.002874
 */
export function pdLowDefault(
  confidence: unknown[][],
  defaults: unknown[][],
  obligors: unknown[][],
  rho?: unknown[][],
): unknown[][] {
  const args = { defaults: count(defaults), obligors: cohortSize(obligors) };
  const sameInEveryGrade = isSingle(args.obligors);
  const last = args.obligors.cells.flat().findLastIndex((cell) => !isBlankOrZero(cell));
  const rows = sideBySide(args, (cell, position) => {
    if (sameInEveryGrade) return !isBlank(cell("defaults"));
    // A grade of 0 obligors has a bound as long as a worse one has some.
    return !isBlankOrZero(cell("defaults")) || (position <= last && !isBlank(cell("obligors")));
  });
  checkDefaults(rows);
  if (!rows.columns.obligors.some((size) => size > 0)) throw new InputError("obligors has no grade with an obligor.");
  const correlation = singles({ rho: fraction(rho, 0) }).rho;
  return spillPerConfidence(confidence, rows, (level) => mostPrudentPds(rows.columns, correlation, level));
}

/**
 * PDs moved by one shift in log-odds, so that their weighted mean is the target.
 * @customfunction PD_RESCALE PD.RESCALE
 * @param pd The PD of each grade or loan.
 * @param weights The number of obligors or the exposure of each, or one value for all.
 * @param target The mean PD to reach, such as the long-run default rate.
 * @remarks The order of the PDs and their odds ratios stay as they are, and so does a PD of 0 or 1. A grade with a
 * weight of 0 is moved like the others.
 * @example PD.RESCALE({1%;4%}, {300;100}, 3%) gives 0.017359
 */
export function pdRescale(pd: unknown[][], weights: unknown[][], target: unknown[][]): unknown[][] {
  const args = { pd: fraction(pd), weights: nonNegative(weights) };
  const { columns, positions, spill } = sideBySide(
    args,
    (cell) => !(isBlank(cell("pd")) && (isSingle(args.weights) || isBlankOrZero(cell("weights")))),
  );
  if (positions.length === 0) throw new InputError("pd is blank, but must hold at least one PD.");
  return spill(rescaledPds(columns.pd, columns.weights, singles({ target: fraction(target) }).target));
}
