// Runs changed copies of a book, so that they can be compared with its own run, the base. The base's figures stay as they
// are. A simulation draws the base again with the copies, on common random numbers, and so has two estimates of it. Each
// copy's figure is multiplied by the ratio of the two: the base serves as a control variate, in ratio form.
import type { Change, Contributions, RiskResult, SegmentRisk } from "../models/result";
import { sum } from "../numerics/sums";
import { partOf, type RunContext } from "../runs/context";
import { economicCapital, expectedLoss, highestTail, isSampled, type Run } from "../runs/run";
import type { Estimate } from "../statistics/sample";
import { type Book, difference, runTogether, type TailChanges } from "./run-together";

export interface Changes extends TailChanges {
  readonly capital: Change;
}

export interface Variant {
  readonly run: Run;
  readonly changes: Changes;
  /** The warnings of this run that the base does not have. */
  readonly warnings: readonly string[];
}

/** So many copies are simulated at once, which bounds the memory. */
const BATCH = 10;
/** Two estimates further apart than this share lie on different atoms of the loss, and their ratio corrects nothing. */
const LARGEST_CORRECTION = 0.05;
/** A segment's contribution has a larger error than the total, and may be too near 0 for a ratio. */
const LARGEST_FOR_SEGMENTS = 0.5;

/** `own` is the base's figure from its own run, and `again` the same figure from the draws that gave `changed`. */
function corrected(own: number, again: number, changed: number, most = LARGEST_CORRECTION): number {
  if (changed === again) return own;
  return Math.abs(own / again - 1) <= most ? (changed * own) / again : changed;
}

/** The interval combines, in quadrature, the base's relative error and the error of the change. */
function correctedEstimate(own: Estimate, again: Estimate, changed: Estimate, change = changed): Estimate {
  const value = corrected(own.value, again.value, changed.value);
  if (value === changed.value) return changed;
  const halfWidth = (end: "low" | "high"): number => {
    const from = (estimate: Estimate): number => Math.abs(estimate[end] - estimate.value);
    return Math.hypot(own.value ? (from(own) * value) / own.value : 0, Math.min(from(change), from(changed)));
  };
  return { value, low: value - halfWidth("low"), high: value + halfWidth("high") };
}

type Totals = Readonly<Record<"sd" | "var" | "es", number>> & { readonly el?: number };

/** Each part is corrected by its own ratio, where it has one, and then all are scaled to add up to the total. */
function correctedShares(
  changed: Contributions,
  totals: Totals,
  own?: Contributions,
  again?: Contributions,
): Contributions {
  const parts = (of: (contributions: Contributions) => Float64Array, total: number): Float64Array => {
    const values = of(changed).map((value, k) =>
      own && again ? corrected(of(own)[k], of(again)[k], value, LARGEST_FOR_SEGMENTS) : value,
    );
    const scale = total / (sum(values) || 1);
    return values.map((value) => value * scale);
  };
  const [sd, valueAtRisk, es] = (["sd", "var", "es"] as const).map((measure) => ({
    value: parts((contributions) => contributions[measure].value, totals[measure]),
    error: changed[measure].error,
  }));
  return { el: totals.el === undefined ? changed.el : parts(({ el }) => el, totals.el), sd, var: valueAtRisk, es };
}

function correctedResult(own: RiskResult, again: RiskResult, changed: RiskResult, paired: TailChanges): RiskResult {
  const [el, sd] = (["el", "sd"] as const).map((name) => correctedEstimate(own[name], again[name], changed[name]));
  const tail = changed.tail.map((risk, level) => {
    const [valueAtRisk, es] = (["var", "es"] as const).map((measure) => {
      const change = risk === highestTail(changed) ? paired[measure].change : undefined;
      return correctedEstimate(own.tail[level][measure], again.tail[level][measure], risk[measure], change);
    });
    return { ...risk, var: valueAtRisk, es };
  });
  const result = { ...changed, el, sd, tail };
  if (!changed.contributions) return result;
  const { var: valueAtRisk, es } = highestTail(result);
  const simulatedEl = changed.exactEl === undefined ? el.value : undefined;
  const totals = { el: simulatedEl, sd: sd.value, var: valueAtRisk.value, es: es.value };
  const segments = changed.contributions.segments.map((risk, i): SegmentRisk => {
    const [ownShares, sharesAgain] = [own, again].map((base) => base.contributions?.segments[i].contributions);
    const contributions = correctedShares(risk.contributions, totals, ownShares, sharesAgain);
    return { grouping: risk.grouping, names: risk.names, contributions };
  });
  const rows = correctedShares(changed.contributions.rows, totals);
  return { ...result, contributions: { ...changed.contributions, rows, segments } };
}

function variantOf(base: Run, book: Book, result: RiskResult, paired: TailChanges, seconds: number): Variant {
  const change = (before: Estimate, after: Estimate, { value, low, high }: Estimate): Change => {
    const moved = after.value - before.value;
    return { before, after, change: { value: moved, low: moved - (value - low), high: moved + (high - value) } };
  };
  const [from, to] = [highestTail(base.result), highestTail(result)];
  const measure = base.settings.capital;
  const { tally } = base.reading;
  const { id, exposure } = book.portfolio;
  const reading = { ...base.reading, tally: tally && { ...tally, used: id.length, exposure: sum(exposure) } };
  return {
    run: {
      ...base,
      portfolio: book.portfolio,
      settings: book.settings,
      reading,
      result,
      crossCheck: undefined,
      seconds,
    },
    changes: {
      el: change(expectedLoss(base.result), expectedLoss(result), paired.el.change),
      var: change(from.var, to.var, paired.var.change),
      es: change(from.es, to.es, paired.es.change),
      capital: change(
        economicCapital(base.result, measure),
        economicCapital(result, measure),
        difference(paired[measure].change, paired.el.change),
      ),
    },
    warnings: result.warnings.filter((warning) => !base.result.warnings.includes(warning)),
  };
}

/** Each book has the base's groupings, with any new segment after the others. */
export async function besideBase(base: Run, books: readonly Book[], context: RunContext): Promise<Variant[]> {
  const variants: Variant[] = [];
  for (let first = 0; first < books.length; first += BATCH) {
    const batch = books.slice(first, first + BATCH);
    const start = performance.now();
    const part = partOf(context, first / books.length, (first + batch.length) / books.length);
    const { results, changesBetween } = await runTogether([base, ...batch], base, part);
    const seconds = (performance.now() - start) / 1000 / batch.length;
    batch.forEach((book, i) => {
      const [changed, paired] = [results[i + 1], changesBetween(0, i + 1)];
      const result = isSampled(base) ? correctedResult(base.result, results[0], changed, paired) : changed;
      variants.push(variantOf(base, book, result, paired, seconds));
    });
  }
  return variants;
}
