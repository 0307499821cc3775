// A whole run of the exact engine: the figures with bounds, the loss curve and the contributions, as plain data.
import { fingerprint } from "../../core/fingerprint";
import { percentText } from "../../core/wording";
import { factorNames, type Labels, type Portfolio } from "../../portfolio/portfolio";
import { checkSettings } from "../monte-carlo/check-settings";
import { DEFAULT_SETTINGS, type SimulationSettings } from "../monte-carlo/settings";
import { type Detail, exactly, type RiskResult, type SegmentRisk, segmentsFromRows } from "../result";
import { AccuracyError } from "./accuracy";
import { ES_SHARE_LIMIT } from "./allocation";
import { without } from "./book";
import { lossCurve } from "./curve";
import { deviationOf, ExactLoss, isUncertain } from "./exact-loss";
import { solvePart } from "./marginal";
import { solveAtLoss, type TailSolution } from "./solution";

/** Marginal risk takes a calculation for each segment. The groupings get it in their order, while this work lasts. */
const MARGINAL_WORK = 3e8;
/** What a calculation costs beside its transforms, in the same steps. */
const WORK_PER_ROW = 1500;
const LEAST_WORK = 5e6;

export type ExactSettings = Pick<SimulationSettings, "model" | "confidence" | "firstLoss" | "contributions">;

/** Stands for a result whose accuracy cannot be reached. Unlike an error's class, it survives the way from a worker. */
export interface Unreached {
  /** The reason of an AccuracyError. */
  readonly unreached: string;
}

/** Refuses what is out of range, and gives a warning for each input that would pass unused. */
export function checkExactSettings(portfolio: Portfolio, settings: ExactSettings): string[] {
  return checkSettings(portfolio, { ...DEFAULT_SETTINGS, ...settings });
}

export function exactFingerprint(portfolio: Portfolio, settings: ExactSettings): string {
  const { model, confidence, firstLoss, contributions } = settings;
  const groupings = contributions?.groupBy.map((header) => portfolio.groupings[header]);
  return fingerprint({
    portfolio: { ...portfolio, groupings },
    exact: { model, confidence, firstLoss, contributions },
  });
}

/** Nothing if the book without one of the segments is out of reach. */
function marginalRisk(loss: ExactLoss, confidence: number, { names, index }: Labels): SegmentRisk["marginal"] {
  const whole = loss.tail(confidence);
  const [sd, valueAtRisk, es] = [0, 1, 2].map(() => new Float64Array(names.length));
  try {
    for (const segment of new Set(index)) {
      const part = without(loss.book, (row) => index[row] === segment);
      const rest = solvePart(part, 1 - confidence, whole);
      sd[segment] = loss.sd - deviationOf(part).estimate.value;
      valueAtRisk[segment] = whole.var.value - rest.var.value;
      es[segment] = whole.es.value - rest.es.value;
    }
  } catch (error) {
    if (error instanceof AccuracyError) return undefined;
    throw error;
  }
  return { sd, var: valueAtRisk, es };
}

function contributionsOf(
  loss: ExactLoss,
  asked: NonNullable<ExactSettings["contributions"]>,
): RiskResult["contributions"] {
  const { confidence, groupBy } = asked;
  const { portfolio, el, sectors } = loss.book;
  const allocation = loss.allocation(confidence);
  const rows = { el, sd: loss.deviation.shares, var: allocation.var, es: allocation.es };
  const workPerSegment =
    (loss.tail(confidence).allocating?.approximation.work ?? 0) + WORK_PER_ROW * el.length + LEAST_WORK;
  let workLeft = MARGINAL_WORK;
  const segments = segmentsFromRows(portfolio, rows, groupBy).map((segment) => {
    const work = workPerSegment * segment.names.length;
    if (work > workLeft) return segment;
    workLeft -= work;
    return { ...segment, marginal: marginalRisk(loss, confidence, portfolio.groupings[segment.grouping]) };
  });
  const factors = portfolio.factorWeights ? undefined : allocation.factors;
  const count = Math.max(1, factorNames(portfolio).length);
  const tailFactors = factors && Float64Array.from({ length: count }, (_, k) => -factors[sectors.count > 1 ? k : 0]);
  return { confidence, rows, segments, tailFactors };
}

function methodOf({ allocating }: TailSolution): string {
  if (!allocating) return "By formula, as any default is rarer than the tail";
  const { resolution, isSampled } = allocating.approximation;
  const lattice = allocating.shift > 0 ? "Severities rounded to a lattice" : "Exact lattice";
  const sampled = isSampled ? ", with a randomised rule over the factors" : "";
  return `${resolution.unit ? lattice : "Filtered Fourier series"} of ${resolution.frequencies} frequencies${sampled}`;
}

function allocationWarnings(loss: ExactLoss, confidence: number): string[] {
  const uncertain = (["es", "var"] as const).filter((measure) => isUncertain(loss.allocation(confidence), measure));
  return uncertain.map((measure) =>
    measure === "es"
      ? `Some contributions to ES may be off by more than ${percentText(ES_SHARE_LIMIT)}. Read them with their errors.`
      : "The loss is so lumpy that the contributions to VaR depend on just which loss VaR falls on. Those to ES do not.",
  );
}

function riskOf(portfolio: Portfolio, settings: ExactSettings): RiskResult {
  const { model, confidence, firstLoss, contributions } = settings;
  const unused = checkExactSettings(portfolio, settings);
  const loss = new ExactLoss(portfolio, model);
  const highest = Math.max(...confidence);
  const detailOf = (level: number): Detail => ({
    label: `Method at ${percentText(level)}`,
    value: methodOf(loss.tail(level)),
  });
  return {
    el: exactly(loss.mean),
    exactEl: loss.mean,
    sd: loss.deviation.estimate,
    tail: confidence.map((level) => ({ confidence: level, var: loss.tail(level).var, es: loss.tail(level).es })),
    curve: lossCurve(loss.book, 1 - highest, loss.tail(highest)),
    aboveFirstLoss: firstLoss === undefined ? undefined : solveAtLoss(loss.book, "excess", firstLoss),
    contributions: contributions && contributionsOf(loss, contributions),
    warnings: [
      ...(contributions ? allocationWarnings(loss, contributions.confidence) : []),
      ...loss.book.warnings,
      ...unused,
    ],
    fingerprint: exactFingerprint(portfolio, settings),
    details: confidence.map(detailOf),
  };
}

/** Bad input throws an InputError, as does a portfolio or model with an `exactObstacle`. */
export function exactRisk(portfolio: Portfolio, settings: ExactSettings): RiskResult | Unreached {
  try {
    return riskOf(portfolio, settings);
  } catch (error) {
    if (error instanceof AccuracyError) return { unreached: error.reason };
    throw error;
  }
}
