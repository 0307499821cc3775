// Assigns a table's columns to fields, and finds the sets of columns such as factor weights. The user is asked where a
// required column is missing, or where two columns could hold the same field.
import { nameKey } from "../../portfolio/portfolio";
import { quoted, textOf } from "../cells/cell-text";
import type { Choices } from "../choices";
import { type Field, FIELD_LABELS, FIELDS } from "../fields";
import type { Question } from "../reading";
import type { Findings } from "./findings";
import { type Column, holdsNumbers, type Table } from "./table";
import { checkZeroColumns, columnOptions, findUnnamedWeights, noteMissingSector } from "./unused-columns";

export type ColumnSet = "factorWeights" | "lgdWeights" | "ratingValues";
/** Each column of a set under the name of its factor or rating. */
type ColumnSets = Readonly<Record<ColumnSet, ReadonlyMap<string, Column>>>;

const HEADERS: Record<ColumnSet, RegExp> = {
  factorWeights: /^(?:factor[ _]weight|weight|factor|w|gewicht|faktor|poids|peso)[ _:]+(.+)$/i,
  lgdWeights: /^lgd[ _](?:weight|factor|gewicht|faktor)[ _:]+(.+)$/i,
  ratingValues: /^(?:value|wert)[ _:]+(.+)$/i,
};
/** The documented header, such as weight_Steel. Other forms need two columns to count: "Weight class" is no factor. */
const PLAIN_FORM = /^(?:lgd_)?(?:weight|value)_/i;
const NO_NAME = /^(?:[([%]|in\b|(?:pct|percent|date)$)/i;

function members(set: ColumnSet, table: Table, unassigned: readonly Column[]): Map<string, Column> {
  const found = unassigned.flatMap((column): [string, Column][] => {
    const name = HEADERS[set].exec(column.header)?.[1];
    return name && !NO_NAME.test(name) && holdsNumbers(table, column) ? [[name, column]] : [];
  });
  return new Map(found.length > 1 || found.some(([, { header }]) => PLAIN_FORM.test(header)) ? found : []);
}

/** Factor weights replace the sectors, so the user must choose where a table has both. */
function askAboutFactors(sector: Column, weights: ReadonlyMap<string, Column>, { questions }: Findings): void {
  const [first] = weights.values();
  questions.push({
    key: "factors",
    text: `The table has both ${quoted(sector.header)} and factor weights such as ${quoted(first.header)}. Which give the factors?`,
    options: [
      { label: "The sectors: pass over the weights", answer: { factors: "sectors" } },
      { label: "The weights: only group by sector", answer: { factors: "weights" } },
    ],
  });
}

/** A factor goes by its column's header, less any prefix such as "weight_". */
function chosenWeights(headers: readonly string[], table: Table, { questions }: Findings): Map<string, Column> {
  const columns = headers.map((header) => chosenColumn(header, table.columns));
  const missing = headers.find((_, i) => !columns[i]);
  if (missing !== undefined)
    questions.push({
      key: "weights",
      text: `A factor's weights were to be in a column ${quoted(missing)}, but the table has none.`,
      options: [{ label: "Take no weights", answer: { weights: [] } }],
    });
  return new Map(
    columns.flatMap((column) =>
      column ? [[HEADERS.factorWeights.exec(column.header)?.[1] ?? column.header, column]] : [],
    ),
  );
}

function findColumnSets(
  table: Table,
  unassigned: readonly Column[],
  { sector, rating }: { readonly sector?: Column; readonly rating?: Column },
  { factors, weights }: Choices,
  findings: Findings,
): ColumnSets {
  const factorWeights =
    factors === "sectors"
      ? new Map<string, Column>()
      : weights
        ? chosenWeights(weights, table, findings)
        : members("factorWeights", table, unassigned);
  if (sector && factorWeights.size > 0 && !factors && !weights) askAboutFactors(sector, factorWeights, findings);
  return {
    factorWeights,
    lgdWeights: members("lgdWeights", table, unassigned),
    ratingValues: members("ratingValues", table, rating ? unassigned : []),
  };
}

/** Which column stands for what. */
export interface Layout {
  readonly fields: Readonly<Partial<Record<Field, Column>>>;
  readonly sets: ColumnSets;
  /** Every column of the table, without those of a side table that stands next to it. */
  readonly columns: readonly Column[];
}

/** What every step of a reading works on. */
export interface Context {
  readonly table: Table;
  readonly layout: Layout;
  readonly choices: Choices;
  readonly findings: Findings;
}

/** A wrong choice between two columns for one of these would change the figures of every run. */
const RESULT_FIELDS: readonly Field[] = ["exposure", "pd", "lgd", "recovery", "rho", "sector", "loans", "lgdSd"];
const REQUIRED_FIELDS: readonly Field[] = ["exposure", "pd", "lgd", "rho"];

/** Runs of columns with no empty column between them. */
function blocksOf(columns: readonly Column[]): Column[][] {
  const blocks: Column[][] = [];
  columns.forEach((column, i) => {
    if (columns[i - 1]?.index !== column.index - 1) blocks.push([]);
    blocks[blocks.length - 1].push(column);
  });
  return blocks;
}

/** Drops a side table that stands next to the portfolio, such as PDs by rating, so that it is not read as loan data. */
function withoutSideTables(columns: readonly Column[], { notes }: Findings): Column[] {
  const blocks = blocksOf(columns);
  const portfolio = blocks.find((block) => block.some(({ field }) => field === "exposure")) ?? [];
  return blocks.flatMap((block) => {
    const [key] = block;
    const sharedField = portfolio.find(({ field }) => field !== undefined && field === key.field);
    if (block === portfolio || block.length < 2 || !sharedField) return block;
    notes.push(`Columns ${key.letters} to ${block[block.length - 1].letters} were taken for a separate table.`);
    return [];
  });
}

/** Whether either column gives the same result: they have the same figures, or make the same groups. */
function areEquivalent({ grid, firstRow }: Table, field: Field, a: Column, b: Column): boolean {
  const [forward, back] = [new Map<string, string>(), new Map<string, string>()];
  const pairs = (map: Map<string, string>, from: string, to: string): boolean =>
    (map.get(from) ?? map.set(from, to).get(from)) === to;
  const agree = (x: string, y: string): boolean =>
    field === "sector" ? pairs(forward, x, y) && pairs(back, y, x) : x === y && a.unit === b.unit;
  return grid.cells.every((row, i) => i < firstRow || agree(textOf(row[a.index]), textOf(row[b.index])));
}

/**
 * Whether an unrecognised header mentions a more specific name than the recognised one, as "EAD post CCF" does beside
 * "Amount". The user is then asked which to take.
 */
function hasSurerName(table: Table, column: Column, field: Field, than: Column): boolean {
  const isShare = field === "exposure" && column.unit === "percent";
  const isSurer =
    !column.field && column.filled > 0 && !isShare && (column.mentions[field] ?? Infinity) < Math.floor(than.rank);
  return isSurer && holdsNumbers(table, column);
}

function recognise(field: Field, unassigned: readonly Column[], table: Table, findings: Findings): Column | undefined {
  const candidates = unassigned.filter((column) => column.field === field && column.filled > 0);
  const [best, ...others] = candidates.sort((a, b) => a.rank - b.rank);
  if (!best || !RESULT_FIELDS.includes(field)) return best;
  const surer = REQUIRED_FIELDS.includes(field)
    ? unassigned.filter((column) => hasSurerName(table, column, field, best))
    : [];
  const alternatives = [...surer, ...others].filter((other) => !areEquivalent(table, field, best, other));
  if (alternatives.length === 0) return best;
  const label = FIELD_LABELS[field];
  const headers = alternatives.map(({ header }) => quoted(header)).join(" or ");
  if (alternatives[0].field && alternatives[0].rank > best.rank)
    findings.notes.push(`${label} is taken from ${quoted(best.header)}, not from ${headers}.`);
  else {
    const text = `${label} could be in ${quoted(best.header)} or ${headers}. Which column should be taken?`;
    findings.questions.push({
      key: field,
      text,
      options: columnOptions(field, [best, ...alternatives]),
      column: field,
    });
  }
  return best;
}

function chosenColumn(wanted: string, columns: readonly Column[]): Column | undefined {
  const key = nameKey(wanted);
  const by = (name: "header" | "ownHeader" | "letters"): Column | undefined =>
    columns.find((column) => nameKey(column[name]) === key);
  return by("header") ?? by("ownHeader") ?? by("letters");
}

function chosenColumnMissing(field: Field, header: string, columns: readonly Column[]): Question {
  const options = columnOptions(
    field,
    columns.filter((column) => field in column.mentions),
  );
  if (field !== "exposure") options.push({ label: "Take no column", answer: { columns: { [field]: null } } });
  const text = `${FIELD_LABELS[field]} was to be in a column ${quoted(header)}, but the table has none. Which is it in?`;
  return { key: field, text, options, column: field };
}

function missingColumn(field: Field, unassigned: readonly Column[]): Question {
  const options = columnOptions(
    field,
    unassigned.filter(({ mentions, filled }) => filled > 0 && field in mentions),
  );
  const question = { key: field, options, column: field };
  if (field === "pd")
    return {
      ...question,
      text: "No column gives the PD. Name one, or give a table of PDs by rating.",
      table: "ratingPds",
    };
  if (field === "lgd")
    return { ...question, text: "No column gives the LGD. Name one, or give one LGD for all rows.", value: "lgd" };
  if (field !== "rho") return { ...question, text: "No column gives the exposure. Which one should be taken?" };
  options.push({ label: "Use the Basel formula for corporates", answer: { rho: "basel" } });
  const text =
    "No column gives the asset correlation (rho). Name one, give one value for all rows, or use the Basel formula.";
  return { ...question, text, value: "rho" };
}

/** What else has to be settled before the rows can be read. */
function askForMissing(
  fields: Layout["fields"],
  unassigned: readonly Column[],
  choices: Choices,
  { questions }: Findings,
): void {
  const isGiven: Partial<Record<Field, unknown>> = {
    pd: choices.ratingPds,
    lgd: fields.recovery ?? choices.lgd,
    rho: choices.needsRho === false ? true : choices.rho,
  };
  const isOpen = (field: Field): boolean => !fields[field] && !questions.some(({ key }) => key === field);
  for (const field of REQUIRED_FIELDS)
    if (isOpen(field) && isGiven[field] === undefined) questions.push(missingColumn(field, unassigned));
  if (choices.ratingPds && isOpen("pd") && isOpen("rating")) {
    const options = columnOptions(
      "rating",
      [...unassigned, ...(fields.externalRating ? [fields.externalRating] : [])].filter(
        ({ mentions }) => "rating" in mentions,
      ),
    );
    questions.push({
      key: "rating",
      text: "No column gives the rating. Which one should be taken?",
      options,
      column: "rating",
    });
  }
}

export function findLayout(table: Table, choices: Choices, findings: Findings): Layout {
  const columns = withoutSideTables(table.columns, findings);
  const fields: Partial<Record<Field, Column>> = {};
  const weights = choices.weights?.map((header) => chosenColumn(header, table.columns)) ?? [];
  const unassigned = (): Column[] =>
    columns.filter((column) => !Object.values(fields).includes(column) && !weights.includes(column));
  const chosen = choices.columns ?? {};
  for (const field of FIELDS) {
    const header = chosen[field];
    if (typeof header !== "string") continue;
    fields[field] = chosenColumn(header, table.columns);
    if (!fields[field]) findings.questions.push(chosenColumnMissing(field, header, columns));
  }
  for (const field of FIELDS) {
    const isSuperseded = field === "lgd" ? fields.recovery : field === "recovery" && fields.lgd;
    if (chosen[field] === undefined && !isSuperseded) fields[field] = recognise(field, unassigned(), table, findings);
  }
  // A column headed "Collateral" holds either values or types.
  if (fields.collateral && chosen.collateral === undefined && !holdsNumbers(table, fields.collateral)) {
    if (chosen.collateralType === undefined) fields.collateralType ??= fields.collateral;
    fields.collateral = undefined;
  }
  // With no better id, a column such as "Borrower" becomes the id, so that a repeated name is queried as a duplicate.
  const hasNoId = !fields.id || nameKey(fields.id.header) === "name";
  if (
    hasNoId &&
    fields.client &&
    chosen.id === undefined &&
    !chosen.client &&
    nameKey(fields.client.header) !== "client"
  )
    [fields.id, fields.client] = [fields.client, undefined];
  askForMissing(fields, unassigned(), choices, findings);
  const sets = findColumnSets(table, unassigned(), fields, choices, findings);
  const inSets = Object.values(sets).flatMap((set) => [...set.values()]);
  const unused = unassigned().filter((column) => !inSets.includes(column));
  checkZeroColumns(table, fields, unused, choices, findings);
  if (sets.factorWeights.size === 0) {
    const isSettled = choices.weights !== undefined || choices.factors === "sectors" || findings.questions.length > 0;
    if (!isSettled && table.hasHeader) findUnnamedWeights(table, unused, fields.sector !== undefined, findings);
    if (!fields.sector && chosen.sector === undefined) noteMissingSector(table, unused, findings);
  }
  return { fields, sets, columns };
}
