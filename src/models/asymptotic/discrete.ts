// A loss distribution with finitely many values, which the models reduce to where every correlation is 0 or 1.
import { sumOf } from "../../numerics/sums";
import { isAt, type LossDistribution, noDensity } from "./loss-distribution";

export interface Atom {
  readonly loss: number;
  readonly probability: number;
}

/** How far a tail probability may miss 1 − confidence, or the confidence if that is smaller, and still be a tie. */
export function tieTolerance(confidence: number): number {
  const tail = Math.min(confidence, 1 - confidence);
  // In doubles 1 − 0.9 is less than 0.1, yet a CDF of 1 − 10% reaches 90%.
  return 1e-12 * tail + Math.min(Number.EPSILON / 4, 1e-7 * tail);
}

/** The law with these atoms, whose probabilities sum to 1. */
export function discrete(unsorted: readonly Atom[]): LossDistribution {
  const atoms = unsorted.filter(({ probability }) => probability > 0).sort((a, b) => a.loss - b.loss);
  const expectation = (g: (loss: number) => number): number =>
    sumOf(atoms.length, (i) => atoms[i].probability * g(atoms[i].loss));

  function quantile(confidence: number): number {
    const tolerance = tieTolerance(confidence);
    let passed = 0;
    if (confidence <= 0.5) {
      return (atoms.find(({ probability }) => (passed += probability) >= confidence - tolerance) ?? atoms[0]).loss;
    }
    return (atoms.findLast(({ probability }) => (passed += probability) > 1 - confidence + tolerance) ?? atoms[0]).loss;
  }

  return {
    cdf(loss) {
      const isAbove = (atom: number): boolean => atom > loss && !isAt(loss, atom);
      const above = expectation((atom) => Number(isAbove(atom)));
      return above < 0.5 ? 1 - above : expectation((atom) => Number(!isAbove(atom)));
    },
    pdf(loss) {
      if (atoms.some((atom) => isAt(loss, atom.loss))) throw noDensity();
      return 0;
    },
    quantile,
    shortfall(confidence) {
      const valueAtRisk = quantile(confidence);
      const excess = expectation((loss) => Math.max(0, loss - valueAtRisk));
      return Math.min(atoms[atoms.length - 1].loss, valueAtRisk + excess / (1 - confidence));
    },
    mean: () => expectation((loss) => loss),
  };
}
