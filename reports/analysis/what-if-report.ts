// The report of a what-if: the figures before and after, a new loan's price, and the limits.
import { rwaBasis } from "../../src/analysis/irb-rwa";
import type { Limited } from "../../src/analysis/limits";
import type { LoanPrice, RateParts, SettledLoan } from "../../src/analysis/new-loan";
import { describeChanges } from "../../src/analysis/stress/scenario";
import type { LimitCheck, WhatIf, WhatIfRequest } from "../../src/analysis/what-if";
import { percentText, rounded } from "../../src/core/wording";
import { capitalName, ENGINES } from "../../src/runs/run";
import { rowsOf } from "../columns";
import type { HeadlineFigure } from "../page";
import type { Report } from "../report";
import { portfolioCaption } from "../run/key-figures";
import { addRecord, type ReportRecord, runRecord } from "../run/record";
import { engineNote, INTERVAL_WORDS } from "../run/run-report";
import type { Item, Sheet } from "../sheet";
import { amountFormat, FORMAT, formatNumber, shortFormat, signedFormat } from "../style";
import { openSummary } from "../summary";
import { addChanges, type NamedChanges } from "./changes";
import { hurdleText } from "./findings";
import { figureLabels } from "./stress-report";

const CHART_ROWS = 16;
const LIMITS_LISTED = 12;

const share = (value: number): string => percentText(rounded(value, 4));

function describeLoan({ exposure, pd, lgd, rho, factor, rating, client, maturity, rules }: SettledLoan): string {
  const amount = exposure.toLocaleString("en-US", { maximumSignificantDigits: 15 });
  const by = (rule: string | undefined): string => (rule ? ` (${rule})` : "");
  const who = [client && ` to ${client}`, factor && ` in ${factor}`, rating && `, rated ${rating}`].filter(Boolean);
  const figures = [
    `PD ${share(pd)}${by(rules.pd)}`,
    `LGD ${share(lgd)}`,
    ...(rho === undefined ? [] : [`asset correlation ${share(rho)}${by(rules.rho)}`]),
  ];
  return `A new loan of ${amount}${who.join("")}, for ${maturity} year${maturity === 1 ? "" : "s"}: ${figures.join(", ")}.`;
}

export function describeProposal({ loan }: WhatIf, { proposal }: WhatIfRequest): string {
  return loan ? describeLoan(loan) : `The change: ${"changes" in proposal ? describeChanges(proposal.changes) : ""}.`;
}

/** EL, VaR, ES and capital come first. */
export function whatIfChanges(result: WhatIf): NamedChanges {
  const labels = figureLabels(result.base);
  return (["el", "var", "es", "capital", "exposure", "rwa"] as const).map((name) => [labels[name], result[name]]);
}

export function priceItems({ fairRate, raroc, zone }: LoanPrice): Item[] {
  return [
    { label: "Fair rate", value: fairRate.value, format: FORMAT.finePercent },
    ...(raroc === undefined ? [] : [{ label: "RAROC at the rate on offer", value: raroc, format: FORMAT.share }]),
    ...(zone ? [{ label: "Zone", value: zone }] : []),
  ];
}

export function priceNote({ fairRate }: LoanPrice, { rates, pricesWholeRisk }: WhatIfRequest): string {
  const [low, high] = [fairRate.low, fairRate.high].map((end) => formatNumber(end, FORMAT.finePercent));
  return (
    `${hurdleText(rates)} The fair rate earns it on the added capital${pricesWholeRisk ? ", with its expected loss not subtracted" : ""}.` +
    (low === high ? "" : ` Allowing for the error in that capital, it lies between ${low} and ${high}.`)
  );
}

const LIMIT_WORDS: Readonly<Record<Limited, { readonly name: string; readonly isShare?: true }>> = {
  exposure: { name: "exposure" },
  risk: { name: "risk" },
  riskShare: { name: "share of risk", isShare: true },
  riskPerUnit: { name: "risk per unit", isShare: true },
};

function limitFinding({ segment, kind, limit, before, after, wasOver, isOver }: LimitCheck): string {
  const { name, isShare } = LIMIT_WORDS[kind];
  const [most, from, to] = [limit, before, after].map((value) =>
    formatNumber(value, isShare ? FORMAT.percent : amountFormat(limit)),
  );
  const state = isOver ? (wasOver ? "stays over" : "goes over") : wasOver ? "comes within" : "stays within";
  return `${segment} ${state} its limit on ${name} of ${most}: from ${from} to ${to}.`;
}

/** A sentence for each limit that the proposal bears on, the breaches first. */
export function limitFindings({ limits }: WhatIf, request: WhatIfRequest): { text: string; isOver: boolean }[] {
  const findings = limits.toSorted((a, b) => Number(b.isOver) - Number(a.isOver));
  const more = findings.splice(LIMITS_LISTED);
  const isSet = Object.values(request.limits ?? {}).some((limit) => limit !== undefined);
  const none = isSet ? "The change breaches no limit, and cures no breach." : "No limit is set, so none was checked.";
  return [
    ...findings.map((check) => ({ text: limitFinding(check), isOver: check.isOver })),
    ...(more.length > 0 ? [{ text: `And ${more.length} more.`, isOver: more[0].isOver }] : []),
    ...(limits.length === 0 ? [{ text: none, isOver: false }] : []),
  ];
}

const PART_LABELS: Readonly<Record<keyof RateParts, string>> = {
  funding: "Funding",
  el: "Expected loss",
  capital: "Return on capital",
  costs: "Costs",
  fee: "Fee received",
};

function addPrice(sheet: Sheet, { parts, fairRate }: LoanPrice): void {
  const names = (Object.keys(PART_LABELS) as (keyof RateParts)[]).filter(
    (name) => name === "funding" || parts[name] !== 0,
  );
  const [x, y] = sheet.table("What the loan must earn", {
    columns: [
      { header: "To pay for", values: names.map((name) => PART_LABELS[name]), total: "Fair rate" },
      { header: "A year", values: names.map((name) => parts[name]), total: fairRate.value, format: FORMAT.finePercent },
    ],
  });
  const pointColors = names.map((name) => (name === "el" || name === "capital" ? name : null));
  sheet.chart({
    kind: "bar",
    title: "Parts of the fair rate",
    x: { title: "" },
    y: { title: "", format: FORMAT.share },
    series: [{ name: "A year", x, y, color: "neutral", pointColors, valueFormat: FORMAT.percent }],
  });
}

function headlineOf({ base, capital, el, price, loan }: WhatIf, format: string): HeadlineFigure[] {
  const figures = [
    { label: "Economic capital", value: capital.before.value, format, remark: capitalName(base.settings) },
    { label: "Capital after", value: capital.after.value, format },
    { label: "Change", value: capital.change.value, format: signedFormat(format) },
  ];
  if (!price) return [...figures, { label: "Change in EL", value: el.change.value, format: signedFormat(format) }];
  const offer = loan?.rate === undefined ? undefined : `${share(loan.rate)} on offer`;
  return [
    ...figures,
    { label: "Fair rate", value: price.fairRate.value, format: FORMAT.percent, remark: offer },
    ...(price.zone ? [{ label: "RAROC", value: price.raroc ?? null, format: FORMAT.share, remark: price.zone }] : []),
  ];
}

/** `inputs` are the proposal's own, for the record. The first chart has the figures before and after. */
export function whatIfReport(result: WhatIf, request: WhatIfRequest, inputs: ReportRecord): Report {
  const { base, price } = result;
  const format = amountFormat(result.es.change.value || result.es.before.value);
  const { ends = [] } = INTERVAL_WORDS[ENGINES[base.engine].intervals];
  const sheet = result.loan
    ? openSummary("new loan", "A new loan", base, result.warnings)
    : openSummary("what-if", "What-if", base, result.warnings);
  sheet.line(describeProposal(result, request), "body");
  sheet.headline(portfolioCaption(base.portfolio), headlineOf(result, format)).chartsHere(2, CHART_ROWS);

  const areas = addChanges(sheet, "Before and after", whatIfChanges(result), format, ends);
  const [x, before, after, change] = areas.map((area) => rowsOf(area, 0, 4));
  const short = shortFormat(Math.max(result.es.before.value, result.es.after.value));
  const axes = { x: { title: "" }, y: { title: "", format: short } };
  const series = [
    { name: "Before", x, y: before, color: "base", valueFormat: short },
    { name: "After", x, y: after, color: "proposed", valueFormat: short },
  ] as const;
  sheet.chart({ kind: "bar", title: "Before and after", ...axes, series });
  if (price) addPrice(sheet, price);
  else {
    const ofChange = shortFormat(
      Math.max(...[result.el, result.var, result.es].map((one) => Math.abs(one.change.value))),
    );
    const pointColors = ["el", "var", "es", "capital"] as const;
    const bars = { name: "Change", x, y: change, pointColors, valueFormat: signedFormat(ofChange) };
    sheet.chart({ kind: "bar", title: "The change", ...axes, y: { title: "", format: ofChange }, series: [bars] });
  }

  sheet.list("Limits", []);
  for (const { text, isOver } of limitFindings(result, request)) sheet.line(text, isOver ? "warning" : "body");
  sheet.notes([
    ...(price ? [priceNote(price, request)] : []),
    `Capital is ${capitalName(base.settings)}.${ends.length > 0 ? " The interval is that of the change." : ""} ${rwaBasis(base.reading.regulatory)}`,
    engineNote(base),
  ]);
  addRecord(sheet.newPage(), [...inputs, ...runRecord(base, base.result.details)]);
  return sheet.finish();
}
