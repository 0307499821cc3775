// The figures of the regulatory worksheet as plain numbers, for a book of any size and a reader without the add-in.
import type { BookCapital } from "../../src/analysis/capital/capital";
import { type Cells, flooredCells, noteCells, segmentCells } from "../../src/regulatory/book/tables";
import { REGIME_LABELS } from "../../src/regulatory/book/totals";
import type { Report } from "../report";
import { addRecord, readingRecord, runRecord } from "../run/record";
import { amountFormat, FORMAT } from "../style";
import { openSummary } from "../summary";
import { LiveSheet } from "./live-sheet";
import {
  addBridge,
  addBridgeBars,
  addCharts,
  addFloorBars,
  addHeadline,
  type Bar,
  TITLE,
  totalsFormats,
} from "./regulatory-summary";

/** More segments than this stand below the printed part. */
const MAX_PRINTED_SEGMENTS = 60;

export function capitalReport(result: BookCapital): Report {
  const {
    input,
    tape,
    choices,
    total,
    classes,
    segments,
    regimes,
    years,
    notes,
    economic,
    bridge = [],
    warnings,
  } = result;
  const amount = amountFormat(total.exposure / 100);
  const sheet = new LiveSheet(openSummary("RWA", TITLE, input, warnings));
  /** Its columns go by the names that `LiveSheet.matrix` gives. */
  const addTotals = (title: string, name: string, [headers, ...rows]: Cells): void => {
    const columns = headers.map((header, j) => [
      j === 0 ? `${name}Down` : `${name}Column${j - 1}`,
      { header: String(header), format: totalsFormats(amount)[j - 1], values: rows.map((row) => row[j]) },
    ]);
    sheet.table(title, Object.fromEntries(columns));
  };
  const addSegments = (arePrinted: boolean): void =>
    segments.forEach(({ grouping, totals }, i) => {
      if (totals.length <= MAX_PRINTED_SEGMENTS !== arePrinted) return;
      addTotals(`By ${grouping}`, `segments${i}`, segmentCells(grouping, [total, ...totals]));
    });

  const { rwa, standardisedRwa, flooredRwa, capital } = total;
  addHeadline(sheet, { rwa, standardised: standardisedRwa, floored: flooredRwa, capital }, economic, amount);
  sheet.layout.list("Settings", [
    { label: "Regime", value: REGIME_LABELS[choices.regime] },
    { label: "Year", value: String(choices.year) },
    { label: "Approach where none is given", value: choices.approach },
    { label: "Asset class where none is given", value: choices.usualClass },
    { label: "Currency per unit of sales", value: choices.salesUnit, format: FORMAT.whole },
    { label: "Currency per unit of amounts", value: choices.amountUnit, format: "General" },
  ]);
  addTotals("Basel, the EU and the UK on the same book", "regimes", flooredCells("Regime", regimes));
  addCharts(sheet, standardisedRwa || rwa, economic !== undefined);
  if (economic)
    addBridge(sheet, economic, { change: (i) => bridge[i].change, capital: (i) => bridge[i].capital }, amount);
  addTotals("By asset class", "classes", segmentCells("Asset class", [total, ...classes]));
  sheet.layout.newPage();
  addTotals("The output floor by year", "years", flooredCells("Year", years));
  addSegments(true);
  sheet.layout.list("Notes", []);
  for (const [text] of noteCells(notes)) sheet.layout.line(text);
  addRecord(
    sheet.layout,
    economic ? runRecord({ ...economic.run, reading: tape.reading }) : readingRecord({ ...input, ...tape }),
  );
  addSegments(false);
  addFloorBars(sheet, (i) => years[i].floor * years[i].standardisedRwa, amount);
  const part = (bar: Bar, i: number): number => {
    const { change, capital: level } = bridge[i];
    return {
      standsOn: Math.min(level, level - change),
      ends: level,
      rises: Math.max(0, change),
      falls: Math.max(0, -change),
    }[bar];
  };
  if (economic) addBridgeBars(sheet, part, amount);
  return sheet.finish();
}
