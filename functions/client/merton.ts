// Worksheet functions of Merton's model of the firm.
import { InputError } from "../../src/core/input-error";
import { distanceToDefault, empiricalPd, type Firm, impliedAssets, mertonPd } from "../../src/single-name/merton";
import { type Argument, fraction, nonNegative, positive, real, shapeOf } from "../cells/argument";
import type { Cells } from "../cells/cell";
import { elementwise } from "../cells/elementwise";
import { isBlankOrZero } from "../cells/history";
import { rowPerCase } from "../cells/row-per-case";
import { sideBySide } from "../cells/rows";
import { transposed, volatility, yearlyRate } from "./arguments";

function firm(
  assets: Cells,
  assetVol: Cells,
  debt: Cells,
  drift: Cells,
  years: Cells,
): Record<keyof Firm, Argument<number>> {
  return {
    assets: nonNegative(assets),
    assetVol: volatility(assetVol),
    debt: nonNegative(debt),
    drift: yearlyRate(drift),
    years: nonNegative(years, 1),
  };
}

function finiteDistance(values: Firm): number {
  const distance = distanceToDefault(values);
  if (Number.isFinite(distance)) return distance;
  throw new InputError("The distance to default is infinite where assets, asset_vol, debt or years is 0.");
}

function readEdfTable(table: Cells): (distance: number) => number {
  const whole = real(table);
  const lines = whole.cells[0].length === 2 ? transposed(whole.cells) : whole.cells;
  if (lines.length !== 2) {
    throw new InputError(`table is ${shapeOf(whole)} cells, but must be two columns: distance and default rate.`);
  }
  const [distances, rates] = lines.map((line) => transposed([line]));
  const { columns } = sideBySide(
    { "table (distance)": real(distances), "table (default rate)": fraction(rates) },
    (cell) => !(isBlankOrZero(cell("table (distance)")) && isBlankOrZero(cell("table (default rate)"))),
  );
  return empiricalPd(columns["table (distance)"], columns["table (default rate)"]);
}

/**
 * Probability that a firm's assets end below its debt (Merton).
 * @customfunction MERTON_PD MERTON.PD
 * @param assets Market value of the firm's assets.
 * @param assetVol Yearly volatility of the assets, such as 25%.
 * @param debt Debt due at the horizon.
 * @param drift Expected return on the assets, compounded continuously.
 * @param years Horizon; 1 if omitted.
 * @remarks The PD is cumulative to the horizon, and default can happen only then. With the risk-free rate as drift it
 * is the risk-neutral PD. Source: Merton (1974); Wehrspohn (2002), I.B.1.
 * @example MERTON.PD(140, 25%, 100, 5%) gives 0.0777
 */
export function mertonDefaultProbability(
  assets: unknown[][],
  assetVol: unknown[][],
  debt: unknown[][],
  drift: unknown[][],
  years?: unknown[][],
): unknown[][] {
  return elementwise(firm(assets, assetVol, debt, drift, years), mertonPd);
}

/**
 * Distance to default: standard deviations between a firm's expected log assets and its debt.
 * @customfunction MERTON_DD MERTON.DD
 * @param assets Market value of the firm's assets.
 * @param assetVol Yearly volatility of the assets, such as 25%.
 * @param debt Debt due at the horizon.
 * @param drift Expected return on the assets, compounded continuously.
 * @param years Horizon; 1 if omitted.
 * @remarks MERTON.PD is the normal probability of minus this distance. Source: Merton (1974); Wehrspohn (2002), I.B.1.
 * @example MERTON.DD(140, 25%, 100, 5%) gives 1.4209
 */
export function mertonDistance(
  assets: unknown[][],
  assetVol: unknown[][],
  debt: unknown[][],
  drift: unknown[][],
  years?: unknown[][],
): unknown[][] {
  return elementwise(firm(assets, assetVol, debt, drift, years), finiteDistance);
}

/**
 * A firm's assets and their volatility implied by its equity, as a row: assets, asset_vol.
 * @customfunction MERTON_SOLVE MERTON.SOLVE
 * @param equity Market value of the equity.
 * @param equityVol Yearly volatility of the equity, such as 40%.
 * @param debt Debt due at the horizon, in the unit of the equity.
 * @param rate Risk-free rate, compounded continuously.
 * @param years Horizon; 1 if omitted.
 * @remarks Equity is valued as a call on the assets with the debt as its strike. Ranges give a row for each firm. If no
 * solution is found, that row says so. Source: Merton (1974); Wehrspohn (2002), I.B.1.
 * @example MERTON.SOLVE(3, 80%, 10, 5%) gives 12.40
 */
export function mertonSolve(
  equity: unknown[][],
  equityVol: unknown[][],
  debt: unknown[][],
  rate: unknown[][],
  years?: unknown[][],
): unknown[][] {
  return rowPerCase(
    {
      equity: positive(equity),
      equityVol: volatility(equityVol),
      debt: nonNegative(debt),
      rate: yearlyRate(rate),
      years: nonNegative(years, 1),
    },
    (listed) => {
      const { assets, assetVol } = impliedAssets(listed);
      return [assets, assetVol];
    },
  );
}

/**
 * Default frequency at a distance to default, read from your own table (KMV).
 * @customfunction MERTON_EDF MERTON.EDF
 * @param distance Distance to default, as from MERTON.DD.
 * @param table Two columns: distances, and the default rates observed at them.
 * @remarks Between two rows the logarithm of the rate is interpolated, or the rate itself if one is 0. Beyond the table
 * the nearest rate holds. A header and blank rows are passed over. Source: Wehrspohn (2002), I.B.2.
 * @example MERTON.EDF(2.5, {1,10%;2,4%;3,1%}) gives 0.0200
 */
export function mertonEdf(distance: unknown[][], table: unknown[][]): unknown[][] {
  const pdAt = readEdfTable(table);
  return elementwise({ distance: real(distance) }, (values) => pdAt(values.distance));
}
