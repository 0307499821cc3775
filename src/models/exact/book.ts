// What the exact engine makes of a Portfolio: obligors that default independently given the factors, sorted into
// cohorts of equal conditional PD, and these into sectors.
import { mix } from "../../core/fingerprint";
import { InputError } from "../../core/input-error";
import { sum } from "../../numerics/sums";
import { type Clients, clientsOf, grouped, type Groups } from "../../portfolio/clients";
import type { Portfolio } from "../../portfolio/portfolio";
import { type RiskIndex, riskIndex } from "../asymptotic/risk-index";
import { isRandom, type LgdFactor } from "../creditrisk-plus/lgd-factor";
import { checkClients } from "../monte-carlo/model/clients";
import { loadingsOf } from "../monte-carlo/model/loadings";
import { correlationsOf } from "../monte-carlo/model/predictor";
import type { Model } from "../monte-carlo/settings";
import { type BetaLgd, betaLgdsOf } from "./beta-lgd";
import { exactObstacle } from "./coverage";
import { type Sectors, sectorsOf } from "./sectors";

/** What does not change with the exposures. Arrays have an element for each row. */
export interface BookModel {
  readonly portfolio: Portfolio;
  readonly clients: Clients;
  readonly sectors: Sectors;
  readonly index: RiskIndex;
  readonly lgdFactor?: LgdFactor;
  readonly rho: Float64Array;
  readonly threshold: Float64Array;
  /** The conditional PD is Φ(intercept · scale + slope · factor), where the scale is 1/√W. A high factor is a downturn. */
  readonly intercept: Float64Array;
  readonly slope: Float64Array;
  /** Undefined where a row's LGD is fixed, and empty if all are. */
  readonly betaLgd: readonly (BetaLgd | undefined)[];
  readonly warnings: readonly string[];
}

/** An obligor's rows have one PD and rho and fixed LGDs; or one PD and rho and some beta LGD; or differ in PD or rho. */
export const KIND = { fixed: 0, random: 1, staggered: 2 } as const;

/** A client, or each loan of a pool. Its members are rows. */
export interface Obligors extends Groups {
  readonly kind: Uint8Array;
  /** How many such obligors there are: more than 1 for a pool. */
  readonly loans: Float64Array;
  /** The most that one of them can lose. */
  readonly largest: Float64Array;
}

export interface Book extends BookModel {
  /** By row: exposure times mean LGD, for one loan of a pool. */
  readonly severity: Float64Array;
  readonly el: Float64Array;
  readonly mean: number;
  /** The loss of the defaulted rows with a fixed LGD, which belong to no obligor. */
  readonly certainLoss: number;
  /** The most that the obligors can lose together. */
  readonly largestLoss: number;
  readonly obligors: Obligors;
  /** Obligors of one sector, PD and rho. A staggered obligor is alone in its cohort. */
  readonly cohorts: Groups & { readonly row: Int32Array };
  readonly cohortsBySector: Groups;
}

export const membersOf = ({ first, members }: Groups, group: number): Int32Array =>
  members.subarray(first[group], first[group + 1]);

export const loansOf = ({ portfolio }: BookModel, row: number): number => portfolio.loans?.[row] ?? 1;

export const isCertain = ({ portfolio, betaLgd }: BookModel, row: number): boolean =>
  portfolio.pd[row] === 1 && !betaLgd[row];

/** The most that one loan of a row can lose, before any LGD factor. */
export function largestOf(book: BookModel, severity: Float64Array, row: number): number {
  return severity[row] / (book.betaLgd[row]?.mean ?? 1);
}

function obligorsOf(model: BookModel, severity: Float64Array): Obligors {
  const { portfolio, clients, rho, betaLgd } = model;
  const { pd } = portfolio;
  const numbers = new Int32Array(clients.count).fill(-1);
  const ofRow = new Int32Array(pd.length).fill(-1);
  let count = 0;
  for (let row = 0; row < pd.length; row++) {
    if (pd[row] === 0 || severity[row] === 0 || isCertain(model, row)) continue;
    if (numbers[clients.ofRow[row]] < 0) numbers[clients.ofRow[row]] = count++;
    ofRow[row] = numbers[clients.ofRow[row]];
  }
  const { first, members } = grouped(ofRow, count);
  const [kind, loans, largest] = [new Uint8Array(count), new Float64Array(count), new Float64Array(count)];
  for (let obligor = 0; obligor < count; obligor++) {
    const leader = members[first[obligor]];
    loans[obligor] = loansOf(model, leader);
    for (let at = first[obligor]; at < first[obligor + 1]; at++) {
      const row = members[at];
      largest[obligor] += largestOf(model, severity, row);
      if (pd[row] !== pd[leader] || rho[row] !== rho[leader]) kind[obligor] = KIND.staggered;
      else if (betaLgd[row] && kind[obligor] === KIND.fixed) kind[obligor] = KIND.random;
    }
  }
  return { first, members, kind, loans, largest };
}

/** Finds equal obligors through a hash table without chains. A collision only splits a cohort, which costs time alone. */
function cohortsOf({ portfolio: { pd }, rho, sectors }: BookModel, obligors: Obligors): Book["cohorts"] {
  const { first, members, kind } = obligors;
  const slots = new Int32Array(2 ** Math.ceil(Math.log2(4 * kind.length + 1024))).fill(-1);
  const ofObligor = new Int32Array(kind.length);
  const rows = new Int32Array(kind.length);
  let count = 0;
  for (let obligor = 0; obligor < kind.length; obligor++) {
    const row = members[first[obligor]];
    const slot = mix(mix(mix(pd[row] * 2e9) ^ (rho[row] * 2e9)) ^ sectors.ofRow[row]) & (slots.length - 1);
    const canShare = kind[obligor] !== KIND.staggered;
    const other = canShare && slots[slot] >= 0 ? rows[slots[slot]] : -1;
    if (other >= 0 && pd[other] === pd[row] && rho[other] === rho[row] && sectors.ofRow[other] === sectors.ofRow[row]) {
      ofObligor[obligor] = slots[slot];
      continue;
    }
    if (canShare) slots[slot] = count;
    rows[count] = row;
    ofObligor[obligor] = count++;
  }
  return { ...grouped(ofObligor, count), row: rows.slice(0, count) };
}

/** The same rows with other severities. A row of severity 0 is left out. */
export function withSeverities(model: BookModel, severity: Float64Array): Book {
  const { portfolio, sectors } = model;
  const el = severity.map((amount, row) => amount * loansOf(model, row) * portfolio.pd[row]);
  const obligors = obligorsOf(model, severity);
  const cohorts = cohortsOf(model, obligors);
  const sectorOfCohort = cohorts.row.map((row) => sectors.ofRow[row]);
  return {
    ...model,
    severity,
    el,
    mean: sum(el),
    certainLoss: sum(el.filter((_, row) => isCertain(model, row))),
    largestLoss: sum(obligors.largest.map((amount, obligor) => amount * obligors.loans[obligor])),
    obligors,
    cohorts,
    cohortsBySector: grouped(sectorOfCohort, sectors.count),
  };
}

export function without(book: Book, isLeftOut: (row: number) => boolean): Book {
  return withSeverities(
    book,
    book.severity.map((amount, row) => (isLeftOut(row) ? 0 : amount)),
  );
}

/** The model must have passed the simulation's `checkSettings`. */
export function bookOf(portfolio: Portfolio, model: Model): Book {
  const { dependence, lgdFactor } = model;
  const obstacle = exactObstacle(portfolio, model);
  if (obstacle !== undefined || dependence.kind !== "asset-value") throw new InputError(obstacle);
  const { exposure, pd, lgd, loans } = portfolio;
  const rho = correlationsOf(portfolio).map((value, row) => (pd[row] === 0 || pd[row] === 1 ? 0 : value));
  const clients = clientsOf(portfolio);
  const index = riskIndex(dependence.index);
  const threshold = index.thresholds(pd);
  const bookModel = {
    portfolio,
    clients,
    warnings: checkClients(portfolio, clients, loadingsOf(portfolio)),
    sectors: sectorsOf(portfolio, model),
    index,
    lgdFactor: lgdFactor && isRandom(lgdFactor) ? lgdFactor : undefined,
    rho,
    threshold,
    intercept: threshold.map((value, row) => value / Math.sqrt(1 - rho[row])),
    slope: rho.map((value) => Math.sqrt(value / (1 - value))),
    betaLgd: betaLgdsOf(portfolio),
  };
  return withSeverities(
    bookModel,
    exposure.map((amount, row) => (amount * lgd[row]) / (loans?.[row] ?? 1)),
  );
}
