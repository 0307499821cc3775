import { quoted } from "../cells/cell-text";
import type { Choices } from "../choices";
import type { Findings } from "./findings";
import { type Column, holdsNumbers, type Table } from "./table";

export type ColumnSet = "factorWeights" | "lgdWeights" | "ratingValues";
/** Each column of a set under the name of its factor or rating. */
export type ColumnSets = Readonly<Record<ColumnSet, ReadonlyMap<string, Column>>>;

const HEADERS: Record<ColumnSet, RegExp> = {
  factorWeights: /^(?:factor[ _]weight|weight|factor|w|gewicht|faktor)[ _:]+(.+)$/i,
  lgdWeights: /^lgd[ _](?:weight|factor|gewicht|faktor)[ _:]+(.+)$/i,
  ratingValues: /^(?:value|wert)[ _:]+(.+)$/i,
};
/** The documented form. In any other it takes two columns to make a set: "Weight class" is no factor. */
const PLAIN_FORM = /^(?:lgd_)?(?:weight|value)_/i;
const NO_NAME = /^(?:[([%]|in\b|(?:pct|percent|date)$)/i;

function members(set: ColumnSet, table: Table, free: readonly Column[]): Map<string, Column> {
  const found = free.flatMap((column): [string, Column][] => {
    const name = HEADERS[set].exec(column.header)?.[1];
    return name && !NO_NAME.test(name) && holdsNumbers(table, column) ? [[name, column]] : [];
  });
  return new Map(found.length > 1 || found.some(([, { header }]) => PLAIN_FORM.test(header)) ? found : []);
}

/** Weights would put the sectors out of use, so a table with both has to say which it means. */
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

export function findColumnSets(
  table: Table,
  free: readonly Column[],
  { sector, rating }: { readonly sector?: Column; readonly rating?: Column },
  { factors }: Choices,
  findings: Findings,
): ColumnSets {
  const factorWeights = members("factorWeights", table, factors === "sectors" ? [] : free);
  if (sector && factorWeights.size > 0 && !factors) askAboutFactors(sector, factorWeights, findings);
  return {
    factorWeights,
    lgdWeights: members("lgdWeights", table, free),
    ratingValues: members("ratingValues", table, rating ? free : []),
  };
}
