// The acceptance step of thinning for a portfolio of single loans. For speed, no branch depends on an outcome, and the
// few candidates that the hazard table cannot resolve wait until the end.
import type { FactorState } from "../model/factor-state";
import { cellAt, CELLS, type Hazard } from "../model/hazard";
import type { ModelledPortfolio } from "../model/modelled-portfolio";
import type { Plan } from "../model/plan";
import { scoreOf } from "../model/predictor";
import { type Candidates, LOAN, suitsKernel } from "./candidates";

/**
 * Returns the step that sets the outcomes that the table resolves, and sums the severities of those in default. It lists
 * the other candidates in the workspace's `unresolved`.
 */
function inJavaScript(
  plan: Plan,
  { predictor, severity }: ModelledPortfolio,
  factorState: FactorState,
  { table, scale: perScore, offset }: Hazard,
  candidates: Candidates,
): () => number {
  const { terms, factor } = plan;
  const { values } = factorState;
  const { rows, draws, outcomes, unresolved } = candidates.space;
  return () => {
    const count = candidates.count | 0;
    const scale = +factorState.scale;
    // The even and the odd candidates are summed apart, as in the kernel's two lanes.
    let total = 0;
    let otherTotal = 0;
    let pending = 0;
    for (let i = 0; i < count; i++) {
      const row = rows[i];
      const score =
        terms === 1
          ? predictor[row << 1] * scale + predictor[(row << 1) | 1] * values[factor[row]]
          : scoreOf(predictor, plan, row, factorState);
      const cell = cellAt(score * perScore + offset);
      const draw = draws[i];
      const certain = +(draw < table[cell]);
      outcomes[i] = certain;
      const sum = total + certain * severity[row];
      total = otherTotal;
      otherTotal = sum;
      if (certain !== +(draw < table[cell + 1])) unresolved[++pending] = i;
    }
    unresolved[0] = pending;
    return total + otherTotal;
  };
}

/** The same with SIMD, or undefined where that cannot be used. */
function inWebAssembly(
  plan: Plan,
  index: number,
  factorState: FactorState,
  hazard: Hazard,
  candidates: Candidates,
): (() => number) | undefined {
  const { kernels, table, values, rows, draws, outcomes, unresolved } = candidates.space;
  if (!kernels || !suitsKernel(plan)) return undefined;
  const { predictor, severity } = plan.portfolios[index];
  const loans = candidates.space.loans.subarray(index * LOAN * severity.length);
  const integers = new Int32Array(loans.buffer, loans.byteOffset, 2 * loans.length);
  table.set(hazard.table);
  for (let row = 0; row < severity.length; row++) {
    loans[LOAN * row] = predictor[2 * row];
    loans[LOAN * row + 1] = predictor[2 * row + 1];
    loans[LOAN * row + 2] = severity[row];
    integers[2 * (LOAN * row + 3)] = values.byteOffset + values.BYTES_PER_ELEMENT * plan.factor[row];
  }
  const offsets = [table, loans, rows, draws, outcomes, unresolved].map(({ byteOffset }) => byteOffset);
  const kernel = kernels.resolveCandidates.bind(undefined, hazard.scale, hazard.offset, CELLS, ...offsets);
  return () => {
    values.set(factorState.values);
    return kernel(candidates.count, factorState.scale);
  };
}

/**
 * Returns the step that sets each candidate's outcome to 1 or 0, and sums the severities in default. `modelled` is the
 * plan's portfolio at `index`, with the year's predictor.
 */
export function resolveDefaults(
  plan: Plan,
  modelled: ModelledPortfolio,
  factorState: FactorState,
  hazard: Hazard,
  candidates: Candidates,
  index: number,
): () => number {
  const { predictor, severity } = modelled;
  const { rows, draws, outcomes, unresolved } = candidates.space;
  const byTable =
    inWebAssembly(plan, index, factorState, hazard, candidates) ??
    inJavaScript(plan, modelled, factorState, hazard, candidates);
  return () => {
    let total = byTable();
    for (let pending = unresolved[0]; pending > 0; pending--) {
      const i = unresolved[pending];
      outcomes[i] = +(draws[i] < hazard.at(scoreOf(predictor, plan, rows[i], factorState)));
      total += outcomes[i] * severity[rows[i]];
    }
    return total;
  };
}
