import { readFileSync } from "node:fs";
import { openPage } from "./browser";

/** Runs in the page. An address may name its sheet, as in "Report!B2:C7". */
function installHelpers() {
  window.rangeAt = (address) => {
    const { book } = window.workbench.spreadsheet;
    const [, name, cells] = /^(?:'?(.*?)'?!)?([^!]+)$/.exec(address);
    const sheet = name ? book.getSheetByName(name) : book.getActiveSheet();
    if (!sheet) throw new Error(`There is no sheet called ${name}.`);
    return sheet.getRange(cells);
  };
}

/** Drives a page that shows the workbench. Whatever reads cells waits for the formulas first. */
export async function driveWorkbench(page, url) {
  const settled = () => page.evaluate(() => window.workbench.spreadsheet.calculation.settled());
  const ready = () => page.waitForFunction(() => window.workbench).then(settled);
  await page.addInitScript(installHelpers);
  await page.goto(url);
  await ready();

  const workbench = {
    page,
    url,
    pane: page.locator("#pane"),
    /** The canvases of the active sheet's charts, each with its title as aria-label. */
    charts: page.locator(".chart canvas"),
    settled,
    saved: () => page.getByText("Saved in this browser").waitFor(),
    /** `cause` is what makes the page load again. */
    reload: (cause = () => page.reload()) => Promise.all([page.waitForEvent("load"), cause()]).then(ready),
    sheets: () => page.evaluate(() => window.workbench.spreadsheet.book.getSheets().map((s) => s.getSheetName())),
    activeSheet: () => page.evaluate(() => window.workbench.workbook.activeSheet()),
    activate: (name) =>
      page.evaluate((name) => void window.workbench.spreadsheet.book.getSheetByName(name).activate(), name),
    select: (address) => page.evaluate((address) => void window.rangeAt(address).activate(), address),
    writeReport: (report) => page.evaluate((report) => window.workbench.workbook.writeReport(report), report),

    /** A new, active sheet with these rows from A1. Strings stay text; a formula is `{ formula: "=…" }`. */
    async addSheet(name, cells = [[null]]) {
      const blocks = [{ row: 0, column: 0, cells, style: "body" }];
      return (await workbench.writeReport({ name, widths: [], blocks, charts: [] })).sheet;
    },

    /** Opens a file through the top bar, and gives what the top bar says to it. */
    async open(name, buffer) {
      const bar = page.locator("#top-bar");
      const [chooser] = await Promise.all([page.waitForEvent("filechooser"), bar.getByText("Open CSV").click()]);
      await chooser.setFiles({ name, buffer, mimeType: "application/octet-stream" });
      return bar.locator("[role=status], [role=alert]").filter({ hasText: name }).innerText();
    },

    /** Presses a button of the top bar, and gives the file that comes of it. */
    async download(label) {
      const button = page.locator("#top-bar").getByRole("button", { name: label });
      const [file] = await Promise.all([page.waitForEvent("download"), button.click()]);
      return { name: file.suggestedFilename(), bytes: readFileSync(await file.path()) };
    },

    /** Sets a value, or a formula if it starts with "=". */
    async set(address, value) {
      await page.evaluate(([address, value]) => void window.rangeAt(address).setValue(value), [address, value]);
      await settled();
    },

    /** Types into a cell of the active sheet with the keyboard, and presses Enter. */
    async type(address, text) {
      await workbench.click(address);
      await page.keyboard.type(text);
      await page.keyboard.press("Enter");
      await settled();
    },

    /** Clicks a cell of the active sheet that is in view. */
    async click(address) {
      const { x, y, width, height } = await page.evaluate((at) => ({ ...window.rangeAt(at).getCellRect() }), address);
      const canvas = await page.locator("#grid canvas[id^=univer-sheet-main-canvas]").boundingBox();
      await page.mouse.click(canvas.x + x + width / 2, canvas.y + y + height / 2);
    },

    /** The sheet as the pane reads it, where a number's format may turn it into text. */
    table: (name) => page.evaluate((name) => window.workbench.workbook.readTable({ kind: "sheet", name }), name),

    /** The exact values in use, spills included: `{ top, left, cells }`, with null for a blank and `{ error }` for an error. */
    grid: (name) =>
      page.evaluate(async (name) => {
        const { spreadsheet, readArea, usedArea } = window.workbench;
        await spreadsheet.calculation.settled();
        const sheetId = spreadsheet.book.getSheetByName(name).getSheetId();
        const area = usedArea(spreadsheet, sheetId);
        return { top: area.row, left: area.column, cells: readArea(spreadsheet, sheetId, area) };
      }, name),

    /** Rows of values, in the same terms as `grid`. */
    values: (address) =>
      page.evaluate(async (address) => {
        const { spreadsheet, readArea } = window.workbench;
        await spreadsheet.calculation.settled();
        const range = window.rangeAt(address);
        const area = {
          row: range.getRow(),
          column: range.getColumn(),
          rows: range.getHeight(),
          columns: range.getWidth(),
        };
        return readArea(spreadsheet, range.getSheetId(), area);
      }, address),
    value: async (address) => (await workbench.values(address))[0][0],

    /** Rows of text in their number formats. A number with no format comes with 12 digits. */
    shown: (address) => settled().then(() => page.evaluate((at) => window.rangeAt(at).getDisplayValues(), address)),
  };
  return workbench;
}

/** The workbench in a fresh profile, on its sample portfolio. Options are those of `openPage`. */
export async function openWorkbench(options = {}) {
  const { page, url, faults } = await openPage(options);
  return { ...(await driveWorkbench(page, url)), faults };
}
