import { FRACTION, NON_NEGATIVE, POSITIVE, REAL } from "../../src/core/domain";
import { readTransitions } from "../../src/import/read-ratings";
import { readLinks, readLookup } from "../../src/import/read-side-tables";
import { SETTING_DOMAINS as DOMAIN } from "../../src/models/monte-carlo/settings";
import type { Lookup } from "../../src/portfolio/side-tables";
import { CONFIDENCE, DRAWS, GAMMA_FACTORS, LGD_FACTOR, MATRIX } from "../run/model-settings";
import { checkSetting, choiceSetting, numberSetting, numbersSetting, optional, type Setting, tableSetting, textSetting } from "../settings/setting";
import { type Form, useForm } from "../settings/use-form";

const rates = (label: string, name: string, hint: string): Setting<Promise<Lookup | undefined>> =>
  tableSetting(label, (grid) => readLookup(grid, { name, domain: FRACTION }), hint);

const SETTINGS = {
  confidence: CONFIDENCE,
  ...DRAWS,
  // CreditRisk+ has independent sectors.
  gammaCorrelation: numberSetting("Sector correlation", "0", DOMAIN.sectorCorrelation),

  dependence: choiceSetting("Dependence", {
    normal: "Normal risk index",
    t: "t risk index",
    nig: "NIG risk index",
    gh: "Hyperbolic risk index",
    mixture: "Mixture of normal risk indices",
    gamma: "Gamma sector factors",
    logit: "Logit",
  }),
  t: numbersSetting("Degrees of freedom", "4", POSITIVE),
  nig: numbersSetting("NIG parameters", "1, 1", POSITIVE, "α, δ"),
  gh: numbersSetting("Hyperbolic parameters", "1, 1, 1", REAL, "λ, α, δ"),
  mixture: numbersSetting("Mixture", "1, 90%; 4, 10%", NON_NEGATIVE, "Variance, probability; variance, probability; …"),
  ...GAMMA_FACTORS,
  matrix: MATRIX,

  ...LGD_FACTOR,

  countries: rates("Country PDs", "PD", "Two columns: country and PD."),
  home: optional(textSetting("Home country", "", "It is free of country risk.")),
  links: tableSetting("Contagion links", readLinks, "Three columns: from, to and probability."),
  rounds: optional(numberSetting("Rounds of contagion", "", DOMAIN.rounds, "Blank: until nobody else defaults.")),

  transitions: tableSetting("Transition matrix", readTransitions, "Best rating first, default in the last column."),
  spreads: rates("Spreads by rating", "spread", "Not needed if the book has a value for each rating."),
  years: numberSetting("Horizon in years", "1", DOMAIN.years),
  book: choiceSetting("Loans that end", { renewing: "Are renewed", "run-off": "Run off by maturity" }),
  firstLoss: optional(
    numberSetting("First-loss piece", "", NON_NEGATIVE, "Gives the expected loss above this amount."),
  ),

  sampling: choiceSetting("Sampling", { tail: "Aimed at the tail", plain: "Plain Monte Carlo" }),
  precision: optional(
    numberSetting(
      "Precision of ES",
      "",
      DOMAIN.precision,
      "Such as 0.5%. Scenarios is then the most that will be run.",
    ),
  ),
  contributions: checkSetting("Contributions at the highest level", true),
  groupBy: textSetting("Contributions by", "", "Headers, as in: sector; rating. Blank: by sector."),
};

export type SimulationForm = Form<typeof SETTINGS>;
export type SimulationSetting = keyof typeof SETTINGS;

export function useSimulationForm(): SimulationForm {
  return useForm("simulation", SETTINGS);
}

/** The settings that apply as the form stands, under the titles of their folds. */
export function foldedSettings(form: SimulationForm): Record<string, SimulationSetting[]> {
  const given = (name: SimulationSetting): boolean => form.text(name).trim() !== "";
  const when = (applies: boolean, ...names: SimulationSetting[]): SimulationSetting[] => (applies ? names : []);
  const dependence = form.text("dependence");
  return {
    "Risk index and factors": [
      "dependence",
      ...(["t", "nig", "gh", "mixture"] as const).filter((family) => family === dependence),
      ...when(dependence === "gamma" && !given("sectorSds"), "sectorSd"),
      ...when(dependence === "gamma", "sectorSds"),
      "matrix",
    ],
    "Random LGD": ["lgdSd", ...when(given("lgdSd"), "lgdMin", "lgdMax")],
    "Countries and contagion": [
      "countries",
      ...when(given("countries"), "home"),
      "links",
      ...when(given("links"), "rounds"),
    ],
    "Migration and horizon": ["transitions", ...when(given("transitions"), "spreads"), "years", "book", "firstLoss"],
    "Sampling and contributions": [
      "sampling",
      "precision",
      "contributions",
      ...when(given("contributions"), "groupBy"),
    ],
  };
}

export function correlationSetting(form: SimulationForm): "gammaCorrelation" | "sectorCorrelation" {
  return form.text("dependence") === "gamma" ? "gammaCorrelation" : "sectorCorrelation";
}

/** The settings in view. A matrix takes the place of the one correlation. */
export function mainSettings(form: SimulationForm): SimulationSetting[] {
  return ["confidence", ...(form.text("matrix") ? [] : [correlationSetting(form)]), "scenarios", "seed"];
}

/** Every setting in use. */
export function settingsInUse(form: SimulationForm): SimulationSetting[] {
  return [mainSettings(form), ...Object.values(foldedSettings(form))].flat();
}
