// A sheet with the example of one worksheet function.
import type { CatalogEntry } from "../../functions/catalog";
import { literalArguments } from "../../functions/literal";
import { addressOf, areaOf, type Block, type Content, type Report } from "../../reports/report";

/** The example of a function, with each argument in cells of its own and the formula below, where it can spill. */
export function exampleSheet({ name, description, parameters, example }: CatalogEntry): Report {
  const values = literalArguments(example.formula);
  const grids = values.map((value) => (Array.isArray(value) ? value : [[value]]) as Content[][]);
  const width = Math.max(...grids.map((cells) => cells[0].length));
  const blocks: Block[] = [
    { row: 0, column: 0, cells: [[name]], style: "title" },
    { row: 1, column: 0, cells: [[`${description} Change the marked cells.`]], style: "note" },
  ];

  let row = 3;
  const references = grids.map((cells, i) => {
    if (values[i] === null) return "";
    const input: Block = { row, column: 1, cells, style: "input" };
    blocks.push({ row, column: 0, cells: [[parameters[i].name]], style: "body" }, input);
    blocks.push({ row, column: 1 + width, cells: [[` ${parameters[i].description}`]], style: "note" });
    row += cells.length;
    return addressOf(areaOf(input));
  });

  blocks.push(
    { row: row + 1, column: 0, cells: [["Result"]], style: "heading" },
    { row: row + 1, column: 1, cells: [[{ formula: `=${name}(${references.join(",")})` }]], style: "body" },
  );
  return { name, widths: [20, ...new Array<number>(Math.max(width, 4)).fill(14)], blocks, charts: [] };
}
