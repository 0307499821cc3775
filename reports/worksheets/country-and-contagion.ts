// The worksheet that sets a pool alone beside the same pool with country risk and with contagion.
import type { Report } from "../report";
import { FORMAT } from "../style";
import { formula, input, LiveSheet, spill } from "./live-sheet";
import { LEVEL_COLUMNS, lossCurves, POOL } from "./loss-curve";

const alone = (measure: string, confidence: string): string =>
  `VASICEK.${measure}(${confidence},[pd],[rho],[lgd],[exposure])`;
const abroad = (measure: string, confidence: string): string =>
  `COUNTRY.${measure}(${confidence},[pd],[rho],[foreignShare],[countryPd],[lgd],[exposure])`;
const spreading = (measure: string, confidence: string, rounds = "[rounds]"): string =>
  `CASCADE.${measure}(${confidence},[exposure],[pd],[lgd],[rho],[contamination],[linkedShare],${rounds})`;

const NAMES = { plain: "Pool alone", country: "With country risk", contagion: "With contagion" };

export function countryAndContagion(): Report {
  const at = "[confidence]";
  return new LiveSheet(
    "Country risk and contagion",
    "Country risk and contagion",
    "Two risks that an asset correlation does not capture, each added to the same pool. Change the marked cells.",
  )
    .list("Pool", POOL)
    .list("Country and links", {
      foreignShare: input("Foreign share", 0.1, FORMAT.share, "Defaults as a whole if its country does."),
      countryPd: input("PD of the country", 0.01, FORMAT.percent),
      contamination: input("Contamination", 0.3, FORMAT.share, "The chance that a default draws a partner with it."),
      linkedShare: input("Linked share", 1, FORMAT.share, "Of the clients, those that have such a partner."),
      rounds: input("Rounds", null, "0", "Blank for as many as it takes. Partners are drawn afresh in each."),
    })
    .table("Loss at that confidence, expected loss included", {
      models: { header: "Model", values: Object.values(NAMES) },
      valueAtRisk: {
        header: "Value at risk",
        format: FORMAT.whole,
        values: [alone("QUANTILE", at), abroad("QUANTILE", at), spreading("VAR", at)].map(formula),
      },
      shortfall: {
        header: "Expected shortfall",
        format: FORMAT.whole,
        values: [alone, abroad, spreading].map((model) => formula(model("ES", at))),
      },
      added: spill("VaR added", FORMAT.whole, "[valueAtRisk]-INDEX([valueAtRisk],1,1)"),
    })
    .plot(
      lossCurves("Country risk", { plain: NAMES.plain, country: NAMES.country }),
      lossCurves("Contagion", { plain: NAMES.plain, contagion: NAMES.contagion, firstRound: "First round only" }),
    )
    .table("Value at risk by confidence level", {
      ...LEVEL_COLUMNS,
      plain: spill(NAMES.plain, FORMAT.whole, alone("QUANTILE", "[levels]")),
      country: spill(NAMES.country, FORMAT.whole, abroad("QUANTILE", "[levels]")),
      contagion: spill(NAMES.contagion, FORMAT.whole, spreading("VAR", "[levels]")),
      firstRound: spill("First round only", FORMAT.whole, spreading("VAR", "[levels]", "1")),
    })
    .finish();
}
