import { findNamedTable } from "../../../src/import/side/named-columns";
import { csvGrid } from "../../support/tables";

const WANTED = {
  name: { headers: ["scenario", "szenario"] },
  value: { headers: ["value"] },
  segment: { headers: ["segment"], isOptional: true },
};
const find = (lines, choices = {}) => findNamedTable(csvGrid(...lines), WANTED, choices);
const textsOf = ({ rows }) => rows.map((row) => [row.text("name"), row.text("value"), row.text("segment")]);

test("titles, headings, comments, a repeated header and footnotes are passed over", () => {
  const header = "Szenario,Comment,Value (%)";
  const table = find(["Plan,2027", "", header, "Mild ones", "Dip,why not,2", "", header, "Slump,,3", "Source: us"]);
  expect(textsOf(table)).toEqual([
    ["Dip", "2", ""],
    ["Slump", "3", ""],
  ]);
  expect(table.headers).toEqual({ name: "Szenario", value: "Value (%)" });
  expect(table.report.notes).toEqual(["Headings or notes are passed over in rows 4, 9."]);
});

test("a missing header is named", () => {
  expect(() => find(["scenario,size", "Dip,2"])).toThrow('lacks "value"');
});

test("a second table with its columns elsewhere raises a question, which a range settles", () => {
  const lines = ["scenario,value", "Dip,2", "", "value,scenario", "3,Slump"];
  expect(() => find(lines)).toThrow(/second table starts in row 4/);
  expect(textsOf(find(lines, { range: "A4:B5" }))).toEqual([["Slump", "3", ""]]);
});
