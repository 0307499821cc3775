import axe from "axe-core";

/** Drives the pane. `root` is a locator or a frame that holds it. */
export function drivePane(root) {
  const shown = (locator) => locator.filter({ visible: true });
  const pane = {
    field: (label) => shown(root.getByLabel(label, { exact: true })),
    button: (name) => root.getByRole("button", { name, exact: true }),
    text: (pattern) => shown(root.getByText(pattern)).first(),
    alert: () => root.getByRole("alert").last().innerText(),
    tab: (name) => root.getByRole("tab", { name }).click(),

    /** Opens folds, one inside the other. */
    async unfold(...titles) {
      for (const title of titles)
        await shown(root.locator("details:not([open]) > summary", { hasText: title })).click();
    },

    /** Types into fields and chooses from lists, by their labels. */
    async fill(values) {
      for (const [label, value] of Object.entries(values)) {
        const field = pane.field(label);
        await field.focus();
        const isList = await field.evaluate(({ tagName }) => tagName === "SELECT");
        await (isList ? field.selectOption(value) : field.fill(value));
      }
    },

    /** Presses a button, and gives the name of the sheet that it writes. Throws what the pane says if it fails. */
    async run(action) {
      const written = shown(root.getByText(/Written to the sheet/));
      const before = await written.allInnerTexts();
      await pane.button(action).click();
      const fresh = before.reduce((found, text) => found.filter({ hasNotText: text }), written);
      const text = await fresh.or(root.getByRole("alert")).last().innerText();
      const sheet = /Written to the sheet "(.*?)"\./.exec(text)?.[1];
      if (!sheet) throw new Error(text);
      return sheet;
    },

    /** The rows of a table of figures, by their names. */
    async figures(label) {
      const table = root.getByRole("table", { name: label, exact: true });
      await table.waitFor();
      const rows = await table.locator("tbody tr").allInnerTexts();
      return Object.fromEntries(rows.map((row) => row.split("\t")).map(([name, ...cells]) => [name, cells]));
    },

    /** Fails on a serious finding of axe-core, and on anything that needs scrolling sideways. */
    async expectAccessible() {
      const page = root.getByRole("tabpanel");
      await page.evaluate((_, source) => void (window.axe ?? window.eval(source)), axe.source);
      const { violations } = await page.evaluate((element) => window.axe.run(element.parentElement));
      const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
      expect(serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
      expect(await page.evaluate(({ scrollWidth, clientWidth }) => scrollWidth - clientWidth)).toBe(0);
    },
  };
  return pane;
}
