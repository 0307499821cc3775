import type { LoanPrice } from "../../src/analysis/new-loan";
import type { Proposal, Scope, WhatIf, WhatIfRequest } from "../../src/analysis/what-if";
import { percentText } from "../../src/core/wording";
import { measureName } from "../../src/models/allocation";
import type { Report } from "../report";
import { addRecord, type ReportRecord } from "../run/record";
import { type Item, Sheet } from "../sheet";
import { amountFormat, FORMAT, formatNumber } from "../style";
import { addChanges, type Changes } from "./changes";

const scopeName = ({ segment, grouping }: Scope): string => `${segment} (by ${grouping ?? "row"})`;

function stressParts(stress: Extract<Proposal, { kind: "stress" }>): string[] {
  const { pd, lgd, rho, scope, downturn, sectorCorrelation } = stress;
  const multiples = Object.entries({ PD: pd, LGD: lgd, "asset correlation": rho })
    .filter(([, multiple]) => multiple !== 1)
    .map(([name, multiple]) => `${name} × ${multiple}`);
  const factor = downturn?.factor === undefined ? "all factors" : `the factor ${downturn.factor}`;
  return [
    ...(multiples.length > 0 ? [`${multiples.join(", ")} in ${scope ? scopeName(scope) : "all segments"}`] : []),
    ...(downturn ? [`a fall of ${downturn.size} SD in ${factor}`] : []),
    ...(sectorCorrelation === undefined ? [] : [`a sector correlation of ${percentText(sectorCorrelation)}`]),
  ];
}

export function describeProposal(proposal: Proposal): string {
  if (proposal.kind === "stress") return `Stress: ${stressParts(proposal).join("; ")}.`;
  if (proposal.kind === "resize")
    return `${scopeName(proposal.scope)} at ${percentText(proposal.factor)} of its present exposure.`;
  const { exposure, pd, lgd, factor } = proposal;
  const amount = exposure.toLocaleString("en-US", { maximumSignificantDigits: 15 });
  return `A new loan of ${amount}${factor ? ` in ${factor}` : ""}, with PD ${percentText(pd)} and LGD ${percentText(lgd)}.`;
}

export function whatIfChanges(result: WhatIf, { confidence }: WhatIfRequest): Changes {
  return [
    ["EL", result.el],
    [measureName({ measure: "var", confidence }), result.var],
    [measureName({ measure: "es", confidence }), result.es],
    ["Capital", result.capital],
  ];
}

export function capitalNote(request: WhatIfRequest): string {
  return `Capital is ${measureName(request)}${request.capitalBasis === "whole" ? "" : " less EL"}.`;
}

export function priceItems({ fairRate, raroc, zone }: LoanPrice): Item[] {
  const rate = (label: string, value: number): Item => ({ label, value, format: FORMAT.finePercent });
  return [
    rate("Fair rate", fairRate.value),
    rate("Its 95% low", fairRate.low),
    rate("Its 95% high", fairRate.high),
    ...(raroc === undefined ? [] : [{ label: "RAROC at the rate on offer", value: raroc, format: FORMAT.share }]),
    ...(zone ? [{ label: "Zone", value: zone }] : []),
  ];
}

/** `record` has the lines from which the run can be repeated. */
export function whatIfReport(result: WhatIf, request: WhatIfRequest, record: ReportRecord): Report {
  const sheet = new Sheet("What-if").line("What-if", "title").line(describeProposal(request.proposal));
  for (const warning of result.warnings) sheet.line(warning, "warning");
  const format = amountFormat(result.es.change.value || result.es.before.value);
  const title = `On the same ${formatNumber(result.scenarios, FORMAT.whole)} scenarios`;
  const [x, , , change] = addChanges(sheet, title, whatIfChanges(result, request), format);
  sheet.line(`The interval is that of the change. ${capitalNote(request)}`);
  if (result.price) {
    sheet.list("What the loan must earn", priceItems(result.price));
    sheet.line("The one-year rate that pays for funding, expected loss and the target return on the added capital.");
  }
  sheet.chartsHere(1).chart({
    kind: "column",
    title: "Change in risk",
    x: { title: "" },
    y: { title: "Change", format },
    series: [{ name: "Change", x, y: change }],
  });
  addRecord(sheet, record);
  return sheet.finish();
}
