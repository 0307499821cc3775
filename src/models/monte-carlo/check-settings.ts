// Checks a simulation's settings against their domains and against the portfolio, before any work starts.
import { type Domain, FRACTION, hintFor, NON_NEGATIVE, SIGNED_FRACTION, wholeNumbers } from "../../core/domain";
import { InputError } from "../../core/input-error";
import { listed, unusedIn } from "../../portfolio/names";
import { factorNames, nameKey, type Portfolio } from "../../portfolio/portfolio";
import { CORRELATION_TABLE, type Lookup, VOLATILITY_TABLE } from "../../portfolio/side-tables";
import { checkedFamily, type RiskIndexFamily } from "../asymptotic/risk-index-family";
import { lgdFactorLaw } from "../creditrisk-plus/lgd-factor";
import { COUNTRY_TABLE, homeCountries } from "./model/countries";
import { macroWarnings } from "./model/macro-parameters";
import {
  isFrailty,
  MAX_CONFIDENCE_LEVELS,
  MAX_FACTORS,
  MAX_MATRIX_FACTORS,
  MAX_RATINGS,
  type Model,
  SETTING_DOMAINS,
  type SimulationSettings,
  yearsDrawn,
} from "./settings";

function check(name: string, value: number | undefined, domain: Domain): void {
  if (value === undefined || domain.holds(value)) return;
  throw new InputError(`${name} is ${value}, but must be ${domain.allowed}.${hintFor(domain, value)}`);
}

function checkEach(name: string, table: Lookup | undefined, domain: Domain): void {
  table?.values.forEach((value, i) => check(`${name} of "${table.names[i]}"`, value, domain));
}

function refuseIf(condition: unknown, message: string): void {
  if (condition) throw new InputError(message);
}

function parametersOf(index: RiskIndexFamily): number[] {
  if (index.family === "mixture") return index.variances.flatMap((variance, i) => [variance, index.probabilities[i]]);
  if (index.family === "gh") return [index.lambda, index.alpha, index.delta];
  if (index.family === "nig") return [index.alpha, index.delta];
  return index.family === "t" ? [index.nu] : [];
}

function checkRun(settings: SimulationSettings, { groupings }: Portfolio): void {
  const { confidence, contributions } = settings;
  check("The number of confidence levels", confidence.length, wholeNumbers(1, MAX_CONFIDENCE_LEVELS));
  for (const level of confidence) check("A confidence level", level, SETTING_DOMAINS.confidence);
  check("The number of scenarios", settings.scenarios, SETTING_DOMAINS.scenarios);
  check("The precision", settings.precision, SETTING_DOMAINS.precision);
  check("The seed", settings.seed, SETTING_DOMAINS.seed);
  check("The first loss", settings.firstLoss, NON_NEGATIVE);
  refuseIf(
    !["tail", "plain"].includes(settings.sampling),
    `Sampling is "${settings.sampling}", but must be tail or plain.`,
  );
  if (!contributions) return;
  refuseIf(
    !confidence.includes(contributions.confidence),
    `Contributions are asked at ${contributions.confidence}, which must be one of the confidence levels: ${confidence.join(", ")}.`,
  );
  const unknown = contributions.groupBy.filter((header) => !Object.hasOwn(groupings, header));
  refuseIf(
    unknown.length > 0,
    `Contributions cannot be grouped by ${listed(unknown)}. The columns to group by are: ${Object.keys(groupings).join(", ") || "none"}.`,
  );
}

function checkFactors({ dependence, sectorCorrelation, lgdFactor }: Model, portfolio: Portfolio): void {
  const factors = factorNames(portfolio).length;
  const noSectors = "was given, but the portfolio has neither a sector column nor factor weights.";
  check("The number of sectors or factors", factors, wholeNumbers(0, MAX_FACTORS));
  refuseIf(portfolio.sector && portfolio.factorWeights, "The portfolio has both sectors and factor weights. Keep one.");
  if (typeof sectorCorrelation === "number") {
    check("The sector correlation", sectorCorrelation, SETTING_DOMAINS.sectorCorrelation);
  } else {
    refuseIf(factors === 0, `${CORRELATION_TABLE} ${noSectors}`);
    const size = sectorCorrelation.rowNames.length;
    check(`The size of ${CORRELATION_TABLE.toLowerCase()}`, size, wholeNumbers(1, MAX_MATRIX_FACTORS));
  }
  if (dependence.kind === "asset-value") checkedFamily(dependence.index.family, parametersOf(dependence.index));
  if (dependence.kind === "gamma") {
    const { sectorSd } = dependence;
    refuseIf(typeof sectorSd !== "number" && factors === 0, `${VOLATILITY_TABLE} ${noSectors}`);
    if (typeof sectorSd === "number") check("The sector volatility", sectorSd, SETTING_DOMAINS.sectorSd);
    else checkEach("The volatility", sectorSd, SETTING_DOMAINS.sectorSd);
  }
  if (isFrailty(dependence))
    check(
      `θ of the ${dependence.kind === "clayton" ? "Clayton" : "Gumbel"} copula`,
      dependence.theta,
      SETTING_DOMAINS[dependence.kind],
    );
  if (dependence.kind === "macro") {
    refuseIf(portfolio.factorWeights, "CreditPortfolioView needs sectors, but the portfolio has factor weights.");
    check("The number of sectors under CreditPortfolioView", factors, wholeNumbers(0, MAX_MATRIX_FACTORS));
    check("The order of the macro processes", dependence.order, SETTING_DOMAINS.macroOrder);
  }
  check("The standard deviation of the LGD factor", lgdFactor?.sd, SETTING_DOMAINS.lgdFactorSd);
  if (lgdFactor) lgdFactorLaw(lgdFactor);
}

function checkParts({ dependence, countries, contagion, migration, horizon }: Model, portfolio: Portfolio): void {
  refuseIf(countries && !portfolio.country, `${COUNTRY_TABLE} was given, but the portfolio has no country column.`);
  checkEach("The PD", countries?.pd, FRACTION);
  refuseIf(contagion?.links.length === 0, "The table of contagion links is empty.");
  check("The number of rounds", contagion?.rounds, SETTING_DOMAINS.rounds);
  for (const { from, to, probability } of contagion?.links ?? []) {
    check(`The probability of the link from "${from}" to "${to}"`, probability, FRACTION);
    refuseIf(nameKey(from) === nameKey(to), `A contagion link leads from "${from}" to itself.`);
  }
  check("The horizon in years", horizon?.years, SETTING_DOMAINS.years);
  if (!migration) return;
  check("The number of ratings", migration.transitions.columnNames.length - 1, wholeNumbers(1, MAX_RATINGS));
  // A spread may be a little negative, but 150 is basis points.
  checkEach("The spread", migration.spreads, SIGNED_FRACTION);
  refuseIf(
    dependence.kind !== "asset-value",
    `Rating migration needs a risk index, which the ${dependence.kind} model lacks.`,
  );
}

function checkYears(model: Model, { id, loans, passThrough }: Portfolio): void {
  const { dependence, migration, horizon, pdCurves, persistence, countries } = model;
  check("The persistence of the factors", persistence, SETTING_DOMAINS.persistence);
  if (dependence.kind === "macro") {
    refuseIf(persistence, "Macro factors persist by their own lags, so they cannot go with a persistence.");
    refuseIf(pdCurves && dependence.level === "segment", "Rows that take their segment's PD cannot have PD curves.");
  }
  if (!migration) return;
  refuseIf(pdCurves, "The transition matrix gives the PDs of later years, so it cannot go with PD curves.");
  if (!horizon) return;
  refuseIf(
    !Number.isInteger(horizon.years),
    `Rating migration moves in whole years, but the horizon is ${horizon.years} years.`,
  );
  const split = id.filter((_, row) => countries && (loans?.[row] ?? 1) > 1 && (passThrough?.[row] ?? 1) % 1 > 0);
  refuseIf(
    split.length > 0,
    `With migration over several years or in run-off, a pool's pass-through must be 0 or 1, but that of ${listed(split)} is not.`,
  );
}

function modelWarnings(portfolio: Portfolio, model: Model): string[] {
  const { dependence, persistence } = model;
  const warnings = dependence.kind === "macro" ? macroWarnings(dependence) : [];
  if (isFrailty(dependence) && factorNames(portfolio).length > 1)
    warnings.push(
      "The Clayton and Gumbel copulas have one factor, so sectors, weights and their correlation play no part.",
    );
  if (persistence && yearsDrawn(model) === 1)
    warnings.push("The persistence of the factors has no effect within one year.");
  return warnings;
}

/** Ratings, maturities and countries raise no warning: nearly every tape has them, and they serve as groupings. */
function unusedColumns(portfolio: Portfolio, { countries, migration }: Model): string[] {
  const columns: [present: unknown, used: unknown, name: string][] = [
    [portfolio.lgdWeights, false, "LGD weights (CreditRisk+ only)"],
    [portfolio.passThrough, countries, "country and pass-through (no table of country PDs)"],
    [portfolio.ratingValues, migration, "values by rating (no transition matrix)"],
  ];
  const unused = columns.filter(([present, used]) => present && !used).map(([, , name]) => name);
  return unused.length > 0 ? [`These columns play no part in the model as set: ${unused.join(", ")}.`] : [];
}

function unusedNames(portfolio: Portfolio, { dependence, sectorCorrelation, countries }: Model): string[] {
  const factors = factorNames(portfolio);
  const places = portfolio.country?.names ?? [];
  const homes = countries ? homeCountries(portfolio, countries) : [];
  const volatilities = dependence.kind === "gamma" ? dependence.sectorSd : 0;
  return [
    ...(typeof sectorCorrelation === "number" ? [] : unusedIn(CORRELATION_TABLE, sectorCorrelation.rowNames, factors)),
    ...(typeof volatilities === "number" ? [] : unusedIn(VOLATILITY_TABLE, volatilities.names, factors)),
    ...(countries ? unusedIn(COUNTRY_TABLE, countries.pd.names, [...places, ...homes]) : []),
    ...unusedIn("The setting for the home country", homes, places),
  ];
}

/** Refuses what is out of range or has no meaning. Gives a warning for each input that would otherwise pass unused. */
export function checkSettings(portfolio: Portfolio, settings: SimulationSettings): string[] {
  const { model } = settings;
  refuseIf(portfolio.id.length === 0, "The portfolio has no rows.");
  checkRun(settings, portfolio);
  checkFactors(model, portfolio);
  checkParts(model, portfolio);
  checkYears(model, portfolio);
  const warnings = [
    ...unusedColumns(portfolio, model),
    ...unusedNames(portfolio, model),
    ...modelWarnings(portfolio, model),
  ];
  if (model.horizon?.book === "run-off" && !portfolio.maturity) {
    warnings.push(
      "The book runs off, but no column gives every row's remaining maturity in years, so no loan matures.",
    );
  }
  if (model.dependence.kind === "gamma" && model.sectorCorrelation !== 0 && factorNames(portfolio).length > 1) {
    warnings.push(
      "The gamma factors are joined by the sector correlation. For the independent sectors of CreditRisk+, set it to 0.",
    );
  }
  return warnings;
}
