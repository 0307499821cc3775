import { call } from "../../functions/call";
import { CATALOG } from "../../functions/catalog";
import { literalArguments } from "../../functions/literal";
import { addressOf, areaOf, isFormula } from "../../reports/report";
import { exampleSheet } from "../../taskpane/library/example-sheet";
import { searchFunctions } from "../../taskpane/library/search-functions";

test.each(CATALOG)("the example sheet of $name gives what its literal formula does", async (entry) => {
  const { blocks } = exampleSheet(entry);
  const { formula } = blocks.map(({ cells }) => cells[0][0]).find(isFormula);
  const cellsAt = (address) => blocks.find((block) => addressOf(areaOf(block)) === address)?.cells ?? null;
  const references = formula.slice(formula.indexOf("(") + 1, -1).split(",");
  const expected = await call(entry.name, ...literalArguments(entry.example.formula));
  expect(await call(entry.name, ...references.map(cellsAt))).toEqual(expected);
});

test("a search needs every word, and puts names first", () => {
  const names = (query) => searchFunctions(CATALOG, query).map(({ name }) => name);
  expect(names("")).toHaveLength(CATALOG.length);
  expect(names("=vasicek.quantile(")[0]).toBe("VASICEK.QUANTILE");
  expect(names("beta")[0]).toMatch(/^BETA\./);
  expect(names("vasicek unheard-of")).toEqual([]);
});

test.each([
  ["copula", ["VASICEK.QUANTILE", "GCM.QUANTILE"], "IRB.LGDFLOOR"],
  ["t-copula", ["GCM.QUANTILE"], "MERTON.PD"],
  ["Unexpected loss", ["HETERO.SD", "CRPLUS.EC", "IRB.K"], "HETERO.EL"],
  ["UL", ["HETERO.SD"], "DEFAULTCORR"],
  ["concentration", ["CONCENTRATION", "HETERO.GA", "IRB.GA"], "MERTON.PD"],
  ["lifetime PD", ["PD.HORIZON", "PD.CURVE"], "PD.MEAN"],
  ["securitization", ["VASICEK.TRANCHE"], "VASICEK.CDF"],
])("the trade's %s finds %j, and not %s", (query, wanted, other) => {
  const names = searchFunctions(CATALOG, query).map(({ name }) => name);
  expect(names).toEqual(expect.arrayContaining(wanted));
  expect(names).not.toContain(other);
});
