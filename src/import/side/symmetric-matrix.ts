// Reads a matrix of correlations or covariances: whole, as one triangle, or as a list of pairs.
import { InputError } from "../../core/input-error";
import { listed } from "../../portfolio/names";
import { labelKey } from "../../portfolio/rating-scale";
import type { LabelledMatrix } from "../../portfolio/side-tables";
import { counted, described, isBlank, quoted, textOf } from "../cells/cell-text";
import { inUnit } from "../cells/units";
import { UNIT_LABELS } from "../fields";
import type { Grid } from "../grid";
import type { Block } from "./blocks";
import { type TableChoices, TableQuestion } from "./choices";
import { chooseTable, type FoundTable } from "./choose-table";
import { entriesAt, type Entry, nameAt, namesAt } from "./entries";
import { labelsOf, type Line, sharedLabels } from "./matrix-labels";
import { asMatrix, isListOfPairs } from "./pairs";
import type { Place } from "./report";
import { columnsOf, seriesNamed } from "./series";
import { isSummary, mentions } from "./words";

type Kind = "correlation" | "covariance";

const EXPECTED = "names across the top and down the side";
const NOTHING = /^[-–—]*$/;
const TITLES: Record<Kind, (title: string) => boolean> = {
  correlation: mentions("[ck]orrel\\w+"),
  covariance: mentions("[ck]ovari\\w+"),
};

/** Each name with its row and its column. One triangle without the diagonal lacks a row and a column. */
interface Member {
  readonly name: string;
  readonly row?: Line;
  readonly column?: Line;
}

function membersOf({ grid, block, report }: FoundTable): Member[] {
  const labels = labelsOf(grid, block);
  const { header } = block;
  if (header === undefined || labels.side === undefined) throw new InputError(`The matrix must have ${EXPECTED}.`);
  const { side } = labels;
  // The first name of a triangle may have a row with nothing in it.
  const bare = [...grid.cells.keys()]
    .slice(header + 1, block.rows[block.rows.length - 1] + 2)
    .filter((row) => !block.rows.includes(row));
  const keys = new Set(labels.columns.map(({ name }) => labelKey(name)));
  const empty = bare
    .map((index) => ({ index, name: textOf(grid.cells[index][side]) }))
    .filter(({ name }) => name && keys.has(labelKey(name)));
  const all = [...labels.rows, ...empty].sort((a, b) => a.index - b.index);
  const [rows, columns] = [all, labels.columns].map((lines) => lines.filter(({ name }) => !isSummary(name)));
  namesAt(
    grid,
    rows.map(({ index }) => [index, side]),
    report,
  );
  namesAt(
    grid,
    columns.filter(({ name }) => name).map(({ index }) => [header, index]),
    report,
  );
  report.throwFaults();
  const columnOf = new Map(columns.map((column) => [labelKey(column.name), column]));
  const members: Member[] = rows.map((row) => ({ name: row.name, row, column: columnOf.get(labelKey(row.name)) }));
  const spare = columns.filter((column) => !members.some((member) => member.column === column));
  const lone = members.filter(({ column }) => !column);
  const hasOnlyBlanks = (row: Line, from: number): boolean =>
    columns.slice(from).every(({ index }) => isBlank(grid.cells[row.index][index]));
  const isStaggered =
    lone.length === 1 &&
    spare.length === 1 &&
    lone[0] === members.at(-1) &&
    spare[0] === columns[0] &&
    hasOnlyBlanks(rows[0], 1);
  if (isStaggered) return [{ name: spare[0].name, column: spare[0] }, ...members];
  if (
    lone.length === 1 &&
    spare.length === 1 &&
    lone[0] === members[0] &&
    spare[0] === columns.at(-1) &&
    members.length > 1
  )
    return [...members, { name: spare[0].name, column: spare[0] }];
  if (
    rows.length === columns.length &&
    lone.length > 0 &&
    members.every(({ column }, i) => !column || column === columns[i])
  ) {
    report.notes.push(
      `The columns are taken to be in the order of the rows, so that ${quoted(spare[0].name)} is ${quoted(lone[0].name)}.`,
    );
    return rows.map((row, i) => ({ name: row.name, row, column: columns[i] }));
  }
  if (lone.length > 0)
    throw new InputError(
      `The matrix must have the same ${EXPECTED}, but has no column for ${listed(lone.map(({ name }) => name))}.`,
    );
  const ignored = [...all, ...labels.columns].filter(
    (line) => !members.some(({ row, column }) => line === row || line === column),
  );
  if (ignored.length > 0) report.notes.push(`Passed over: ${listed([...new Set(ignored.map(({ name }) => name))])}.`);
  return members;
}

/** The labels may be codes, or the numbers 1, 2, 3 with the names in the column beside them. */
function namesOf({ grid, block, report }: FoundTable, members: readonly Member[], { names }: TableChoices): string[] {
  const own = members.map(({ name }) => name);
  if (names === undefined && !own.every((name, i) => name === String(i + 1))) return own;
  const all = columnsOf(grid, block, "amount");
  const series = names === undefined ? all.find(({ hasNumbers }) => !hasNumbers) : seriesNamed(names, all);
  if (!series && names !== undefined) throw new InputError(`The matrix has no column ${quoted(names)}.`);
  if (!series || (names === undefined && all.indexOf(series) > 1)) return own;
  report.notes.push(`The names are taken from column ${series.letters}.`);
  return members.map(({ name, row }) => (row ? nameAt(grid, [row.index, series.places[0][1]]) : name));
}

/** Correlations with 100 down the diagonal are in per cent. With no diagonal, any above 1 raises a question. */
function unitOf(
  entries: readonly (Entry | undefined)[][],
  kind: Kind,
  { unit }: TableChoices,
): "fraction" | "percent" | "bp" {
  if (unit && unit !== "counts") return unit;
  const diagonal = entries.flatMap((row, i) => row[i]?.value ?? []);
  if (diagonal.length > 0 && diagonal.every((value) => value === 100)) return "percent";
  const large = entries.flat().find((entry) => entry?.isBare && Math.abs(entry.value) > 1);
  if (kind === "covariance" || diagonal.length > 0 || !large) return "fraction";
  throw new TableQuestion(`The matrix has numbers such as ${large.value}, but a correlation is at most 1.`, [
    { label: "They are in per cent", answer: { unit: "percent" } },
  ]);
}

function suits(grid: Grid, block: Block, kind: Kind): number {
  if (sharedLabels(labelsOf(grid, block)) < 0.5 && !isListOfPairs(grid, block)) return 0;
  return block.titles.slice(-1).some(TITLES[kind]) ? 2 : 1;
}

function readSymmetric(sheet: Grid, kind: Kind, choices: TableChoices): LabelledMatrix {
  const found = chooseTable(sheet, choices.range, `numbers, with ${EXPECTED}`, (grid, block) =>
    suits(grid, block, kind),
  );
  const table = asMatrix(found, true);
  const { grid, report } = table;
  const members = membersOf(table);
  const entries = members.map(({ row }) => {
    // A place of −1 lies outside the grid's row, and so is blank.
    const places = members.map(({ column }): Place => [row?.index ?? 0, row && column ? column.index : -1]);
    return entriesAt(grid, places, true, choices).map((entry) => {
      const cell = grid.cells[entry.place[0]][entry.place[1]];
      if (entry.isBlank || (entry.value === 0 && NOTHING.test(textOf(cell)))) return undefined;
      if (Number.isNaN(entry.value))
        report.fault(entry.place, `The entry is ${described(cell)}, but must be a number.`);
      return entry;
    });
  });
  report.throwFaults();
  const unit = unitOf(entries, kind, choices);
  if (choices.unit) report.notes.push(`Its numbers are read as ${UNIT_LABELS[unit]}, as chosen.`);
  const given = entries.map((row) =>
    row.map((entry) => entry && (entry.isBare ? inUnit(entry.value, unit) : entry.value)),
  );
  // A triangle may be filled with zeros, which is also how Excel sends its blanks to a function.
  const isZero = (above: boolean): boolean =>
    given.every((row, i) => row.every((value, j) => i === j || j > i !== above || !value));
  const [isUpperZero, isLowerZero] = [isZero(true), isZero(false)];
  if (isUpperZero !== isLowerZero && given.some((row, i) => row.some((value, j) => value === 0 && given[j][i])))
    report.notes.push("One triangle holds nothing but zeros, so it is taken to mirror the other.");
  let blanks = 0;
  const values = given.map((row, i) =>
    row.map((value, j) => {
      if (i === j && value === undefined && kind === "covariance")
        throw new InputError(`The matrix has no variance for ${quoted(members[i].name)}.`);
      if (i === j) return value ?? 1;
      const either = (j > i ? isUpperZero : isLowerZero) ? (given[j][i] ?? value) : (value ?? given[j][i]);
      if (either === undefined && j > i) blanks++;
      return either ?? 0;
    }),
  );
  if (blanks > 0) report.notes.push(`${counted(blanks, "pair has", "pairs have")} no entry, which is read as 0.`);
  const names = namesOf(table, members, choices);
  return report.finish({ rowNames: names, columnNames: names, values });
}

export const readCorrelations = (grid: Grid, choices: TableChoices = {}): LabelledMatrix =>
  readSymmetric(grid, "correlation", choices);
export const readCovariances = (grid: Grid, choices: TableChoices = {}): LabelledMatrix =>
  readSymmetric(grid, "covariance", choices);
