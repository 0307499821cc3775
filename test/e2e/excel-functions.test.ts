import { once } from "node:events";
import { call as callInNode } from "../../functions/call";
import { CATALOG } from "../../functions/catalog";
import { literalArguments } from "../../functions/literal";
import { asGrid, column, expectCellError, expectClose } from "../support/close";
import { builtFunctions, openExcel } from "./support/excel";

/** Cell by cell, allowing for the last digits in which two engines' Math may differ. */
function expectSameCells(cells, expected) {
  expect(cells.map((row) => row.length)).toEqual(expected.map((row) => row.length));
  expected.forEach((row, i) =>
    row.forEach((cell, j) =>
      typeof cell === "number" ? expectClose(cells[i][j], cell, 1e-6, 1e-10) : expect(cells[i][j]).toEqual(cell),
    ),
  );
}

describe("through the custom-functions runtime", () => {
  let excel;
  const results = new Map();

  beforeAll(async () => {
    excel = await openExcel();
    // All at once, as the runtime sends results only twice a second.
    for (const { name, example } of CATALOG) results.set(name, excel.call(name, ...literalArguments(example.formula)));
  });

  test("functions.json lists the catalog", () => {
    expect(builtFunctions().map(({ id }) => id)).toEqual(CATALOG.map(({ id }) => id));
  });

  test.each(CATALOG)("$name gives the rectangle of its example", async ({ name, example }) => {
    expectSameCells(await results.get(name), asGrid(await callInNode(name, ...literalArguments(example.formula))));
  });

  test("omitted arguments take their defaults", async () => {
    expectClose((await excel.call("VASICEK.QUANTILE", 0.999, 0.01, 0.2, null, 100))[0][0], 14.5525, 0, 5e-5);
  });

  test("bad input is #VALUE! with its message", async () => {
    expectCellError((await excel.call("VASICEK.QUANTILE", 0.999, 2, 0.2))[0][0], /pd.*0 to 1/);
  });

  test("a result past Excel's 5 MB is refused, so that its cell does not wait for ever", async () => {
    const rates = Array.from({ length: 600 }, (_, i) => 0.01 + i / 1000);
    expectCellError((await excel.call("VASICEK.QUANTILE", 0.999, column(rates), [rates]))[0][0], /5 MB/);
  });

  test("a bad element or an error cell spoils its own cell of a spill only", async () => {
    const [[good, bad, error]] = await excel.call("VASICEK.QUANTILE", 0.999, [[0.01, 2, { error: "#N/A" }]], 0.2);
    expectClose(good, 0.145525, 0, 5e-7);
    expectCellError(bad, /pd/);
    expect(error).toMatchObject({ message: expect.stringMatching(/pd.*#N\/A/) });
  });
});

describe("a long call", () => {
  const pds = column(Array.from({ length: 10_000 }, (_, i) => 0.001 + i * 5e-6));
  const formula = (confidence) => ["HETERO.VAR", confidence, 1, pds, 0.45, 0.2, "t", 4];
  const [long, endless] = [0.999, column(Array.from({ length: 20_000 }, (_, i) => 0.9 + i * 4e-6))].map(formula);
  let expected;

  beforeAll(async () => {
    expected = asGrid(await callInNode(...long));
  });

  test("is answered from a worker", async () => {
    const { page, call } = await openExcel();
    expectSameCells(await call(...long), expected);
    expect(page.workers().map((worker) => worker.url())).toEqual([expect.stringMatching(/function-worker\.js$/)]);
  });

  test("leaves the page free for quick calls, stops when cancelled, and makes way for the next", async () => {
    const { page, start, call } = await openExcel();
    await call(...long); // A worker that is still loading when its call is cancelled is kept, so it must be up by then.
    const { cancel } = start(...endless);
    const stopped = once(page.workers()[0], "close");
    expectClose((await call("VASICEK.QUANTILE", 0.999, 0.01, 0.2))[0][0], 0.145525, 0, 5e-7);
    const next = call(...long); // Excel may send the new call before it cancels the old one
    cancel();
    await stopped;
    expectSameCells(await next, expected);
  });

  test("is answered on the page where there is no Worker", async () => {
    const { page, call } = await openExcel({ workers: false });
    expectSameCells(await call(...long), expected);
    expect(page.workers()).toEqual([]);
  });
});
