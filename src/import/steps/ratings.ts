// Matches the portfolio's ratings with those of a master scale or a transition matrix, and puts them in order.
import { type Labels, nameKey } from "../../portfolio/portfolio";
import { agencyOrder, coveringEntry, entryOf, ownEntry, placeOf, spanOf } from "../../portfolio/rating-scale";
import { reordered } from "../../portfolio/segments";
import type { Lookup } from "../../portfolio/side-tables";
import type { Choices } from "../choices";
import type { Reading } from "../reading";
import { type Cell, described, quoted, textOf } from "../cells/cell-text";
import { Findings } from "./findings";
import type { Context } from "./layout";

const EXAMPLES = 3;
const BY_NUMBER = new Intl.Collator("en", { numeric: true });

/**
 * A notch's PD between its letter grade's and the next grade's on its side. PDs grow about geometrically along a scale,
 * so it is linear in their logarithm. With no such neighbour, or a PD of 0 or 1, it is that of the letter grade.
 */
function interpolatedPd({ names, values }: Lookup, entry: number, rating: string): number {
  const spans = names.map(spanOf);
  const [own, notch] = [spans[entry], spanOf(rating)];
  if (!own || !notch || own.worst - own.best !== 2) return values[entry];
  const step = placeOf(notch) - placeOf(own);
  const distances = spans.map((span) =>
    span && (placeOf(span) - placeOf(own)) * step > 0 ? Math.abs(placeOf(span) - placeOf(own)) : Infinity,
  );
  const distance = Math.min(...distances);
  const [pd, next] = [values[entry], values[distances.indexOf(distance)]];
  return distance === Infinity || [pd, next].some((p) => p === 0 || p === 1) ? pd : pd * (next / pd) ** (1 / distance);
}

/** Asks before ratings that a scale lacks are taken for those that cover them, and notes it afterwards. */
function settleNotches(
  { choices, findings }: Pick<Context, "choices" | "findings">,
  scale: readonly string[],
  ratings: readonly string[],
  table: string,
  givesPds: boolean,
): void {
  const moved = ratings.filter((rating) => ownEntry(scale, rating) < 0 && coveringEntry(scale, rating) >= 0);
  if (moved.length === 0 || findings.questions.some(({ key }) => key === "notches")) return;
  const pairs = moved
    .slice(0, EXAMPLES)
    .map((rating) => `${quoted(rating)} under ${quoted(scale[coveringEntry(scale, rating)])}`);
  const examples = pairs.join(", ") + (moved.length > EXAMPLES ? ` and ${moved.length - EXAMPLES} more` : "");
  if (choices.notches) {
    const how = givesPds && choices.notches === "interpolate" ? " The PDs of notches are interpolated." : "";
    findings.notes.push(`Ratings that ${table} lacks are put under the grade that covers them: ${examples}.${how}`);
    return;
  }
  findings.questions.push({
    key: "notches",
    text: `There are ratings that ${table} lacks. They can go under the grades that cover them: ${examples}.`,
    options: [
      { label: "Treat each as the grade that covers it", answer: { notches: "grade" } },
      ...(givesPds
        ? [{ label: "The same, with each notch's PD interpolated", answer: { notches: "interpolate" } } as const]
        : []),
    ],
  });
}

/** Gives these rows the PD of their rating, in place. */
export function fillRatingPds(
  context: Context,
  ratingPds: Lookup,
  column: number,
  rows: readonly number[],
  pd: Float64Array,
): void {
  const { table, choices, findings } = context;
  const known = new Map<Cell, number>();
  const pdOf = (cell: Cell): number => {
    const rating = textOf(cell);
    const entry = entryOf(ratingPds.names, rating);
    const isInterpolated = entry >= 0 && choices.notches === "interpolate" && ownEntry(ratingPds.names, rating) < 0;
    const value = isInterpolated ? interpolatedPd(ratingPds, entry, rating) : (ratingPds.values[entry] ?? NaN);
    known.set(cell, value);
    return value;
  };
  for (const row of rows) {
    const cell = table.grid.cells[row][column];
    pd[row] = known.get(cell) ?? pdOf(cell);
    if (Number.isNaN(pd[row]))
      findings.fault(row, column, () => `Rating is ${described(cell)}, for which the table of ratings has no PD.`);
  }
  settleNotches(context, ratingPds.names, [...known.keys()].map(textOf), "the table of PDs", true);
}

/** From the best rating to the worst: as the agencies' symbols run, or as the scale does, or by number, or by mean PD. */
export function inRatingOrder({ choices }: Context, labels: Labels, pd: (row: number) => number): Labels {
  const { names, index } = labels;
  const scale = choices.ratingScale ?? choices.ratingPds?.names ?? [];
  const [totals, counts] = [new Float64Array(names.length), new Float64Array(names.length)];
  index.forEach((rating, row) => {
    totals[rating] += pd(row);
    counts[rating]++;
  });
  const given = [...names.keys()];
  const symbols = given.filter((i) => spanOf(names[i]));
  const inScale = given.filter((i) => ownEntry(scale, names[i]) >= 0);
  const named = given.filter((i) => names[i] !== "");
  const isAgency = symbols.length > named.length / 2 && symbols.some((i) => names[i].length > 1);
  const first = isAgency
    ? (agencyOrder(symbols.map((i) => names[i])) ?? []).map((at) => symbols[at])
    : inScale.length > named.length / 2
      ? inScale.sort((a, b) => ownEntry(scale, names[a]) - ownEntry(scale, names[b]))
      : named.every((i) => /\d|^.$/.test(names[i]))
        ? named.sort((a, b) => BY_NUMBER.compare(names[a], names[b]))
        : named.sort((a, b) => totals[a] / counts[a] - totals[b] / counts[b]);
  return { ...reordered(labels, [...new Set([...first, ...given])]), isOrdered: true };
}

/** The ratings as the transition matrix names them. Contributions are still grouped by those of the table. */
export function onRatingScale(context: Context, labels: Labels): Labels {
  const scale = context.choices.ratingScale;
  if (!scale) return labels;
  const isNoted = context.choices.ratingPds?.names.join() === scale.join() && !context.layout.fields.pd;
  if (!isNoted) settleNotches(context, scale, labels.names, "the transition matrix", false);
  const renamed = labels.names.map((rating) =>
    scale.some((name) => nameKey(name) === nameKey(rating)) ? rating : (scale[entryOf(scale, rating)] ?? rating),
  );
  if (renamed.every((name, i) => name === labels.names[i])) return labels;
  const keys = [...new Set(renamed.map(nameKey))];
  const positions = renamed.map((name) => keys.indexOf(nameKey(name)));
  return {
    names: keys.map((_, i) => renamed[positions.indexOf(i)]),
    index: labels.index.map((label) => positions[label]),
  };
}

/** Spreads under the names of a transition matrix, which may have CCC/C where they have CCC, or Baa for BBB. */
export function spreadsOnScale(
  spreads: Lookup,
  states: readonly string[],
  choices: Choices,
): { spreads: Lookup } & Pick<Reading, "questions"> {
  const findings = new Findings({ top: 0, left: 0, cells: [] });
  const known = new Set(spreads.names.map(nameKey));
  const missing = states
    .slice(0, -1)
    .filter((state) => !known.has(nameKey(state)) && entryOf(spreads.names, state) >= 0);
  settleNotches({ choices, findings }, spreads.names, missing, "the table of spreads", false);
  const names = [...spreads.names, ...missing];
  const values = [...spreads.values, ...missing.map((state) => spreads.values[entryOf(spreads.names, state)])];
  // The notes go with the table, so that a run which is repeated from its record has them too.
  const notes = [...(spreads.notes ?? []), ...findings.notes];
  return { spreads: missing.length > 0 ? { names, values, notes } : spreads, questions: findings.questions };
}
