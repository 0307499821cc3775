import { InputError } from "../../src/core/input-error";
import { checkedFamily } from "../../src/models/asymptotic/risk-index-family";
import type { Dependence, Model, SimulationSettings } from "../../src/models/monte-carlo/settings";
import { nameKey, type Portfolio } from "../../src/portfolio/portfolio";
import type { Workbook } from "../workbook";
import { readCorrelations } from "./nearest-matrix";
import { correlationSetting, type SimulationForm } from "./simulation-form";

async function readDependence(form: SimulationForm): Promise<Dependence> {
  const kind = form.value("dependence");
  if (kind === "logit") return { kind };
  if (kind === "gamma") return { kind, sectorSd: (await form.value("sectorSds")) ?? form.value("sectorSd") };
  return { kind: "asset-value", index: checkedFamily(kind, kind === "normal" ? [] : form.value(kind)) };
}

async function readModel(form: SimulationForm, workbook: Workbook): Promise<Model> {
  const sd = form.value("lgdSd");
  const pd = await form.value("countries");
  const links = await form.value("links");
  const transitions = await form.value("transitions");
  const horizon = { years: form.value("years"), book: form.value("book") };
  return {
    dependence: await readDependence(form),
    sectorCorrelation: (await readCorrelations(form, "matrix", workbook)) ?? form.value(correlationSetting(form)),
    lgdFactor: sd === undefined ? undefined : { sd, min: form.value("lgdMin"), max: form.value("lgdMax") },
    countries: pd && { pd, home: form.value("home") },
    contagion: links && { links, rounds: form.value("rounds") },
    migration: transitions && { transitions, spreads: await form.value("spreads") },
    horizon: horizon.years === 1 && horizon.book === "renewing" ? undefined : horizon,
  };
}

function readGroupings(form: SimulationForm, { groupings, sector }: Portfolio): string[] {
  const headers = Object.keys(groupings);
  const wanted = form.value("groupBy").match(/[^;\s][^;]*/g);
  if (!wanted) return headers.filter((header) => groupings[header].index === sector?.index);
  return wanted.map((name) => {
    const header = headers.find((candidate) => nameKey(candidate) === nameKey(name));
    if (header !== undefined) return header;
    const known = headers.length > 0 ? `can be grouped by ${headers.join("; ")}` : "has no column to group by";
    throw new InputError(`${form.settings.groupBy.label} names "${name.trim()}", but the portfolio ${known}.`);
  });
}

/** What the form asks for, with its side tables read afresh. */
export async function readSettings(
  form: SimulationForm,
  portfolio: Portfolio,
  workbook: Workbook,
): Promise<SimulationSettings> {
  const confidence = form.value("confidence");
  return {
    confidence,
    scenarios: form.value("scenarios"),
    seed: form.value("seed"),
    sampling: form.value("sampling"),
    precision: form.value("precision"),
    firstLoss: form.value("firstLoss"),
    contributions: form.value("contributions")
      ? { confidence: Math.max(...confidence), groupBy: readGroupings(form, portfolio) }
      : undefined,
    model: await readModel(form, workbook),
  };
}
