// Tries on the scratch sheet what the pane asks of Excel: writing, reading, and hearing of changes.
import { MAX_SHEET } from "../../../src/import/grid";
import { sourceKey } from "../../sources";
import { AWKWARD_TEXTS, type Check, eventually, expectSame, onSheet, SCRATCH } from "./scratch";

const LOANS = [
  ["id", "exposure", "pd"],
  ["a", 100, 0.01],
  ["b", 200, 0.02],
  ["c", 300, 0.03],
];

export const SHEET_CHECKS: readonly Check[] = [
  {
    name: "Charts, lists and page set-up are accepted",
    async run({ warnings }) {
      if (warnings.length > 0) throw new Error(warnings.join(" "));
      return undefined;
    },
  },
  {
    name: "Charts have our series and no others",
    async run(scratch) {
      const counts = await onSheet(scratch, ({ charts }) =>
        SCRATCH.charts.map((_, i) => charts.getItemAt(i).series.getCount()),
      );
      return expectSame(
        counts.map(({ value }) => value),
        SCRATCH.charts.map(({ series }) => series.length),
      );
    },
  },
  {
    name: "Text that looks like a formula or a number stays text",
    async run({ workbook, name }) {
      const area = { row: 0, column: 0, rows: AWKWARD_TEXTS.length, columns: 1 };
      return expectSame((await workbook.readTable({ kind: "range", sheet: name, area })).cells.flat(), AWKWARD_TEXTS);
    },
  },
  {
    name: "Whole columns are read as far as they are used",
    async run({ workbook, name }) {
      const area = { row: 0, column: 1, rows: MAX_SHEET.rows, columns: 3 };
      return expectSame((await workbook.readTable({ kind: "range", sheet: name, area })).cells, LOANS);
    },
  },
  {
    name: "Hidden rows are known",
    async run(scratch) {
      await onSheet(scratch, (sheet) => void (sheet.getRange("A3").rowHidden = true));
      const area = { row: 0, column: 1, rows: LOANS.length, columns: 3 };
      const { hiddenRows } = await scratch.workbook.readTable({ kind: "range", sheet: scratch.name, area });
      return expectSame(hiddenRows, [2]);
    },
  },
  {
    name: "A table is read without its totals row",
    async run(scratch) {
      const table = await onSheet(scratch, (sheet) => {
        const added = sheet.tables.add("B1:D4", true);
        added.showTotals = true;
        return added.load("name");
      });
      return expectSame((await scratch.workbook.readTable({ kind: "table", name: table.name })).cells, LOANS);
    },
  },
  {
    name: "An edit is reported",
    async run(scratch) {
      let reported = false;
      const stop = scratch.workbook.onCellsChanged((id) => (reported ||= id === scratch.id));
      try {
        await onSheet(scratch, (sheet) => void (sheet.getRange("A6").values = [[1]]));
        return await eventually(performance.now() + scratch.patience, async () => {
          if (!reported)
            throw new Error("no event came, so results are marked out of date only on a click in the pane");
          return undefined;
        });
      } finally {
        stop();
      }
    },
  },
  {
    name: "A sheet is known again under a new name",
    async run(scratch) {
      const name = `Obligor ${Date.now()}`;
      await onSheet(scratch, (sheet) => void (sheet.name = name));
      const ids = await scratch.workbook.sourceIds();
      await onSheet(scratch, (sheet) => void (sheet.name = scratch.name));
      return expectSame(ids[sourceKey({ kind: "sheet", name })], scratch.id);
    },
  },
];
