// What functions/excel.ts does about Excel's limits, with a clock of our own. test/e2e has it under office.js.
import { findFunction } from "../../functions/catalog";
import { createDispatcher } from "../../functions/dispatch";
import { toExcel } from "../../functions/excel-result";
import { createResultQueue } from "../../functions/result-queue";
import { column } from "../support/close";

describe("a result too large for Excel", () => {
  const fault = { code: "#VALUE!", message: `pd is blank.${" ".repeat(200)}` };
  const convert = (cells) => toExcel(column(cells), (error) => ({ ...error, padding: "x".repeat(100) })).value;
  const rows = (length, at) => Array.from({ length }, (_, i) => at(i));

  test("first loses the messages of its later errors", () => {
    const cells = convert(rows(20_000, (i) => (i < 100 ? i : fault))).flat();
    expect([cells.length, cells[99], cells[100].message, cells.at(-1).message]).toEqual([
      20_000,
      99,
      fault.message,
      "",
    ]);
  });

  test("then the errors at its end", () => {
    const cells = convert(rows(200_000, (i) => (i < 100 ? i : fault))).flat();
    expect([cells.length, cells[99]]).toEqual([101, 99]);
    expect(cells[100].message).toMatch(/^Rows 101 to 200,000 are all errors.*pd is blank/);
  });

  test("and if it is refused, names the errors as the cause", () => {
    const { message } = convert(rows(200_000, (i) => (i % 2 ? i : fault)));
    expect(message).toMatch(/^100,000 cells of the result are errors.*pd is blank/);
  });

  test("is measured in bytes, not characters", () => {
    expect(convert(rows(200, () => "銀".repeat(10_000))).message).toMatch(/larger than the 5 MB/);
  });
});

describe("results that would not fit one request", () => {
  beforeEach(() => jest.useFakeTimers());
  afterEach(() => jest.useRealTimers());

  function queueOf(...sizes) {
    const enqueue = createResultQueue();
    const given = [];
    const controllers = sizes.map((bytes, i) => {
      const controller = new AbortController();
      void Promise.resolve(enqueue({ value: [[i]], bytes }, controller.signal)).then((value) => given.push(value));
      return controller;
    });
    const after = (milliseconds) => jest.advanceTimersByTimeAsync(milliseconds).then(() => given.flat(2));
    return { after, send: () => JSON.stringify(given), controllers };
  }

  test("wait until those before them have been sent, and are not being sent again", async () => {
    const { after, send } = queueOf(3e6, 1e6, 3e6, 100);
    expect(await after(5000)).toEqual([0, 1]);
    for (let failures = 0; failures < 20; failures++) {
      expect(send()).toBe("[[[0]],[[1]]]");
      expect(await after(1000)).toEqual([0, 1]);
    }
    expect(await after(2000)).toEqual([0, 1, 2, 3]);
  });

  test("do not wait for ever if no sending is seen", async () => {
    expect(await queueOf(3e6, 3e6).after(20_000)).toEqual([0, 1]);
  });

  test("need no room once they are cancelled", async () => {
    const { after, controllers } = queueOf(3e6, 3e6, 3e6);
    controllers[1].abort();
    expect(await after(20_000)).toEqual([0, 1, 2]);
  });
});

test("while a formula is being edited, a quick call is previewed and a slow one starts no worker", () => {
  const spawn = jest.fn();
  const preview = (name, ...args) => createDispatcher(spawn)(findFunction(name), args, undefined, true);
  const levels = column(Array.from({ length: 20_000 }, (_, i) => 0.9 + i * 4e-6));
  const pds = column(Array.from({ length: 10_000 }, (_, i) => 0.001 + i * 5e-6));
  expect(preview("HETERO.EL", [[100]], [[0.02]], [[0.5]])).toEqual([[1]]);
  expect(preview("HETERO.VAR", levels, [[1]], pds, [[0.45]], [[0.2]], [["t"]], [[4]])).toEqual([
    [{ code: "#N/A", message: expect.stringMatching(/preview/) }],
  ]);
  expect(spawn).not.toHaveBeenCalled();
});
