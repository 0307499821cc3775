// What an optimisation found, in figures and sentences that the pane and the report both show.
import type { Optimised, OptimiseRequest } from "../../src/analysis/optimise";
import type { OptimisedCapital } from "../../src/analysis/optimised-capital";
import { measureName } from "../../src/models/allocation";
import { largestOrder } from "../columns";
import { FORMAT, formatNumber } from "../style";
import { MAX_CHARTED } from "./keyed-table";

/** ES in the search must rise by more than this share to count as higher. */
const ROUNDING = 1e-9;

export interface Move {
  readonly name: string;
  readonly before: number;
  readonly after: number;
}

/** By the engine of the run. */
export function capitalChanges({ run, before, after }: OptimisedCapital): Move[] {
  const confidence = Math.max(...run.settings.confidence);
  const names = {
    el: "EL",
    var: measureName({ measure: "var", confidence }),
    es: measureName({ measure: "es", confidence }),
    capital: "Capital",
  };
  return (["el", "var", "es", "capital"] as const).map((key) => ({
    name: names[key],
    before: before[key],
    after: after[key],
  }));
}

/** The search lowers ES, of which EL is a part, so capital may well rise. */
export function capitalFinding({ before, after }: OptimisedCapital): string[] {
  if (!(before.capital > 0)) return [];
  const change = after.capital / before.capital - 1;
  const size = formatNumber(Math.abs(change), FORMAT.percent);
  if (size === formatNumber(0, FORMAT.percent)) return ["Economic capital stays as it is."];
  const why =
    change > 0 && after.es < before.es && after.el < before.el
      ? " The search lowers ES with EL included, and capital is net of EL, which falls further."
      : "";
  return [`Economic capital ${change > 0 ? "rises" : "falls"} by ${size}.${why}`];
}

/** What was gained, in sentences, and how sure that is. */
export function verdict(
  { changes: { es }, before, after, holdings }: Optimised,
  { confidence }: OptimiseRequest,
): string[] {
  const name = measureName({ measure: "es", confidence });
  const percent = (share: number): string => formatNumber(share, FORMAT.percent);
  const relative = (amount: number): string => percent(Math.abs(amount / es.before.value));
  const { value, low, high } = es.change;
  const [near, far] = value < 0 ? [high, low] : [low, high];
  const sentences = [
    es.before.value > 0 && low * high > 0
      ? `On fresh scenarios ${name} ${value < 0 ? "falls" : "rises"} by ${relative(value)} (95% interval: ${relative(near)} to ${relative(far)}).`
      : `On fresh scenarios ${name} shows no clear change.`,
  ];
  if (after.searchEs > before.searchEs * (1 + ROUNDING)) {
    sentences.push("The present portfolio does not meet the constraints, and none that does has as low an ES.");
  }
  if (holdings.returns) {
    const [from, to] = [before, after].map((one) => formatNumber(one.riskAdjustedReturn, FORMAT.finePercent));
    sentences.push(
      from === to ? `The risk-adjusted return stays at ${to}.` : `The risk-adjusted return goes from ${from} to ${to}.`,
    );
  }
  return sentences;
}

/** The portfolio's own order while all fit into a chart, and the largest move first beyond that. */
export function shownOrder({ before, after, isOrdered }: Optimised): number[] {
  const moves = after.exposure.map((amount, k) => Math.abs(amount - before.exposure[k]));
  return largestOrder(moves, MAX_CHARTED, isOrdered || moves.length <= MAX_CHARTED);
}
