// A run as `--json` prints it and the library gives it. The names of these fields are promised to users.
import { VERSION } from "../core/version";
import { dateText } from "../core/wording";
import type { LeftOut } from "../import/reading";
import type { CurvePoint, LossFigures, SegmentRisk, TailRisk, YearRisk } from "../models/result";
import { sum } from "../numerics/sums";
import { clientsOf } from "../portfolio/clients";
import type { Portfolio } from "../portfolio/portfolio";
import { totalsBy } from "../portfolio/segments";
import type { Estimate } from "../statistics/sample";
import type { CrossCheck } from "./cross-check";
import { economicCapital, type Run } from "./run";
import { type SettingsFile, settingsFile } from "./settings/file";

export interface ShareJson {
  readonly value: number;
  readonly error: number;
  /** The portfolio's figure less that without the segment. */
  readonly marginal?: number;
}

export interface SegmentJson {
  readonly grouping: string;
  readonly segment: string;
  readonly exposure: number;
  readonly el: number;
  readonly sd: ShareJson;
  readonly var: ShareJson;
  readonly es: ShareJson;
}

export interface RunJson {
  /** The engine that ran. */
  readonly engine: Run["engine"];
  /** Why that one, where the choice was automatic. */
  readonly reason?: string;
  /** The same as `rows`. */
  readonly obligors: number;
  readonly rows: number;
  /** Rows of one client count once, and each loan of a pool counts. */
  readonly clients: number;
  readonly exposure: number;
  readonly leftOut: readonly Pick<LeftOut, "reason" | "rows" | "exposure">[];
  /** 0 where the engine draws none. */
  readonly scenarios: number;
  readonly seconds: number;
  readonly el: Estimate;
  readonly exactEl?: number;
  readonly sd: Estimate;
  readonly tail: readonly TailRisk[];
  readonly capital: Estimate;
  readonly aboveFirstLoss?: Estimate;
  /** Present for a horizon of more than a year. */
  readonly byYear?: readonly YearRisk[];
  /** The loss curve, where its uniform band was asked for. */
  readonly curve?: readonly CurvePoint[];
  readonly contributions?: { readonly confidence: number; readonly segments: readonly SegmentJson[] };
  readonly crossCheck?: CrossCheck;
  /** What was assumed in reading the table. */
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
  readonly seed: number;
  readonly fingerprint: string;
  readonly version: string;
  readonly date: string;
  /** The settings file that repeats the run. */
  readonly settings: SettingsFile;
}

const bare = ({ value, low, high }: Estimate): Estimate => ({ value, low, high });

function figuresJson({ el, sd, tail }: LossFigures): LossFigures {
  const levels = tail.map((risk) => ({ confidence: risk.confidence, var: bare(risk.var), es: bare(risk.es) }));
  return { el: bare(el), sd: bare(sd), tail: levels };
}

function yearJson({ year, inYear, cumulative }: YearRisk): YearRisk {
  return {
    year,
    inYear: { ...inYear, ...figuresJson(inYear) },
    cumulative: { ...cumulative, ...figuresJson(cumulative) },
  };
}

export function segmentExposures({ groupings, exposure }: Portfolio, { grouping }: SegmentRisk): Float64Array {
  return totalsBy(groupings[grouping], (row) => exposure[row]);
}

function segmentsJson(portfolio: Portfolio, risk: SegmentRisk): SegmentJson[] {
  const { grouping, names, contributions, marginal } = risk;
  const exposure = segmentExposures(portfolio, risk);
  return names.map((segment, i) => {
    const share = (measure: "sd" | "var" | "es"): ShareJson => ({
      value: contributions[measure].value[i],
      error: contributions[measure].error[i],
      ...(marginal && { marginal: marginal[measure][i] }),
    });
    return {
      grouping,
      segment,
      exposure: exposure[i],
      el: contributions.el[i],
      sd: share("sd"),
      var: share("var"),
      es: share("es"),
    };
  });
}

function clientCount(portfolio: Portfolio): number {
  const { loans } = portfolio;
  return clientsOf(portfolio).count + (loans ? sum(loans) - loans.length : 0);
}

export function runJson({ engine, reason, portfolio, reading, settings, result, crossCheck, seconds }: Run): RunJson {
  const { exactEl, aboveFirstLoss, contributions, byYear, curve } = result;
  const { el, sd, tail } = figuresJson(result);
  const { exposure = sum(portfolio.exposure), leftOut = [] } = reading.tally ?? {};
  return {
    engine,
    ...(reason && { reason }),
    obligors: portfolio.id.length,
    rows: portfolio.id.length,
    clients: clientCount(portfolio),
    exposure,
    leftOut: leftOut.map(({ reason, rows, exposure }) => ({ reason, rows, exposure })),
    scenarios: result.scenarios ?? 0,
    seconds,
    el,
    ...(exactEl !== undefined && { exactEl }),
    sd,
    tail,
    capital: economicCapital(result, settings.capital),
    ...(aboveFirstLoss && { aboveFirstLoss: bare(aboveFirstLoss) }),
    ...(byYear && { byYear: byYear.map(yearJson) }),
    ...(settings.band === "uniform" && { curve }),
    ...(contributions && {
      contributions: {
        confidence: contributions.confidence,
        segments: contributions.segments.flatMap((risk) => segmentsJson(portfolio, risk)),
      },
    }),
    ...(crossCheck && { crossCheck }),
    notes: reading.notes,
    warnings: result.warnings,
    seed: settings.seed,
    fingerprint: result.fingerprint,
    version: VERSION,
    date: dateText(),
    settings: settingsFile(settings),
  };
}
