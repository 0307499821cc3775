import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { chromium } from "playwright-core";
import { startServer } from "../../../cli/server";
import { findBrowser } from "../../../scripts/find-browser";
import { ROOT } from "../../support/folders";

export const WEB = join(ROOT, "dist", "web");

const PATIENCE = 60_000;

/**
 * Chromium builds its address bar's pop-ups as web pages for each new profile, which costs a second of CPU in every test.
 * A second list of features replaces Playwright's, so this repeats those of its entries that keep tests steady and offline.
 */
const FEATURES_OFF = [
  ["WebUIOmniboxPopup", "WebUIOmniboxAimPopup", "WebUIOmniboxFullPopup", "PreloadTopChromeWebUI"],
  ["AvoidUnnecessaryBeforeUnloadCheckSync", "DestroyProfileOnBrowserClose", "PaintHolding", "HttpsUpgrades"],
  ["MediaRouter", "OptimizationHints", "NetworkTimeServiceQuerying", "AimEnabled", "PreconnectToSearch"],
].join();

let started;
let inTest = false;
const sessions = [];

async function start() {
  const executablePath = findBrowser();
  if (!executablePath) throw new Error("There is no Chrome, Edge or Chromium here. Run npm test, which gets one.");
  const server = await startServer({ folder: WEB, port: 0 });
  const args = ["--disable-gpu", "--disable-quic", `--disable-features=${FEATURES_OFF}`];
  return { server, browser: await chromium.launch({ executablePath, args }) };
}

/**
 * A blank page in a profile of its own, and the address of dist/web. The test fails on whatever ends up in `faults`:
 * uncaught errors, missing files, and requests that would leave this machine. The page is closed after the test,
 * or after the file if it was opened in `beforeAll`. Options are those of Playwright's `newContext`, and `servedAt`
 * for a server of the test's own.
 */
export async function openPage({ servedAt = undefined, ...options } = {}) {
  const { server, browser } = await (started ??= start());
  const context = await browser.newContext({ viewport: { width: 1400, height: 900 }, locale: "en-GB", ...options });
  const url = servedAt ?? server.url;
  const faults: string[] = [];
  sessions.push({ context, faults, shared: !inTest });
  context.setDefaultTimeout(PATIENCE);
  context.on("weberror", (event) => faults.push(`Uncaught: ${event.error().stack || event.error().message}`));
  context.on("response", (response) => {
    if (response.status() >= 400 && !response.url().endsWith("/favicon.ico")) faults.push(`Missing: ${response.url()}`);
  });
  await context.route(
    ({ href }) => !href.startsWith(url),
    (route) => {
      faults.push(`Request to the outside: ${route.request().url()}`);
      return route.abort();
    },
  );
  return { page: await context.newPage(), url, faults };
}

/** Saves screenshots/NAME.png, which git ignores. */
export async function screenshot(page, name) {
  mkdirSync(join(ROOT, "screenshots"), { recursive: true });
  await page.screenshot({ path: join(ROOT, "screenshots", `${name}.png`) });
}

beforeEach(() => {
  inTest = true;
});

afterEach(async () => {
  inTest = false;
  const faults = sessions.flatMap((session) => session.faults.splice(0));
  const ended = sessions.filter(({ shared }) => !shared);
  sessions.splice(0, sessions.length, ...sessions.filter(({ shared }) => shared));
  await Promise.all(ended.map(({ context }) => context.close()));
  expect(faults).toEqual([]);
});

afterAll(async () => {
  if (!started) return;
  const { server, browser } = await started;
  await Promise.all([browser.close(), server.close()]);
});
