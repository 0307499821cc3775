import fc from "fast-check";
import { FRACTION, OPEN_FRACTION, POSITIVE, wholeNumbers } from "../../src/core/domain";
import { readNumber } from "../../src/core/typed-number";
import { numbers } from "../../src/runs/settings/kinds";
import { RUN_FIELDS } from "../../taskpane/run/run-fields";
import { SettingsStore } from "../../taskpane/settings/store";
import { readStored } from "../../taskpane/settings/stored";
import { sourceKey, sourceOf } from "../../taskpane/sources";
import formatOne from "./settings-format-1.json";

describe("a typed number", () => {
  test.each([
    ["200,000", 200_000],
    ["1,250,500", 1_250_500],
    ["1e6", 1e6],
    [" 45 % ", 0.45],
  ])("%s is %d", (text, value) => expect(readNumber("Amount", text, POSITIVE)).toBe(value));

  test.each([
    [
      "12,500",
      POSITIVE,
      "Amount is 12,500, but must be a number above 0. Write it with a decimal point and no commas.",
    ],
    ["45", FRACTION, "Amount is 45, but must be a number from 0 to 1. Did you mean 45%?"],
    ["", wholeNumbers(1), "Amount is blank, but must be a whole number from 1 up."],
  ])("%p is refused", (text, domain, message) => expect(() => readNumber("Amount", text, domain)).toThrow(message));

  test("a list is not misread where commas are decimal marks", () => {
    const read = (text) => numbers(OPEN_FRACTION).parse(text, "Levels");
    expect(read("99 %, 0.999; 99.97%")).toEqual([0.99, 0.999, 0.9997]);
    expect(() => read("99,9%")).toThrow(/^Levels is 99,/);
    expect(() => read("0,999")).toThrow(/^Levels is 0,/);
  });
});

test("a source survives its key, whatever its name", () => {
  const name = fc.string({ minLength: 1, unit: "grapheme" });
  const area = fc.record({ row: fc.nat(), column: fc.nat(), rows: fc.nat(), columns: fc.nat() });
  const source = fc.oneof(
    fc.record({ kind: fc.constantFrom("table", "sheet"), name }),
    fc.record({ kind: fc.constant("range"), sheet: name, area }),
  );
  fc.assert(fc.property(source, (given) => expect(sourceOf(sourceKey(given))).toEqual(given)));
});

describe("stored settings", () => {
  const settled = () => new Promise((resolve) => setTimeout(resolve));
  const withSource = (source) => (stored) => ({ ...stored, source });

  function workbookWith(text) {
    const workbook = { text, loadSettings: async () => text, saveSettings: async (saved) => (workbook.text = saved) };
    return workbook;
  }

  test("format 1 opens whole, and keeps what this release does not use", async () => {
    const workbook = workbookWith(JSON.stringify({ ...formatOne, later: 1 }));
    (await SettingsStore.open(workbook)).update(withSource("sheet:Other"));
    await settled();
    expect(JSON.parse(workbook.text)).toEqual({
      ...formatOne,
      version: 2,
      later: 1,
      source: "sheet:Other",
      forms: expect.objectContaining({
        run: { engine: "simulation" },
        simulation: {
          confidence: "95%, 99.5%",
          scenarios: "20000",
          "scenarios.precision": "20000",
          seed: "7",
          family: "t",
          "parameters.t": "6",
        },
      }),
    });
  });

  test("a cockpit of format 1 keeps the closed form", () => {
    const { forms } = readStored(JSON.stringify({ ...formatOne, forms: { "decide:sheet:Tape": { measure: "var" } } }));
    expect(forms["decide:sheet:Tape"]).toEqual({ measure: "var", riskFrom: "closed form", whatIfCapital: "own" });
  });

  test("every field of format 1 has its place in format 2", () => {
    const names = {
      simulation:
        "confidence sectorCorrelation scenarios seed gammaCorrelation dependence t nig gh mixture sectorSd sectorSds matrix lgdSd lgdMin lgdMax countries home links rounds transitions spreads years book firstLoss sampling precision contributions groupBy",
      "creditrisk-plus":
        "confidence sectorSd sectorSds systematicShare sectorCorrelation matrix lgdSd lgdMin lgdMax lgdCovariance allocation variance lossUnit",
      comparison: "confidence sectorCorrelation scenarios seed matrix",
    };
    for (const [id, fields] of Object.entries(names)) {
      const form = Object.fromEntries(fields.split(" ").map((name) => [name, `was ${name}`]));
      const { forms } = readStored(JSON.stringify({ version: 1, forms: { [id]: form }, tables: {} }));
      expect(Object.keys(RUN_FIELDS)).toEqual(expect.arrayContaining(Object.keys(forms[id])));
      expect(Object.values(forms[id])).toEqual(expect.arrayContaining(Object.values(form)));
      expect(forms.run.engine).toBe("simulation");
    }
  });

  test.each([
    ['{"version":3,"forms":[]}', /newer version/],
    ['{"version":1,"forms":7}', /could not be read/],
    ["{", /could not be read/],
  ])("%s is left untouched, with a message", async (text, message) => {
    const workbook = workbookWith(text);
    const store = await SettingsStore.open(workbook);
    store.update(withSource("sheet:Loans"));
    await settled();
    expect(workbook.text).toBe(text);
    expect(store.current()).toMatchObject({
      stored: { source: "sheet:Loans" },
      trouble: expect.stringMatching(message),
    });
  });

  test("of quick changes the last is saved last", async () => {
    const workbook = workbookWith(undefined);
    const store = await SettingsStore.open(workbook);
    ["sheet:A", "sheet:B", "sheet:C"].forEach((source) => store.update(withSource(source)));
    await settled();
    expect(JSON.parse(workbook.text).source).toBe("sheet:C");
  });

  test("a failed save is told", async () => {
    const saveSettings = () => Promise.reject(new Error("It is read-only."));
    const store = await SettingsStore.open({ ...workbookWith(undefined), saveSettings });
    store.update(withSource("sheet:A"));
    await settled();
    expect(store.current().trouble).toMatch(/could not be saved.*read-only/);
  });
});
