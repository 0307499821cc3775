// What one proposal does to the book's own run: a new loan, or changes as in a stress scenario.
import { type Change, exactly } from "../models/result";
import { sum } from "../numerics/sums";
import { segmentsOf, totalsBy } from "../portfolio/segments";
import { partOf, type RunContext } from "../runs/context";
import type { RunInput } from "../runs/input";
import { ENGINES, isSampled, type Run } from "../runs/run";
import { besideBase, type Changes, type Variant } from "./beside-base";
import { rwaByRow } from "./irb-rwa";
import { breachesOf, type Figures, LIMITED, type Limited, type Limits, limitsBySegment } from "./limits";
import { type LoanPrice, type NewLoan, priceOf, type SettledLoan, settledLoan, withLoan } from "./new-loan";
import type { BankRates } from "./returns";
import { forAnalysis, fromBase } from "./run-together";
import type { StressChange } from "./stress/scenario";
import { type StressedBook, stressedBook } from "./stress/stressed-book";

export type Proposal = { readonly loan: NewLoan } | { readonly changes: readonly StressChange[] };

export interface WhatIfRequest {
  readonly proposal: Proposal;
  readonly rates: BankRates;
  /** The column whose segments have the limits. Each row is a segment, if omitted. */
  readonly grouping?: string;
  readonly limits?: Limits;
  /** Prices a new loan on all the VaR or ES that it adds, with its EL not subtracted. */
  readonly pricesWholeRisk?: boolean;
}

export interface LimitCheck {
  readonly segment: string;
  readonly kind: Limited;
  readonly limit: number;
  readonly before: number;
  readonly after: number;
  readonly wasOver: boolean;
  readonly isOver: boolean;
}

export interface WhatIf extends Changes {
  readonly base: Run;
  readonly exposure: Change;
  readonly rwa: Change;
  readonly loan?: SettledLoan;
  /** Of a new loan, unless the run is over several years. */
  readonly price?: LoanPrice;
  /** Every limit on a new loan's segment, and any other that the proposal breaches or cures. */
  readonly limits: readonly LimitCheck[];
  readonly warnings: readonly string[];
}

/** A difference of two computed figures serves if their errors are below this share of it. */
const GOOD_ENOUGH = 0.01;
/** An engine that states no error has a loss unit, which is chosen for this accuracy. */
const UNSTATED_ERROR = 1e-3;

function moved(before: number, after: number): Change {
  return { before: exactly(before), after: exactly(after), change: exactly(after - before) };
}

/** Whether the change in capital is too small to be taken as the difference of two computed figures. */
function isLostInError({ engine, settings }: Run, changes: Changes): boolean {
  const { before, change } = changes[settings.capital];
  const error = ENGINES[engine].intervals === "none" ? UNSTATED_ERROR * before.value : change.high - change.low;
  return error > GOOD_ENOUGH * Math.abs(changes.capital.change.value);
}

/**
 * What a loan adds is the integral of its Euler contribution per unit, as it grows from nothing. For a small loan that
 * is close to linear, so twice its contribution at half its size gives it (the midpoint rule), with no cancellation.
 */
async function fromContributions(
  base: Run,
  loan: SettledLoan,
  changes: Changes,
  context: RunContext,
): Promise<Changes> {
  const portfolio = withLoan(base, { ...loan, exposure: loan.exposure / 2 });
  const [half] = await besideBase(base, [{ portfolio, settings: base.settings }], context);
  const rows = half.run.result.contributions?.rows;
  if (!rows) return changes;
  const row = portfolio.id.length - 1;
  const added = (name: "var" | "es" | "capital"): Change => {
    const shares = rows[name === "capital" ? base.settings.capital : name];
    const value = 2 * (shares.value[row] - (name === "capital" ? rows.el[row] : 0));
    const change = { value, low: value - 2 * shares.error[row], high: value + 2 * shares.error[row] };
    const { before } = changes[name];
    const after = { value: before.value + value, low: before.low + change.low, high: before.high + change.high };
    return { before, after, change };
  };
  return { el: changes.el, var: added("var"), es: added("es"), capital: added("capital") };
}

function figuresBySegment({ portfolio, result, settings }: Run, grouping: string | undefined): Map<string, Figures> {
  const labels = segmentsOf(portfolio, grouping);
  const segments = result.contributions?.segments.find((one) => one.grouping === grouping);
  const { value: risks = [] } = (segments?.contributions ?? result.contributions?.rows)?.[settings.capital] ?? {};
  const riskOf = new Map((segments?.names ?? portfolio.id).map((name, k) => [name, risks[k]]));
  const [exposure, total] = [totalsBy(labels, (row) => portfolio.exposure[row]), sum(risks)];
  return new Map(
    labels.names.map((name, k) => {
      const risk = riskOf.get(name) ?? 0;
      return [
        name,
        { exposure: exposure[k], risk, riskShare: risk / total || 0, riskPerUnit: risk / exposure[k] || 0 },
      ];
    }),
  );
}

function limitChecks(base: Run, changed: Run, { grouping, limits = {}, proposal }: WhatIfRequest): LimitCheck[] {
  const [before, after] = [base, changed].map((run) => figuresBySegment(run, grouping));
  const { names, index } = segmentsOf(changed.portfolio, grouping);
  const ofLoan = "loan" in proposal ? names[index[index.length - 1]] : undefined;
  const none = { exposure: 0, risk: 0, riskShare: 0, riskPerUnit: 0 };
  return limitsBySegment(limits, names).flatMap((own, k) => {
    const segment = names[k];
    const [from, to] = [before.get(segment) ?? none, after.get(segment) ?? none];
    return LIMITED.flatMap((kind) => {
      const limit = own[kind];
      const [wasOver, isOver] = [from, to].map((figures) => breachesOf(figures, own).includes(kind));
      if (limit === undefined || (segment !== ofLoan && wasOver === isOver)) return [];
      return [{ segment, kind, limit, before: from[kind], after: to[kind], wasOver, isOver }];
    });
  });
}

function rwaChange(base: Run, { run }: Variant, loan: SettledLoan | undefined): Change {
  const { regulatory = {} } = base.reading;
  const known = regulatory.maturity ?? base.portfolio.exposure.map(() => NaN);
  const maturity = loan ? Float64Array.from([...known, loan.maturity]) : known;
  return moved(sum(rwaByRow(base.portfolio, regulatory)), sum(rwaByRow(run.portfolio, { ...regulatory, maturity })));
}

function priced(
  base: Run,
  loan: SettledLoan,
  changes: Changes,
  { rates, pricesWholeRisk }: WhatIfRequest,
): Pick<WhatIf, "price" | "warnings"> {
  const yearly = base.settings.years === 1;
  const price = yearly
    ? priceOf(loan, changes.el.change.value, changes[pricesWholeRisk ? base.settings.capital : "capital"].change, rates)
    : undefined;
  const reason = yearly
    ? "its whole exposure is expected to be lost"
    : "that rests on the losses of one year, and the run has another horizon";
  return { price, warnings: price ? [] : [`The loan has no fair rate: ${reason}.`] };
}

export async function whatIf(given: RunInput, request: WhatIfRequest, context: RunContext): Promise<WhatIf> {
  const { proposal, grouping } = request;
  const groupBy = grouping === undefined ? [] : [grouping];
  const input = forAnalysis({ ...given, settings: { ...given.settings, contributions: true, groupBy } });
  const loan = "loan" in proposal ? settledLoan(input, proposal.loan) : undefined;
  const book: StressedBook = loan
    ? { portfolio: withLoan(input, loan), settings: input.settings, warnings: [] }
    : stressedBook(input, "changes" in proposal ? proposal.changes : []);
  return fromBase(input, context, 0.35, async (base, rest) => {
    const [variant] = await besideBase(base, [book], partOf(rest, 0, 0.9, "Running the change"));
    const changes =
      loan && !isSampled(base) && isLostInError(base, variant.changes)
        ? await fromContributions(base, loan, variant.changes, partOf(rest, 0.9, 1, "Pricing the loan"))
        : variant.changes;
    const { price, warnings = [] } = loan ? priced(base, loan, changes, request) : {};
    return {
      ...changes,
      base,
      exposure: moved(sum(base.portfolio.exposure), sum(book.portfolio.exposure)),
      rwa: rwaChange(base, variant, loan),
      loan,
      price,
      limits: limitChecks(base, variant.run, request),
      warnings: [...base.result.warnings, ...book.warnings, ...variant.warnings, ...warnings],
    };
  });
}
