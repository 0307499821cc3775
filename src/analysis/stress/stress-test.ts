// A stress test: the base and each scenario side by side, in total and by segment.
import { InputError, isInputError } from "../../core/input-error";
import { rounded } from "../../core/wording";
import { exactly } from "../../models/result";
import { sum } from "../../numerics/sums";
import { factorNames } from "../../portfolio/portfolio";
import { totalsBy } from "../../portfolio/segments";
import { partOf, type RunContext } from "../../runs/context";
import type { RunInput } from "../../runs/input";
import { economicCapital, expectedLoss, highestTail, type Run } from "../../runs/run";
import { besideBase, type Changes, type Variant } from "../beside-base";
import { rwaByRow } from "../irb-rwa";
import { forAnalysis, fromBase } from "../run-together";
import { changesAt, searchSeverity, type Target } from "./reverse";
import type { Sensitivity, StressScenario } from "./scenario";
import { type StressedBook, stressedBook } from "./stressed-book";

export interface StressRequest {
  readonly scenarios: readonly StressScenario[];
  readonly sensitivities?: readonly Sensitivity[];
  /** Asks how severe a scenario must be to reach a figure; each scenario, if none is named. */
  readonly reverse?: Target & { readonly scenario?: string };
}

export const FIGURES = ["exposure", "el", "var", "es", "capital", "rwa"] as const;
export type Figure = (typeof FIGURES)[number];

export interface SegmentFigures extends Readonly<Record<Figure, Float64Array>> {
  readonly grouping: string;
  readonly names: readonly string[];
}

/** The base or a scenario. VaR and ES are at the highest level. */
export interface Outcome {
  readonly name: string;
  readonly run: Run;
  readonly total: Readonly<Record<Figure, number>>;
  readonly segments: readonly SegmentFigures[];
  /** Each factor's mean over the tail that ES averages, apart from any shock that the scenario gave it. */
  readonly tailFactors?: readonly { readonly factor: string; readonly mean: number }[];
}

export interface ScenarioOutcome extends Outcome, StressScenario {
  readonly fromBase: Changes;
  /** The warnings that the base does not have. */
  readonly warnings: readonly string[];
}

/** The scenario at the severity that reaches the target, or else at the one that came closest. */
export interface ReverseStress extends ScenarioOutcome {
  readonly target: Target;
  /** 1 is the scenario as it was given, and 0 the base. */
  readonly severity: number;
  readonly reached: boolean;
}

export interface StressTest {
  readonly request: StressRequest;
  readonly base: Outcome;
  readonly scenarios: readonly ScenarioOutcome[];
  readonly reverse: readonly ReverseStress[];
  readonly warnings: readonly string[];
}

/** About so many runs go into one reverse stress. It only shares out the progress bar. */
const RUNS_IN_SEARCH = 6;

function outcomeOf(name: string, run: Run): Outcome {
  const { portfolio, reading, result, settings } = run;
  const rwa = rwaByRow(portfolio, reading.regulatory);
  const tail = highestTail(result);
  const segments = result.contributions?.segments.map(({ grouping, names, contributions }) => ({
    grouping,
    names,
    exposure: totalsBy(portfolio.groupings[grouping], (row) => portfolio.exposure[row]),
    el: contributions.el,
    var: contributions.var.value,
    es: contributions.es.value,
    capital: contributions[settings.capital].value.map((risk, k) => risk - contributions.el[k]),
    rwa: totalsBy(portfolio.groupings[grouping], (row) => rwa[row]),
  }));
  const means = result.contributions?.tailFactors;
  const factors = factorNames(portfolio);
  return {
    name,
    run,
    total: {
      exposure: sum(portfolio.exposure),
      el: expectedLoss(result).value,
      var: tail.var.value,
      es: tail.es.value,
      capital: economicCapital(result, settings.capital).value,
      rwa: sum(rwa),
    },
    segments: segments ?? [],
    tailFactors: means && Array.from(means, (mean, k) => ({ factor: factors[k] ?? "The one factor", mean })),
  };
}

/** A cell into which +20% was typed holds 0.2, which as a multiple takes away most of the risk. */
function loweringWarnings({ changes }: StressScenario): string[] {
  const low = changes.find(({ change, value }) => /^(?:pd|lgd|rho) times$/.test(change) && value > 0 && value < 1);
  return low ? [`A multiple below 1, as in "${low.change}", lowers the risk. A rise by 20% is a multiple of 1.2.`] : [];
}

function scenarioOutcome(scenario: StressScenario, book: StressedBook, variant: Variant): ScenarioOutcome {
  const warnings = [...loweringWarnings(scenario), ...book.warnings, ...variant.warnings];
  return { ...scenario, ...outcomeOf(scenario.name, variant.run), fromBase: variant.changes, warnings };
}

/** The book of each scenario. It refuses what cannot be applied, so it comes before any run. */
export function scenarioBooks(input: RunInput, { scenarios, sensitivities }: StressRequest): StressedBook[] {
  return scenarios.map(({ name, changes }) => {
    try {
      return stressedBook(forAnalysis(input), changes, sensitivities);
    } catch (error) {
      throw isInputError(error) ? new InputError(`Scenario "${name}": ${error.message}`) : error;
    }
  });
}

function scenariosToReverse({ scenarios, reverse }: StressRequest): number[] {
  if (!reverse) return [];
  if (reverse.scenario === undefined) return [...scenarios.keys()];
  const wanted = reverse.scenario.trim().toLowerCase();
  const found = scenarios.findIndex(({ name }) => name.toLowerCase() === wanted);
  if (found >= 0) return [found];
  const names = scenarios.map(({ name }) => `"${name}"`).join(", ");
  throw new InputError(`There is no scenario "${reverse.scenario}" to reverse. The table has ${names}.`);
}

/** The search runs without contributions, and stops once it is within the figure's own error of the target. */
async function reverseStress(
  base: Outcome,
  given: ScenarioOutcome,
  { figure, amount }: Target,
  sensitivities: StressRequest["sensitivities"],
  context: RunContext,
): Promise<ReverseStress> {
  let runs = 0;
  async function outcomeAt(severity: number, run: Run): Promise<ScenarioOutcome> {
    const changes = changesAt(severity, given.changes, run.settings);
    const book = stressedBook(run, changes, sensitivities);
    const done = (count: number): number => count / (count + RUNS_IN_SEARCH / 2);
    const [variant] = await besideBase(
      run,
      [book],
      partOf(context, done(runs), done(++runs), `Reversing "${given.name}"`),
    );
    return scenarioOutcome({ name: given.name, changes }, book, variant);
  }
  const totalsOnly = { ...base.run, settings: { ...base.run.settings, contributions: false } };
  const refusals: string[] = [];
  async function figureAt(severity: number): Promise<number> {
    if (severity === 0 || severity === 1) return [base, given][severity].total[figure];
    try {
      return (await outcomeAt(severity, totalsOnly)).total[figure];
    } catch (error) {
      if (!isInputError(error)) throw error;
      refusals.push(`A severity of ${rounded(severity, 3)} could not be run. ${error.message}`);
      return -Infinity;
    }
  }
  const { value, low, high } = figure === "rwa" ? exactly(1) : given.fromBase[figure].after;
  const { severity, reached } = await searchSeverity(figureAt, amount, (high - low) / (2 * value) || 0);
  const outcome = severity === 1 ? given : await outcomeAt(severity, base.run);
  const warnings = [...outcome.warnings, ...(reached ? [] : refusals.slice(-1))];
  return { ...outcome, warnings, target: { figure, amount }, severity, reached };
}

export async function stressTest(input: RunInput, request: StressRequest, context: RunContext): Promise<StressTest> {
  const books = scenarioBooks(input, request);
  const reversed = scenariosToReverse(request);
  const runs = books.length + RUNS_IN_SEARCH * reversed.length;
  return fromBase(input, context, 1 / (1 + runs), async (run, rest) => {
    const base = outcomeOf("Base", run);
    const variants = await besideBase(run, books, partOf(rest, 0, books.length / runs, "Running the scenarios"));
    const scenarios = variants.map((variant, i) => scenarioOutcome(request.scenarios[i], books[i], variant));
    const reverse: ReverseStress[] = [];
    for (const [i, scenario] of reversed.entries()) {
      const done = (searches: number): number => (books.length + RUNS_IN_SEARCH * searches) / runs;
      const part = partOf(rest, done(i), done(i + 1));
      if (request.reverse) {
        reverse.push(await reverseStress(base, scenarios[scenario], request.reverse, request.sensitivities, part));
      }
    }
    return { request, base, scenarios, reverse, warnings: run.result.warnings };
  });
}

/** Every warning of a test, those of a scenario under its name. */
export function allWarnings({ warnings, scenarios, reverse }: StressTest): string[] {
  const given = new Set(scenarios.flatMap(({ name, warnings }) => warnings.map((warning) => name + warning)));
  return [
    ...warnings,
    ...scenarios.flatMap(({ name, warnings }) => warnings.map((warning) => `${name}: ${warning}`)),
    ...reverse.flatMap(({ name, warnings }) =>
      warnings.filter((warning) => !given.has(name + warning)).map((warning) => `${name}, reversed: ${warning}`),
    ),
  ];
}
