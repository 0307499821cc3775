// Reads a PD for each rating, from a master scale or from a transition matrix.
import { FRACTION } from "../core/domain";
import { nameKey } from "../portfolio/portfolio";
import { agencyOrder } from "../portfolio/rating-scale";
import type { LabelledMatrix, Lookup } from "../portfolio/side-tables";
import { transitionRow } from "../single-name/migration";
import { quoted } from "./cells/cell-text";
import type { Grid } from "./grid";
import type { Block } from "./side/blocks";
import type { TableChoices } from "./side/choices";
import { chooseTable } from "./side/choose-table";
import { lookupIn, suitsAsLookup } from "./side/lookup";
import { suitsAsTransitions, transitionsIn } from "./side/transitions";

const PD = { name: "PD", domain: FRACTION };

/** The last column of a transition matrix, and 1 for a loan in default. */
export function defaultColumn({ rowNames, columnNames, values }: LabelledMatrix): Lookup {
  const last = columnNames.length - 1;
  const rows = [...rowNames.keys()].filter((i) => nameKey(rowNames[i]) !== nameKey(columnNames[last]));
  const pds = rows.map((i) => transitionRow(values[i], `Row ${quoted(rowNames[i])} of the transition matrix`)[last]);
  return { names: [...rows.map((i) => rowNames[i]), columnNames[last]], values: [...pds, 1] };
}

/** From the best rating to the worst: as the agencies' symbols run, or else by PD. */
function inScaleOrder(scale: Lookup): Lookup {
  const { names, values } = scale;
  const agency = names.some(({ length }) => length > 1) ? agencyOrder(names) : undefined;
  const order = agency ?? [...names.keys()].sort((a, b) => values[a] - values[b]);
  return { ...scale, names: order.map((i) => names[i]), values: order.map((i) => values[i]) };
}

/** Where a sheet has both, a master scale goes before a transition matrix. */
export function readRatingPds(grid: Grid, choices: TableChoices = {}): Lookup {
  const suits = (part: Grid, block: Block): number => suitsAsTransitions(part, block) || suitsAsLookup(part, block, PD);
  const table = chooseTable(grid, choices.range, "a column of names and a column with the PD of each", suits);
  if (!suitsAsTransitions(table.grid, table.block)) return inScaleOrder(lookupIn(table, PD, choices));
  // The order of the ratings does not change their PDs.
  const matrix = transitionsIn(table, choices, false);
  return table.report.finish(inScaleOrder(defaultColumn(matrix)));
}
