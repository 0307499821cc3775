import { call } from "../../functions/call";
import { CATALOG } from "../../functions/catalog";
import { literalArguments } from "../../functions/literal";
import { asGrid, expectClose } from "../support/close";

test.each(CATALOG)("the example of $name gives what the help says", async ({ name, example }) => {
  const result = asGrid(await call(name, ...literalArguments(example.formula)));
  expect(result.flat().filter((cell) => typeof cell === "object")).toEqual([]);
  if (example.result.startsWith('"')) return expect(result[0][0]).toBe(JSON.parse(example.result));
  const decimals = example.result.split(".")[1]?.length ?? 0;
  expectClose(result[0][0], Number(example.result), 0, 0.5 * 10 ** -decimals);
});
