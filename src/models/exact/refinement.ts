// Chooses the resolution for one question, such as the VaR at one level. It centres the period on the loss in question,
// and then refines whatever causes the most error, for as long as the gain is worth the work.
import { normalQuantile } from "../../numerics/normal";
import { lgdFactorLaw } from "../creditrisk-plus/lgd-factor";
import { AccuracyError, AIM, GOOD, LIMIT } from "./accuracy";
import { Approximation, type Errors, PERIOD_OVER_LOSS, type Resolution, SEEN } from "./approximation";
import { type Book, KIND, membersOf } from "./book";
import { latticeUnit } from "./fine-structure";
import { type Inversion, REACH } from "./inversion";

const FIRST_FREQUENCIES = 64;
const FIRST_STEP = 0.85;
const FIRST_BATCHES = 1;
export const MOST_FREQUENCIES = 2 ** 16;
/** A lattice of up to this many frequencies is used from the start. */
const SMALL_LATTICE = 128;
/** A client that can lose this share of the loss in question counts as large. */
const LARGE_KINK = 0.2;
const MOST_ROUNDS = 60;
/** The most numbers in one column of the tables. With the work, this limits time and memory. */
const MOST_STATES = 2_000_000;
const MOST_WORK = 1e10;
/** A randomised rule that needs more would take minutes for a run, and still not be free of sampling error. */
const MOST_SAMPLED_WORK = 1.5e9;

/** How the figures of one approximation came out. */
export interface Assessment {
  /** Relative, as AIM and LIMIT are. */
  readonly error: number;
  /** In proportion to their parts in it. */
  readonly sources: Errors;
}

export interface Question<Answer extends Assessment> {
  /** The loss in question by this law, with the probability of exceeding it. The loss is infinite if out of reach. */
  locate(law: Inversion): { loss: number; above: number };
  assess(approximation: Approximation): Answer;
}

export type Refined<Answer> = Answer & { readonly approximation: Approximation };

export const CAUSES: Readonly<Record<keyof Errors, string>> = {
  filter: "its loss is too lumpy near the figure asked for",
  steps: "its loss moves in steps that are too many to follow and too large to ignore",
  grids: "its factors need too fine a grid",
  sampling: "its correlation matrix has too many strong directions",
  reach: "its LGD factor is too volatile",
  rounding: "its loss has almost no probability near the figure asked for",
};

export const sourcesBySize = (sources: Errors): (keyof Errors)[] =>
  (Object.keys(CAUSES) as (keyof Errors)[]).sort((a, b) => sources[b] - sources[a]);

/** The work that it is worth to lower this error. A large book, whose first approximation took `first`, gets more. */
export function budgetFor(error: number, first: number): number {
  const [least, multiple] = error <= GOOD ? [4e7, 2.5] : error <= LIMIT ? [2e8, 2.5] : [1e9, 20];
  return Math.min(MOST_WORK, Math.max(least, multiple * first));
}

/** The lognormal law's quantile with this mean and variance, as a first guess at a VaR. */
export function guessedQuantile({ mean, certainLoss, largestLoss, lgdFactor }: Book, sd: number, tail: number): number {
  const floor = lgdFactor ? 0 : certainLoss;
  const spread = Math.sqrt(Math.log1p((sd / (mean - floor)) ** 2));
  const guess = (mean - floor) * Math.exp(spread * (-normalQuantile(tail) - spread / 2));
  return floor + (lgdFactor ? guess : Math.min(guess, largestLoss));
}

/** With an LGD factor, the obligors' loss matters up to the amount that reaches the loss when the factor is low. */
function periodFor({ certainLoss, lgdFactor }: Book, loss: number): number {
  const period = PERIOD_OVER_LOSS * (loss - certainLoss);
  if (!lgdFactor) return period;
  const low = Math.max(0.4, lgdFactorLaw(lgdFactor).quantile(1e-5));
  return Math.max(period, (loss / low - certainLoss) / REACH, loss * lgdFactor.sd);
}

/** The exact contour of a lattice, with at least this period. */
export function onLattice(unit: number, period: number): Pick<Resolution, "period" | "frequencies" | "unit"> {
  const frequencies = Math.max(8, Math.ceil(period / unit / 2) + 1);
  return { unit, frequencies, period: (2 * frequencies - 1) * unit };
}

function contourFor(book: Book, lattice: number | undefined, period: number, frequencies: number): Partial<Resolution> {
  const exact = lattice && !book.lgdFactor ? onLattice(lattice, period) : undefined;
  const isCheap = exact && exact.frequencies <= Math.max(SMALL_LATTICE, 2 * frequencies);
  return isCheap ? exact : { period, frequencies, unit: undefined };
}

/**
 * Where a client's facilities differ in rho, their order of default changes with the factor. At such a kink the trapezoid
 * rule's error falls only with the square of the spacing, so two coarse grids could agree by chance.
 */
function hasLargeKink({ obligors, rho, portfolio }: Book, period: number): boolean {
  return obligors.kind.some((kind, obligor) => {
    if (kind !== KIND.staggered || obligors.largest[obligor] < (LARGE_KINK * period) / PERIOD_OVER_LOSS) return false;
    const performing = membersOf(obligors, obligor).filter((row) => portfolio.pd[row] < 1);
    return performing.some((row) => rho[row] !== rho[performing[0]]);
  });
}

export function firstApproximation(
  book: Book,
  loss: number,
  above: number,
  changes?: Partial<Resolution>,
): Approximation {
  const [lattice, period] = [latticeUnit(book), periodFor(book, loss)];
  return new Approximation(book, lattice, {
    period,
    frequencies: FIRST_FREQUENCIES,
    step: hasLargeKink(book, period) ? FIRST_STEP / 4 : FIRST_STEP,
    batches: FIRST_BATCHES,
    above,
    below: 1 - above,
    ...contourFor(book, lattice, period, FIRST_FREQUENCIES),
    ...changes,
  });
}

/** Another approximation, if this one is not centred on the loss in question or its grids do not reach far enough. */
function recentred(
  approximation: Approximation,
  loss: number,
  above: number,
  mayShrink: boolean,
): Approximation | undefined {
  const { book, lattice, resolution } = approximation;
  const wanted = Math.max(Math.min(periodFor(book, loss), 4 * resolution.period), resolution.period / 30);
  const mayBeLonger = !mayShrink || resolution.unit !== undefined || book.lgdFactor !== undefined;
  const isCentred = wanted < 1.25 * resolution.period && wanted > (mayBeLonger ? 0 : 0.75) * resolution.period;
  const reaches = above > resolution.above / 10 && 1 - above > resolution.below / 10;
  if (isCentred && reaches) return undefined;
  return approximation.with({
    ...(isCentred ? {} : contourFor(book, lattice, wanted, resolution.frequencies)),
    ...(reaches ? {} : { above, below: 1 - above }),
  });
}

/** Ways to lower one source of error, the best first. */
function refinements(approximation: Approximation, source: keyof Errors, budget: number): Partial<Resolution>[] {
  const { book, lattice, resolution } = approximation;
  const { period, frequencies, batches } = resolution;
  const exact = lattice && !book.lgdFactor ? [onLattice(lattice, period)] : [];
  if (source === "filter") {
    return [...exact.filter((own) => own.frequencies <= 8 * frequencies), { frequencies: 2 * frequencies }];
  }
  if (source === "steps") {
    const strongest = approximation.hiddenRevivals.reduce((a, b) => (b.shift > a.shift ? b : a), {
      shift: 0,
      frequency: 0,
    });
    const covering = Math.max(2 * frequencies, Math.ceil((1.3 * strongest.frequency * period) / (2 * Math.PI * SEEN)));
    const isLatticeItself = 2 * strongest.shift <= 1.1 * (exact[0]?.unit ?? 0);
    return isLatticeItself
      ? exact
      : [...exact.filter((own) => own.frequencies <= 2 * covering), { frequencies: covering }];
  }
  if (source === "reach") return [{ period: 2 * period, frequencies: 2 * frequencies }];
  // The points are costly to draw, so those that cannot be afforded are not tried.
  const multiples = source === "sampling" ? [3, 2].filter((times) => times * approximation.work <= budget) : [];
  return multiples.map((times) => ({ batches: times * batches }));
}

export const isWithin = (approximation: Approximation, budget: number): boolean =>
  approximation.work <= Math.min(budget, approximation.isSampled ? MOST_SAMPLED_WORK : Infinity) &&
  approximation.fine.transform.states <= MOST_STATES;

/** The next approximation, which lowers the largest source that matters and can be lowered within the budget. */
function finer(
  approximation: Approximation,
  sources: Errors,
  budget: number,
  mostFrequencies: number,
): Approximation | undefined {
  const bySize = sourcesBySize(sources);
  // Grids that are too coarse also show as high frequencies, so they go first.
  const order = sources.grids > 0.3 * sources[bySize[0]] ? (["grids", ...bySize] as const) : bySize;
  for (const source of order.filter((each) => sources[each] >= 0.3 * sources[bySize[0]])) {
    if (source === "grids") {
      const next = approximation.withFinerGrids();
      if (next.resolution.step > 0.02 && isWithin(next, budget)) return next;
    }
    for (const changes of refinements(approximation, source, budget)) {
      if ((changes.frequencies ?? 0) > (changes.unit ? MOST_FREQUENCIES : mostFrequencies)) continue;
      const next = approximation.with(changes);
      if (isWithin(next, budget)) return next;
    }
  }
  return undefined;
}

export interface Effort {
  /** The work of the question's first approximation. */
  readonly first: number;
  readonly aim?: number;
  readonly mostFrequencies?: number;
}

/** The finest answer, which may still be too poor to give. A coarser one with a smaller error would only have been lucky. */
export function refine<Answer extends Assessment>(
  start: Approximation,
  question: Question<Answer>,
  { first, aim = AIM, mostFrequencies = MOST_FREQUENCIES }: Effort,
): Refined<Answer> {
  let last: Refined<Answer> | undefined;
  let approximation: Approximation | undefined = start;
  for (let round = 0, turns = 0, direction = 0; approximation && round < MOST_ROUNDS; round++) {
    if (!isWithin(approximation, MOST_WORK)) break;
    const { loss, above } = question.locate(approximation.coarse.law);
    // Ringing moves the loss with the period. If the period has turned twice, it stays long until the series is finer.
    const moved = recentred(approximation, loss, above, turns < 2);
    if (moved) {
      const next = Math.sign(moved.resolution.period - approximation.resolution.period);
      if (next * direction < 0) turns++;
      direction = next;
      approximation = moved;
      continue;
    }
    [turns, direction] = [0, 0];
    const answer = question.assess(approximation);
    last = { ...answer, approximation };
    if (answer.error <= aim) break;
    approximation = finer(approximation, answer.sources, budgetFor(answer.error, first), mostFrequencies);
  }
  if (last) return last;
  throw new AccuracyError(
    approximation && isWithin(approximation, MOST_WORK) ? CAUSES.rounding : "it would take too long",
  );
}
