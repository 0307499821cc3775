import { join } from "node:path";
import { openPage } from "../e2e/support/browser";
import { openExcel } from "../e2e/support/excel";
import { drivePane } from "../e2e/support/pane";
import { openWorkbench } from "../e2e/support/workbench";
import { ROOT } from "../support/folders";

const PANE = { width: 320, height: 720 };
const STILL = { animations: "disabled" };

const into = (name) => ({ path: join(ROOT, "docs", "images", `${name}.png`), ...STILL });

test("the workbench", async () => {
  const workbench = await openWorkbench({ viewport: { width: 1440, height: 940 } });
  const pane = drivePane(workbench.pane);

  async function take(name, action) {
    expect(await pane.run(action)).toBe(await workbench.activeSheet());
    await workbench.settled();
    await workbench.charts.first().waitFor();
    await workbench.saved();
    await workbench.page.mouse.move(0, 0);
    await workbench.page.screenshot(into(name));
  }

  await take("workbench", "Run model");
  await pane.tab("Sheets");
  await workbench.pane.getByRole("checkbox").first().uncheck();
  await take("regulatory-capital", "Insert Regulatory capital");
  await pane.tab("Decide");
  await pane.run("Insert the worked example");
  await take("cockpit", "Show cockpit");
  await pane.fill({ Analysis: "optimiser" });
  await take("optimiser", "Optimise");
});

test("the pane at its narrowest", async () => {
  const pictures = [];
  const light = (await openExcel(PANE)).page;
  const pane = drivePane(light);
  await pane.button("Insert sample portfolio").click();
  await pane.figures("Tally");
  pictures.push(await light.screenshot(STILL));
  await pane.run("Run model");
  pictures.push(await light.screenshot(STILL));
  await pane.tab("Decide");
  await pane.run("Show cockpit");
  pictures.push(await light.screenshot(STILL));

  const dark = (await openExcel({ ...PANE, background: "#262626" })).page;
  await drivePane(dark).tab("Functions");
  await dark.getByRole("searchbox").fill("country");
  await dark.locator("summary", { hasText: /^COUNTRY\.QUANTILE/ }).click();
  await drivePane(dark).text("Insert example").waitFor();
  pictures.push(await dark.screenshot(STILL));

  const { page } = await openPage();
  const images = pictures.map((picture) => `<img src="data:image/png;base64,${picture.toString("base64")}">`);
  await page.setContent(
    `<p style="display: inline-flex; gap: 8px; padding: 8px; background: #ccc">${images.join("")}</p>`,
  );
  expect(await page.locator("p").screenshot(into("pane"))).not.toHaveLength(0);
});
