// The joint law of a year's systematic factors: their correlation and its root, and the parameters of the mixing
// variable, the gamma factors and the LGD factor (Wehrspohn 2002, II.A).
import { InputError } from "../../../core/input-error";
import { rounded } from "../../../core/wording";
import { checkCorrelation, matrixRoot } from "../../../numerics/correlation";
import { requiredIn } from "../../../portfolio/names";
import { factorNames, type Portfolio } from "../../../portfolio/portfolio";
import { CORRELATION_TABLE, type LabelledMatrix, VOLATILITY_TABLE } from "../../../portfolio/side-tables";
import type { RiskIndexFamily } from "../../asymptotic/risk-index-family";
import { isRandom, type LgdFactor } from "../../creditrisk-plus/lgd-factor";
import { type Frailty, isFrailty, type MacroModel, type Model, yearsDrawn } from "../settings";
import { type MacroLaw, macroLawOf } from "./macro-law";
import { macroParametersOf } from "./macro-parameters";

/** A high value of a factor is a downturn. */
export interface Factors {
  readonly count: number;
  /** One value for every pair, or count × count of them. */
  readonly correlation: number | Float64Array;
  /** R with R·Rᵀ = the matrix, count × count. */
  readonly root?: Float64Array;
  /** The family of the latent variable (the risk index), where it is a normal variance mixture and not normal. */
  readonly mixing?: RiskIndexFamily;
  readonly gammaSd?: Float64Array;
  readonly lgdFactor?: LgdFactor;
  readonly frailty?: Frailty;
  readonly persistence?: number;
  /** With it, the factors are the shocks of the segments' logits, followed by those of the macro factors. */
  readonly macro?: MacroLaw;
}

/**
 * The number of normal draws in a year: the factors, then the mixing variable and the LGD factor if the model has them.
 */
export function normalsPerYear({ count, mixing, lgdFactor }: Factors): number {
  return count + (mixing ? 1 : 0) + (lgdFactor ? 1 : 0);
}

/** Each year has `perYear` normal draws, of which the first `factors` make the factors. */
export interface NormalLayout {
  readonly years: number;
  readonly perYear: number;
  readonly factors: number;
}

export function normalLayout(factors: Factors, years: number): NormalLayout {
  return { years, perYear: normalsPerYear(factors), factors: factors.count };
}

export function correlationBetween({ count, correlation }: Factors, j: number, k: number): number {
  return j === k ? 1 : typeof correlation === "number" ? correlation : correlation[j * count + k];
}

/**
 * The standard deviation of a weighted sum of `terms` factors. Their numbers stand in `factor` from `first` on, and
 * their weights in `weights` from `firstWeight` on.
 */
export function sdOfMix(
  { count, correlation }: Factors,
  factor: Int32Array,
  first: number,
  weights: Float64Array,
  firstWeight: number,
  terms: number,
): number {
  let [total, squares, products] = [0, 0, 0];
  for (let i = 0; i < terms; i++) {
    const weight = weights[firstWeight + i];
    total += weight;
    squares += weight * weight;
    if (typeof correlation === "number") continue;
    const row = factor[first + i] * count;
    for (let j = 0; j < i; j++) products += weight * weights[firstWeight + j] * correlation[row + factor[first + j]];
  }
  const covariances = typeof correlation === "number" ? correlation * (total * total - squares) : 2 * products;
  return Math.sqrt(Math.max(0, squares + covariances));
}

/** Equal correlations have a symmetric root in closed form: `common` everywhere, plus `own` on the diagonal. */
export function equalCorrelationRoot({ count, correlation }: Factors): { own: number; common: number } {
  const own = Math.sqrt(1 - Number(correlation));
  return { own, common: (Math.sqrt(Math.max(0, 1 + (count - 1) * Number(correlation))) - own) / count };
}

/** Writes R·normals, or Rᵀ·normals, to `scores`. */
export function correlate(factors: Factors, normals: Float64Array, scores: Float64Array, transposed = false): void {
  const { count, root } = factors;
  if (root) {
    const [down, across] = transposed ? [1, count] : [count, 1];
    for (let j = 0; j < count; j++) {
      let score = 0;
      for (let k = 0; k < count; k++) score += root[j * down + k * across] * normals[k];
      scores[j] = score;
    }
    return;
  }
  const { own, common } = equalCorrelationRoot(factors);
  let total = 0;
  for (let k = 0; k < count; k++) total += normals[k];
  for (let k = 0; k < count; k++) scores[k] = own * normals[k] + common * total;
}

function oneCorrelation(correlation: number, count: number): number {
  const least = -1 / Math.max(1, count - 1);
  if (correlation >= least) return correlation;
  throw new InputError(
    `The sector correlation is ${correlation}, but ${count} factors cannot all have less than ${rounded(least, 4)} with each other.`,
  );
}

function correlationMatrix(table: LabelledMatrix, names: readonly string[]): Pick<Factors, "correlation" | "root"> {
  const { rowNames, columnNames, values } = table;
  if (rowNames.length !== columnNames.length) {
    throw new InputError(`${CORRELATION_TABLE} is ${rowNames.length} × ${columnNames.length}, but must be square.`);
  }
  const columns = requiredIn(`The header of ${CORRELATION_TABLE.toLowerCase()}`, columnNames, rowNames);
  const square = values.map((row) => columns.map((column) => row[column]));
  checkCorrelation(CORRELATION_TABLE, square, rowNames);
  const used = requiredIn(CORRELATION_TABLE, rowNames, names);
  return withRoot(used.map((j) => used.map((k) => square[j][k])));
}

function withRoot(matrix: number[][]): Pick<Factors, "correlation" | "root"> {
  const root = matrixRoot(matrix).flatMap((row) => matrix.map((_, k) => row[k] ?? 0));
  return { correlation: Float64Array.from(matrix.flat()), root: Float64Array.from(root) };
}

/** The sectors' own factors become the errors of their logits. */
function withMacroFactors(errors: Factors, model: MacroModel, names: readonly string[], years: number): Factors {
  const parameters = macroParametersOf(model, names.length > 0 ? names : [""]);
  const macro = macroLawOf(parameters, (j, k) => correlationBetween(errors, j, k), years);
  return { ...errors, count: macro.correlation.length, ...withRoot(macro.correlation), macro };
}

function gammaVolatilities({ dependence }: Model, names: readonly string[]): Float64Array | undefined {
  if (dependence.kind !== "gamma") return undefined;
  const { sectorSd } = dependence;
  if (typeof sectorSd === "number") return new Float64Array(Math.max(1, names.length)).fill(sectorSd);
  return Float64Array.from(requiredIn(VOLATILITY_TABLE, sectorSd.names, names), (at) => sectorSd.values[at]);
}

export function factorsOf(portfolio: Portfolio, model: Model): Factors {
  const { dependence, sectorCorrelation, lgdFactor } = model;
  const names = factorNames(portfolio);
  const count = Math.max(1, names.length);
  const factors = {
    count,
    ...(typeof sectorCorrelation === "number"
      ? { correlation: oneCorrelation(sectorCorrelation, count) }
      : correlationMatrix(sectorCorrelation, names)),
    mixing: dependence.kind === "asset-value" && dependence.index.family !== "normal" ? dependence.index : undefined,
    gammaSd: gammaVolatilities(model, names),
    lgdFactor: lgdFactor && isRandom(lgdFactor) ? lgdFactor : undefined,
    frailty: isFrailty(dependence) ? dependence : undefined,
    persistence: model.persistence,
  };
  return dependence.kind === "macro" ? withMacroFactors(factors, dependence, names, yearsDrawn(model)) : factors;
}
