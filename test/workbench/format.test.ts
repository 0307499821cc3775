import { fromRecords, keysOf, NewerFormat, toRecords } from "../../workbench/storage/format";

const sheet = (name, cell) => ({ name, rowCount: 10, columnCount: 5, cellData: { 0: { 0: cell } } });
const SAVED = {
  settings: "{}",
  book: { id: "book", sheets: { a: sheet("A", { v: 0.1 + 0.2 }), b: sheet("B", { v: "007" }) } },
};
const all = (saved = SAVED) => new Map(toRecords(saved, () => true));

test("what is stored comes back", () => {
  expect(fromRecords(all())).toEqual(SAVED);
  expect([...all().keys()]).toEqual(keysOf(SAVED));
});

test("only the cells of a changed sheet are written again", () => {
  expect([...toRecords(SAVED, (id) => id === "b").keys()]).toEqual(["workbook", "cells/b"]);
});

test("a formula comes back without its old result", () => {
  const { book } = fromRecords(all({ book: { sheets: { a: sheet("A", { f: "=B1", v: 7 }) } } }));
  expect(book.sheets.a.cellData[0][0]).toEqual({ f: "=B1", v: null });
});

test("a newer format is told apart from damage", () => {
  expect(() => fromRecords(all().set("workbook", '{"format":2}'))).toThrow(NewerFormat);
  expect(() => fromRecords(all().set("workbook", '{"format":1}'))).toThrow(/book/);
  expect(() => fromRecords(all().set("cells/a", '{"0":{'))).toThrow(/JSON/);
  expect(() => fromRecords(toRecords(SAVED, () => false))).toThrow("cells/a is missing");
});
