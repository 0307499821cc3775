// What an optimisation does to economic capital, by the engine and the definition of an ordinary run.
import type { Measure } from "../models/allocation";
import type { Portfolio } from "../portfolio/portfolio";
import { segmentsOf } from "../portfolio/segments";
import { partOf, type RunContext } from "../runs/context";
import type { RunInput } from "../runs/input";
import { economicCapital, expectedLoss, highestTail, isSampled, type Run, runEngine } from "../runs/run";
import type { Optimised } from "./optimise";

/** VaR and ES are at the run's highest level. */
export type CapitalFigures = Readonly<Record<"el" | Measure | "capital", number>>;

export interface OptimisedCapital {
  /** Of the present portfolio. */
  readonly run: Run;
  readonly before: CapitalFigures;
  readonly after: CapitalFigures;
}

function figuresOf({ result, settings }: Run): CapitalFigures {
  const tail = highestTail(result);
  const capital = economicCapital(result, settings.capital).value;
  return { el: expectedLoss(result).value, var: tail.var.value, es: tail.es.value, capital };
}

function optimisedPortfolio(
  portfolio: Portfolio,
  grouping: string | undefined,
  { before, after }: Optimised,
): Portfolio {
  const { index } = segmentsOf(portfolio, grouping);
  const resize = (amounts: Float64Array): Float64Array =>
    amounts.map((amount, row) => amount * (after.exposure[index[row]] / before.exposure[index[row]]));
  const { exposure, ratingValues } = portfolio;
  return {
    ...portfolio,
    exposure: resize(exposure),
    ratingValues: ratingValues && { ...ratingValues, columns: ratingValues.columns.map(resize) },
  };
}

/**
 * The figures before are those of the run, to the digit. A simulation with the run's seed would flatter the optimum,
 * which was found on those scenarios, so it measures the change with the fresh seed.
 */
export async function optimisedCapital(
  input: RunInput,
  grouping: string | undefined,
  result: Optimised,
  context: RunContext,
): Promise<OptimisedCapital> {
  const settings = { ...input.settings, crossCheck: false };
  const stage = (k: number): RunContext => partOf(context, k / 3, (k + 1) / 3, "Calculating the capital");
  const run = await runEngine({ ...input, settings }, stage(0));
  const again = {
    ...input,
    settings: {
      ...settings,
      contributions: false,
      engine: run.engine,
      ...(isSampled(run) && { seed: result.freshSeed }),
    },
  };
  const before = figuresOf(run);
  const from = isSampled(run) ? figuresOf(await runEngine(again, stage(1))) : before;
  const portfolio = optimisedPortfolio(input.portfolio, grouping, result);
  const to = figuresOf(await runEngine({ ...again, portfolio }, stage(2)));
  const moved = (key: keyof CapitalFigures): number => before[key] + (to[key] - from[key]);
  return { run, before, after: { el: moved("el"), var: moved("var"), es: moved("es"), capital: moved("capital") } };
}
