// How much a scenario counts in each Euler contribution (Tasche 2008), as a function of its loss. A contribution is
// Cov(Lᵢ, L)/SD for SD, E[Lᵢ | L = VaR] for VaR, and the mean of Lᵢ in the tail for ES.
import type { LossStatistics } from "./loss-statistics";

/**
 * A row's part in each measure is the sum of its losses, each times its scenario's multiplier. VAR_JUMP is its mean loss
 * in the upper half of VaR's interval less that in the lower half, and VAR_CORE its mean loss in the core of the window.
 */
export const [EL, SD, VAR, ES, VAR_JUMP, VAR_CORE, MEASURES] = [0, 1, 2, 3, 4, 5, 6];

/** Contributions to VaR average at most the scenarios whose exceedance probability is within this share of VaR's. */
const WINDOW = 0.25;
/** The window's core is the atom at VaR, or else a window with this share. Either needs enough scenarios. */
const CORE = { share: 0.05, enough: 10 };
/** Scenarios that lose exactly VaR are used alone if there are MANY, or ENOUGH that hold this share of the window. */
const TIES = { many: 2000, enough: 30, share: 0.1 };
/** Equal losses can differ by this share if they were added up in a different order. */
const ROUNDING = 1e-12;
/**
 * The conditional estimator looks at the scenarios that lack a row's loss to reach VaR. Those must be well sampled, so
 * the loss may be at most a share of VaR less EL, and lead back to no more than a multiple of the tail's probability.
 */
const CONDITIONAL = { share: 0.25, multiple: 5 };

/** The losses from `from` to `to`, both included. */
export interface Range {
  readonly from: number;
  readonly to: number;
}

export interface AllocationRule {
  /** The losses that count as equal to VaR. */
  readonly ties: Range;
  /** The part of an atom at VaR that belongs to the tail. */
  readonly tiedShare: number;
  /** The losses that stand for L = VaR. */
  readonly window: Range;
  /** The losses nearest to VaR, which show the window's bias. Absent if they are too few, or the window is an atom. */
  readonly core?: Range & { readonly isAtom: boolean };
  /** The two halves of VaR's interval, each with 1 over its probability, or with 0 if the interval is a point. */
  readonly halves: readonly (Range & { readonly scale: number })[];
  /** Clients that lose no more than this get the conditional estimator, if the model allows. */
  readonly conditionalUpTo: number;
  /** Whether EL is allocated from the scenarios, for lack of a formula. */
  readonly samplesEl: boolean;
}

export const within = ({ from, to }: Range, loss: number): number => +(loss >= from && loss <= to);

export function tailShare({ ties, tiedShare }: AllocationRule, loss: number): number {
  return loss > ties.to ? 1 : loss >= ties.from ? tiedShare : 0;
}

const around = (loss: number, reach: number): Range => ({ from: loss - reach, to: loss + reach });

/** The probability of a range, and its scenarios' effective sample size (Kish 1965). */
export function massIn({ sample: { losses, weights } }: LossStatistics, range: Range): { mass: number; size: number } {
  let [mass, squares] = [0, 0];
  for (let s = 0; s < losses.length; s++) {
    const weight = within(range, losses[s]) * weights[s];
    mass += weight;
    squares += weight * weight;
  }
  return { mass, size: mass > 0 ? (mass * mass) / squares : 0 };
}

/**
 * Across a gap in the losses, other rows default. The window therefore reaches no further on one side of VaR than on
 * the other, and stops where a large default first becomes possible: at its size above the least loss.
 */
function windowAt(statistics: LossStatistics, confidence: number, limit: number, share: number): Range {
  const { quantiles, largeDefaults } = statistics;
  const probability = 1 - confidence;
  const slack = ROUNDING * Math.abs(limit);
  const width = share * Math.min(probability, confidence);
  const [below, above] = [quantiles.exceededWith(probability + width), quantiles.exceededWith(probability - width)];
  let { from, to } = around(limit, Math.min(limit - below, above - limit) + slack);
  for (const { size } of largeDefaults) {
    for (const edge of [size, quantiles.least + size]) {
      if (edge > limit + 3 * slack) to = Math.min(to, edge - 2 * slack);
      else from = Math.max(from, Math.min(edge, limit) - slack);
    }
  }
  return { from, to };
}

export function allocationRule(statistics: LossStatistics, confidence: number, samplesEl: boolean): AllocationRule {
  const probability = 1 - confidence;
  const { value: limit, low, high } = statistics.tailRisk(confidence).var;
  const slack = ROUNDING * Math.abs(limit);
  const ties = around(limit, slack);
  const window = windowAt(statistics, confidence, limit, WINDOW);
  const tied = massIn(statistics, ties);
  const isAtom =
    tied.size >= TIES.many || (tied.size >= TIES.enough && tied.mass >= TIES.share * massIn(statistics, window).mass);
  const beyond = massIn(statistics, { from: ties.to, to: Infinity }).mass - (slack === 0 ? tied.mass : 0);
  const cores = [
    { ...ties, isAtom: true },
    { ...windowAt(statistics, confidence, limit, CORE.share), isAtom: false },
  ];
  const middle = (low + high) / 2;
  const halves = [
    { from: low - slack, to: middle },
    { from: middle, to: high + slack },
  ];
  return {
    ties,
    tiedShare: Math.max(0, probability - beyond) / tied.mass,
    window: isAtom ? ties : window,
    core: isAtom ? undefined : cores.find((core) => massIn(statistics, core).size >= CORE.enough),
    halves: halves.map((half) => ({ ...half, scale: high - low > 4 * slack ? 1 / massIn(statistics, half).mass : 0 })),
    conditionalUpTo: Math.min(
      CONDITIONAL.share * (limit - statistics.mean().estimate.value),
      limit - statistics.quantiles.exceededWith(CONDITIONAL.multiple * probability),
    ),
    samplesEl,
  };
}
