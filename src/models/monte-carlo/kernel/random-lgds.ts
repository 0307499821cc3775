// The beta LGDs of a year's defaults (Wehrspohn 2002, I.D.2). Those of different clients are independent. The rows of
// one client are comonotonic unless the model says otherwise: they share one draw, and each takes its own quantile.
import { inverseIncompleteBeta } from "../../../numerics/incomplete-beta";
import { interpolant } from "../../../numerics/interpolant";
import { normalCdf } from "../../../numerics/normal";
import { PURPOSE, type Stream } from "../../../numerics/random/stream";
import { beta } from "../../../numerics/random/variates";
import { clamp } from "../../../numerics/sums";
import type { Plan } from "../model/plan";
import { betaBatch, MAX_CONCENTRATION } from "./beta-batch";
import type { Candidates } from "./candidates";
import type { Defaults } from "./defaults";
import type { ScenarioSource } from "./scenario-source";

/**
 * Up to this many defaults in a pool each draw an LGD. More share one beta draw with the mean and variance of their
 * average.
 */
const SEPARATE_LGDS = 32;
/** A table of quantiles takes about 2 kB. Laws beyond this many are inverted afresh for each draw. */
const MAX_TABLES = 50_000;
/** With a + b below this, the quantile is too nearly a step to tabulate. */
const LEAST_TABULATED = 0.2;

type Quantile = (normalScore: number) => number;

/** The average of the beta LGDs of this many loans. */
function averageLgd(stream: Stream, loans: number, a: number, b: number): number {
  if (loans > SEPARATE_LGDS) {
    const stretch = (loans * (a + b + 1) - 1) / (a + b);
    return beta(stream, a * stretch, b * stretch);
  }
  let total = 0;
  for (let loan = 0; loan < loans; loan++) total += beta(stream, a, b);
  return total / loans;
}

/** The quantile function of each row that shares its draw with other rows. */
function sharedQuantiles({ clients, sharesRecoveries, order }: Plan, shapes: Float64Array): (Quantile | undefined)[] {
  if (!clients || !sharesRecoveries) return [];
  const tables = new Map<string, Quantile>();
  return Array.from(order, (_, row) => {
    const [a, b, client] = [shapes[2 * row], shapes[2 * row + 1], clients.ofRow[row]];
    if (a === 0 || clients.first[client + 1] - clients.first[client] === 1) return undefined;
    const exact: Quantile = (score) =>
      score <= 0 ? inverseIncompleteBeta(normalCdf(score), a, b) : 1 - inverseIncompleteBeta(normalCdf(-score), b, a);
    const key = `${a} ${b}`;
    if (!tables.has(key) && tables.size < MAX_TABLES && a + b >= LEAST_TABULATED)
      tables.set(key, interpolant(exact, 1e-8));
    return tables.get(key) ?? exact;
  });
}

export class RandomLgds {
  /** Whether `drawSeverities` can take the place of `draw`. */
  readonly areAllBatched: boolean;
  /** After `drawSeverities`, exposure times LGD of each defaulted row. */
  readonly severities: Float64Array;
  /** Draws for the candidates that default, and sums their severities. This is quicker than recording the defaults. */
  readonly drawSeverities: () => number;
  /** After `draw`, the average LGD of each defaulted row that has a beta law. */
  private readonly lgds: Float64Array;
  private readonly inverseMeans: Float64Array;
  private readonly quantiles: (Quantile | undefined)[];
  /** 1 for the rows that are drawn in a batch, which is several times quicker than a stream for each row. */
  private readonly batched: Uint8Array;
  private readonly pending: Int32Array;
  private readonly drawBatch: (count: number) => void;

  constructor(
    private readonly plan: Plan,
    private readonly shapes: Float64Array,
    meanSeverities: Float64Array,
    candidates: Candidates,
    stream: Stream,
  ) {
    const size = plan.order.length;
    const concentration = (row: number): number => shapes[2 * row] + shapes[2 * row + 1];
    this.inverseMeans = new Float64Array(size).map((_, row) =>
      shapes[2 * row] > 0 ? concentration(row) / shapes[2 * row] : 1,
    );
    this.quantiles = sharedQuantiles(plan, shapes);
    // Several portfolios need a stream for each row, so that a row has the same recovery in all of them.
    this.batched = new Uint8Array(size).map((_, row) => {
      const isAlone = plan.portfolios.length === 1 && !this.quantiles[row] && (plan.loans?.[row] ?? 1) === 1;
      return Number(isAlone && shapes[2 * row] > 0 && concentration(row) <= MAX_CONCENTRATION);
    });
    this.areAllBatched = this.batched.every((isBatched, row) => isBatched === 1 || shapes[2 * row] === 0);
    this.severities = new Float64Array(size);
    const batchedShapes = shapes.map((shape, i) => shape * this.batched[i >> 1]);
    const { pending, variates, draw } = betaBatch(batchedShapes, stream);
    this.pending = pending;
    this.lgds = variates.fill(1);
    this.drawBatch = draw;
    this.drawSeverities = this.severitiesOf(candidates, meanSeverities);
  }

  draw(defaults: Defaults, source: ScenarioSource): void {
    const { batched, pending, shapes } = this;
    const { rows, count } = defaults;
    let waiting = 0;
    for (let i = 0; i < count; i++) {
      const row = rows[i];
      if (batched[row] === 1) pending[waiting++] = row;
      else if (shapes[2 * row] > 0) this.drawOne(row, defaults, source);
    }
    this.drawBatch(waiting);
  }

  /** The LGD drawn for a defaulted row, over its mean. */
  relative(row: number): number {
    return this.lgds[row] * this.inverseMeans[row];
  }

  /** A closure over its arrays, for the same reason as the steps of thinning. */
  private severitiesOf(candidates: Candidates, meanSeverities: Float64Array): () => number {
    const { batched, pending, lgds, severities, drawBatch } = this;
    const { rows, outcomes } = candidates;
    const exposures = meanSeverities.map((severity, row) => severity * this.inverseMeans[row]);
    const defaultedRows = new Int32Array(rows.length);
    return () => {
      const count = candidates.count | 0;
      let found = 0;
      let waiting = 0;
      for (let i = 0; i < count; i++) {
        const row = rows[i];
        const outcome = outcomes[i];
        defaultedRows[found] = pending[waiting] = row;
        found = (found + outcome) | 0;
        waiting = (waiting + (outcome & batched[row])) | 0;
      }
      drawBatch(waiting);
      let total = 0;
      for (let i = 0; i < found; i++) {
        const row = defaultedRows[i];
        total += severities[row] = exposures[row] * lgds[row];
      }
      return total;
    };
  }

  private drawOne(row: number, { defaulted, year }: Defaults, source: ScenarioSource): void {
    const { shapes, plan } = this;
    const quantile = this.quantiles[row];
    // A client's stream is that of its first row.
    const item = quantile && plan.clients ? plan.clients.first[plan.clients.ofRow[row]] : row;
    const stream = source.streamFor(PURPOSE.lgd, year, item);
    this.lgds[row] = quantile
      ? clamp(quantile(stream.normal()), 0, 1)
      : averageLgd(stream, defaulted[row], shapes[2 * row], shapes[2 * row + 1]);
  }
}
