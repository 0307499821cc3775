// A tape's regulatory capital with all its totals, for the command line and the library.
import { InputError } from "../../core/input-error";
import { VERSION } from "../../core/version";
import { countText, dateText } from "../../core/wording";
import type { LeftOut } from "../../import/reading";
import { listed } from "../../portfolio/names";
import { LACKS_BEST_ESTIMATE } from "../../regulatory/book/irb-loan";
import type { CapitalChoices, LoanCapital } from "../../regulatory/book/loan";
import {
  CAPITAL_RATIO,
  type FlooredTotals,
  type Note,
  notesOn,
  totalOf,
  type Totals,
  totalsByClass,
  totalsByRegime,
  totalsBySegment,
  totalsByYear,
  withFloor,
} from "../../regulatory/book/totals";
import { weigherOf } from "../../regulatory/book/weigh";
import type { RunContext } from "../../runs/context";
import { groupingHeader } from "../../runs/grouping";
import type { RunInput } from "../../runs/input";
import { type RunJson, runJson } from "../../runs/json";
import { type BridgeLine, bridgeOf, type EconomicSide, economicSide } from "./bridge";
import { defaultChoices, type Tape, tapeOf } from "./tape";

export interface CapitalRequest extends Partial<CapitalChoices> {
  /** False leaves out economic capital and the bridge to it, and so runs no engine. */
  readonly bridge?: boolean;
}

interface Figures {
  readonly choices: CapitalChoices;
  /** `capital` is 8% of the RWA before the floor. */
  readonly total: FlooredTotals & { readonly capital: number };
  readonly classes: readonly Totals[];
  readonly segments: readonly { readonly grouping: string; readonly totals: readonly Totals[] }[];
  readonly regimes: readonly FlooredTotals[];
  readonly years: readonly FlooredTotals[];
  readonly notes: readonly Note[];
  readonly bridge?: readonly BridgeLine[];
  readonly warnings: readonly string[];
}

export interface BookCapital extends Figures {
  readonly input: RunInput;
  readonly tape: Tape;
  readonly rows: readonly LoanCapital[];
  readonly economic?: EconomicSide;
}

/** What `obligor capital --json` prints. The names of these fields are promised to users. */
export interface CapitalJson extends Figures {
  readonly rows: number;
  readonly leftOut: readonly Pick<LeftOut, "reason" | "rows" | "exposure">[];
  readonly granularityAddOn?: number;
  /** The run at which the bridge ends. */
  readonly run?: RunJson;
  readonly version: string;
  readonly date: string;
}

export const FLOOR_NOTE =
  "The output floor applies to the whole bank and all risk types. For one book it is only indicative.";

function segmentsOf({ portfolio }: Tape, rows: readonly LoanCapital[], name: string): Figures["segments"][number] {
  const grouping = groupingHeader(portfolio, name);
  if (grouping === undefined) {
    throw new InputError(
      `The portfolio cannot be grouped by "${name}". It has ${listed(Object.keys(portfolio.groupings))}.`,
    );
  }
  const { names, index } = portfolio.groupings[grouping];
  return { grouping, totals: totalsBySegment(rows, (row) => names[index[row]]) };
}

function warningsOn({ incomplete }: Totals, regimes: readonly Totals[], notes: readonly Note[]): string[] {
  const lacking = regimes.filter((regime) => regime.incomplete > 0).map(({ name }) => name);
  return [
    incomplete > 0 &&
      `Rows that lack an RWA: ${countText(incomplete)}. The totals are too low until they are mended. The notes say why.`,
    incomplete === 0 &&
      lacking.length > 0 &&
      `Some rows lack an RWA under ${lacking.join(" and ")}, so those totals are too low.`,
    notes.some(({ text }) => text === LACKS_BEST_ESTIMATE) && LACKS_BEST_ESTIMATE,
    notes.some(({ kind }) => kind === "unconfirmed") && "Some rows rely on a rule that is unconfirmed. See the notes.",
  ].filter((text) => typeof text === "string");
}

export async function bookCapital(
  input: RunInput,
  { bridge = true, ...given }: CapitalRequest,
  context: RunContext,
): Promise<BookCapital> {
  const tape = tapeOf(input);
  const stated = Object.entries(given).filter(([, value]) => value !== undefined);
  const choices: CapitalChoices = { ...defaultChoices(tape), ...Object.fromEntries(stated) };
  const weigh = weigherOf(tape.loans);
  const rows = weigh(choices);
  const total = withFloor(totalOf("Total", rows), choices);
  const [regimes, notes] = [totalsByRegime(weigh, choices), notesOn(rows)];
  const economic = bridge ? await economicSide(input, choices, context) : undefined;
  return {
    input,
    tape,
    rows,
    economic,
    choices,
    total: { ...total, capital: CAPITAL_RATIO * total.rwa },
    classes: totalsByClass(rows),
    segments: (input.settings.groupBy ?? []).map((name) => segmentsOf(tape, rows, name)),
    regimes,
    years: totalsByYear(weigh, choices),
    notes,
    bridge: economic && bridgeOf(rows, economic),
    warnings: [...tape.warnings, ...warningsOn(total, regimes, notes), ...(economic?.warnings ?? [])],
  };
}

export function capitalJson(result: BookCapital): CapitalJson {
  const { tape, rows, economic, choices, total, classes, segments, regimes, years, notes, bridge, warnings } = result;
  return {
    choices,
    rows: rows.length,
    leftOut: (tape.reading.tally?.leftOut ?? []).map(({ reason, rows, exposure }) => ({ reason, rows, exposure })),
    total,
    classes,
    segments,
    regimes,
    years,
    notes,
    bridge,
    granularityAddOn: economic?.granularityAddOn,
    run: economic && runJson(economic.run),
    warnings,
    version: VERSION,
    date: dateText(),
  };
}
