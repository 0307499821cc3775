// Reads a table of contagion links: from, to and probability, in that order or under those headers in any.
import { FRACTION } from "../../core/domain";
import { InputError } from "../../core/input-error";
import { nameKey } from "../../portfolio/portfolio";
import type { Link } from "../../portfolio/side-tables";
import { isBlank, quoted } from "../cells/cell-text";
import type { Grid } from "../grid";
import type { Block } from "./blocks";
import { type TableChoices, TableQuestion } from "./choices";
import { chooseTable } from "./choose-table";
import { nameAt, namesAt } from "./entries";
import { titleOf } from "./lookup-columns";
import { labelsOf, sharedLabels } from "./matrix-labels";
import { isFrom, isTo } from "./pairs";
import { valuesIn } from "./rates";
import { columnsOf, keyOf, type Series, seriesNamed } from "./series";
import { isSummary, mentions, phrases, unitIn } from "./words";

const EXPECTED = "three columns: from, to and probability";
const namesProbability = mentions("prob\\w*|\\w*wahrscheinlichkeit|kans|contagion|infection|pass ?through");
const isPlain = phrases("(?:p|value|wert)? ?(?:in )?%?");

function probabilitySeries(all: readonly Series[], rest: readonly Series[], { column }: TableChoices): Series {
  const numeric = rest.filter(({ hasNumbers }) => hasNumbers);
  const named = numeric.filter(({ header }) => namesProbability(header) || isPlain(header));
  const series = column === undefined ? named.length === 1 && named[0] : seriesNamed(column, rest);
  if (series) return series;
  if (numeric.length === 0) throw new InputError(`The table must have ${EXPECTED}.`);
  throw new TableQuestion(
    `The table must have ${EXPECTED}, but its numbers are in ${numeric.map(titleOf).join(" and ")}. Which are the probabilities?`,
    numeric.map((one) => ({ label: `Take ${titleOf(one)}`, answer: { column: keyOf(one, all) } })),
  );
}

/** No table of links suits better than another, since links that are passed over would not be missed. */
function suits(grid: Grid, block: Block): number {
  return Number(block.columns.length >= 3 && sharedLabels(labelsOf(grid, block)) < 1);
}

export function readLinks(sheet: Grid, choices: TableChoices = {}): Link[] {
  const found = chooseTable(sheet, choices.range, EXPECTED, suits);
  const { grid, block, report } = found;
  // A client may be called "Total", but a row of totals leads to nobody.
  const isTotal = (row: number): boolean =>
    isSummary(nameAt(grid, [row, block.columns[0]])) && isBlank(grid.cells[row][block.columns[1]]);
  const rows = block.rows.filter((row) => !isTotal(row));
  const all = columnsOf(grid, { ...block, rows }, "amount");
  if (all.length < 3) throw new InputError(`The table must have ${EXPECTED}.`);
  const named = [isFrom, isTo].map((test) => all.findIndex(({ header }) => test(header) && !namesProbability(header)));
  // One known header among the first two settles the other.
  const ends = named.includes(-1) ? (named[0] === 1 || named[1] === 0 ? [1, 0] : [0, 1]) : named;
  const series = probabilitySeries(
    all,
    all.filter((_, i) => !ends.includes(i)),
    choices,
  );
  const [sources, targets] = ends.map((i) => namesAt(grid, all[i].places, report, true));
  const column = { ...series, titleUnit: block.titles.map(unitIn).find(Boolean) };
  const probabilities = valuesIn(found, column, { name: "The probability", domain: FRACTION }, choices);
  const seen = new Set<string>();
  sources.forEach((source, i) => {
    const key = `${nameKey(source)}\n${nameKey(targets[i])}`;
    if (seen.has(key))
      report.fault(all[ends[0]].places[i], `The link from ${quoted(source)} to ${quoted(targets[i])} comes twice.`);
    seen.add(key);
  });
  report.throwFaults();
  return probabilities.map((probability, i) => ({ from: sources[i], to: targets[i], probability }));
}
