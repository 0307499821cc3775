import { described, isBlank, isError, quoted, textOf } from "../cells/cell-text";
import { addressIn } from "../grid";
import type { Context } from "./layout";

/** Reports blank and repeated ids. The latter raise a question of their own. */
export function checkIds({ table: { grid }, layout, choices, findings }: Context, rows: readonly number[]): void {
  if (!layout.fields.id) return;
  const { index, header } = layout.fields.id;
  const firstRows = new Map<string, number>();
  let repeats = false;
  for (const row of rows) {
    const cell = grid.cells[row][index];
    const id = textOf(cell);
    const first = firstRows.get(id);
    if (isBlank(id) || isError(cell)) findings.fault(row, index, () => `The id is ${described(cell)}.`);
    else if (first === undefined) firstRows.set(id, row);
    else if (choices.repeatedIds !== "one-client") {
      findings.fault(row, index, () => `The id ${quoted(id)} is also in ${addressIn(grid, first, index)}.`);
      repeats = true;
    }
  }
  if (!repeats || choices.badRows === "leave-out") return;
  findings.questions.push({
    key: "repeatedIds",
    text: `Some rows have the same ${quoted(header)}. If that is no slip, what are they?`,
    options: [
      { label: "Facilities of one client, which default together", answer: { repeatedIds: "one-client" } },
      { label: "Separate loans: name them by their rows", answer: { columns: { id: null } } },
    ],
  });
}

/** "Acme", "Acme (2)", and so on. */
function numbered(ids: readonly string[]): string[] {
  const taken = new Set(ids);
  const uses = new Map<string, number>();
  return ids.map((id) => {
    let use = (uses.get(id) ?? 0) + 1;
    while (use > 1 && taken.has(`${id} (${use})`)) use++;
    uses.set(id, use);
    return use === 1 ? id : `${id} (${use})`;
  });
}

/** A name for each row that no other has: its id, or else its client, or else its place. */
export function idsOf({ table: { grid }, layout: { fields }, choices }: Context, rows: readonly number[]): string[] {
  const column = fields.id ?? fields.client;
  const ids = rows.map((row) => (column && textOf(grid.cells[row][column.index])) || `Row ${grid.top + row + 1}`);
  return column && (!fields.id || choices.repeatedIds === "one-client") ? numbered(ids) : ids;
}
