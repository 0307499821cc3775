// Reverse stress testing: a scenario is scaled by one number, its severity, until a figure reaches its target.
import { clamp, sum } from "../../numerics/sums";
import type { RunSettings } from "../../runs/settings/table";
import type { StressChange } from "./scenario";

export const TARGET_LABELS = { capital: "Capital", el: "EL", var: "VaR", es: "ES", rwa: "IRB RWA" } as const;

export interface Target {
  readonly figure: keyof typeof TARGET_LABELS;
  readonly amount: number;
}

const MAX_SEVERITY = 32;
/** The search ends within this share of the target, or of the severity, as where VaR jumps across its target. */
const TOLERANCE = { finest: 1e-5, coarsest: 0.01 };
const MAX_STEPS = 30;

/** The model's one correlation, or the mean of those in its matrix. */
function meanSectorCorrelation({ sectorCorrelation = 0, correlationMatrix }: RunSettings): number {
  if (!correlationMatrix) return sectorCorrelation;
  const size = correlationMatrix.values.length;
  return (sum(correlationMatrix.values.flat()) - size) / (size * (size - 1));
}

/** A severity of 2 is the scenario applied twice: multiples are squared, and shifts are doubled. */
export function changesAt(severity: number, changes: readonly StressChange[], base: RunSettings): StressChange[] {
  function scaled({ change, value }: StressChange): number {
    if (change.endsWith(" times")) return value ** severity;
    if (change !== "sector correlation") return value * severity;
    const start = meanSectorCorrelation(base);
    return clamp(start + severity * (value - start), Math.min(0, start, value), 1);
  }
  return severity === 0 ? [] : changes.map((change) => ({ ...change, value: scaled(change) }));
}

interface Trial {
  readonly severity: number;
  readonly figure: number;
}

type Try = (severity: number) => Promise<Trial>;

/**
 * Doubles the severity until the target is passed. Capital peaks and then falls, as unexpected loss becomes expected,
 * so once the figure falls the peak is searched by halving the steps on both sides of the best trial.
 */
async function bracketTarget(trials: Trial[], attempt: Try, amount: number): Promise<void> {
  const best = (): number => trials.reduce((at, { figure }, i) => (figure > trials[at].figure ? i : at), 0);
  const isShort = (): boolean => trials[best()].figure < amount;
  for (let severity = 1; severity <= MAX_SEVERITY && isShort(); severity *= 2) {
    trials.push(await attempt(severity));
    if (best() > 0 && best() < trials.length - 1) break;
  }
  for (let round = 0; round < 4 && isShort() && best() > 0 && best() < trials.length - 1; round++) {
    const at = best();
    for (const side of [at + 1, at]) {
      trials.splice(side, 0, await attempt((trials[side - 1].severity + trials[side].severity) / 2));
    }
  }
}

/**
 * The least severity found at which the figure reaches the amount, by the Illinois method on the figure's logarithm,
 * which is close to linear in the severity. If there is none, the severity that came closest.
 */
export async function searchSeverity(
  figureAt: (severity: number) => Promise<number>,
  amount: number,
  relativeError: number,
): Promise<{ severity: number; reached: boolean }> {
  const attempt: Try = async (severity) => ({ severity, figure: await figureAt(severity) });
  const trials = [await attempt(0)];
  await bracketTarget(trials, attempt, amount);
  const first = trials.findIndex(({ figure }) => figure >= amount);
  if (first === 0) return { severity: 0, reached: true };
  if (first < 0) return { severity: trials.reduce((a, b) => (b.figure > a.figure ? b : a)).severity, reached: false };

  const tolerance = clamp(relativeError, TOLERANCE.finest, TOLERANCE.coarsest);
  const gapOf = ({ figure }: Trial): number => Math.log(Math.max(figure / amount, 1e-3));
  const ends = [trials[first - 1], trials[first]].map((trial) => ({ severity: trial.severity, gap: gapOf(trial) }));
  for (let step = 0, lastMoved = -1; step < MAX_STEPS; step++) {
    const [low, high] = ends;
    if (high.gap === 0 || high.severity - low.severity <= tolerance * high.severity) break;
    const severity = (low.severity * high.gap - high.severity * low.gap) / (high.gap - low.gap);
    const gap = gapOf(await attempt(severity));
    if (Math.abs(gap) <= tolerance) return { severity, reached: true };
    const moved = Number(gap > 0);
    if (moved === lastMoved) ends[1 - moved].gap /= 2;
    ends[moved] = { severity, gap };
    lastMoved = moved;
  }
  return { severity: ends[1].severity, reached: true };
}
