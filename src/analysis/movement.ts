// Why EL and capital moved between two tapes. The earlier book is turned into the later one a cause at a time, and each
// intermediate book is run, so the steps add up to the whole movement. They depend on their order, which is fixed.
import { fingerprint } from "../core/fingerprint";
import { InputError, isInputError } from "../core/input-error";
import { countText, rounded } from "../core/wording";
import type { Measure } from "../models/allocation";
import type { RiskResult } from "../models/result";
import type { Portfolio } from "../portfolio/portfolio";
import { partOf, type RunContext } from "../runs/context";
import type { RunInput } from "../runs/input";
import { economicCapital, ENGINES, expectedLoss, isSampled, type Run, runEngine } from "../runs/run";
import { resolveSettings, settingsInUse } from "../runs/settings/resolve";
import type { GivenSettings, RunSettings } from "../runs/settings/table";
import { rhoFollowsPd } from "./book-rules";
import { allRows, takeRows } from "./rows";
import { bySimulation, canFallBack, fallBackWarning, forAnalysis, runTogether } from "./run-together";

export const CAUSES = ["repaid", "exposure", "pd", "lgd", "correlation", "new", "model"] as const;
export type Cause = (typeof CAUSES)[number];

/** The columns that a loan on both tapes takes from the later one at each step. The last takes all that are left. */
const COLUMNS = {
  exposure: ["exposure", "loans", "maturity", "ratingValues"],
  pd: ["pd", "pdVolatility", "rating", "country", "passThrough"],
  lgd: ["lgd", "lgdSd", "lgdWeights"],
} as const satisfies Partial<Record<Cause, readonly (keyof Portfolio)[]>>;

/** With fewer of the later tape's loans on the earlier one, the ids are more likely written in two ways. */
const FEW_MATCHES = 0.5;
/** As a share of the largest step with a cause. */
const LARGE_SAMPLING_STEP = 0.2;

export interface Amounts<Amount = number> {
  readonly el: Amount;
  readonly capital: Amount;
}

/** The figures of one intermediate book, and of its rows if the runs have contributions. */
export interface Stage extends Amounts {
  readonly id: readonly string[];
  readonly rows?: Amounts<Float64Array>;
}

export interface Step extends Amounts {
  readonly cause: Cause;
}

export interface Movement {
  readonly before: Run;
  readonly after: Run;
  readonly steps: readonly Step[];
  /** The two runs' own figures. */
  readonly ends: readonly [Stage, Stage];
  /** The earlier book, and the book after each step but the model's. If simulated, they share their random numbers. */
  readonly stages: readonly Stage[];
  /** The number of rows on both tapes, on the earlier only and on the later only. */
  readonly counts: Readonly<Record<"matched" | "repaid" | "new", number>>;
  /** The labels of the settings that differ. */
  readonly changedSettings: readonly string[];
  readonly warnings: readonly string[];
}

/** The earlier tape has its own settings, or else the later one's but for the date. Both are allocated alike. */
export function earlierSettings(later: RunSettings, own?: GivenSettings): RunSettings {
  const { contributions, groupBy } = later;
  return own
    ? resolveSettings({ ...own, contributions, groupBy, contributionsAt: undefined })
    : { ...later, asOf: undefined };
}

function checkIds({ name, reading }: RunInput): void {
  if (reading.columns.some(({ field }) => field === "id" || field === "client")) return;
  throw new InputError(`Loans are matched by their ids, but ${name} has no column of ids.`);
}

/** The earlier book, and the books after each step but the model's. */
function intermediateBooks(before: RunInput, after: RunInput): Portfolio[] {
  const [earlier, later] = [before.portfolio, after.portfolio].map((portfolio) => ({ ...portfolio, groupings: {} }));
  const laterRows = new Map(later.id.map((id, row) => [id, row]));
  const kept = allRows(earlier).filter((row) => laterRows.has(earlier.id[row]));
  const from = takeRows(earlier, kept);
  const to = takeRows(
    later,
    from.id.map((id) => laterRows.get(id) ?? 0),
  );
  // Where both books take their correlations from their PDs, that is an effect of the PDs.
  const withPd = rhoFollowsPd(before) && rhoFollowsPd(after) ? (["rho"] as const) : [];
  const books = [earlier, from];
  for (const names of [COLUMNS.exposure, [...COLUMNS.pd, ...withPd], COLUMNS.lgd]) {
    books.push({ ...books[books.length - 1], ...Object.fromEntries(names.map((name) => [name, to[name]])) });
  }
  return [...books, to, later];
}

/** A fingerprint of all that a model reads, to tell whether a step changed any of it. Rows take the earlier tape's order. */
function lossKey(portfolio: Portfolio, order: ReadonlyMap<string, number>): string {
  const place = (row: number): number => order.get(portfolio.id[row]) ?? order.size + row;
  const rows = allRows(portfolio).sort((a, b) => place(a) - place(b));
  const columns = Object.entries(takeRows(portfolio, rows)).filter(([name]) => name !== "rate");
  return fingerprint(columns.sort(([a], [b]) => a.localeCompare(b)));
}

function stageOf({ id }: Portfolio, result: RiskResult, measure: Measure): Stage {
  const rows = result.contributions?.rows;
  return {
    id,
    el: expectedLoss(result).value,
    capital: economicCapital(result, measure).value,
    rows: rows && { el: rows.el, capital: rows[measure].value.map((risk, row) => risk - rows.el[row]) },
  };
}

function changedSettings(before: Run, after: Run): string[] {
  const shaping = ({ settings, engine }: Run): Map<string, string> => {
    const inUse = settingsInUse({ ...settings, engine }).filter(
      ({ group, key }) => !["Reading the table", "Heading of the report"].includes(group) && key !== "groupBy",
    );
    return new Map(inUse.map(({ label, value }) => [label, JSON.stringify(value)]));
  };
  const [from, to] = [shaping(before), shaping(after)];
  return [...new Set([...from.keys(), ...to.keys()])].filter((label) => from.get(label) !== to.get(label));
}

/**
 * The change at each step, from the two runs' figures and those of the intermediate books. The model's step is the
 * remainder: what separates each run from the intermediate book at its end.
 */
export function stepsOf([before, after]: readonly number[], levels: readonly number[]): number[] {
  const steps = levels.slice(1).map((level, i) => level - levels[i]);
  return [...steps, after - levels[steps.length] + (levels[0] - before)];
}

async function stagesBetween(
  before: Run,
  after: Run,
  sameModel: boolean,
  context: RunContext,
): Promise<Pick<Movement, "ends" | "stages" | "warnings">> {
  const portfolios = intermediateBooks(before, after);
  const order = new Map(before.portfolio.id.map((id, row) => [id, row]));
  const keys = portfolios.map((portfolio) => lossKey(portfolio, order));
  const [first, last] = [before, after].map(({ portfolio, result, settings }) =>
    stageOf(portfolio, result, settings.capital),
  );
  // A step that changes nothing needs no run, and nor does the later book if it has been computed under this model.
  const known = new Map(sameModel && !isSampled(before) ? [[keys[keys.length - 1], last]] : []);
  const open = [...keys.keys()].filter((i) => i === 0 || (keys.indexOf(keys[i]) === i && !known.has(keys[i])));
  const settings: RunSettings = { ...before.settings, groupBy: [] };
  const books = open.map((i) => ({ portfolio: portfolios[i], settings }));
  const { results } = await runTogether(books, before, context);
  open.forEach((i, at) => known.set(keys[i], stageOf(portfolios[i], results[at], settings.capital)));
  const seen = [before.result, after.result, results[0]].flatMap(({ warnings }) => warnings);
  const warnings = results.flatMap((result) => result.warnings.filter((warning) => !seen.includes(warning)));
  return {
    ends: [first, last],
    stages: keys.map((key) => known.get(key) ?? first),
    warnings: [...new Set(warnings)].map((warning) => `Between the tapes: ${warning}`),
  };
}

function endWarnings(before: Run, after: Run, matched: number): string[] {
  const [earlier, later] = [before.result.warnings, after.result.warnings];
  const warnings = [
    ...earlier.map((warning) => (later.includes(warning) ? warning : `Before: ${warning}`)),
    ...later.filter((warning) => !earlier.includes(warning)).map((warning) => `After: ${warning}`),
  ];
  const fewer = Math.min(before.portfolio.id.length, after.portfolio.id.length);
  if (matched >= FEW_MATCHES * fewer) return warnings;
  const example = ({ portfolio }: Run): string => `"${portfolio.id[0]}"`;
  const doubt = `Only ${countText(matched)} of the ids are on both tapes, so most loans count as repaid or new. Check that both write them alike: they start with ${example(before)} and ${example(after)}.`;
  return [doubt, ...warnings];
}

/** With the same settings, the model's step of a simulated movement is sampling error, and shows how rough the others are. */
function samplingWarnings(capital: readonly number[]): string[] {
  const sizes = capital.map(Math.abs);
  const [error, largest] = [sizes[sizes.length - 1], Math.max(...sizes.slice(0, -1))];
  if (error <= LARGE_SAMPLING_STEP * largest) return [];
  return [
    `No setting changed, so the last step of capital, ${rounded(capital[capital.length - 1], 3)}, is sampling error. It is large beside the other steps, which may be as far off. Draw more scenarios.`,
  ];
}

async function movementBetween(before: Run, after: Run, context: RunContext): Promise<Movement> {
  const changed = changedSettings(before, after);
  const { ends, stages, warnings } = await stagesBetween(before, after, changed.length === 0, context);
  const matched = stages[1].id.length;
  const [el, capital] = (["el", "capital"] as const).map((figure) =>
    stepsOf(
      ends.map((stage) => stage[figure]),
      stages.map((stage) => stage[figure]),
    ),
  );
  return {
    before,
    after,
    ends,
    stages,
    steps: CAUSES.map((cause, i) => ({ cause, el: el[i], capital: capital[i] })),
    counts: { matched, repaid: before.portfolio.id.length - matched, new: after.portfolio.id.length - matched },
    changedSettings: changed,
    warnings: [
      ...endWarnings(before, after, matched),
      ...warnings,
      ...(isSampled(before) && changed.length === 0 ? samplingWarnings(capital) : []),
    ],
  };
}

/** Each tape is run under its own settings, as any run. Every step but the model's is under those of the earlier one. */
export async function movement(earlier: RunInput, later: RunInput, context: RunContext): Promise<Movement> {
  [earlier, later].forEach(checkIds);
  const before = await runEngine(forAnalysis(earlier), partOf(context, 0, 0.14, "Running the earlier tape"));
  const after = await runEngine(forAnalysis(later), partOf(context, 0.14, 0.28, "Running the later tape"));
  async function simulated(run: Run, cause: string): Promise<Movement> {
    const result = await movement(bySimulation(earlier), bySimulation(later), context);
    return { ...result, warnings: [fallBackWarning(run, cause), ...result.warnings] };
  }
  if (before.engine !== after.engine && earlier.settings.engine === later.settings.engine) {
    const computed = isSampled(before) ? after : before;
    return simulated(computed, `The ${ENGINES[computed.engine].name} takes only one of the two tapes.`);
  }
  try {
    return await movementBetween(before, after, partOf(context, 0.28, 1, "Running the steps between them"));
  } catch (error) {
    if (!isInputError(error)) throw error;
    if (canFallBack(earlier, before) && canFallBack(later, after)) return simulated(after, error.message);
    throw new InputError(`A book between the two tapes cannot be run under the earlier settings. ${error.message}`);
  }
}
