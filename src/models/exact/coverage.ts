// Which portfolios and models the exact engine covers. It needs defaults that are independent given normal factors.
import { countText } from "../../core/wording";
import { clientsOf } from "../../portfolio/clients";
import type { Portfolio } from "../../portfolio/portfolio";
import type { Model } from "../monte-carlo/settings";
import { MAX_MATRIX_SECTORS, MAX_SECTORS, weightPatterns } from "./sectors";

/** At 1 a default is a step in the factor, and the grid that resolves it grows like 1/√(1 − rho). */
const MAX_RHO = 0.999;

function uncoveredPart({ dependence, countries, contagion, migration, horizon }: Model): string | undefined {
  if (dependence.kind !== "asset-value") return dependence.kind === "gamma" ? "gamma factors" : "the logit model";
  if (countries) return "country risk";
  if (contagion) return "contagion";
  if (migration) return "rating migration";
  if (horizon && horizon.years > 1) return "a horizon of several years";
  return horizon?.book === "run-off" ? "a book in run-off" : undefined;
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
