// The rows of the table of settings for PDs that change over the years: curves, persistent factors and macro factors.
import { readNumberTable, readYearlyTable } from "../../import/side/number-table";
import { readPdCurves } from "../../import/side/pd-curves";
import { SETTING_DOMAINS as DOMAIN } from "../../models/monte-carlo/settings";
import { choice, number, table } from "./kinds";
import { LATENT_VARIABLE, type Rows } from "./setting";

const HORIZON = { group: "Migration and horizon", engines: LATENT_VARIABLE } as const;
const MACRO = { group: "Macro factors", engines: LATENT_VARIABLE, needs: { family: ["cpv"] } } as const;

export const YEARS_SETTINGS = {
  pdCurves: {
    ...HORIZON,
    label: "PD curves",
    help: "Cumulative PDs by rating or id, with the years across the top, as PD.CURVE gives them. A book with no PDs takes those at one year.",
    kind: table("matrix", readPdCurves),
  },
  persistence: {
    ...HORIZON,
    label: "Persistence of the factors",
    help: "The correlation of each factor with itself a year before. At 0 the years are independent.",
    kind: number(DOMAIN.persistence),
    default: 0,
  },

  macroHistory: {
    ...MACRO,
    label: "Macro history",
    help: "A row for each year and a column for each factor. With columns Defaults and Obligors, the coefficients are fitted too.",
    kind: table("matrix", readYearlyTable),
  },
  macroOrder: {
    ...MACRO,
    label: "Lags of the macro factors",
    help: "The number of past years on which each factor depends, when it is fitted to the history.",
    kind: number(DOMAIN.macroOrder),
    needs: { macroHistory: true },
    replacedBy: "macroProcesses",
    default: 2,
  },
  macroCoefficients: {
    ...MACRO,
    label: "Macro coefficients",
    help: "The intercept and a slope for each factor, as PD.MACROFIT gives them for the logit link, or a column for each sector.",
    kind: table("matrix", readNumberTable),
  },
  macroProcesses: {
    ...MACRO,
    label: "Macro processes",
    help: "In place of a fit, a row for each factor: constant, the weight of each lag, and shock SD.",
    kind: table("matrix", readNumberTable),
  },
  macroCorrelation: {
    ...MACRO,
    label: "Correlation of macro shocks",
    help: "A matrix. Without it, fitted shocks have the correlation seen, and given ones none.",
    kind: table("matrix", readNumberTable),
  },
  macroStart: {
    ...MACRO,
    label: "Starting state",
    help: "The factors' latest years, such as a crisis, laid out as the history. Without it, the end of the history.",
    kind: table("matrix", readYearlyTable),
  },
  macroPds: {
    ...MACRO,
    label: "PDs under macro factors",
    help: "Whether each row's own PD is its mean over the cycle, or every row takes the PD that the coefficients give its sector.",
    kind: choice({ own: "Move around the row's own", segment: "Are those of the sector" }),
    default: "own",
  },
} as const satisfies Rows;
