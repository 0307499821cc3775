// Runs several books by one engine. A simulation takes them all at once, on common random numbers, and any other engine
// takes them in turn.
import { isInputError } from "../core/input-error";
import { simulateTogether } from "../models/monte-carlo/simulate-together";
import { type Change, type Contributions, exactly, type RiskResult, segmentsFromRows } from "../models/result";
import { partOf, type RunContext } from "../runs/context";
import { modelOf, simulationSettingsOf } from "../runs/engines/simulation";
import type { RunInput } from "../runs/input";
import { ENGINES, expectedLoss, highestTail, isSampled, type Run, runEngine } from "../runs/run";
import type { Estimate } from "../statistics/sample";
import { commonRows } from "./common-rows";
import { allRows, takeRows } from "./rows";

/** A portfolio under its settings. Unlike one that was read, it may have rows with no exposure. */
export type Book = Pick<RunInput, "portfolio" | "settings">;

/** EL, and VaR and ES at the highest level. */
export type TailChanges = Readonly<Record<"el" | "var" | "es", Change>>;

export interface Together {
  readonly results: readonly RiskResult[];
  changesBetween(before: number, after: number): TailChanges;
}

/** The interval is wide enough whatever the correlation between the two errors. */
export function difference(after: Estimate, before: Estimate): Estimate {
  return { value: after.value - before.value, low: after.low - before.high, high: after.high - before.low };
}

function separateChanges(from: RiskResult, to: RiskResult): TailChanges {
  const change = (before: Estimate, after: Estimate): Change => ({ before, after, change: difference(after, before) });
  const [before, after] = [highestTail(from), highestTail(to)];
  return {
    el: change(expectedLoss(from), expectedLoss(to)),
    var: change(before.var, after.var),
    es: change(before.es, after.es),
  };
}

function mapRows(rows: Contributions, map: (amounts: Float64Array) => Float64Array): Contributions {
  const [sd, valueAtRisk, es] = [rows.sd, rows.var, rows.es].map(({ value, error }) => ({
    value: map(value),
    error: map(error),
  }));
  return { el: map(rows.el), sd, var: valueAtRisk, es };
}

function noLoss({ portfolio, settings: { confidence, contributions, groupBy = [] } }: Book): RiskResult {
  const [zero, value] = [exactly(0), new Float64Array(portfolio.id.length)];
  const shares = { value, error: value };
  const rows = { el: value, sd: shares, var: shares, es: shares };
  const segments = segmentsFromRows(portfolio, rows, groupBy);
  return {
    el: zero,
    exactEl: 0,
    sd: zero,
    tail: confidence.map((level) => ({ confidence: level, var: zero, es: zero })),
    curve: [],
    contributions: contributions ? { confidence: Math.max(...confidence), rows, segments } : undefined,
    warnings: [],
    fingerprint: "",
  };
}

/** Rows with no exposure are left out for the engine, and get contributions of 0. */
async function runAlone(book: Book, like: Run, context: RunContext): Promise<RiskResult> {
  const { exposure } = book.portfolio;
  const rows = allRows(book.portfolio).filter((row) => exposure[row] > 0);
  if (rows.length === 0) return noLoss(book);
  const portfolio = rows.length < exposure.length ? takeRows(book.portfolio, rows) : book.portfolio;
  const settings = { ...book.settings, engine: like.engine, crossCheck: false };
  const { result } = await runEngine({ name: like.name, reading: like.reading, portfolio, settings }, context);
  if (portfolio === book.portfolio || !result.contributions) return result;
  const spread = (amounts: Float64Array): Float64Array => {
    const all = new Float64Array(exposure.length);
    rows.forEach((row, i) => (all[row] = amounts[i]));
    return all;
  };
  return { ...result, contributions: { ...result.contributions, rows: mapRows(result.contributions.rows, spread) } };
}

function onOwnRows(result: RiskResult, { portfolio, settings }: Book, positions: Int32Array): RiskResult {
  if (!result.contributions) return result;
  const rows = mapRows(result.contributions.rows, (amounts) => Float64Array.from(positions, (row) => amounts[row]));
  const segments = segmentsFromRows(portfolio, rows, settings.groupBy ?? []);
  return { ...result, contributions: { ...result.contributions, rows, segments } };
}

async function simulated(books: readonly Book[], like: Run, context: RunContext): Promise<Together> {
  const { portfolios, positions } = commonRows(books.map(({ portfolio }) => portfolio));
  const cases = portfolios.map((portfolio, i) => ({ portfolio, model: modelOf(books[i].settings) }));
  const [{ settings }] = books;
  const { results, changeBetween } = await simulateTogether(
    cases,
    simulationSettingsOf({
      ...settings,
      scenarios: like.result.scenarios ?? settings.scenarios,
      precision: undefined,
      groupBy: positions ? [] : settings.groupBy,
    }),
    context,
  );
  return {
    results: results.map((result, i) => (positions ? onOwnRows(result, books[i], positions[i]) : result)),
    changesBetween(before, after) {
      const { el, tail } = changeBetween(before, after);
      return { ...tail[tail.length - 1], el };
    },
  };
}

/** `like` is the run of the first book. The others take its engine, and their settings may differ in the sector correlation. */
export async function runTogether(books: readonly Book[], like: Run, context: RunContext): Promise<Together> {
  if (books.length > 1 && isSampled(like)) return simulated(books, like, context);
  const results = [like.result];
  const others = books.slice(1);
  for (const [i, book] of others.entries()) {
    results.push(await runAlone(book, like, partOf(context, i / others.length, (i + 1) / others.length)));
  }
  return { results, changesBetween: (before, after) => separateChanges(results[before], results[after]) };
}

/** Capital is allocated at its own level, whatever level a run's report was asked to show. */
export function forAnalysis(input: RunInput): RunInput {
  return { ...input, settings: { ...input.settings, contributionsAt: undefined } };
}

export function bySimulation(input: RunInput): RunInput {
  return { ...input, settings: { ...input.settings, engine: "simulation" } };
}

/** Whether the engine was Obligor's choice, and the simulation could take its place. */
export const canFallBack = (input: RunInput, run: Run): boolean => input.settings.engine === "auto" && !isSampled(run);

export function fallBackWarning(run: Run, cause: string): string {
  return `Every figure here is simulated, so the base differs by its sampling error from a run by the ${ENGINES[run.engine].name}. ${cause}`;
}

/**
 * Runs the base as any run, and hands it to a job. If the engine was chosen automatically, and cannot take one of the
 * job's other books, the whole job is simulated. `share` is the base's part of the progress bar.
 */
export async function fromBase<T extends { readonly warnings: readonly string[] }>(
  input: RunInput,
  context: RunContext,
  share: number,
  job: (base: Run, context: RunContext) => Promise<T>,
): Promise<T> {
  const base = await runEngine(forAnalysis(input), partOf(context, 0, share, "Running the base"));
  try {
    return await job(base, partOf(context, share, 1));
  } catch (error) {
    if (!isInputError(error) || !canFallBack(input, base)) throw error;
    const result = await fromBase(bySimulation(input), context, share, job);
    return { ...result, warnings: [fallBackWarning(base, error.message), ...result.warnings] };
  }
}
