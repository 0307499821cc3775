import type { Cockpit, Segment } from "../../src/analysis/cockpit";
import { LIMITED, type Limited } from "../../src/analysis/limits";
import { type BankRates, rarocLimits, type Zone } from "../../src/analysis/returns";
import { percentText } from "../../src/core/wording";
import { amountFormat, FORMAT, formatNumber } from "../style";

export const LIMIT_NAMES: Readonly<Record<Limited, string>> = {
  exposure: "exposure",
  riskShare: "concentration",
  risk: "risk",
  riskPerUnit: "risk per unit",
};

/** The tables have them all. */
const NAMES_SHOWN = 8;

export function segmentFormat({ total, segments }: Cockpit): string {
  return amountFormat(total.exposure / segments.length);
}

/** No sentence where there is no segment. */
function sentence(lead: string, segments: readonly Segment[], detail?: (segment: Segment) => string): string[] {
  if (segments.length === 0) return [];
  const shown = segments.slice(0, NAMES_SHOWN).map((one) => (detail ? `${one.name} (${detail(one)})` : one.name));
  const more = segments.length - shown.length;
  return [`${lead}: ${shown.join(", ")}${more > 0 ? ` and ${formatNumber(more, FORMAT.whole)} more` : ""}.`];
}

const hasLimits = ({ segments }: Cockpit): boolean =>
  segments.some(({ limits }) => LIMITED.some((kind) => limits[kind] !== undefined));

function breachFindings(cockpit: Cockpit): string[] {
  const found = LIMITED.flatMap((kind) => {
    const format = kind === "exposure" || kind === "risk" ? segmentFormat(cockpit) : FORMAT.percent;
    const over = cockpit.segments.filter(({ breaches }) => breaches.includes(kind));
    return sentence(`Over the limit on ${LIMIT_NAMES[kind]}`, over, (segment) =>
      [segment[kind], segment.limits[kind] ?? NaN].map((value) => formatNumber(value, format)).join(" against "),
    );
  });
  return found.length > 0 ? found : [hasLimits(cockpit) ? "No segment is over a limit." : "No limits are set."];
}

function zoneFindings({ segments }: Cockpit, rates: BankRates): string[] {
  const { target, destruction } = rarocLimits(rates);
  const leads: Record<Zone, string> = {
    "above target": `RAROC meets the target of ${percentText(target)}`,
    "above stop-loss": "RAROC misses the target, but is above the stop-loss of 0%",
    "above destruction": `RAROC is below the stop-loss, but above destruction at ${percentText(destruction)}`,
    "below destruction": `RAROC is below destruction at ${percentText(destruction)}, so a loss is expected`,
  };
  return Object.entries(leads).flatMap(([zone, lead]) =>
    sentence(
      lead,
      segments.filter((one) => one.zone === zone),
    ),
  );
}

/** Without interest rates, low risk takes the place of a good return. */
function growthFindings(cockpit: Cockpit): string[] {
  const priced = cockpit.total.zone !== undefined;
  const sound = ({ zone, quadrant }: Segment): boolean =>
    priced ? zone === "above target" : quadrant.endsWith("low risk");
  const open = cockpit.segments.filter((segment) => segment.room > 0 && sound(segment));
  const test = `${priced ? "on target" : "of low risk"}${hasLimits(cockpit) ? " and within the limits" : ""}`;
  if (open.length === 0) return [`No room to grow: no segment is ${test}.`];
  const size = ({ room }: Segment): string =>
    room < Infinity ? `by ${formatNumber(room, segmentFormat(cockpit))}` : "no limit";
  return sentence(`Room to grow, ${test}`, open, hasLimits(cockpit) ? size : undefined);
}

/** Which segments breach what, and where there is room to grow. */
export function findings(cockpit: Cockpit, rates: BankRates): string[] {
  const explosive = cockpit.segments.filter(({ quadrant }) => quadrant === "large, high risk");
  const shares = ({ exposureShare, riskShare }: Segment): string =>
    `${formatNumber(exposureShare, FORMAT.percent)} of exposure, ${formatNumber(riskShare, FORMAT.percent)} of risk`;
  return [
    ...breachFindings(cockpit),
    ...sentence("Both large and of high risk", explosive, shares),
    ...zoneFindings(cockpit, rates),
    ...growthFindings(cockpit),
  ];
}
