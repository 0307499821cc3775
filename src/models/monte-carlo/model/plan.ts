import { type Clients, clientsOf, grouped, type Groups } from "../../../portfolio/clients";
import type { Labels, Portfolio } from "../../../portfolio/portfolio";
import type { SingleLoss } from "../../../statistics/sample";
import { largeLosses, type Subject } from "../importance-sampling/single-defaults";
import { aimAtTail } from "../importance-sampling/stress";
import type { Ways } from "../importance-sampling/ways";
import type { Dependence, Model, SimulationSettings } from "../settings";
import { boxesOf, type Partition, partition } from "./bands";
import { type Book, bookInOrder, bookOf, inOrder } from "./book";
import { checkClients } from "./clients";
import { countriesOf } from "./countries";
import { Economy } from "./economy";
import { expectedLosses, worstLoss } from "./expected-loss";
import { Hazard } from "./hazard";
import { type Links, linksOf } from "./links";
import { loadingsOf } from "./loadings";
import { type Predictor, scoreOf } from "./predictor";

/** The downturns, in standard deviations, that each sampler spends its scenarios in. The middle one has most defaults. */
const TYPICAL = {
  plain: { downturns: [-0.5, 0.6, 1.6], shares: [0.55, 0.35, 0.1] },
  tail: { downturns: [0, 2.3, 2.9], shares: [0.35, 0.45, 0.2] },
};
/** A PD that gamma factors take to 1 only beyond this score changes no mean by as much as a millionth. */
const OUT_OF_REACH = 5;

export interface Bands {
  /** The client after each band's last. */
  readonly end: Int32Array;
  /** The number of loans in each band's largest row. */
  readonly loans: Float64Array;
  /** `terms` factors for each band. */
  readonly factor: Int32Array;
  /** So many at the end hold one client each, whose draw is stratified. */
  readonly apart: number;
  /** For each book. */
  readonly boxes: readonly Float64Array[];
}

/** All that a worker needs to draw scenarios, as plain data. Rows and clients are numbered as the bands line them up. */
export interface Plan {
  readonly kind: Dependence["kind"];
  readonly years: number;
  readonly renews: boolean;
  readonly books: readonly Book[];
  /** The row of the portfolio that each row is. */
  readonly order: Int32Array;
  readonly terms: number;
  readonly factor: Int32Array;
  readonly loans?: Float64Array;
  /** Where some client has several rows, which then follow each other. */
  readonly clients?: Pick<Clients, "first" | "ofRow">;
  readonly bands: Bands;
  readonly countries?: { readonly pd: Float64Array; readonly rows: Groups; readonly passThrough?: Float64Array };
  readonly contagion?: Links & { readonly byClient: Groups };
  readonly forced?: Float64Array;
  /** Groupings whose losses are wanted scenario by scenario. */
  readonly groupings: readonly { readonly size: number; readonly index: Int32Array }[];
}

/** A book under a model. */
export interface Case {
  readonly portfolio: Portfolio;
  readonly model: Model;
}

export interface Preparation {
  readonly plan: Plan;
  /** Absent for plain sampling. */
  readonly ways?: Ways;
  /** For each book, its rows' expected losses in the portfolio's order. Empty where there is no formula. */
  readonly exactEl: readonly Float64Array[];
  /** For each book. */
  readonly worstLoss: readonly number[];
  readonly largeLosses: readonly (readonly SingleLoss[])[];
  readonly warnings: readonly string[];
}

const predictorsOf = ({ predictor, lastYear }: Book): Predictor[] => (lastYear ? [predictor, lastYear] : [predictor]);

function rowOrder({ first, members }: Clients, lineUp: Int32Array): Int32Array {
  const order = new Int32Array(members.length);
  for (let i = 0, row = 0; i < lineUp.length; i++) {
    for (let member = first[lineUp[i]]; member < first[lineUp[i] + 1]; member++) order[row++] = members[member];
  }
  return order;
}

type Layout = Omit<Plan, "kind" | "years" | "renews" | "forced" | "groupings">;

function lineUpBooks(subject: Subject, { lineUp, ends }: Partition, apart: number): Layout {
  const { clients, loadings, countries, links, passThrough } = subject;
  const { terms } = loadings;
  const order = rowOrder(clients, lineUp);
  const places = new Int32Array(lineUp.length);
  for (let place = 0; place < lineUp.length; place++) places[lineUp[place]] = place;
  const placed = (numbers: Int32Array): Int32Array => numbers.map((client) => places[client]);

  const ofRow = clients.count < order.length ? placed(inOrder(clients.ofRow, order)) : undefined;
  const first = ofRow && grouped(ofRow, clients.count).first;
  const rowEnds = Int32Array.from(ends, (end) => first?.[end] ?? end);
  const books = subject.books.map((book) => bookInOrder(book, order));
  const factor = inOrder(loadings.factor, order);
  const loans = subject.loans && inOrder(subject.loans, order);
  const from = links && placed(links.from);
  return {
    books,
    order,
    terms,
    factor,
    loans,
    clients: ofRow && first && { first, ofRow },
    bands: {
      end: Int32Array.from(ends),
      loans: Float64Array.from(rowEnds, (end, band) => largest(loans?.subarray(rowEnds[band - 1] ?? 0, end))),
      factor: new Int32Array(ends.length * terms).map(
        (_, i) => factor[(rowEnds[(i / terms) | 0] - 1) * terms + (i % terms)],
      ),
      apart,
      boxes: books.map((book) => boxesOf(predictorsOf(book), terms, rowEnds)),
    },
    countries: countries && {
      pd: countries.pd,
      rows: grouped(inOrder(countries.ofRow, order), countries.pd.length),
      passThrough: passThrough && inOrder(passThrough, order),
    },
    contagion: links && from && { ...links, from, to: placed(links.to), byClient: grouped(from, clients.count) },
  };
}

function largest(loans: Float64Array | undefined): number {
  return loans?.reduce((most, size) => Math.max(most, size)) ?? 1;
}

/** Whether gamma factors at this score take the PD of a performing row above 1. */
function reachesCap({ books, loadings, pd }: Subject, score: number): boolean {
  return books.some(({ factors, predictor }) => {
    if (!factors.gammaSd) return false;
    const economy = new Economy(factors).stress(score);
    return pd.some((value, row) => value < 1 && scoreOf(predictor, loadings, row, economy) > 1);
  });
}

/** Several cases must have the same rows and the same parts of the model, and differ in numbers only. */
export function prepare(
  cases: readonly Case[],
  sampling: SimulationSettings["sampling"],
  groupings: Labels[],
): Preparation {
  const [{ portfolio, model }] = cases;
  const { downturns, shares } = TYPICAL[sampling];
  const loadings = loadingsOf(portfolio);
  const clients = clientsOf(portfolio);
  const warnings = checkClients(portfolio, clients, loadings);
  const made = cases.map((each) => bookOf(each, loadings, downturns[1]));
  const books = made.map(([book]) => book);
  const [links, linkWarnings] = model.contagion ? linksOf(portfolio, clients, model.contagion) : [undefined, []];
  const { pd, loans, passThrough } = portfolio;
  const countries = countriesOf(portfolio, model.countries);
  const hazard = new Hazard(model.dependence.kind);
  const subject = { books, clients, loadings, hazard, pd, loans, passThrough, countries, links };

  const years = model.horizon?.years ?? 1;
  const aim = sampling === "tail" ? aimAtTail(subject, years) : undefined;
  const apart = aim?.apart ?? [];
  const [{ factors, centre }] = books;
  const typical = shares.map((share, i) => ({ share, economy: new Economy(factors, centre).stress(downturns[i]) }));
  const bands = partition({ ...subject, predictors: books.flatMap(predictorsOf), typical }, apart);
  const layout = lineUpBooks(subject, bands, apart.length);

  const hasFormula = !links && !reachesCap(subject, OUT_OF_REACH);
  warnings.push(...made[0][1], ...linkWarnings);
  if (reachesCap(subject, 3)) {
    warnings.push(
      "In a bad year the gamma factors take some PDs above 1. These are held at 1, which lowers the losses.",
    );
  }
  return {
    plan: {
      ...layout,
      kind: model.dependence.kind,
      years,
      renews: model.horizon?.book !== "run-off",
      forced: aim?.forced.some(Boolean) ? aim.forced : undefined,
      groupings: groupings.map(({ names, index }) => ({ size: names.length, index: inOrder(index, layout.order) })),
    },
    ways: aim?.ways,
    exactEl: hasFormula ? cases.map((each, i) => expectedLosses(each, books[i], countries)) : [],
    worstLoss: cases.map((each, i) => worstLoss(each, books[i])),
    largeLosses: books.map((book) => largeLosses(subject, book, years)),
    warnings,
  };
}
