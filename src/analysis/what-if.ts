import type { Measure } from "../models/allocation";
import type { SimulationContext } from "../models/monte-carlo/executor";
import type { Case } from "../models/monte-carlo/model/plan";
import { atOneLevel, type SimulationSettings } from "../models/monte-carlo/settings";
import { simulatePair } from "../models/monte-carlo/simulate-pair";
import type { Change, PairResult } from "../models/result";
import type { Portfolio } from "../portfolio/portfolio";
import { positionOf, segmentsOf } from "../portfolio/segments";
import type { Estimate } from "../statistics/sample";
import { type LoanPrice, type NewLoan, priceOf, withLoan } from "./new-loan";
import type { BankRates, CapitalBasis } from "./returns";
import { type Stress, stressed } from "./stress";

/** A segment of a grouping, or one row by its id. */
export interface Scope {
  readonly grouping?: string;
  readonly segment: string;
}

export type Proposal =
  | ({ readonly kind: "loan" } & NewLoan)
  | { readonly kind: "resize"; readonly scope: Scope; readonly factor: number }
  | ({ readonly kind: "stress"; readonly scope?: Scope } & Stress);

export interface CapitalTerms {
  readonly measure: Measure;
  readonly capitalBasis: CapitalBasis;
  readonly rates: BankRates;
}

export interface WhatIf extends Readonly<Record<"el" | "var" | "es" | "capital", Change>> {
  readonly scenarios: number;
  /** Of a new loan, over a horizon of one year. */
  readonly price?: LoanPrice;
  readonly warnings: readonly string[];
}

function rowsIn(portfolio: Portfolio, scope: Scope | undefined): (row: number) => boolean {
  if (!scope) return () => true;
  const { names, index } = segmentsOf(portfolio, scope.grouping);
  const segment = positionOf(names, scope.segment, "segment");
  return (row) => index[row] === segment;
}

/** Every loan of the segment grows or shrinks alike. */
function resizedSegment(portfolio: Portfolio, scope: Scope, factor: number): Portfolio {
  const inScope = rowsIn(portfolio, scope);
  const resize = (amounts: Float64Array): Float64Array =>
    amounts.map((amount, row) => (inScope(row) ? amount * factor : amount));
  const { exposure, ratingValues } = portfolio;
  return {
    ...portfolio,
    exposure: resize(exposure),
    ratingValues: ratingValues && { ...ratingValues, columns: ratingValues.columns.map(resize) },
  };
}

export function proposed(base: Case, proposal: Proposal): [Case, warnings: string[]] {
  if (proposal.kind === "stress") return stressed(base, proposal, rowsIn(base.portfolio, proposal.scope));
  const portfolio =
    proposal.kind === "loan"
      ? withLoan(base, proposal)
      : resizedSegment(base.portfolio, proposal.scope, proposal.factor);
  return [{ ...base, portfolio }, []];
}

/** The interval is wide enough whatever the correlation between the two errors. */
function less(risk: Estimate, el: Estimate): Estimate {
  return { value: risk.value - el.value, low: risk.low - el.high, high: risk.high - el.low };
}

/** Reads a paired run at its one confidence level. */
export function whatIfOf(pair: PairResult, { model }: Case, proposal: Proposal, terms: CapitalTerms): WhatIf {
  const [{ el }, [tail]] = [pair, pair.tail];
  const risk = tail[terms.measure];
  const capital =
    terms.capitalBasis === "whole"
      ? risk
      : {
          before: less(risk.before, el.before),
          after: less(risk.after, el.after),
          change: less(risk.change, el.change),
        };
  const result = { scenarios: pair.scenarios, el, var: tail.var, es: tail.es, capital, warnings: pair.warnings };
  if (proposal.kind !== "loan") return result;

  const yearly = (model.horizon?.years ?? 1) === 1;
  const price = yearly ? priceOf(proposal, el.change.value, capital.change, terms.rates) : undefined;
  const reason = yearly
    ? "its whole exposure is expected to be lost"
    : "that is for one year, and the horizon is longer";
  return price
    ? { ...result, price }
    : { ...result, warnings: [...pair.warnings, `The loan has no fair rate: ${reason}.`] };
}

export interface WhatIfRequest extends CapitalTerms {
  readonly proposal: Proposal;
  /** Takes the place of the simulation's own levels. */
  readonly confidence: number;
}

/** The portfolio with and without a proposal, on the same random numbers. */
export async function whatIf(
  portfolio: Portfolio,
  settings: SimulationSettings,
  request: WhatIfRequest,
  context: SimulationContext,
): Promise<WhatIf> {
  const base = { portfolio, model: settings.model };
  const [changed, warnings] = proposed(base, request.proposal);
  const run = atOneLevel(settings, request.confidence);
  const result = whatIfOf(await simulatePair(base, changed, run, context), base, request.proposal, request);
  return { ...result, warnings: [...warnings, ...result.warnings] };
}
