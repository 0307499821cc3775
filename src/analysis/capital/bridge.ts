// The bridge from regulatory to economic capital. Each step changes one thing and is the difference of two figures, so
// the steps add up. Up to the last, capital is VaR at the IRB formula's 99.9% less EL.
import { granularityAddOn } from "../../models/asymptotic/granularity";
import { heterogeneous } from "../../models/asymptotic/heterogeneous";
import { expectedLoss } from "../../models/asymptotic/one-factor-portfolio";
import type { RiskResult } from "../../models/result";
import { factorNames, type Portfolio } from "../../portfolio/portfolio";
import type { CapitalChoices, LoanCapital } from "../../regulatory/book/loan";
import { irbClassOf } from "../../regulatory/book/terms";
import { CAPITAL_RATIO, rwaParts, totalOf } from "../../regulatory/book/totals";
import { baselCorrelation } from "../../regulatory/irb";
import { partOf, type RunContext } from "../../runs/context";
import { needsRho, type RunInput } from "../../runs/input";
import { economicCapital, type Run, runEngine } from "../../runs/run";
import { resolveSettings } from "../../runs/settings/resolve";
import type { GivenSettings } from "../../runs/settings/table";
import { loansOf } from "./tape";

export const BRIDGE_LABELS = {
  regulatory: "Regulatory capital",
  undrawn: "Without undrawn amounts",
  maturity: "Without the maturity adjustment",
  floors: "Without floors and other rules",
  correlations: "Own correlations",
  sectors: "Sector diversification",
  names: "Single names",
  model: "Rest of the run's model",
  measure: "Measure and level",
  economic: "Economic capital",
} as const;
export type BridgeStep = keyof typeof BRIDGE_LABELS;

/** The part of the bridge that no regime bears on. */
export interface EconomicSide {
  readonly run: Run;
  /** Capital after each of these steps. */
  readonly after: Readonly<Record<"floors" | "correlations" | "sectors" | "names" | "model" | "measure", number>>;
  /** The first-order figure for single names, under one factor and with each row as one obligor. */
  readonly granularityAddOn: number;
  readonly warnings: readonly string[];
}

const LEVEL = 0.999;
/** A row that is split into so many loans keeps a millionth of its own variance. */
const GRANULAR_LOANS = 1e6;

const atLevel = ({ tail, el, exactEl = el.value }: RiskResult): number | undefined => {
  const found = tail.find(({ confidence }) => confidence === LEVEL);
  return found && found.var.value - exactEl;
};

function oneFactorCapital({ exposure, pd, lgd }: Portfolio, rho: Float64Array): number {
  const book = { exposure, pd, lgd, rho };
  return heterogeneous(book).quantile(LEVEL) - expectedLoss(book);
}

/** The same book with no risk of single names. Rows that differ only in size are merged, which makes it quick. */
function granular({ exposure, pd, lgd, sector, factorWeights }: Portfolio, rho: Float64Array): Portfolio {
  const grades = new Map<string | number, { row: number; severity: number }>();
  exposure.forEach((amount, row) => {
    const key = factorWeights ? row : `${sector?.index[row]} ${pd[row]} ${rho[row]}`;
    const grade = grades.get(key) ?? { row, severity: 0 };
    grade.severity += amount * lgd[row];
    if (grade.severity > 0) grades.set(key, grade);
  });
  const kept = [...grades.values()];
  const picked = (values: Float64Array): Float64Array => Float64Array.from(kept, ({ row }) => values[row]);
  return {
    id: kept.map(({ row }) => String(row)),
    exposure: Float64Array.from(kept, ({ severity }) => severity),
    pd: picked(pd),
    lgd: new Float64Array(kept.length).fill(1),
    rho: picked(rho),
    loans: new Float64Array(kept.length).fill(GRANULAR_LOANS),
    sector: sector && { ...sector, index: Int32Array.from(kept, ({ row }) => sector.index[row]) },
    factorWeights: factorWeights && { ...factorWeights, columns: factorWeights.columns.map(picked) },
    groupings: {},
  };
}

/** The correlation of each row's class, at its PD as given. */
function classCorrelations({ portfolio, reading }: RunInput, choices: CapitalChoices): Float64Array {
  return Float64Array.from(loansOf(portfolio, reading), (loan) =>
    baselCorrelation({
      pd: loan.pd,
      assetClass: irbClassOf(loan, choices) ?? "corporate",
      sales: ((loan.sales || 0) * choices.salesUnit) / 1e6,
      regime: "bare",
    }),
  );
}

export async function economicSide(
  input: RunInput,
  choices: CapitalChoices,
  context: RunContext,
): Promise<EconomicSide> {
  // Contributions change no figure of a run, and cost more than all the rest.
  const settings = resolveSettings({ ...input.settings, contributions: false });
  const ofClasses = classCorrelations(input, choices);
  const rho = input.portfolio.rho ?? ofClasses;
  const portfolio = { ...input.portfolio, rho };
  const hasRho = needsRho((name) => settings[name]);
  // Under gamma factors the sector correlation is that of default rates, and no setting of a normal model.
  const factors = hasRho
    ? { sectorCorrelation: settings.sectorCorrelation, correlationMatrix: settings.correlationMatrix }
    : {};
  const runs: Run[] = [];
  const capitalUnder = async (given: GivenSettings, book: Portfolio, from: number): Promise<number> => {
    const atOneLevel = resolveSettings({
      ...given,
      confidence: [LEVEL],
      capital: "var",
      contributionsAt: undefined,
      crossCheck: false,
    });
    const stage = await runEngine(
      { ...input, portfolio: book, settings: atOneLevel },
      partOf(context, from, from + 0.25, "The bridge"),
    );
    runs.push(stage);
    return economicCapital(stage.result, "var").value;
  };

  const run = await runEngine({ ...input, portfolio, settings }, partOf(context, 0, 0.25, "Economic capital"));
  const model = atLevel(run.result) ?? (await capitalUnder(settings, portfolio, 0.25));
  const isPlain = run.engine === "exact" && settings.family === "normal" && settings.lgdFactorSd === undefined;
  const names = isPlain ? model : await capitalUnder({ ...factors, recoveries: settings.recoveries }, portfolio, 0.5);
  const correlations = oneFactorCapital(portfolio, rho);
  const hasOneFactor = !portfolio.factorWeights && factorNames(portfolio).length <= 1;
  const sectors =
    hasOneFactor || correlations === 0 ? correlations : await capitalUnder(factors, granular(portfolio, rho), 0.75);
  const warnings = [
    ...run.result.warnings,
    !input.portfolio.rho &&
      "The table has no asset correlations, so the bridge takes those of the IRB formula as its own.",
    [run, ...runs].some(({ engine }) => engine === "simulation") &&
      "Part of the bridge is simulated, so its later steps carry sampling noise.",
  ];
  return {
    run,
    after: {
      floors: oneFactorCapital(portfolio, ofClasses),
      correlations,
      sectors,
      names,
      model,
      measure: economicCapital(run.result, settings.capital).value,
    },
    granularityAddOn: granularityAddOn(portfolio, LEVEL),
    warnings: warnings.filter((text) => typeof text === "string"),
  };
}

export interface BridgeLine {
  readonly step: BridgeStep;
  /** 0 at both ends. */
  readonly change: number;
  /** After the step. */
  readonly capital: number;
}

export function bridgeOf(rows: readonly LoanCapital[], { after }: EconomicSide): BridgeLine[] {
  const { undrawnRwa, maturityRwa } = rwaParts(rows);
  const regulatory = CAPITAL_RATIO * totalOf("", rows).rwa;
  const undrawn = regulatory - CAPITAL_RATIO * undrawnRwa;
  const levels = {
    regulatory,
    undrawn,
    maturity: undrawn - CAPITAL_RATIO * maturityRwa,
    ...after,
    economic: after.measure,
  };
  const steps = Object.keys(BRIDGE_LABELS) as BridgeStep[];
  return steps.map((step, i) => ({ step, change: levels[step] - levels[steps[i - 1] ?? step], capital: levels[step] }));
}
