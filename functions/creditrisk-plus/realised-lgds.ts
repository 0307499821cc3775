// The LGD factor from a bank's own workouts.
import { commonLgdSd, fitLgdFactor } from "../../src/models/creditrisk-plus/fit-lgd-factor";
import { isSingle, numbers } from "../cells/argument";
import { isBlank, isOmitted } from "../cells/cell";
import { isBlankOrZero } from "../cells/history";
import { nameColumn } from "../cells/names";
import { sideBySide } from "../cells/rows";

/** The costs of a workout can lift an LGD above 1. The bound catches 45 typed for 45%. */
const realisedLgd = numbers({ allowed: "a number from 0 to 2", holds: (x) => x >= 0 && x <= 2, isRate: true });
const expectedLgd = numbers({ allowed: "a number above 0 and up to 1", holds: (x) => x > 0 && x <= 1, isRate: true });

/**
 * The common LGD factor of CreditRisk+ from realised LGDs, as a range of options for CRPLUS.VAR.
 * @customfunction CRPLUS_LGDFIT CRPLUS.LGDFIT
 * @param realised Realised LGD of each defaulted loan.
 * @param expected The LGD that was expected of each; the same for all if omitted.
 * @param period The year, or other period, in which each defaulted.
 * @remarks The result has the keys lgd_factor_sd, lgd_min and lgd_max beside their values: the standard deviation and the
 * range of realised over expected LGD, scaled to mean 1. That takes all variation to be common to all loans, which is
 * prudent. With period, only the part that a period's loans share counts, and the bounds stay blank for a lognormal
 * factor. Desktop Excel sends a blank cell as an LGD of 0, so select the data only. Source: Weißbach and von Lieres und
 * Wilkau (2005), section 4.
 * @example CRPLUS.LGDFIT({10%;35%;60%;95%;25%}, 45%) gives "lgd_factor_sd"
 */
export function crplusLgdFit(realised: unknown[][], expected?: unknown[][], period?: unknown[][]): unknown[][] {
  const args = {
    realised: realisedLgd(realised),
    expected: expectedLgd(isOmitted(expected) ? [[1]] : expected),
    period: nameColumn(isOmitted(period) ? [[1]] : period, "required").argument,
  };
  const beside = (["expected", "period"] as const).filter((name) => !isSingle(args[name]));
  const { columns } = sideBySide(args, (cell) =>
    beside.length > 0
      ? ![...beside, "realised" as const].every((name) => isBlankOrZero(cell(name)))
      : !isBlank(cell("realised")),
  );
  const ratios = columns.realised.map((lgd, i) => lgd / columns.expected[i]);
  const { sd, min, max } = isOmitted(period)
    ? fitLgdFactor(ratios)
    : { sd: commonLgdSd(ratios, columns.period), min: "", max: "" };
  return [
    ["lgd_factor_sd", sd],
    ["lgd_min", min],
    ["lgd_max", max],
  ];
}
