// The fields that the cockpit, what-if and the optimiser share: grouping, rates and limits.
import type { Limits } from "../../src/analysis/limits";
import type { BankRates } from "../../src/analysis/returns";
import { FRACTION, NON_NEGATIVE, SIGNED_FRACTION } from "../../src/core/domain";
import { InputError } from "../../src/core/input-error";
import { readLookup } from "../../src/import/side/lookup";
import { MEASURE_LABELS } from "../../src/models/allocation";
import { SETTING_DOMAINS } from "../../src/models/monte-carlo/settings";
import type { Portfolio } from "../../src/portfolio/portfolio";
import type { Lookup } from "../../src/portfolio/side-tables";
import { usePortfolio } from "../portfolio/chosen-portfolio";
import { choiceSetting, type FormInput, numberSetting, optional, tableSetting } from "../settings/field";
import { type Form, useForm } from "../settings/use-form";

interface NameSetting extends FormInput<string | undefined> {
  read(text: string): string | undefined;
}

/** How a name from the portfolio is stored, apart from "none". */
export const storedName = (name: string): string => `name:${name}`;

/**
 * A choice among names from the portfolio, with `none` after them or before. No choice yet, or a name that has
 * gone from the portfolio, reads as the first option, which is what the list then shows.
 */
export function nameSetting(
  label: string,
  names: readonly string[],
  none?: { readonly label: string; readonly first: boolean },
): NameSetting {
  const choices = names.map((name): [string, string, string?] => [storedName(name), name, name]);
  if (none) choices.splice(none.first ? 0 : names.length, 0, ["none", none.label]);
  return {
    label,
    control: "choice",
    initial: "",
    options: Object.fromEntries(choices),
    read: (text) => (choices.find(([key]) => key === text) ?? choices[0])?.[2],
  };
}

export function amountsSetting(label: string, name: string): FormInput<Promise<Lookup | undefined>> {
  const hint = "Two columns: segment and amount.";
  return tableSetting(label, (grid, choices) => readLookup(grid, { name, domain: NON_NEGATIVE }, choices), hint);
}

const SETTINGS = {
  riskFrom: choiceSetting("Risk from", { run: "The model of the Run tab", "closed form": "The closed form" }),
  whatIfCapital: choiceSetting("Capital in what-if", { run: "As on the Run tab", own: "By a definition of its own" }),
  measure: choiceSetting("Risk measure", MEASURE_LABELS),
  confidence: numberSetting("Confidence", "99.9%", SETTING_DOMAINS.confidence),

  fundingRate: numberSetting("Funding rate", "3%", SIGNED_FRACTION),
  equityYield: numberSetting("Long-term risk-free rate", "3%", FRACTION, "What invested equity earns."),
  targetRoe: numberSetting(
    "Target return on equity",
    "12%",
    FRACTION,
    "Less the risk-free rate, this is the hurdle for RAROC.",
  ),
  capitalBasis: choiceSetting("Capital is", {
    unexpected: "Risk less expected loss",
    whole: "The whole risk",
  }),

  exposureLimit: optional(numberSetting("Exposure limit", "", NON_NEGATIVE, "An amount for each segment.")),
  exposureLimits: amountsSetting("Exposure limits by segment", "limit"),
  concentrationLimit: optional(numberSetting("Concentration limit", "", FRACTION, "A share of the portfolio's risk.")),
  riskLimit: optional(numberSetting("Risk limit", "", NON_NEGATIVE, "An amount of VaR or ES.")),
  unitRiskLimit: optional(numberSetting("Limit on risk per unit", "", FRACTION, "A share of the segment's exposure.")),
};

export const RATE_SETTINGS = ["fundingRate", "equityYield", "targetRoe"] as const;
/** A definition of capital apart from the Run tab's: for the closed form, and for a what-if that asks for its own. */
export const OWN_CAPITAL_SETTINGS = ["measure", "confidence", "capitalBasis"] as const;
export const EXPOSURE_LIMIT_SETTINGS = ["exposureLimit", "exposureLimits"] as const;
export const LIMIT_SETTINGS = [...EXPOSURE_LIMIT_SETTINGS, "concentrationLimit", "riskLimit", "unitRiskLimit"] as const;

/** What the cockpit, what-if and the optimiser share. */
export type DecideForm = Form<typeof SETTINGS & { grouping: NameSetting }>;

/** Limits and segments belong to a portfolio, so each source has forms of its own. */
export const formId = (form: "decide" | "what-if" | "optimiser", source: string): string => `${form}:${source}`;

function groupingSetting(portfolio: Portfolio | undefined): NameSetting {
  return nameSetting("Group by", Object.keys(portfolio?.groupings ?? {}), { label: "Each row", first: false });
}

export function useDecideForm(): DecideForm {
  const { source, reading } = usePortfolio();
  return useForm(formId("decide", source), { ...SETTINGS, grouping: groupingSetting(reading?.portfolio) });
}

/** From the portfolio as it was just read: the one in view may be older, or not there yet. */
export function readGrouping(form: DecideForm, portfolio: Portfolio): string | undefined {
  return groupingSetting(portfolio).read(form.text("grouping"));
}

export function readRates(form: DecideForm): BankRates {
  const [fundingRate, equityYield, targetRoe] = [
    form.value("fundingRate"),
    form.value("equityYield"),
    form.value("targetRoe"),
  ];
  if (targetRoe < equityYield)
    throw new InputError("Target return on equity must not be below the long-term risk-free rate.");
  return { fundingRate, equityYield, targetRoe };
}

export async function readExposureLimits(form: DecideForm): Promise<Limits> {
  return { exposure: form.value("exposureLimit"), exposureBySegment: await form.value("exposureLimits") };
}

export async function readLimits(form: DecideForm): Promise<Limits> {
  return {
    ...(await readExposureLimits(form)),
    riskShare: form.value("concentrationLimit"),
    risk: form.value("riskLimit"),
    riskPerUnit: form.value("unitRiskLimit"),
  };
}
