// Reads the table of stress scenarios, and that of the sensitivities to macro variables.
import { type Domain, REAL } from "../../core/domain";
import { InputError } from "../../core/input-error";
import { suggestion } from "../../core/suggestion";
import { LINKS } from "../../estimation/macro-model";
import { described, filledIn, isError, textOf } from "../../import/cells/cell-text";
import type { Grid } from "../../import/grid";
import type { TableChoices } from "../../import/side/choices";
import { entriesAt } from "../../import/side/entries";
import { findNamedTable, type NamedRow, type NamedTable } from "../../import/side/named-columns";
import { isRemark } from "../../import/side/words";
import { nameKey } from "../../portfolio/portfolio";
import {
  CHANGES,
  type ChangeName,
  type Scope,
  type Sensitivity,
  type StressChange,
  type StressScenario,
} from "./scenario";

const MAX_SCENARIOS = 200;
/** In either table. */
const REQUIRED_COLUMNS = 3;
const CHANGE_NAMES = Object.keys(CHANGES) as ChangeName[];

const SCOPE = {
  column: { headers: ["column"], isOptional: true },
  segment: { headers: ["segment"], isOptional: true },
} as const;

function scopeOf(row: NamedRow<keyof Scope>): Scope {
  const [column, segment] = [row.text("column"), row.text("segment")];
  return segment === "" ? {} : { ...(column !== "" && { column }), segment };
}

/** Segments under a header that is not recognised would be passed over, and every row would then reach all loans. */
function checkSegmentHeader<Name extends string>({ grid, headers, rows }: NamedTable<Name | keyof Scope>): void {
  if (headers.segment !== undefined) return;
  const hasMore = (row: (typeof rows)[number]): boolean =>
    filledIn(grid.cells[row.place("segment")[0]]).length > REQUIRED_COLUMNS;
  if (!rows.some(hasMore)) return;
  throw new InputError('The table has further columns, but none headed "segment". Name that one, or add it empty.');
}

/** A column's numbers, as they are written. `domainOf` gives nothing for a row that has another fault. */
function numbersIn<Name extends string>(
  { grid, rows, headers, report }: NamedTable<Name>,
  name: Name,
  choices: TableChoices,
  domainOf: (row: number) => [what: string, Domain] | undefined,
): number[] {
  if (/%|\bbps?\b|per ?cent/i.test(headers[name] ?? "")) {
    throw new InputError(`The header "${headers[name]}" has a unit. Write each number whole, such as 1.5 or 150%.`);
  }
  const places = rows.map((row) => row.place(name));
  return entriesAt(grid, places, true, choices).map(({ value }, i) => {
    const [what, domain] = domainOf(i) ?? [];
    // A dash counts as 0 in other tables. As a multiple it would wipe out the risk, where "no change" was meant.
    if (domain && !(domain.holds(value) && /\d/.test(rows[i].text(name)))) {
      report.fault(places[i], `${what} is ${described(rows[i].cell(name))}, but must be ${domain.allowed}.`);
    }
    return value;
  });
}

function changeNamed(text: string): Pick<StressChange, "change" | "variable"> | undefined {
  const [, variable] = /^macro[\s:]+(\S.*)$/is.exec(text) ?? [];
  if (variable) return { change: "macro", variable };
  const change = CHANGE_NAMES.find((name) => name === nameKey(text.replace(/[_-]/g, " ")));
  return change && change !== "macro" ? { change } : undefined;
}

/** Values within their domain that are written as something else: a rise for a multiple, or a share for a shock. */
function slipIn(change: ChangeName, text: string): string | undefined {
  if (change.endsWith(" times") && text.startsWith("+")) return "must be a multiple: a rise by 20% is 1.2";
  if (!text.includes("%")) return undefined;
  if (change === "factor") return "must be a number of standard deviations, such as −2";
  return change === "notches down" ? "must be a number of notches" : undefined;
}

/** A scenario's name may stand in a row of its own, above its changes. */
function headingAbove({ grid, rows }: Pick<NamedTable<"scenario">, "grid" | "rows">, i: number): string {
  const [row, column] = rows[i].place("scenario");
  const between = grid.cells.slice(i > 0 ? rows[i - 1].place("scenario")[0] + 1 : row - 1, row);
  const heading = between.findLast((cells) => filledIn(cells).length === 1 && !isRemark(textOf(cells[column])));
  return textOf(heading?.[column]);
}

/** A row with no scenario belongs to the one above it, as under merged cells. */
export function readScenarios(grid: Grid, choices: TableChoices = {}): StressScenario[] {
  const wanted = {
    scenario: { headers: ["scenario"] },
    change: { headers: ["change"] },
    value: { headers: ["value"] },
  };
  const table = findNamedTable(grid, { ...wanted, ...SCOPE }, choices);
  checkSegmentHeader(table);
  const { rows, report } = table;
  const kinds = rows.map((row) => changeNamed(row.text("change")));
  const values = numbersIn(table, "value", choices, (i) => {
    const change = kinds[i]?.change;
    return change && [`The value of "${change}"`, CHANGES[change]];
  });
  const scenarios = new Map<string, { name: string; changes: StressChange[] }>();
  let name = "";
  rows.forEach((row, i) => {
    const kind = kinds[i];
    name = row.text("scenario") || headingAbove(table, i) || name;
    if (name === "" || isError(row.cell("scenario"))) report.fault(row.place("scenario"), "The scenario has no name.");
    if (!kind) {
      const known = CHANGE_NAMES.join(", ").replace("macro", "macro NAME");
      const hint = suggestion(row.text("change"), CHANGE_NAMES);
      report.fault(
        row.place("change"),
        `The change is ${described(row.cell("change"))}, but must be one of ${known}.${hint}`,
      );
      return;
    }
    const slip = slipIn(kind.change, row.text("value"));
    if (slip) report.fault(row.place("value"), `The value of "${kind.change}" is "${row.text("value")}", but ${slip}.`);
    const scenario = scenarios.get(nameKey(name)) ?? { name, changes: [] };
    scenarios.set(nameKey(name), scenario);
    scenario.changes.push({ ...kind, value: values[i], ...scopeOf(row) });
  });
  report.throwFaults();
  if (scenarios.size <= MAX_SCENARIOS) return [...scenarios.values()];
  throw new InputError(`The table has ${scenarios.size} scenarios, but a stress test takes up to ${MAX_SCENARIOS}.`);
}

export function readSensitivities(grid: Grid, choices: TableChoices = {}): Sensitivity[] {
  const wanted = {
    variable: { headers: ["variable"] },
    link: { headers: ["link"] },
    coefficient: { headers: ["coefficient", "sensitivity"] },
  };
  const table = findNamedTable(grid, { ...wanted, ...SCOPE }, choices);
  checkSegmentHeader(table);
  const { rows, report } = table;
  const coefficients = numbersIn(table, "coefficient", choices, () => ["The coefficient", REAL]);
  const seen = new Set<string>();
  const lines = rows.flatMap((row, i) => {
    const [variable, scope] = [row.text("variable"), scopeOf(row)];
    const link = LINKS.find((name) => name === nameKey(row.text("link")));
    const key = JSON.stringify([variable, scope.column ?? "", scope.segment ?? ""].map(nameKey));
    if (variable === "") report.fault(row.place("variable"), "The variable has no name.");
    else if (seen.has(key)) report.fault(row.place("variable"), `"${variable}" comes twice for the same loans.`);
    seen.add(key);
    if (link) return [{ variable, link, coefficient: coefficients[i], ...scope }];
    const cause = `The link is ${described(row.cell("link"))}, but must be that of the fit: ${LINKS.join(", ")}.`;
    report.fault(row.place("link"), cause);
    return [];
  });
  report.throwFaults();
  return lines;
}
