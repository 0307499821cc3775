// Turns a checked portfolio and its side tables into the inputs of CreditRisk+.
import { InputError } from "../../core/input-error";
import { countText } from "../../core/wording";
import { checkCorrelation, checkCovariance, type SquareMatrix } from "../../numerics/correlation";
import { sumOf } from "../../numerics/sums";
import { clientsOf } from "../../portfolio/clients";
import { requiredIn } from "../../portfolio/names";
import { factorNames, type NamedColumns, type Portfolio } from "../../portfolio/portfolio";
import { CORRELATION_TABLE, type LabelledMatrix, type Lookup, VOLATILITY_TABLE } from "../../portfolio/side-tables";
import { withPdVolatility } from "./pd-volatility";
import {
  MAX_SECTORS,
  type Members,
  membersByIndex,
  membersByWeight,
  type SectorPortfolio,
  WEIGHT_ROUNDING,
} from "./sector-portfolio";
import { commonFactor, type LgdFactors } from "./variance";

export const LGD_COVARIANCE_TABLE = "The LGD covariance matrix";

export interface SectorModel {
  readonly sectorSd: number | Lookup;
  /** If true, the sectors' volatilities follow from the rows' own in place of `sectorSd`. */
  readonly pdSdColumn?: boolean;
  /** The part of each row's weights that stays on the sectors. The rest is idiosyncratic. */
  readonly systematicShare: number;
  /** The sectors are independent if this is absent. */
  readonly sectorCorrelation?: number | LabelledMatrix;
}

function checkWeights({ id }: Portfolio, { columns }: NamedColumns, kind: string): void {
  id.forEach((name, row) => {
    const total = sumOf(columns.length, (k) => columns[k][row]);
    if (total <= 1 + WEIGHT_ROUNDING && columns.every((column) => column[row] >= 0)) return;
    const weights = columns.map((column) => column[row]).join(", ");
    throw new InputError(
      `The ${kind} of "${name}" are ${weights}, but in CreditRisk+ they must be from 0 up and sum to at most 1.`,
    );
  });
}

/** A book with neither sectors nor weights is one sector. */
function membersOf(portfolio: Portfolio): Members[] {
  const { sector, factorWeights, pd } = portfolio;
  const count = factorNames(portfolio).length;
  if (count > MAX_SECTORS) {
    const [found, most] = [count, MAX_SECTORS].map(countText);
    throw new InputError(`The portfolio has ${found} sectors, but CreditRisk+ takes at most ${most}.`);
  }
  if (!factorWeights) return membersByIndex(sector?.index ?? new Int32Array(pd.length), Math.max(1, count));
  checkWeights(portfolio, factorWeights, "factor weights");
  return factorWeights.columns.map(membersByWeight);
}

/** The rows and columns that have these names, in their order. */
function inOrder(
  table: string,
  { rowNames, columnNames, values }: LabelledMatrix,
  names: readonly string[],
): SquareMatrix {
  const columns = requiredIn(table, columnNames, names);
  return requiredIn(table, rowNames, names).map((row) => columns.map((column) => values[row][column]));
}

function correlationOf(given: SectorModel["sectorCorrelation"], names: readonly string[]): SquareMatrix | undefined {
  if (given === undefined || (typeof given === "number" && names.length < 2)) return undefined;
  if (names.length === 0) throw new InputError(`${CORRELATION_TABLE} was given, but the portfolio has no sectors.`);
  const matrix =
    typeof given === "number"
      ? names.map((_, i) => names.map((_, j) => (i === j ? 1 : given)))
      : inOrder(CORRELATION_TABLE, given, names);
  checkCorrelation(CORRELATION_TABLE, matrix, names);
  return matrix;
}

function sdsOf(given: number | Lookup, names: readonly string[]): number[] {
  if (typeof given === "number") return new Array<number>(Math.max(1, names.length)).fill(given);
  if (names.length === 0) throw new InputError(`${VOLATILITY_TABLE} was given, but the portfolio has no sectors.`);
  return requiredIn(VOLATILITY_TABLE, given.names, names).map((at) => given.values[at]);
}

/**
 * Each row's loans, and the sd of their own LGD factors. A client's performing rows default together: they become
 * one loan with their total severity and expected loss, of which each row is a fraction.
 */
function loansOf(
  portfolio: Portfolio,
): Required<Pick<SectorPortfolio, "severity" | "pd" | "loans">> & { ownSd: Float64Array } {
  const { exposure, lgd, lgdSd } = portfolio;
  const loans = portfolio.loans?.slice() ?? new Float64Array(exposure.length).fill(1);
  const severity = exposure.map((amount, row) => (amount * lgd[row]) / loans[row]);
  const pd = portfolio.pd.slice();
  const ownSd = lgd.map((mean, row) => (lgdSd && mean > 0 ? lgdSd[row] / mean : 0));
  const { count, first, members } = clientsOf(portfolio);
  for (let client = 0; client < count; client++) {
    if (first[client + 1] - first[client] === 1) continue;
    const rows = members.slice(first[client], first[client + 1]).filter((row) => pd[row] % 1 > 0 && loans[row] === 1);
    const total = sumOf(rows.length, (i) => severity[rows[i]]);
    const el = sumOf(rows.length, (i) => severity[rows[i]] * pd[rows[i]]);
    const spread = Math.sqrt(sumOf(rows.length, (i) => (severity[rows[i]] * ownSd[rows[i]]) ** 2));
    for (const row of el > 0 ? rows : []) {
      loans[row] = (severity[row] * pd[row]) / el;
      [severity[row], pd[row], ownSd[row]] = [total, el / total, spread / total];
    }
  }
  return { severity, pd, loans, ownSd };
}

function pdVolatilityOf({ pdVolatility }: Portfolio): Float64Array {
  if (pdVolatility) return pdVolatility;
  throw new InputError(
    "The volatilities are to come from the column pd_sd, but the portfolio has none that can be read.",
  );
}

export function toSectorPortfolio(
  portfolio: Portfolio,
  { sectorSd, pdSdColumn, systematicShare, sectorCorrelation }: SectorModel,
): SectorPortfolio {
  const { severity, pd, loans } = loansOf(portfolio);
  const names = factorNames(portfolio);
  const sds = sdsOf(sectorSd, names);
  const sectors = membersOf(portfolio).map(({ rows, weights }, k) => ({
    rows,
    weights: weights.map((weight) => systematicShare * weight),
    sd: sds[k],
  }));
  const result = { severity, pd, loans, sectors, correlation: correlationOf(sectorCorrelation, names) };
  if (!pdSdColumn) return result;
  return withPdVolatility(result, pdVolatilityOf(portfolio), (k) =>
    k < names.length ? `the sector "${names[k]}"` : "the portfolio",
  );
}

/** Undefined where one common factor, of the sd given, is all that varies in the LGDs. */
export function lgdFactorsOf(portfolio: Portfolio, given: number | LabelledMatrix): LgdFactors | undefined {
  const { lgdWeights, lgdSd } = portfolio;
  const ownSd = lgdSd?.some((sd) => sd > 0) ? loansOf(portfolio).ownSd : undefined;
  if (typeof given === "number") return ownSd && { ...commonFactor(portfolio, given), ownSd };
  if (!lgdWeights) {
    throw new InputError(`${LGD_COVARIANCE_TABLE} was given, but the portfolio has no columns lgd_weight_NAME.`);
  }
  checkWeights(portfolio, lgdWeights, "LGD weights");
  const covariance = inOrder(LGD_COVARIANCE_TABLE, given, lgdWeights.names);
  checkCovariance(LGD_COVARIANCE_TABLE, covariance, lgdWeights.names);
  return { weights: lgdWeights.columns, covariance, ownSd };
}
