// The rows of the table of settings that describe the latent-variable model, and what CreditRisk+ shares with it.
import { FRACTION, NON_NEGATIVE, POSITIVE, REAL, SIGNED_FRACTION } from "../../core/domain";
import type { TableChoices } from "../../import/side/choices";
import { readLinks } from "../../import/side/links";
import { readLookup } from "../../import/side/lookup";
import { readCorrelations } from "../../import/side/symmetric-matrix";
import { readTransitions } from "../../import/side/transitions";
import { FAMILY_NAMES } from "../../models/asymptotic/risk-index-family";
import { SETTING_DOMAINS as DOMAIN } from "../../models/monte-carlo/settings";
import { choice, number, numbers, table, text } from "./kinds";
import { LATENT_VARIABLE, type Rows } from "./setting";
import { YEARS_SETTINGS } from "./years";

const GAMMA_FACTORS = { family: ["gamma"], engine: ["creditrisk-plus"] };
const RANDOM_LGD_FACTOR = { lgdFactorSd: true, lgdCovariance: true } as const;

export const MODEL_SETTINGS = {
  sectorCorrelation: {
    label: "Sector correlation",
    help: "Between the factors of any two sectors. Without it, the sectors of CreditRisk+ are independent; with it, they become a single one of the same variance.",
    kind: number(DOMAIN.sectorCorrelation),
    group: "Risk index and factors",
    inView: LATENT_VARIABLE,
    replacedBy: "correlationMatrix",
    variants: [
      { name: "gamma", when: { family: ["gamma"] }, default: 0 },
      {
        name: "latent",
        when: { engine: LATENT_VARIABLE },
        help: "Between the factors of any two sectors.",
        default: 0.5,
      },
    ],
  },
  family: {
    label: "Dependence",
    help: "The law of the risk index, or another model in its place.",
    kind: choice({
      normal: "Normal risk index",
      t: "t risk index",
      nig: "NIG risk index",
      gh: "Hyperbolic risk index",
      mixture: "Mixture of normal risk indices",
      gamma: "Gamma sector factors",
      logit: "Logit",
      clayton: "Clayton copula",
      gumbel: "Gumbel copula",
      cpv: "Macro factors (CreditPortfolioView)",
    }),
    group: "Risk index and factors",
    engines: LATENT_VARIABLE,
    default: "normal",
  },
  parameters: {
    label: "Parameters",
    help: "t: ν. nig: α, δ. gh: λ, α, δ. mixture: variance, probability, variance, probability, … clayton and gumbel: θ.",
    kind: numbers(REAL),
    group: "Risk index and factors",
    engines: LATENT_VARIABLE,
    needs: { family: [...FAMILY_NAMES.filter((family) => family !== "normal"), "clayton", "gumbel"] },
    variants: [
      { name: "t", when: { family: ["t"] }, label: "Degrees of freedom", help: "", initial: "4" },
      { name: "nig", when: { family: ["nig"] }, label: "NIG parameters", help: "α, δ", initial: "1, 1" },
      { name: "gh", when: { family: ["gh"] }, label: "Hyperbolic parameters", help: "λ, α, δ", initial: "1, 1, 1" },
      {
        name: "mixture",
        when: { family: ["mixture"] },
        label: "Mixture",
        help: "Variance, probability; variance, probability; …",
        initial: "1, 90%; 4, 10%",
      },
      {
        name: "clayton",
        when: { family: ["clayton"] },
        label: "Clayton θ",
        help: "Near 0, defaults are independent.",
        initial: "0.05",
      },
      {
        name: "gumbel",
        when: { family: ["gumbel"] },
        label: "Gumbel θ",
        help: "Near 1, defaults are independent.",
        initial: "1.02",
      },
    ],
  },
  sectorSd: {
    label: "Sector volatility",
    help: "The standard deviation of each gamma factor of mean 1.",
    kind: number(DOMAIN.sectorSd),
    group: "Risk index and factors",
    inView: ["creditrisk-plus"],
    needs: GAMMA_FACTORS,
    replacedBy: "sectorSds",
    default: 1,
  },
  sectorSds: {
    label: "Volatility by sector",
    help: "Two columns, in place of the one value.",
    kind: table("lookup", (grid, choices) =>
      readLookup(grid, { name: "volatility", domain: DOMAIN.sectorSd }, choices),
    ),
    group: "Risk index and factors",
    needs: GAMMA_FACTORS,
  },
  correlationMatrix: {
    label: "Correlation matrix",
    help: "With the sectors' names, in place of the one correlation.",
    kind: table("matrix", readCorrelations),
    group: "Risk index and factors",
  },

  recoveries: {
    label: "Recoveries of one client",
    help: "Whether the random LGDs of a client's facilities share one draw. It matters where rows have a client and an LGD standard deviation.",
    kind: choice({ together: "Move together", independent: "Are independent" }),
    group: "Random LGD",
    engines: LATENT_VARIABLE,
    default: "together",
  },
  lgdFactorSd: {
    label: "Volatility of the LGD factor",
    help: "One factor of mean 1 on every LGD.",
    kind: number(DOMAIN.lgdFactorSd),
    group: "Random LGD",
    replacedBy: "lgdCovariance",
  },
  lgdFactorMin: {
    label: "Lowest LGD factor",
    help: "The factor is beta with both bounds, and lognormal with none.",
    kind: number(NON_NEGATIVE),
    group: "Random LGD",
    needs: RANDOM_LGD_FACTOR,
  },
  lgdFactorMax: {
    label: "Highest LGD factor",
    help: "Its upper bound.",
    kind: number(POSITIVE),
    group: "Random LGD",
    needs: RANDOM_LGD_FACTOR,
  },

  countries: {
    label: "Country PDs",
    help: "Two columns: country and PD.",
    kind: table("lookup", (grid, choices?: TableChoices) =>
      readLookup(grid, { name: "PD", domain: FRACTION }, choices),
    ),
    group: "Countries and contagion",
    engines: LATENT_VARIABLE,
  },
  home: {
    label: "Home country",
    help: "It is free of country risk. Several have semicolons between them, as in: DE; FR.",
    kind: { ...text("COUNTRY"), parseEach: (texts: readonly string[]) => texts.join("; ").trim() },
    group: "Countries and contagion",
    needs: { countries: true },
  },
  links: {
    label: "Contagion links",
    help: "Three columns: from, to and probability.",
    kind: table("links", readLinks),
    group: "Countries and contagion",
    engines: LATENT_VARIABLE,
  },
  rounds: {
    label: "Rounds of contagion",
    help: "Without a limit, contagion goes on until nobody else defaults.",
    kind: number(DOMAIN.rounds),
    group: "Countries and contagion",
    needs: { links: true },
  },

  transitions: {
    label: "Transition matrix",
    help: "For rating migration. A book with no PDs takes them from its default column.",
    kind: table("matrix", readTransitions),
    group: "Migration and horizon",
    engines: LATENT_VARIABLE,
  },
  spreads: {
    label: "Spreads by rating",
    help: "For a book with maturities. Not needed if it has a value for each rating.",
    kind: table("lookup", (grid, choices?: TableChoices) =>
      readLookup(grid, { name: "spread", domain: SIGNED_FRACTION }, choices),
    ),
    group: "Migration and horizon",
    needs: { transitions: true },
  },
  years: {
    label: "Horizon in years",
    help: "Such as 0.25 or 5. Beyond one year, the results include each year.",
    kind: number(DOMAIN.years),
    group: "Migration and horizon",
    engines: LATENT_VARIABLE,
    default: 1,
  },
  book: {
    label: "Loans that end",
    help: "Whether loans that default or mature are replaced.",
    kind: choice({ renewing: "Are renewed", "run-off": "Run off by maturity" }),
    group: "Migration and horizon",
    engines: LATENT_VARIABLE,
    default: "renewing",
  },
  ...YEARS_SETTINGS,
} as const satisfies Rows;
