// Prepares a run: models the portfolio, plans the importance sampling, sorts the rows into bands for thinning, and
// works out the figures that have a formula.
import { sum } from "../../numerics/sums";
import { type Clients, clientsOf, grouped } from "../../portfolio/clients";
import type { Labels } from "../../portfolio/portfolio";
import type { DefaultEvent } from "../../statistics/sample";
import { largeDefaults, type ModelInputs } from "./importance-sampling/large-defaults";
import { type ImportanceSamplingPlan, planImportanceSampling } from "./importance-sampling/sampling-plan";
import type { ShiftDirections } from "./importance-sampling/shift-directions";
import { boxesOf, type Partition, partition } from "./model/bands";
import { checkClients } from "./model/clients";
import { linksOf } from "./model/contagion-links";
import { countriesOf } from "./model/countries";
import { expectedLosses, worstLoss } from "./model/expected-loss";
import { FactorState } from "./model/factor-state";
import { Hazard } from "./model/hazard";
import { type Loadings, loadingsOf } from "./model/loadings";
import { varianceBounds } from "./model/loss-variance";
import { inOrder, modelledPortfolioOf, predictorsOf, withRowsInOrder } from "./model/modelled-portfolio";
import type { Case, Plan } from "./model/plan";
import { type LinearPredictor, scoreOf } from "./model/predictor";
import { type Basis, basisOf, reducedLoadings, reducedPredictor, reducedStress } from "./model/reduced-factors";
import { isFrailty, type Model, type SimulationSettings, yearsDrawn } from "./settings";
import { amountText, type Moments } from "./warnings";

/**
 * Three typical states of the factors for each kind of sampling, in standard deviations, with the share of the
 * scenarios near each. Most defaults are drawn near the middle one.
 */
const TYPICAL_STATES = {
  plain: { downturns: [-0.5, 0.6, 1.6], shares: [0.55, 0.35, 0.1] },
  tail: { downturns: [0, 2.3, 2.9], shares: [0.35, 0.45, 0.2] },
};
/** A PD that gamma factors take to 1 only beyond this score changes no mean by as much as a millionth. */
const NEGLIGIBLE_SCORE = 5;

export interface Preparation {
  readonly plan: Plan;
  /** The initial directions for importance sampling. Absent for plain sampling. */
  readonly directions?: ShiftDirections;
  /** For each portfolio, its rows' expected losses in the portfolio's order. Empty where there is no formula. */
  readonly exactEl: readonly Float64Array[];
  /** For each portfolio, what formulas say of its mean and variance. */
  readonly moments: readonly Moments[];
  /** For each portfolio, its largest possible loss at mean LGDs. */
  readonly worstLoss: readonly number[];
  readonly largeDefaults: readonly (readonly DefaultEvent[])[];
  readonly warnings: readonly (readonly string[])[];
}

/** What thinning's bounds are made from. */
interface Bounding {
  readonly basis?: Basis;
  readonly loadings: Omit<Loadings, "weight">;
  /** For each portfolio, the predictors that a band must bound. */
  readonly predictors: readonly (readonly LinearPredictor[])[];
}

function boundingOf({ portfolios, loadings }: ModelInputs): Bounding {
  const predictors = portfolios.map(predictorsOf);
  const basis = basisOf(portfolios[0].factors, loadings, portfolios[0].predictor);
  if (!basis) return { loadings, predictors };
  return {
    basis,
    loadings: reducedLoadings(basis, loadings),
    predictors: predictors.map((own) => own.map((predictor) => reducedPredictor(basis, predictor))),
  };
}

function rowOrder({ first, members }: Clients, clientOrder: Int32Array): Int32Array {
  const order = new Int32Array(members.length);
  for (let i = 0, row = 0; i < clientOrder.length; i++) {
    for (let member = first[clientOrder[i]]; member < first[clientOrder[i] + 1]; member++)
      order[row++] = members[member];
  }
  return order;
}

type Layout = Omit<Plan, "kind" | "years" | "renews" | "sharesRecoveries" | "groupings">;

/** Renumbers the rows and the clients in the order of the bands. */
function layOut(
  inputs: ModelInputs,
  { clientOrder, ends }: Partition,
  bounding: Bounding,
  sampling?: ImportanceSamplingPlan,
): Layout {
  const { clients, loadings, countries, links, passThrough } = inputs;
  const [terms, bandTerms] = [loadings.terms, bounding.loadings.terms];
  const order = rowOrder(clients, clientOrder);
  const places = new Int32Array(clientOrder.length);
  for (let place = 0; place < clientOrder.length; place++) places[clientOrder[place]] = place;
  const placed = (numbers: Int32Array): Int32Array => numbers.map((client) => places[client]);

  const ofRow = clients.count < order.length ? placed(inOrder(clients.ofRow, order)) : undefined;
  const first = ofRow && grouped(ofRow, clients.count).first;
  const rowEnds = Int32Array.from(ends, (end) => first?.[end] ?? end);
  const portfolios = inputs.portfolios.map((modelled) => withRowsInOrder(modelled, order));
  const factor = inOrder(loadings.factor, order);
  const loans = inputs.loans && inOrder(inputs.loans, order);
  const from = links && placed(links.from);
  return {
    portfolios,
    order,
    terms,
    factor,
    loans,
    clients: ofRow && first && { first, ofRow },
    bands: {
      end: Int32Array.from(ends),
      loans: Float64Array.from(rowEnds, (end, band) => largest(loans?.subarray(rowEnds[band - 1] ?? 0, end))),
      basis: bounding.basis,
      terms: bandTerms,
      factor: new Int32Array(ends.length * bandTerms).map(
        (_, i) => bounding.loadings.factor[order[rowEnds[(i / bandTerms) | 0] - 1] * bandTerms + (i % bandTerms)],
      ),
      stratifiedCount: sampling?.stratifiedObligors.length ?? 0,
      boxes: bounding.predictors.map((predictors) => boxesOf(predictors, bandTerms, order, rowEnds)),
    },
    countries: countries && {
      pd: countries.pd,
      rows: grouped(inOrder(countries.ofRow, order), countries.pd.length),
      passThrough: passThrough && inOrder(passThrough, order),
      tilts: sampling?.passThroughTilts && inOrder(sampling.passThroughTilts, clientOrder),
    },
    contagion: links &&
      from && {
        ...links,
        from,
        to: placed(links.to),
        byClient: grouped(from, clients.count),
        tilts: sampling?.linkTilts,
      },
  };
}

function largest(loans: Float64Array | undefined): number {
  return loans?.reduce((most, size) => Math.max(most, size)) ?? 1;
}

/** Whether gamma factors at this score take the PD of a performing row above 1. */
function reachesCap({ portfolios, loadings }: ModelInputs, score: number): boolean {
  return portfolios.some(({ factors, pd, predictor }) => {
    if (!factors.gammaSd) return false;
    const factorState = new FactorState(factors).stress(score);
    return pd.some((value, row) => value < 1 && scoreOf(predictor, loadings, row, factorState) > 1);
  });
}

/** A frailty model has one factor, whatever sectors or weights the rows have. */
function onModelFactors({ portfolio, model }: Case): Case {
  if (!isFrailty(model.dependence)) return { portfolio, model };
  return {
    portfolio: { ...portfolio, sector: undefined, factorWeights: undefined },
    model: { ...model, sectorCorrelation: 0 },
  };
}

/**
 * Whether what a loan brings into a year, its survival or its rating, depends on that year's factors. Its PD over
 * several years is then not the product of its yearly ones.
 */
function hasTiedYears(model: Model): boolean {
  const { persistence, dependence, horizon, migration } = model;
  const carriesOver = horizon?.book === "run-off" || migration !== undefined;
  return yearsDrawn(model) > 1 && carriesOver && (Boolean(persistence) || dependence.kind === "macro");
}

function tiedYearsWarning(independentEl: number | undefined): string {
  const comparison =
    independentEl === undefined ? "" : ` With independent years EL would be ${amountText(independentEl)}.`;
  return `Bad years follow each other, so the PDs over several years differ from those of the curves, the matrix's powers or a constant hazard.${comparison}`;
}

/** Several cases must have the same rows and the same parts of the model, and differ in numbers only. */
export function prepare(
  given: readonly Case[],
  sampling: SimulationSettings["sampling"],
  groupings: Labels[],
): Preparation {
  const cases = given.map(onModelFactors);
  const [{ portfolio, model }] = cases;
  const { downturns, shares } = TYPICAL_STATES[sampling];
  const loadings = loadingsOf(portfolio);
  const clients = clientsOf(portfolio);
  const warnings = checkClients(portfolio, clients, loadings);
  const modelledWithWarnings = cases.map((each) =>
    modelledPortfolioOf(each.portfolio, each.model, loadings, downturns[1]),
  );
  const portfolios = modelledWithWarnings.map(([modelled]) => modelled);
  const [links, linkWarnings] = model.contagion ? linksOf(portfolio, clients, model.contagion) : [undefined, []];
  const { loans, passThrough } = portfolio;
  const countries = countriesOf(portfolio, model.countries);
  const hazard = new Hazard(model.dependence.kind);
  const inputs = { portfolios, clients, loadings, hazard, loans, passThrough, countries, links };

  const years = yearsDrawn(model);
  const importanceSampling = sampling === "tail" ? planImportanceSampling(inputs, years) : undefined;
  const stratifiedObligors = importanceSampling?.stratifiedObligors ?? [];
  const [{ factors, centre }] = portfolios;
  const bounding = boundingOf(inputs);
  const typical = shares.map((share, i) => {
    const stress = new FactorState(factors, centre).stress(downturns[i]);
    return { share, factorState: bounding.basis ? reducedStress(bounding.basis, stress) : stress };
  });
  const bands = partition(
    { ...inputs, ...bounding, predictors: bounding.predictors.flat(), typical },
    stratifiedObligors,
  );
  const layout = layOut(inputs, bands, bounding, importanceSampling);

  const hasFormula = !links && !reachesCap(inputs, NEGLIGIBLE_SCORE) && !hasTiedYears(model);
  const elOf = (i: number): Float64Array => expectedLosses(cases[i], portfolios[i], countries);
  const exactEl = hasFormula ? cases.map((_, i) => elOf(i)) : [];
  const isOffCurve = hasTiedYears(model) && (model.persistence || model.pdCurves);
  const curveWarnings = (i: number): string[] =>
    isOffCurve ? [tiedYearsWarning(links ? undefined : sum(elOf(i)))] : [];
  warnings.push(...linkWarnings);
  if (reachesCap(inputs, 3)) {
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
      sharesRecoveries: model.recoveries !== "independent",
      forcingProbabilities: importanceSampling?.forcingProbabilities.some(Boolean)
        ? importanceSampling.forcingProbabilities
        : undefined,
      groupings: groupings.map(({ names, index }) => ({ size: names.length, index: inOrder(index, layout.order) })),
    },
    directions: importanceSampling?.directions,
    exactEl,
    moments: cases.map((each, i) => ({
      mean: hasFormula ? sum(exactEl[i]) : undefined,
      variance: varianceBounds(each, portfolios[i].factors, loadings, clients),
    })),
    worstLoss: cases.map((each, i) => worstLoss(each, portfolios[i])),
    largeDefaults: portfolios.map((modelled) => largeDefaults(inputs, modelled, years)),
    warnings: modelledWithWarnings.map(([, own], i) => [...own, ...curveWarnings(i), ...warnings]),
  };
}
