// Optimises a portfolio's segments: simulates their losses, and hands those scenarios to the solver.
import { InputError } from "../core/input-error";
import { countText } from "../core/wording";
import { atOneLevel, SETTING_DOMAINS, type SimulationSettings } from "../models/monte-carlo/settings";
import { simulate } from "../models/monte-carlo/simulate";
import { segmentScenarios } from "../models/monte-carlo/simulate-segments";
import type { SegmentScenarios } from "../models/result";
import type { Portfolio } from "../portfolio/portfolio";
import { segmentsOf, totalsBy } from "../portfolio/segments";
import { partOf } from "../runs/context";
import type { Constraints } from "./constraints";
import type { AnalysisContext } from "./context";
import { constraintsOf, type Holdings, type Mandate, totalOf } from "./mandate";
import type { Optimisation } from "./optimisation";
import { type BankRates, riskAdjustedReturns } from "./returns";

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
  /** Whether the segments are the grades of a rating scale. */
  readonly isOrdered?: boolean;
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
  return (model.horizon?.years ?? 1) === 1 ? undefined : "returns are for one year, and the run has another horizon";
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
  context: AnalysisContext,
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
  const result = await context.solve({ search, fresh, exposure, total, constraints, confidence }, (done) =>
    context.onProgress?.(0.55 + 0.45 * done, "Optimising"),
  );
  return {
    ...result,
    holdings,
    isOrdered: segments.isOrdered,
    total,
    constraints,
    freshSeed,
    warnings: [...present.warnings, ...caveats(portfolio, lack)],
  };
}
