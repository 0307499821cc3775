// The fields of a what-if, and the proposal that they make.
import type { Item } from "../../reports/sheet";
import { CHANGES, type StressChange } from "../../src/analysis/stress/scenario";
import type { Proposal } from "../../src/analysis/what-if";
import { type Domain, FRACTION, POSITIVE, SIGNED_FRACTION } from "../../src/core/domain";
import { InputError } from "../../src/core/input-error";
import { factorNames, type Portfolio } from "../../src/portfolio/portfolio";
import { needsRho } from "../../src/runs/input";
import { applies } from "../../src/runs/settings/resolve";
import { usePortfolio } from "../portfolio/chosen-portfolio";
import { useEngine, useRunForm } from "../run/use-run-form";
import { choiceSetting, type FormInput, numberSetting, optional, textSetting } from "../settings/field";
import { formRecord } from "../settings/record";
import { type Form, useForm } from "../settings/use-form";
import { formId, nameSetting } from "./decide-form";
import { useIsSample } from "./sample";

/** Among more names than this, typing one is quicker than finding it. */
const MAX_LISTED = 500;

const MULTIPLE = CHANGES["pd times"];
const YEARS: Domain = { allowed: "a number above 0 and at most 100", holds: (x) => x > 0 && x <= 100 };

const SETTINGS = {
  kind: choiceSetting("Change", { loan: "Add a loan", resize: "Resize a segment", stress: "Stress the portfolio" }),

  exposure: numberSetting("Exposure", "", POSITIVE),
  rating: optional(textSetting("Rating")),
  pd: optional(numberSetting("PD", "", FRACTION, "Blank: its rating's.")),
  lgd: numberSetting("LGD", "45%", FRACTION),
  maturity: numberSetting("Maturity in years", "1", YEARS),
  rate: optional(numberSetting("Rate on offer", "", SIGNED_FRACTION)),
  fee: optional(numberSetting("Fee", "", FRACTION, "Once, of the exposure.")),
  costs: optional(numberSetting("Costs", "", FRACTION, "A year, of the exposure.")),
  rho: optional(numberSetting("Asset correlation", "", FRACTION, "Blank: by the book's own rule.")),
  client: optional(textSetting("Client", "", "Blank: a new one.")),
  country: optional(textSetting("Country", "", "Blank: no country risk.")),

  size: numberSetting("New size", "150%", MULTIPLE, "Of its present exposure. 0% removes it."),

  pdTimes: numberSetting("PD times", "1", MULTIPLE),
  lgdTimes: numberSetting("LGD times", "1", MULTIPLE),
  rhoTimes: numberSetting("Correlation times", "1", MULTIPLE),
  sectorCorrelation: optional(numberSetting("New sector correlation", "", CHANGES["sector correlation"])),
  downturn: numberSetting("Downturn", "0", CHANGES.factor, "The factor's fall, in standard deviations."),
};

const SAMPLE_LOAN = { exposure: "10,000,000", rating: "BB", maturity: "5", rate: "5%", fee: "0.5%", costs: "0.3%" };

type NameSettings = Record<
  "factor" | "segment" | "loanSegment" | "scope" | "fallingFactor",
  FormInput<string | undefined>
>;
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
    loanSegment: listOrText(`Its ${grouping}`, segments),
    scope: listOrText("Multiply in", segments, "All segments"),
    fallingFactor: listOrText("Factor that falls", factors, "All factors"),
  };
}

function withSampleLoan(): typeof SETTINGS {
  const filled = Object.entries(SAMPLE_LOAN).map(([name, initial]) => [
    name,
    { ...SETTINGS[name as keyof typeof SAMPLE_LOAN], initial },
  ]);
  return { ...SETTINGS, ...Object.fromEntries(filled) };
}

/** Whether a grouping is one of the columns that a new loan has a field for anyway. */
function hasOwnField({ groupings, sector, rating, client }: Portfolio, grouping: string): boolean {
  return [sector, rating, client].some((labels) => labels?.index === groupings[grouping].index);
}

/** The form, and those of its fields that the change, the portfolio and the model call for. */
export function useWhatIfForm(grouping: string | undefined): { form: WhatIfForm; inView: Name[]; folded: Name[] } {
  const { source, reading } = usePortfolio();
  const portfolio = reading?.portfolio;
  const settings = useIsSample() ? withSampleLoan() : SETTINGS;
  const form = useForm(formId("what-if", source), { ...settings, ...nameSettings(portfolio, grouping) });
  const { given } = useRunForm(useEngine());
  const factors = portfolio ? factorNames(portfolio).length : 0;
  const usesRho = needsRho(given);
  const when = (holds: unknown, ...names: Name[]): Name[] => (holds ? names : []);
  const inView: Record<string, Name[]> = {
    loan: [
      "exposure",
      ...when(factors > 0, "factor"),
      ...when(portfolio && grouping !== undefined && !hasOwnField(portfolio, grouping), "loanSegment"),
      ...when(portfolio?.rating, "rating"),
      "pd",
      "lgd",
      "maturity",
      "rate",
      "fee",
      "costs",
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
  const hasCountries = applies("countries", given) && given("countries");
  const more = [...when(usesRho, "rho"), ...when(portfolio?.client, "client"), ...when(hasCountries, "country")];
  const kind = form.text("kind");
  return { form, inView: inView[kind] ?? [], folded: kind === "loan" ? more : [] };
}

/** Fields that are not shown play no part. */
export function readProposal(form: WhatIfForm, fields: readonly Name[], grouping: string | undefined): Proposal {
  const given = <N extends Name>(name: N): ReturnType<WhatIfForm["settings"][N]["read"]> | undefined =>
    fields.includes(name) ? form.value(name) : undefined;
  const [kind, column] = [form.value("kind"), grouping ?? "id"];
  if (kind === "resize") {
    const segment = form.value("segment") ?? "";
    return { changes: [{ change: "exposure times", value: form.value("size"), column, segment }] };
  }
  if (kind === "loan") {
    const optionals = [
      "pd",
      "rating",
      "rho",
      "factor",
      "client",
      "country",
      "maturity",
      "rate",
      "fee",
      "costs",
    ] as const;
    const loan = {
      exposure: form.value("exposure"),
      lgd: form.value("lgd"),
      segments: { [column]: given("loanSegment") },
    };
    return { loan: { ...loan, ...Object.fromEntries(optionals.map((name) => [name, given(name)])) } };
  }
  const scope = { column, segment: form.value("scope") };
  const [downturn, sectorCorrelation] = [given("downturn"), given("sectorCorrelation")];
  const multiples: StressChange[] = [
    { change: "pd times", value: form.value("pdTimes"), ...scope },
    { change: "lgd times", value: form.value("lgdTimes"), ...scope },
    { change: "rho times", value: given("rhoTimes") ?? 1, ...scope },
  ];
  const changes = multiples.filter(({ value }) => value !== 1);
  if (downturn) changes.push({ change: "factor", value: -downturn, segment: given("fallingFactor") });
  if (sectorCorrelation !== undefined) changes.push({ change: "sector correlation", value: sectorCorrelation });
  if (changes.length === 0) throw new InputError("The stress changes nothing yet. Try 1.5 for PD times.");
  return { changes };
}

/** For the record of a run. The names chosen from lists stand in the proposal's description. */
export function proposalItems(form: WhatIfForm, fields: readonly Name[]): Promise<Item[]> {
  return formRecord(
    form,
    fields.filter((name) => name in SETTINGS),
  );
}
