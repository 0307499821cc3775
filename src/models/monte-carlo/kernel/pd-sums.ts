// Sums each row's conditional PD over many states of the factors, with one multiplier for VaR and one for ES.
import { ES, MEASURES, VAR } from "../estimators/allocation-rule";
import type { FactorState } from "../model/factor-state";
import type { Hazard } from "../model/hazard";
import type { ModelledPortfolio } from "../model/modelled-portfolio";
import type { Plan } from "../model/plan";
import { scoreOf } from "../model/predictor";

/** The grid's step moves no row's score by more than this. Interpolation then changes a sum by under 1e-5 of itself. */
const SCORE_STEP = 0.08;
/** The grid covers factor values up to this size. A normal draw beyond it has a probability of 1e-57. */
const GRID_REACH = 16;
/** Steeper rows would need too fine a grid. */
const MAX_SLOPE = 3;
/** The grid pays only where a factor has this many rows on average. */
const ROWS_PER_FACTOR = 8;

export interface PdSums {
  add(factorState: FactorState, toVar: number, toEs: number): void;
  /** Completes `sums`, which has MEASURES places for each row of the plan, and starts afresh. */
  finish(): void;
}

function rowByRow(
  plan: Plan,
  { predictor }: ModelledPortfolio,
  hazard: Hazard,
  rows: Int32Array,
  sums: Float64Array,
): PdSums {
  return {
    add(factorState, toVar, toEs) {
      for (let i = 0; i < rows.length; i++) {
        const pd = hazard.interpolatedPd(scoreOf(predictor, plan, rows[i], factorState));
        sums[rows[i] * MEASURES + VAR] += toVar * pd;
        sums[rows[i] * MEASURES + ES] += toEs * pd;
      }
    },
    finish: () => undefined,
  };
}

/**
 * Where a PD depends on one factor alone, the multipliers are spread over a grid of each factor's values by quadratic
 * interpolation. A row then costs one PD for each node, and none for each scenario.
 */
function onGrid(
  { factor }: Plan,
  { predictor, factors }: ModelledPortfolio,
  hazard: Hazard,
  rows: Int32Array,
  sums: Float64Array,
  step: number,
): PdSums {
  const origin = Math.ceil(GRID_REACH / step) + 1;
  const nodes = 2 * origin + 1;
  const grid = new Float64Array(2 * factors.count * nodes);
  const [first, last] = [nodes, 0].map((node) => new Int32Array(factors.count).fill(node));
  const spread = (at: number, offset: number, multiplier: number): void => {
    grid[at - 2] += 0.5 * offset * (offset - 1) * multiplier;
    grid[at] += (1 - offset * offset) * multiplier;
    grid[at + 2] += 0.5 * offset * (offset + 1) * multiplier;
  };
  return {
    add({ values }, toVar, toEs) {
      for (let k = 0; k < factors.count; k++) {
        const place = origin + Math.max(-GRID_REACH, Math.min(GRID_REACH, values[k])) / step;
        const node = Math.round(place);
        spread(2 * (k * nodes + node), place - node, toVar);
        spread(2 * (k * nodes + node) + 1, place - node, toEs);
        first[k] = Math.min(first[k], node - 1);
        last[k] = Math.max(last[k], node + 1);
      }
    },
    finish() {
      for (const row of rows) {
        const k = factor[row];
        const slope = predictor[2 * row + 1] * step;
        const intercept = predictor[2 * row] - origin * slope;
        let toVar = 0;
        let toEs = 0;
        for (let node = first[k], at = 2 * (k * nodes + node); node <= last[k]; node++, at += 2) {
          const pd = hazard.interpolatedPd(intercept + slope * node);
          toVar += grid[at] * pd;
          toEs += grid[at + 1] * pd;
        }
        sums[row * MEASURES + VAR] += toVar;
        sums[row * MEASURES + ES] += toEs;
      }
      grid.fill(0);
      first.fill(nodes);
      last.fill(0);
    },
  };
}

export function pdSums(
  plan: Plan,
  modelled: ModelledPortfolio,
  hazard: Hazard,
  rows: Int32Array,
  sums: Float64Array,
): PdSums {
  const { factors, predictor } = modelled;
  const isNormal = !factors.mixing && !factors.gammaSd && !factors.frailty;
  if (plan.terms === 1 && isNormal && rows.length >= ROWS_PER_FACTOR * factors.count) {
    const slope = rows.reduce((steepest, row) => Math.max(steepest, Math.abs(predictor[2 * row + 1])), 0.25);
    if (slope <= MAX_SLOPE) return onGrid(plan, modelled, hazard, rows, sums, SCORE_STEP / slope);
  }
  return rowByRow(plan, modelled, hazard, rows, sums);
}
