// What a stress scenario is: named changes to the loans and the model, which apply together.
import { type Domain, REAL, SIGNED_FRACTION } from "../../core/domain";
import { InputError } from "../../core/input-error";
import { suggestion } from "../../core/suggestion";
import { percentText, rounded } from "../../core/wording";
import type { Link } from "../../estimation/macro-model";
import { listed } from "../../portfolio/names";
import { type Labels, nameKey, type Portfolio } from "../../portfolio/portfolio";
import { segmentsOf } from "../../portfolio/segments";

const upTo = (most: number): Domain => ({
  allowed: `a number from −${most} to ${most}`,
  holds: (x) => Math.abs(x) <= most,
});
const MULTIPLE: Domain = { allowed: "a multiple from 0 to 100", holds: (x) => x >= 0 && x <= 100 };

/** Each change under its name in the table, with the values that it takes. */
export const CHANGES = {
  "pd times": MULTIPLE,
  "lgd times": MULTIPLE,
  "exposure times": MULTIPLE,
  "rho times": MULTIPLE,
  "notches down": upTo(50),
  factor: upTo(10),
  "sector correlation": SIGNED_FRACTION,
  macro: REAL,
} as const satisfies Record<string, Domain>;

export type ChangeName = keyof typeof CHANGES;

/** A segment of one of the portfolio's columns: of its sectors if no column is named. No segment means all rows. */
export interface Scope {
  readonly column?: string;
  readonly segment?: string;
}

export interface StressChange extends Scope {
  readonly change: ChangeName;
  readonly value: number;
  /** Of a macro change. */
  readonly variable?: string;
}

export interface StressScenario {
  readonly name: string;
  readonly changes: readonly StressChange[];
}

/** What one unit of a macro variable adds to the score of a PD: a slope of `PD.MACROFIT`. */
export interface Sensitivity extends Scope {
  readonly variable: string;
  readonly coefficient: number;
  readonly link: Link;
}

function columnNamed(portfolio: Portfolio, column: string): Labels {
  const { groupings, sector, rating, country, client } = portfolio;
  const key = nameKey(column);
  const header = Object.keys(groupings).find((name) => nameKey(name) === key);
  if (header !== undefined) return groupings[header];
  if (key === "id") return segmentsOf(portfolio, undefined);
  const field = new Map(Object.entries({ sector, rating, country, client })).get(key);
  if (field) return field;
  const known = [...Object.keys(groupings), "id"];
  throw new InputError(`The portfolio has no column "${column}" to choose loans by. It has ${listed(known)}.`);
}

/** Refuses a name that matches nothing, since a stress that silently misses its loans understates the risk. */
export function rowsIn(portfolio: Portfolio, { column = "sector", segment }: Scope): (row: number) => boolean {
  if (segment === undefined) return () => true;
  const { names, index } = columnNamed(portfolio, column);
  const exact = names.indexOf(segment);
  const position = exact >= 0 ? exact : names.findIndex((name) => nameKey(name) === nameKey(segment));
  if (position >= 0) return (row) => index[row] === position;
  const hint = suggestion(segment, names) || ` It has ${listed(names)}.`;
  throw new InputError(`The column "${column}" has no segment "${segment}".${hint}`);
}

const signed = (value: number): string => `${value < 0 ? "−" : "+"}${Math.abs(value)}`;

const WORDS: Readonly<Record<ChangeName, (value: number, variable?: string) => string>> = {
  "pd times": (value) => `PD × ${value}`,
  "lgd times": (value) => `LGD × ${value}`,
  "exposure times": (value) => `exposure × ${value}`,
  "rho times": (value) => `asset correlation × ${value}`,
  "notches down": (value) =>
    `${Math.abs(value)} notch${Math.abs(value) === 1 ? "" : "es"} ${value < 0 ? "up" : "down"}`,
  factor: (value) => `factor ${signed(value)} SD`,
  "sector correlation": (value) => `sector correlation ${percentText(value)}`,
  macro: (value, variable) => `${variable} ${signed(value)}`,
};

/** Such as "PD × 2 in Energy; 1 notch down". */
export function describeChanges(changes: readonly StressChange[]): string {
  const described = changes.map(
    ({ change, value, variable, segment }) =>
      WORDS[change](rounded(value, 4), variable) + (segment === undefined ? "" : ` in ${segment}`),
  );
  return described.join("; ");
}
