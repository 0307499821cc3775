// The conditional (Rao-Blackwell) estimator of contributions to VaR and ES. If a client has the conditional PD p, loses
// s in default and Lᵢ in this scenario, then for any multiplier g its term s·1{default}·g(L) has the same mean as
//
//   s·p·g(L − Lᵢ + s) = s·p·g(L) + s·p·[g(L − Lᵢ + s) − g(L)],
//
// which is free of the noise of its own default. The first part is a sum of PDs (pd-sums.ts). The second is 0 unless L
// is within s of a step of g, so only the largest clients have it in most scenarios. With a beta LGD, the s inside g is
// drawn from the size-biased law, which is beta again.
import { PURPOSE, type Stream } from "../../../numerics/random/stream";
import { beta } from "../../../numerics/random/variates";
import { type AllocationRule, ES, MEASURES, tailShare, VAR, within } from "../estimators/allocation-rule";
import type { FactorState } from "../model/factor-state";
import type { Hazard } from "../model/hazard";
import type { ModelledPortfolio } from "../model/modelled-portfolio";
import type { Plan } from "../model/plan";
import { scoreOf } from "../model/predictor";
import { type PdSums, pdSums } from "./pd-sums";
import type { RowLosses } from "./row-losses";
import type { ScenarioSource } from "./scenario-source";

/** With more factors to a row, the PDs would cost far more than the run, unless the portfolio has few weights in all. */
const MAX_TERMS = 8;
const FEW_WEIGHTS = 30_000;

/** A client, by its range of rows. */
interface Client {
  readonly first: number;
  readonly end: number;
  readonly severity: number;
  /** The most that it can lose, before the LGD factor. */
  readonly reach: number;
}

/** The clients whose own default changes no other loss, and is one event with one loss. The largest come first. */
function conditionalClients(plan: Plan, modelled: ModelledPortfolio, upTo: number): Client[] {
  const { clients, contagion, loans, terms, order } = plan;
  const { predictor, severity, lgdShape, life, ratings, periods } = modelled;
  if (
    !plan.renews ||
    ratings ||
    (periods && plan.years > 1) ||
    (terms > MAX_TERMS && terms * order.length > FEW_WEIGHTS)
  )
    return [];
  const width = terms + 1;
  const found: Client[] = [];
  for (let client = 0, first = 0; first < order.length; client++) {
    const end = clients ? clients.first[client + 1] : first + 1;
    let fits = !contagion || contagion.byClient.first[client] === contagion.byClient.first[client + 1];
    let total = 0;
    for (let row = first; row < end; row++) {
      fits &&= (loans?.[row] ?? 1) === 1 && Math.ceil(life?.[row] ?? plan.years) === plan.years;
      fits &&= end === first + 1 || !lgdShape?.[2 * row];
      for (let i = 0; i < width && row > first; i++)
        fits &&= predictor[row * width + i] === predictor[first * width + i];
      total += severity[row];
    }
    const reach = lgdShape?.[2 * first] ? total * (1 + lgdShape[2 * first + 1] / lgdShape[2 * first]) : total;
    // What has defaulted already has no noise to remove.
    const isPerforming = modelled.pd[first] < 1;
    if (fits && isPerforming && total > 0 && total <= upTo) found.push({ first, end, severity: total, reach });
    first = end;
  }
  return found.sort((a, b) => b.reach - a.reach);
}

export class ConditionalDefaults {
  /** For each row, the place of its client among those that get this estimator, or −1. */
  readonly placeOf: Int32Array;
  /** Whether every row has a place, which saves looking them up. */
  readonly coversAll: boolean;
  private readonly firstRows: Int32Array;
  private readonly severities: Float64Array;
  private readonly reaches: Float64Array;
  /** The loss in the current year of each client that can take L to a step. */
  private readonly losses: Float64Array;
  /** The sums for a severity of 1, at each client's first row. */
  private readonly sums: Float64Array;
  private readonly pdSums: PdSums;
  private readonly steps: readonly number[];

  constructor(
    private readonly plan: Plan,
    private readonly modelled: ModelledPortfolio,
    private readonly hazard: Hazard,
    private readonly rule: AllocationRule,
  ) {
    const clients = conditionalClients(plan, modelled, rule.conditionalUpTo);
    this.placeOf = new Int32Array(plan.order.length).fill(-1);
    clients.forEach(({ first, end }, place) => this.placeOf.fill(place, first, end));
    this.coversAll = !this.placeOf.includes(-1);
    this.firstRows = Int32Array.from(clients, ({ first }) => first);
    this.severities = Float64Array.from(clients, ({ severity }) => severity);
    this.reaches = Float64Array.from(clients, ({ reach }) => reach);
    this.losses = new Float64Array(clients.length);
    this.sums = new Float64Array(clients.length > 0 ? plan.order.length * MEASURES : 0);
    this.pdSums = pdSums(plan, modelled, hazard, this.firstRows.slice().sort(), this.sums);
    this.steps = [rule.window.from, rule.ties.from, rule.ties.to, rule.window.to];
  }

  /** Adds one year of a scenario that has this weight, and this loss over all its years. */
  addYear(
    weight: number,
    loss: number,
    year: number,
    state: FactorState,
    rowLosses: RowLosses,
    source: ScenarioSource,
  ): void {
    const { rule, reaches } = this;
    if (reaches.length === 0) return;
    const scale = weight * state.lgdFactor;
    if (loss >= rule.window.from)
      this.pdSums.add(state, scale * within(rule.window, loss), scale * tailShare(rule, loss));

    // A client's loss must rise by `up`, or with a random LGD fall by `down`, to take L to a step.
    let up = Infinity;
    let down = Infinity;
    for (const step of this.steps) {
      if (step >= loss) up = Math.min(up, (step - loss) / state.lgdFactor);
      if (step <= loss && this.modelled.lgdShape) down = Math.min(down, (loss - step) / state.lgdFactor);
    }
    const nearest = Math.min(up, down);
    let places = 0;
    while (places < reaches.length && reaches[places] >= nearest) places++;
    if (places === 0) return;
    rowLosses.sumByPlace(this.placeOf, this.losses, places);
    this.addCrossings(scale, loss, up, places, state, source.streamFor(PURPOSE.sizeBiasedLgd, year, 0));
  }

  /** Adds what was summed since the last call to the rows' sums. */
  moveTo(rowSums: Float64Array): void {
    const { placeOf, firstRows, sums } = this;
    this.pdSums.finish();
    for (let row = 0; row < placeOf.length; row++) {
      if (placeOf[row] < 0) continue;
      const at = firstRows[placeOf[row]] * MEASURES;
      // Where the two parts cancel, interpolation can leave a little less than 0.
      rowSums[row * MEASURES + VAR] += this.modelled.severity[row] * Math.max(0, sums[at + VAR]);
      rowSums[row * MEASURES + ES] += this.modelled.severity[row] * Math.max(0, sums[at + ES]);
    }
    sums.fill(0);
  }

  private addCrossings(
    scale: number,
    loss: number,
    up: number,
    places: number,
    state: FactorState,
    stream: Stream,
  ): void {
    const { plan, rule, hazard, reaches, severities, firstRows, losses, sums } = this;
    const { predictor, lgdShape } = this.modelled;
    const { lgdFactor } = state;
    const inWindow = within(rule.window, loss);
    const inTail = tailShare(rule, loss);
    for (let place = 0; place < places; place++) {
      if (reaches[place] < up && losses[place] === 0) continue;
      const row = firstRows[place];
      const severity =
        lgdShape && lgdShape[2 * row] > 0
          ? reaches[place] * beta(stream, lgdShape[2 * row] + 1, lgdShape[2 * row + 1])
          : severities[place];
      const inDefault = loss + (severity * lgdFactor - losses[place]);
      const toVar = within(rule.window, inDefault) - inWindow;
      const toEs = tailShare(rule, inDefault) - inTail;
      if (toVar === 0 && toEs === 0) continue;
      const weighted = scale * hazard.interpolatedPd(scoreOf(predictor, plan, row, state));
      sums[row * MEASURES + VAR] += weighted * toVar;
      sums[row * MEASURES + ES] += weighted * toEs;
    }
  }
}
