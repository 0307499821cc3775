// What a cockpit shows, in sentences: breaches first, then returns and room to grow.
import type { Cockpit, Segment } from "../../src/analysis/cockpit";
import { LIMITED, type Limited } from "../../src/analysis/limits";
import { type BankRates, rarocLimits, type Zone } from "../../src/analysis/returns";
import { percentText, rounded } from "../../src/core/wording";
import { shownName } from "../columns";
import { amountFormat, FORMAT, formatNumber } from "../style";

export const LIMIT_NAMES: Readonly<Record<Limited, string>> = {
  exposure: "exposure",
  riskShare: "concentration",
  risk: "risk",
  riskPerUnit: "risk per unit",
};

export interface Finding {
  readonly text: string;
  readonly isBreach: boolean;
}

/** The tables have them all. */
const NAMES_SHOWN = 5;

/** A difference of two typed rates, free of its rounding error. */
export const rateText = (rate: number): string => percentText(rounded(rate, 10));

export function segmentFormat({ total, segments }: Cockpit): string {
  return amountFormat(total.exposure / segments.length);
}

/** No sentence where there is no segment. */
function sentence(lead: string, segments: readonly Segment[], detail?: (segment: Segment) => string): string[] {
  if (segments.length === 0) return [];
  const shown = segments.slice(0, NAMES_SHOWN).map((one) => shownName(one.name) + (detail ? ` (${detail(one)})` : ""));
  const separator = segments.slice(0, NAMES_SHOWN).some(({ name }) => name.includes(",")) ? "; " : ", ";
  const more = segments.length - shown.length;
  return [`${lead}: ${shown.join(separator)}${more > 0 ? ` and ${formatNumber(more, FORMAT.whole)} more` : ""}.`];
}

const hasLimits = ({ segments }: Cockpit): boolean =>
  segments.some(({ limits }) => LIMITED.some((kind) => limits[kind] !== undefined));

function breachFindings(cockpit: Cockpit): string[] {
  return LIMITED.flatMap((kind) => {
    const format = kind === "exposure" || kind === "risk" ? segmentFormat(cockpit) : FORMAT.percent;
    const over = cockpit.segments.filter(({ breaches }) => breaches.includes(kind));
    return sentence(`Over the limit on ${LIMIT_NAMES[kind]}`, over, (segment) =>
      [segment[kind], segment.limits[kind] ?? NaN].map((value) => formatNumber(value, format)).join(" against "),
    );
  });
}

/** Why a target of 12% on equity asks for a RAROC of only 9%. */
export function hurdleText(rates: BankRates): string {
  const [hurdle, target, earned] = [rarocLimits(rates).target, rates.targetRoe, rates.equityYield].map(rateText);
  return `The hurdle for RAROC is ${hurdle}: the target return on equity of ${target}, less the ${earned} that equity earns free of risk.`;
}

function zoneFindings({ segments, total }: Cockpit, rates: BankRates): string[] {
  if (!total.zone) return [];
  const { destruction } = rarocLimits(rates);
  const leads: Record<Zone, string> = {
    "above target": "RAROC meets the hurdle",
    "above stop-loss": "RAROC misses the hurdle, but is above the stop-loss of 0%",
    "above destruction": `RAROC is below the stop-loss, but above destruction at ${percentText(destruction)}`,
    "below destruction": `RAROC is below destruction at ${percentText(destruction)}, so a loss is expected`,
  };
  const within = (zone: string): Segment[] => segments.filter((one) => one.zone === zone);
  if (within("above target").length === segments.length) return [`${hurdleText(rates)} Every segment meets it.`];
  return [hurdleText(rates), ...Object.entries(leads).flatMap(([zone, lead]) => sentence(lead, within(zone)))];
}

/** Without interest rates, low risk takes the place of a good return. */
function growthFindings(cockpit: Cockpit): string[] {
  const priced = cockpit.total.zone !== undefined;
  const sound = ({ zone, quadrant }: Segment): boolean =>
    priced ? zone === "above target" : quadrant.endsWith("low risk");
  const open = cockpit.segments.filter((segment) => segment.room > 0 && sound(segment));
  const test = `${priced ? "above the hurdle" : "of low risk"}${hasLimits(cockpit) ? " and within the limits" : ""}`;
  if (open.length === 0) return [`No room to grow: no segment is ${test}.`];
  const size = ({ room }: Segment): string =>
    room < Infinity ? `by ${formatNumber(room, segmentFormat(cockpit))}` : "no limit";
  return sentence(`Room to grow, ${test}`, open, hasLimits(cockpit) ? size : undefined);
}

/** Which segments breach what, and where there is room to grow. */
export function findings(cockpit: Cockpit, rates: BankRates): Finding[] {
  const explosive = cockpit.segments.filter(({ quadrant }) => quadrant === "large, high risk");
  const shares = ({ exposureShare, riskShare }: Segment): string =>
    `${formatNumber(exposureShare, FORMAT.percent)} of exposure, ${formatNumber(riskShare, FORMAT.percent)} of risk`;
  const breaches = breachFindings(cockpit);
  const others = [
    ...(breaches.length > 0 ? [] : [hasLimits(cockpit) ? "No segment is over a limit." : "No limits are set."]),
    ...sentence("Both large and of high risk", explosive, shares),
    ...zoneFindings(cockpit, rates),
    ...growthFindings(cockpit),
  ];
  return [...breaches, ...others].map((text, i) => ({ text, isBreach: i < breaches.length }));
}
