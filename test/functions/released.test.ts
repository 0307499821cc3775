// Saved workbooks hold these ids and pass these arguments by position. A line may gain optional arguments at its end,
// and the file may gain lines. Any other change breaks somebody's workbook.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { CATALOG } from "../../functions/catalog";

const RELEASED = readFileSync(join(__dirname, "released.txt"), "utf8").trim().split(/\r?\n/);

function signature({ id, parameters }) {
  return `${id}(${parameters.map(({ name, optional }) => (optional ? `[${name}]` : name)).join(", ")})`;
}

test("the functions have the ids and arguments that were released", () => {
  expect(CATALOG.map(signature).sort()).toEqual(RELEASED);
});
