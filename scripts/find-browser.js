// Finds an installed browser for the browser tests.
const { existsSync } = require("node:fs");
const { delimiter, join } = require("node:path");

const COMMANDS = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "microsoft-edge"];
const MAC = ["Google Chrome", "Microsoft Edge", "Chromium"];
const WINDOWS = ["Google/Chrome/Application/chrome.exe", "Microsoft/Edge/Application/msedge.exe"];

function usualPlaces({ env, platform }) {
  const within = (folders, files) =>
    folders.filter(Boolean).flatMap((folder) => files.map((file) => join(folder, file)));
  if (platform === "win32") return within([env.PROGRAMFILES, env["PROGRAMFILES(X86)"], env.LOCALAPPDATA], WINDOWS);
  const applications = MAC.map((name) => `Applications/${name}.app/Contents/MacOS/${name}`);
  return [...within((env.PATH ?? "").split(delimiter), COMMANDS), ...within(["/", env.HOME], applications)];
}

/** The browser that CHROME_PATH names, or an installed Chrome, Edge or Chromium. */
exports.findBrowser = () => process.env.CHROME_PATH || usualPlaces(process).find(existsSync);
