import fc from "fast-check";
import { underNewNames } from "../../taskpane/settings/renames";
import { headersOf, predecessorOf, withHeaders, withSetUpDeclined, withSetUpOf } from "../../taskpane/settings/set-up";
import { SettingsStore } from "../../taskpane/settings/store";
import { readStored } from "../../taskpane/settings/stored";
import { startExcel } from "../excel-host/in-node";
import formatOne from "./settings-format-1.json";

/** A set-up in which the sheets `tape` and `scale` stand in every kind of place. */
const setUp = (tape, scale) => ({
  version: 2,
  source: `sheet:${tape}`,
  forms: {
    simulation: { seed: "7", countries: `range:0,4,9,2:${scale}` },
    [`decide:sheet:${tape}`]: { exposureLimit: "20", exposureLimits: `sheet:${scale}` },
    [`optimiser:range:0,0,9,5:${tape}`]: { most: "400%" },
  },
  tables: { [`sheet:${tape}`]: { choices: { lgd: 0.4 }, ratingTable: `sheet:${scale}` } },
  ids: { [`sheet:${tape}`]: "1", [`sheet:${scale}`]: "2" },
});

describe("a new name", () => {
  test("moves everything that refers to the sheet, even where two sheets swap names", () => {
    const names = fc.uniqueArray(fc.oneof(fc.constantFrom("A", "B"), fc.string({ minLength: 1 })), { minLength: 2 });
    fc.assert(
      fc.property(names, names, ([a, b], [c, d]) => {
        expect(underNewNames(setUp(a, b), setUp(c, d).ids)).toEqual(setUp(c, d));
      }),
    );
  });

  test("wins over what a deleted sheet left under that name", () => {
    const stored = setUp("New", "Scale");
    stored.tables["sheet:Old"] = { choices: { lgd: 0.9 } };
    expect(underNewNames(stored, setUp("Old", "Scale").ids).tables).toEqual(setUp("Old", "Scale").tables);
  });

  test("is not inferred from ids that Excel has dealt out afresh", () => {
    const stored = { ...setUp("Tape", "Scale"), ids: { "sheet:Tape": "1", "sheet:Scale": "2", "sheet:Other": "3" } };
    const { tables } = underNewNames(stored, { "sheet:Tape": "1", "sheet:Other": "2" }, true);
    expect(tables).toEqual(stored.tables);
  });

  test("leaves a report a report, and a deleted report is forgotten", () => {
    const stored = { ...setUp("A", "B"), reports: ["sheet:A", "sheet:B"] };
    expect(underNewNames(stored, { "sheet:C": "1" }).reports).toEqual(["sheet:C"]);
  });

  test("in Excel, format 1 is left as it is until a sheet is renamed, and follows renames made while the pane was shut", async () => {
    const { book, workbook } = await startExcel({ sheets: { Tape: [] } });
    await workbook.saveSettings(JSON.stringify(formatOne));
    const first = await SettingsStore.open(workbook);
    await first.followRenames(workbook);
    expect(JSON.parse(await workbook.loadSettings())).toEqual(formatOne);

    book.renameSheet("Tape", "Q3");
    await first.followRenames(workbook);
    book.renameSheet("Q3", "Q4");
    const second = await SettingsStore.open(workbook);
    await second.followRenames(workbook);
    expect(JSON.parse(await workbook.loadSettings())).toMatchObject({
      source: "sheet:Q4",
      tables: { "sheet:Q4": formatOne.tables["sheet:Tape"] },
    });
  });

  test("of an Excel table is followed too", async () => {
    const { book, workbook } = await startExcel({ tables: { Table1: "Sheet1!A1:B2" } });
    const store = await SettingsStore.open(workbook);
    store.update((old) => ({ ...old, source: "table:Table1" }));
    await store.followRenames(workbook);
    book.tables[0].name = "Loans";
    await store.followRenames(workbook);
    expect(store.current().stored.source).toBe("table:Loans");
  });
});

describe("a new tape", () => {
  const headers = (...names) => headersOf({ columns: names.map((header) => ({ header })) });
  const stored = withHeaders(setUp("Q3", "Scale"), "sheet:Q3", headers("EAD", "Rating"));

  test("is offered the set-up of one with the same headers, in any order and case", () => {
    expect(predecessorOf(stored, "sheet:Q4", headers("rating", "ead"))).toBe("sheet:Q3");
    expect(predecessorOf(stored, "sheet:Q4", headers("EAD", "PD"))).toBeUndefined();
  });

  test("takes it over as a copy, and is not asked twice", () => {
    const taken = withSetUpOf(stored, "sheet:Q3", "sheet:Q4");
    expect(taken.tables).toEqual({ ...stored.tables, "sheet:Q4": stored.tables["sheet:Q3"] });
    expect(taken.forms).toEqual({ ...stored.forms, "decide:sheet:Q4": stored.forms["decide:sheet:Q3"] });
    for (const answered of [taken, withSetUpDeclined(stored, "sheet:Q4")]) {
      expect(predecessorOf(answered, "sheet:Q4", headers("EAD", "Rating"))).toBeUndefined();
    }
  });

  test("is offered the set-up that format 1 holds for a sheet that has gone", () => {
    const old = readStored(JSON.stringify(formatOne));
    expect(predecessorOf({ ...old, ids: { "sheet:Q4": "1" } }, "sheet:Q4", "any")).toBe("sheet:Tape");
    expect(predecessorOf({ ...old, ids: { "sheet:Tape": "1" } }, "sheet:Q4", "any")).toBeUndefined();
  });
});
