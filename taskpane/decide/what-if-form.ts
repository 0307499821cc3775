import type { Item } from "../../reports/sheet";
import type { Proposal } from "../../src/analysis/what-if";
import { type Domain, FRACTION, POSITIVE, SIGNED_FRACTION } from "../../src/core/domain";
import { InputError } from "../../src/core/input-error";
import { SETTING_DOMAINS } from "../../src/models/monte-carlo/settings";
import { factorNames, type Portfolio } from "../../src/portfolio/portfolio";
import { usePortfolio } from "../portfolio/chosen-portfolio";
import { choiceSetting, type FormInput, numberSetting, optional, textSetting } from "../settings/field";
import { formRecord } from "../settings/record";
import { type Form, useForm } from "../settings/use-form";
import { formId, nameSetting } from "./decide-form";
import { useModelForm } from "./model-fields";

/** Among more names than this, typing one is quicker than finding it. */
const MAX_LISTED = 500;

const MULTIPLE: Domain = { allowed: "a multiple from 0 to 100", holds: (x) => x >= 0 && x <= 100 };
const DEVIATIONS: Domain = { allowed: "a number from −10 to 10", holds: (x) => Math.abs(x) <= 10 };

const SETTINGS = {
  kind: choiceSetting("Change", { loan: "Add a loan", resize: "Resize a segment", stress: "Stress the portfolio" }),

  exposure: numberSetting("Exposure", "", POSITIVE),
  pd: numberSetting("PD", "1%", FRACTION),
  lgd: numberSetting("LGD", "45%", FRACTION),
  rho: numberSetting("Asset correlation", "20%", FRACTION),
  rate: optional(numberSetting("Rate on offer", "", SIGNED_FRACTION)),
  client: optional(textSetting("Client", "", "Blank: a new one.")),
  country: optional(textSetting("Country", "", "Blank: no country risk.")),
  rating: textSetting("Rating"),
  maturity: numberSetting("Maturity in years", "1", POSITIVE),

  size: numberSetting("New size", "150%", MULTIPLE, "Of its present exposure. 0% removes it."),

  pdTimes: numberSetting("PD times", "1", MULTIPLE),
  lgdTimes: numberSetting("LGD times", "1", MULTIPLE),
  rhoTimes: numberSetting("Correlation times", "1", MULTIPLE),
  sectorCorrelation: optional(numberSetting("New sector correlation", "", SETTING_DOMAINS.sectorCorrelation)),
  downturn: numberSetting("Downturn", "0", DEVIATIONS, "The factor's fall, in standard deviations."),
};

type NameSettings = Record<"factor" | "segment" | "scope" | "fallingFactor", FormInput<string | undefined>>;
export type WhatIfForm = Form<typeof SETTINGS & NameSettings>;
type Name = keyof WhatIfForm["settings"];

function listOrText(label: string, names: readonly string[], none?: string): FormInput<string | undefined> {
  if (names.length > MAX_LISTED) return optional(textSetting(label, "", none && `Blank: ${none.toLowerCase()}.`));
  return nameSetting(label, names, none === undefined ? undefined : { label: none, first: true });
}

function nameSettings(portfolio: Portfolio | undefined, grouping: string | undefined): NameSettings {
  const factors = portfolio ? factorNames(portfolio) : [];
  const segments = (grouping === undefined ? portfolio?.id : portfolio?.groupings[grouping].names) ?? [];
  return {
    factor: listOrText(portfolio?.factorWeights ? "Factor" : "Sector", factors),
    segment: listOrText("Segment", segments),
    scope: listOrText("Multiply in", segments, "All segments"),
    fallingFactor: listOrText("Factor that falls", factors, "All factors"),
  };
}

/** The form, and those of its fields that the change, the portfolio and the model call for. */
export function useWhatIfForm(grouping: string | undefined): [WhatIfForm, Name[]] {
  const { source, reading } = usePortfolio();
  const portfolio = reading?.portfolio;
  const form = useForm(formId("what-if", source), { ...SETTINGS, ...nameSettings(portfolio, grouping) });
  const model = useModelForm();
  const factors = portfolio ? factorNames(portfolio).length : 0;
  const [usesRho, migrates] = [model.text("family") !== "gamma", model.text("transitions") !== ""];
  const runsOff = model.text("book") === "run-off" && model.isChanged("years");
  const when = (applies: unknown, ...names: Name[]): Name[] => (applies ? names : []);
  const fields: Record<string, Name[]> = {
    loan: [
      "exposure",
      "pd",
      "lgd",
      ...when(usesRho, "rho"),
      ...when(factors > 0, "factor"),
      "rate",
      ...when(portfolio?.client, "client"),
      ...when(model.text("countries"), "country"),
      ...when(migrates, "rating"),
      ...when(portfolio?.maturity && (migrates || runsOff), "maturity"),
    ],
    resize: ["segment", "size"],
    stress: [
      "pdTimes",
      "lgdTimes",
      ...when(usesRho, "rhoTimes"),
      "scope",
      ...when(usesRho, "downturn"),
      ...when(usesRho && factors > 1, "fallingFactor"),
      ...when(factors > 1, "sectorCorrelation"),
    ],
  };
  return [form, fields[form.text("kind")] ?? []];
}

/** Fields that are not in view play no part. */
export function readProposal(form: WhatIfForm, fields: readonly Name[], grouping: string | undefined): Proposal {
  const given = <N extends Name>(name: N): ReturnType<WhatIfForm["settings"][N]["read"]> | undefined =>
    fields.includes(name) ? form.value(name) : undefined;
  const kind = form.value("kind");
  if (kind === "resize")
    return { kind, scope: { grouping, segment: form.value("segment") ?? "" }, factor: form.value("size") };
  if (kind === "loan") {
    return {
      kind,
      exposure: form.value("exposure"),
      pd: form.value("pd"),
      lgd: form.value("lgd"),
      rho: given("rho"),
      factor: given("factor"),
      rate: given("rate"),
      client: given("client"),
      country: given("country"),
      rating: given("rating"),
      maturity: given("maturity"),
    };
  }
  const [segment, size] = [form.value("scope"), given("downturn")];
  const stress = {
    pd: form.value("pdTimes"),
    lgd: form.value("lgdTimes"),
    rho: given("rhoTimes") ?? 1,
    sectorCorrelation: given("sectorCorrelation"),
    downturn: size ? { factor: given("fallingFactor"), size } : undefined,
  };
  const multiplies = [stress.pd, stress.lgd, stress.rho].some((multiple) => multiple !== 1);
  if (!multiplies && !stress.downturn && stress.sectorCorrelation === undefined) {
    throw new InputError("The stress changes nothing yet. Try 1.5 for PD times.");
  }
  return { kind, ...stress, scope: segment === undefined ? undefined : { grouping, segment } };
}

/** For the record of a run. The names chosen from lists stand in the proposal's description. */
export function proposalItems(form: WhatIfForm, fields: readonly Name[]): Promise<Item[]> {
  return formRecord(
    form,
    fields.filter((name) => name in SETTINGS),
  );
}
