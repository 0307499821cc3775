// A whole CreditRisk+ run on a portfolio: EL, standard deviation, VaR, ES, the loss curve and capital contributions.
import { fingerprint } from "../../core/fingerprint";
import { percentText } from "../../core/wording";
import { sum, sumOf } from "../../numerics/sums";
import { listed, unusedIn } from "../../portfolio/names";
import { factorNames, type Portfolio } from "../../portfolio/portfolio";
import { CORRELATION_TABLE, type LabelledMatrix, VOLATILITY_TABLE } from "../../portfolio/side-tables";
import { type Allocation, type Measure, MEASURE_LABELS } from "../allocation";
import { capitalContributions, type CapitalOptions, sdContributions, standardDeviation } from "./capital";
import { CreditRiskPlus, type TailFigures } from "./distribution";
import { LGD_COVARIANCE_TABLE, lgdFactorsOf, type SectorModel, toSectorPortfolio } from "./from-portfolio";
import { expectedLosses, type SectorPortfolio, withoutDefaulted } from "./sector-portfolio";
import { matchingLgdSd } from "./variance";

export interface CreditRiskPlusSettings
  extends SectorModel, Pick<CapitalOptions, "lossUnit" | "variance" | "allocation"> {
  /** Rising. */
  readonly confidence: readonly number[];
  /** The sd of one common LGD factor, or the covariances of several. */
  readonly lgd: number | LabelledMatrix;
  readonly lgdMin?: number;
  readonly lgdMax?: number;
}

export interface TailCapital extends TailFigures {
  readonly confidence: number;
  /** The two parts of VaR less EL. */
  readonly capital: { readonly performing: number; readonly defaulted: number };
}

export interface CreditRiskPlusResult {
  readonly el: number;
  readonly sd: number;
  readonly sdContributions: Float64Array;
  readonly tail: readonly TailCapital[];
  /** The quantile that leaves each probability above it. */
  readonly curve: readonly { readonly loss: number; readonly exceedance: number }[];
  /** At the highest confidence. */
  readonly allocations: { readonly var: Allocation; readonly es: Allocation };
  /** Of the common factor that stands for several, or for the rows' own. */
  readonly matchedLgdSd?: number;
  readonly warnings: readonly string[];
  readonly fingerprint: string;
}

const CURVE_POINTS = 40;

function excessWarnings({ exposure }: Portfolio, tail: readonly { confidence: number; var: number }[]): string[] {
  const first = tail.find((risk) => risk.var > sum(exposure) * (1 + 1e-12));
  if (!first) return [];
  return [
    `The CreditRisk+ VaR at ${percentText(first.confidence)} exceeds the total exposure. In this model a loan can default more than once, and an LGD factor can lift an LGD above 100%.`,
  ];
}

/**
 * Allocation by variance is not bounded by what a loan can lose, so this warns where a contribution exceeds that: its
 * exposure times its LGD, or all of its exposure where the LGD is random.
 */
function overchargeWarnings(
  { id, exposure, lgd }: Portfolio,
  el: Float64Array,
  capital: Record<Measure, Float64Array>,
  hasRandomLgd: (row: number) => boolean,
): string[] {
  const exceeds = (measure: Measure, row: number): boolean =>
    el[row] + capital[measure][row] > exposure[row] * (hasRandomLgd(row) ? 1 : lgd[row]) * (1 + 1e-9);
  const measures = (["var", "es"] as const).filter((measure) => id.some((_, row) => exceeds(measure, row)));
  if (measures.length === 0) return [];
  const names = id.filter((_, row) => measures.some((measure) => exceeds(measure, row)));
  return [
    `Allocation by variance gives ${listed(names)} a contribution to ${measures.map((measure) => MEASURE_LABELS[measure]).join(" or ")} above what the loan can lose.`,
  ];
}

function unusedInputs(portfolio: Portfolio, { sectorSd, sectorCorrelation, lgd }: CreditRiskPlusSettings): string[] {
  const sectors = factorNames(portfolio);
  const { lgdWeights } = portfolio;
  return [
    ...(typeof sectorSd === "object" ? unusedIn(VOLATILITY_TABLE, sectorSd.names, sectors) : []),
    ...(typeof sectorCorrelation === "object" ? unusedIn(CORRELATION_TABLE, sectorCorrelation.rowNames, sectors) : []),
    ...(typeof lgd === "object" ? unusedIn(LGD_COVARIANCE_TABLE, lgd.rowNames, lgdWeights?.names ?? []) : []),
    ...(lgdWeights && typeof lgd === "number"
      ? ["The LGD weights play no part without an LGD covariance matrix."]
      : []),
  ];
}

/** From the median to a tenth of the probability that the highest confidence leaves. */
function lossCurve(law: CreditRiskPlus, highest: number): CreditRiskPlusResult["curve"] {
  return Array.from({ length: CURVE_POINTS }, (_, i) => {
    const exceedance = 0.5 * ((1 - highest) / 5) ** (i / (CURVE_POINTS - 1));
    return { loss: law.tail(1 - exceedance).var, exceedance };
  });
}

/** Refuses what the model cannot take, without calculating it. Gives a warning for each input that would pass unused. */
export function checkCreditRiskPlus(portfolio: Portfolio, settings: CreditRiskPlusSettings): string[] {
  toSectorPortfolio(portfolio, settings);
  lgdFactorsOf(portfolio, settings.lgd);
  return unusedInputs(portfolio, settings);
}

export function creditRiskPlusFingerprint(portfolio: Portfolio, settings: CreditRiskPlusSettings): string {
  return fingerprint({ portfolio: { ...portfolio, groupings: undefined }, settings });
}

export function analyse(portfolio: Portfolio, settings: CreditRiskPlusSettings): CreditRiskPlusResult {
  const { confidence, lgd, lgdMin: min, lgdMax: max, lossUnit, variance, allocation } = settings;
  const sectorPortfolio = toSectorPortfolio(portfolio, settings);
  const lgdFactors = lgdFactorsOf(portfolio, lgd);
  const optionsFor = (part: SectorPortfolio): CapitalOptions => {
    const matches = lgdFactors && sum(expectedLosses(part)) > 0;
    const sd = matches ? matchingLgdSd(part, lgdFactors) : typeof lgd === "number" ? lgd : 0;
    return { lossUnit, variance, allocation, lgdFactors, lgdFactor: { sd, min, max } };
  };
  const options = optionsFor(sectorPortfolio);
  const alone = allocation === "two-stage" ? optionsFor(withoutDefaulted(sectorPortfolio)) : options;
  const law = new CreditRiskPlus(sectorPortfolio, options);

  const tail = confidence.map((level) => {
    const rows = capitalContributions(sectorPortfolio, options, level, "var", alone);
    const part = (defaulted: boolean): number =>
      sumOf(rows.length, (row) => ((sectorPortfolio.pd[row] === 1) === defaulted ? rows[row] : 0));
    return { confidence: level, ...law.tail(level), capital: { performing: part(false), defaulted: part(true) } };
  });
  const highest = Math.max(...confidence);
  const el = expectedLosses(sectorPortfolio);
  const capitalTo = (measure: Measure): Float64Array =>
    capitalContributions(sectorPortfolio, options, highest, measure, alone);
  const capital = { var: capitalTo("var"), es: capitalTo("es") };
  const warnings = [
    ...excessWarnings(portfolio, tail),
    ...overchargeWarnings(portfolio, el, capital, (row) => Boolean(options.lgdFactor?.sd || portfolio.lgdSd?.[row])),
    ...unusedInputs(portfolio, settings),
  ];
  const allocated = (measure: Measure): Allocation => ({
    engine: "CreditRisk+",
    measure,
    confidence: highest,
    el,
    capital: capital[measure],
    warnings,
  });
  return {
    el: law.mean,
    sd: standardDeviation(sectorPortfolio, options),
    sdContributions: sdContributions(sectorPortfolio, options),
    tail,
    curve: lossCurve(law, highest),
    allocations: { var: allocated("var"), es: allocated("es") },
    matchedLgdSd: lgdFactors && options.lgdFactor?.sd,
    warnings,
    fingerprint: creditRiskPlusFingerprint(portfolio, settings),
  };
}
