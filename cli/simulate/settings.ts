import { FRACTION, NON_NEGATIVE, POSITIVE, REAL } from "../../src/core/domain";
import { InputError, messageOf } from "../../src/core/input-error";
import { readTransitions } from "../../src/import/read-ratings";
import { readLinks, readLookup, readMatrix } from "../../src/import/read-side-tables";
import { checkedFamily, FAMILY_NAMES } from "../../src/models/asymptotic/risk-index-family";
import { DEFAULT_SETTINGS as DEFAULT, type Dependence, MAX_SCENARIOS, type Model, SETTING_DOMAINS as DOMAIN, type SimulationSettings } from "../../src/models/monte-carlo/settings";
import { nameKey, type Portfolio } from "../../src/portfolio/portfolio";
import { loadTable } from "../files";
import { UsageError } from "../flags";
import type { FlagName, SimulateFlags } from "./flag-table";

/** Where a precision is asked for and no count is given. */
const MOST_SCENARIOS = MAX_SCENARIOS / 10;
/** Each of the first flags means something only together with the last. */
const COMPANIONS: readonly (readonly [FlagName[], FlagName])[] = [
  [["lgd-factor-min", "lgd-factor-max"], "lgd-factor-sd"],
  [["lgd-factor-min"], "lgd-factor-max"],
  [["lgd-factor-max"], "lgd-factor-min"],
  [["home"], "countries"],
  [["rounds"], "links"],
  [["spreads"], "transitions"],
];
const RIVALS: readonly (readonly [FlagName, FlagName])[] = [
  ["sector-correlation", "correlation-matrix"],
  ["sector-sd", "sector-sds"],
];

function checkCombinations(flags: SimulateFlags): void {
  for (const [names, needed] of COMPANIONS) flags.refuseUnless(flags.has(needed), `--${needed}`, ...names);
  for (const [one, other] of RIVALS)
    if (flags.has(one) && flags.has(other)) throw new UsageError(`Give either --${one} or --${other}, not both.`);
}

function readDependence(flags: SimulateFlags): Dependence {
  const name = flags.word("family") ?? "normal";
  const family = FAMILY_NAMES.find((known) => known === name);
  if (!family && name !== "gamma" && name !== "logit")
    throw new UsageError(`--family is "${name}", but must be one of ${FAMILY_NAMES.join(", ")}, gamma, logit.`);
  flags.refuseUnless(name === "gamma", "--family gamma", "sector-sd", "sector-sds");
  flags.refuseUnless(family !== undefined && family !== "normal", "--family t, nig, gh or mixture", "parameters");
  if (name === "gamma") {
    const bySector = loadTable(flags.text("sector-sds"), (grid) =>
      readLookup(grid, { name: "volatility", domain: DOMAIN.sectorSd }),
    );
    return { kind: "gamma", sectorSd: bySector ?? flags.number("sector-sd", DOMAIN.sectorSd) ?? 1 };
  }
  if (!family) return { kind: "logit" };
  const parameters = flags.numbers("parameters", REAL) ?? [];
  try {
    return { kind: "asset-value", index: checkedFamily(family, parameters) };
  } catch (error) {
    throw new UsageError(messageOf(error).replace("parameters", "--parameters"));
  }
}

function readModel(flags: SimulateFlags): Model {
  const dependence = readDependence(flags);
  const sd = flags.number("lgd-factor-sd", DOMAIN.lgdFactorSd);
  const pd = loadTable(flags.text("countries"), (grid) => readLookup(grid, { name: "PD", domain: FRACTION }));
  const links = loadTable(flags.text("links"), readLinks);
  const transitions = loadTable(flags.text("transitions"), readTransitions);
  const spreads = loadTable(flags.text("spreads"), (grid) => readLookup(grid, { name: "spread", domain: FRACTION }));
  const years = flags.number("years", DOMAIN.years) ?? 1;
  const book = flags.word<"renewing" | "run-off">("book") ?? "renewing";
  return {
    dependence,
    sectorCorrelation:
      loadTable(flags.text("correlation-matrix"), readMatrix) ??
      flags.number("sector-correlation", DOMAIN.sectorCorrelation) ??
      // CreditRisk+ has independent sectors.
      (dependence.kind === "gamma" ? 0 : DEFAULT.model.sectorCorrelation),
    lgdFactor:
      sd === undefined
        ? undefined
        : { sd, min: flags.number("lgd-factor-min", NON_NEGATIVE), max: flags.number("lgd-factor-max", POSITIVE) },
    countries: pd && { pd, home: flags.text("home") },
    contagion: links && { links, rounds: flags.number("rounds", DOMAIN.rounds) },
    migration: transitions && { transitions, spreads },
    horizon: years === 1 && book === "renewing" ? undefined : { years, book },
  };
}

function readContributions(flags: SimulateFlags, levels: readonly number[]): SimulationSettings["contributions"] {
  const isWanted = flags.has("contributions") || flags.has("group-by") || flags.has("segments");
  flags.refuseUnless(isWanted, "--contributions, --group-by or --segments", "contributions-at");
  const confidence = flags.number("contributions-at", DOMAIN.confidence) ?? Math.max(...levels);
  if (!levels.includes(confidence))
    throw new UsageError(
      `--contributions-at is ${confidence}, but must be one of the confidence levels: ${levels.join(", ")}.`,
    );
  return isWanted ? { confidence, groupBy: [] } : undefined;
}

/** All that can be settled before the portfolio is read; `withGroupings` adds the rest. */
export function readSettings(flags: SimulateFlags): SimulationSettings {
  checkCombinations(flags);
  const confidence = [...new Set(flags.numbers("confidence", DOMAIN.confidence) ?? DEFAULT.confidence)];
  const precision = flags.number("precision", DOMAIN.precision);
  return {
    confidence,
    scenarios: flags.number("scenarios", DOMAIN.scenarios) ?? (precision ? MOST_SCENARIOS : DEFAULT.scenarios),
    precision,
    seed: flags.number("seed", DOMAIN.seed) ?? DEFAULT.seed,
    sampling: flags.word<"tail" | "plain">("sampling") ?? DEFAULT.sampling,
    firstLoss: flags.number("first-loss", NON_NEGATIVE),
    contributions: readContributions(flags, confidence),
    model: readModel(flags),
  };
}

export function withGroupings(
  settings: SimulationSettings,
  flags: SimulateFlags,
  { groupings, sector }: Portfolio,
): SimulationSettings {
  if (!settings.contributions) return settings;
  const headers = Object.keys(groupings);
  const known =
    headers.length > 0
      ? `can be grouped by ${headers.map((header) => `"${header}"`).join(", ")}`
      : "has no column to group by";
  const wanted = flags.has("segments") && !flags.has("group-by") ? ["sector"] : flags.texts("group-by");
  const groupBy = wanted.map((name) => {
    const header =
      headers.find((candidate) => nameKey(candidate) === nameKey(name)) ??
      headers.find((candidate) => nameKey(name) === "sector" && groupings[candidate] === sector);
    if (header === undefined) throw new InputError(`There is no "${name}" for --group-by. The portfolio ${known}.`);
    return header;
  });
  return { ...settings, contributions: { ...settings.contributions, groupBy: [...new Set(groupBy)] } };
}
