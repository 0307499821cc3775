// Which portfolios and models the exact engine covers. It needs defaults that are independent given normal factors.
import { countText } from "../../core/wording";
import { clientsOf } from "../../portfolio/clients";
import type { Portfolio } from "../../portfolio/portfolio";
import type { Dependence, Model } from "../monte-carlo/settings";
import { MAX_MATRIX_SECTORS, MAX_SECTORS, weightPatterns } from "./sectors";

/** At 1 a default is a step in the factor, and the grid that resolves it grows like 1/√(1 − rho). */
const MAX_RHO = 0.999;

const OTHER_DEPENDENCE: Record<Exclude<Dependence["kind"], "asset-value">, string> = {
  gamma: "gamma factors",
  logit: "the logit model",
  clayton: "the Clayton copula",
  gumbel: "the Gumbel copula",
  macro: "macro factors",
};

/** Every part of the model is named here, so that a new one cannot compile until it is covered or refused. */
function uncoveredPart(model: Model): string | undefined {
  const { dependence, countries, contagion, migration, horizon, pdCurves, persistence } = model;
  const years = horizon?.years ?? 1;
  const span = years > 1 ? "a horizon of several years" : "a horizon under a year";
  const obstacles: Record<keyof Model, string | false | undefined> = {
    dependence: dependence.kind !== "asset-value" && OTHER_DEPENDENCE[dependence.kind],
    countries: countries && "country risk",
    contagion: contagion && "contagion",
    migration: migration && "rating migration",
    horizon: years !== 1 ? span : horizon?.book === "run-off" && "a book in run-off",
    pdCurves: pdCurves && "PD curves",
    persistence: Boolean(persistence) && "factors that persist",
    sectorCorrelation: false,
    recoveries: false,
    lgdFactor: false,
  };
  return Object.values(obstacles).find((obstacle) => typeof obstacle === "string");
}

function uncoveredFactors({ sector, factorWeights }: Portfolio, { sectorCorrelation }: Model): string | undefined {
  if (factorWeights) {
    return weightPatterns(factorWeights)
      ? undefined
      : `more than ${MAX_MATRIX_SECTORS} different sets of factor weights`;
  }
  const count = sector?.names.length ?? 1;
  if (typeof sectorCorrelation === "number" && sectorCorrelation >= 0) {
    return count > MAX_SECTORS ? `more than ${countText(MAX_SECTORS)} sectors` : undefined;
  }
  return count > MAX_MATRIX_SECTORS
    ? `more than ${MAX_MATRIX_SECTORS} sectors with a matrix or a negative correlation`
    : undefined;
}

function uncoveredRows(portfolio: Portfolio, { recoveries }: Model): string | undefined {
  const { id, pd, rho, lgdSd } = portfolio;
  const steep = rho?.findIndex((value, row) => value > MAX_RHO && pd[row] > 0 && pd[row] < 1) ?? -1;
  if (steep >= 0) return `a rho above ${MAX_RHO}, such as that of "${id[steep]}"`;
  if (recoveries !== "independent" || !lgdSd) return undefined;
  const { count, ofRow } = clientsOf(portfolio);
  const randomRows = new Int32Array(count);
  const hasSeveral = lgdSd.some((sd, row) => sd > 0 && ++randomRows[ofRow[row]] > 1);
  return hasSeveral ? "independent recoveries within a client" : undefined;
}

/** Why the exact engine cannot run this portfolio under this model, as a sentence. Nothing if it can. */
export function exactObstacle(portfolio: Portfolio, model: Model): string | undefined {
  const uncovered = uncoveredPart(model) ?? uncoveredFactors(portfolio, model) ?? uncoveredRows(portfolio, model);
  return uncovered && `The exact engine does not cover ${uncovered}.`;
}
