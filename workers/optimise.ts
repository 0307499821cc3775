import { transfer } from "comlink";
import type { Constraints } from "../src/analysis/constraints";
import { constraintsOf, type Holdings, type Mandate, totalOf } from "../src/analysis/mandate";
import type { Optimisation, OptimisationTask } from "../src/analysis/optimisation";
import { type BankRates, riskAdjustedReturns } from "../src/analysis/returns";
import { segmentsOf, totalsBy } from "../src/analysis/segments";
import { InputError } from "../src/numerics/input-error";
import { countText } from "../src/numerics/wording";
import type { Portfolio } from "../src/portfolio/portfolio";
import type { SegmentScenarios } from "../src/simulation/result";
import { SETTING_DOMAINS, type SimulationSettings } from "../src/simulation/settings";
import { atOneLevel } from "./analysis-settings";
import { type JobContext, withThreads } from "./pool";
import { simulate } from "./simulate";
import { segmentScenarios } from "./simulate-segments";

const MAX_OPTIMISED_SEGMENTS = 200;
/** Segments times scenarios: 160 MB, of which the optimiser holds up to five copies. */
const MAX_OPTIMISED_LOSSES = 20_000_000;

export interface OptimiseRequest {
  /** Each row is a segment, if omitted. */
  readonly grouping?: string;
  /** Takes the place of the simulation's own levels. */
  readonly confidence: number;
  readonly rates: BankRates;
  readonly mandate: Mandate;
}

export interface Optimised extends Optimisation {
  readonly holdings: Holdings;
  readonly total: number;
  readonly constraints: Constraints;
  readonly freshSeed: number;
  readonly warnings: readonly string[];
}

function checkSize(segments: number, scenarios: number): void {
  if (segments < 2 || segments > MAX_OPTIMISED_SEGMENTS) {
    throw new InputError(
      `The optimiser needs from 2 to ${MAX_OPTIMISED_SEGMENTS} segments, but this grouping makes ${countText(segments)}. Group by another column.`,
    );
  }
  const most = Math.floor(MAX_OPTIMISED_LOSSES / segments);
  if (scenarios > most) {
    throw new InputError(
      `With ${segments} segments the optimiser takes at most ${countText(most)} scenarios, not ${countText(scenarios)}.`,
    );
  }
}

/** Why the segments have no return, if so. */
function lackOfReturns({ rate }: Portfolio, { model }: SimulationSettings): string | undefined {
  if (!rate) return "the portfolio has no column of interest rates";
  return (model.horizon?.years ?? 1) === 1 ? undefined : "returns are for one year, and the horizon is longer";
}

function partOf(context: JobContext, from: number, to: number, stage: string): JobContext {
  return { ...context, onProgress: (done) => context.onProgress?.(from + (to - from) * done, stage) };
}

function solve(task: OptimisationTask, context: JobContext): Promise<Optimisation> {
  return withThreads({ ...context, workers: 1 }, async ([thread]) => {
    await thread.run((jobs) =>
      jobs.startOptimisation(transfer(task, [task.search.losses.buffer, task.fresh.losses.buffer])),
    );
    for (;;) {
      const step = await thread.run(async (jobs) => jobs.continueOptimisation());
      if (step.done) return step.value;
      context.onProgress?.(step.value, "");
    }
  });
}

function caveats({ pd }: Portfolio, lack: string | undefined): string[] {
  return [
    ...(lack ? [`ES was minimised with no regard to return, and there is no frontier: ${lack}.`] : []),
    ...(pd.includes(1) ? ["Rows in default were resized with their segments, as if they could be traded at par."] : []),
  ];
}

/** The segment exposures with the least ES that the mandate allows, and the efficient frontier. */
export async function optimise(
  portfolio: Portfolio,
  settings: SimulationSettings,
  { grouping, confidence, rates, mandate }: OptimiseRequest,
  context: JobContext,
): Promise<Optimised> {
  const segments = segmentsOf(portfolio, grouping);
  const { names } = segments;
  const exposure = totalsBy(segments, (row) => portfolio.exposure[row]);
  checkSize(names.length, settings.scenarios);
  constraintsOf({ names, exposure }, mandate); // refuses bounds that cannot be met before any time is spent
  const lack = lackOfReturns(portfolio, settings);
  if (lack && mandate.minReturn !== undefined) throw new InputError(`There can be no minimum return: ${lack}.`);

  // An ordinary run gives each row's expected loss under any model, and the warnings about that model.
  const run = atOneLevel(settings, confidence);
  const contributions = lack ? undefined : { confidence, groupBy: [] };
  const present = await simulate(
    portfolio,
    { ...run, contributions },
    partOf(context, 0, 0.25, "Simulating the portfolio"),
  );
  const earned = present.contributions && riskAdjustedReturns(portfolio, present.contributions.rows.el, rates);
  const returns = earned && totalsBy(segments, (row) => earned[row]).map((amount, k) => amount / exposure[k]);
  const holdings = { names, exposure, returns };
  const [total, constraints] = [totalOf(holdings, mandate), constraintsOf(holdings, mandate)];

  const draw = (seed: number, from: number): Promise<SegmentScenarios> =>
    segmentScenarios(portfolio, { ...run, seed }, segments, partOf(context, from, from + 0.15, "Drawing scenarios"));
  const freshSeed = SETTING_DOMAINS.seed.holds(run.seed + 1) ? run.seed + 1 : 0;
  const [search, fresh] = [await draw(run.seed, 0.25), await draw(freshSeed, 0.4)];
  const result = await solve(
    { search, fresh, exposure, total, constraints, confidence },
    partOf(context, 0.55, 1, "Optimising"),
  );
  return {
    ...result,
    holdings,
    total,
    constraints,
    freshSeed,
    warnings: [...present.warnings, ...caveats(portfolio, lack)],
  };
}
