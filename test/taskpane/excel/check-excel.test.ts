import { call } from "../../../functions/call";
import { failuresOf, resultText } from "../../../taskpane/checks/host-check";
import { checkExcel } from "../../../taskpane/excel/self-check/check-excel";
import { startExcel } from "../../excel-host/in-node";
import { asGrid } from "../../support/close";

// test/e2e/excel-checks.test.ts has an Excel in which everything passes.
async function check(callFunction, faults = {}) {
  const { book, workbook } = await startExcel({ sheets: { First: [["mine"]], Second: [] }, faults });
  book.select("Second", "A1");
  book.callFunction = callFunction;
  const failures = failuresOf(await checkExcel(workbook, { patience: 0 })).map(resultText);
  return { book, failures };
}

const unknown = async () => [[{ code: "#NAME?" }]];

test("each fault of an Excel is listed, and the workbook is left as it was", async () => {
  const { book, failures } = await check(unknown, { refuse: /ScaleType|Tables.Add/ });
  expect(failures).toEqual(
    expect.arrayContaining([
      expect.stringMatching(/^Workers start: they do not/),
      expect.stringMatching(/^Charts, lists and page set-up are accepted: .*logarithmic scale/),
      expect.stringMatching(/^A table is read without its totals row: Excel refused/),
      expect.stringMatching(/^A function calculates: got #NAME\?, so Excel has not loaded/),
    ]),
  );
  expect(failures.join()).not.toMatch(/Hidden rows|stays text|new name|removed/);
  expect([book.sheetNames, book.active.name, book.sheets[0].rows]).toEqual([["First", "Second"], "Second", [["mine"]]]);
});

test("a wrong figure and a cell that stays busy are failures", async () => {
  const answers = { "HETERO.VAR": async () => [[2911]], "IRB.RW": () => new Promise(() => {}) };
  const quantile = async (...args) => (args[2].length === 5000 ? unknown() : asGrid(await call(...args)));
  const { failures } = await check((name, ...args) => answers[name]?.() ?? quantile(name, ...args));
  expect(failures.filter((text) => !/^Workers|^Two results/.test(text))).toEqual([
    "A portfolio function takes 20,000 rows: got 2911",
    "IRB.RW takes 20,000 rows of which 100 are filled: got #BUSY!",
  ]);
});

test("a scratch sheet that cannot be removed is named", async () => {
  const { failures } = await check(unknown, { refuse: /Worksheet.Delete/ });
  expect(failures.at(-1)).toMatch(/Delete the sheet "Obligor check" yourself/);
});
