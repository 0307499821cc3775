// Microsoft's tools that trust a certificate and load the add-in into desktop Excel.
import { readFileSync, rmSync } from "node:fs";
import { homedir } from "node:os";
import { basename, join } from "node:path";
import { npm } from "./run.mjs";

/** At 450 MB, it is fetched only by those who use it. */
const SIDELOADER = "office-addin-debugging@7.0.0";
const SIDELOADER_NODE = [20, 19];
const MAC_ADD_INS = "Library/Containers/com.microsoft.Excel/Data/Documents/wef";

/** These tools log a failure and exit with 0, so what they log is read as well. */
function runTool(name, args) {
  let errors = "";
  const onErrors = (text) => process.stderr.write((errors = text));
  npm(["exec", "--yes", "--", name, ...args], { onErrors });
  if (/^Error: /m.test(errors)) throw new Error(`${name} failed, for the reason above.`);
}

export function trustCertificate() {
  runTool("office-addin-dev-certs", ["install"]);
}

/** The sideloader makes a hard link to the manifest, and fails if a link to an earlier manifest is still there. */
function removeMacLink(manifest) {
  const [, id] = /<Id>(.*?)<\/Id>/.exec(readFileSync(manifest, "utf8"));
  rmSync(join(homedir(), MAC_ADD_INS, `${id}.${basename(manifest)}`), { force: true });
}

/** Whether Excel was opened with the add-in. If not, and it could have been, the reason has been printed. */
export function sideload(manifest, { platform, versions } = process) {
  if (platform !== "win32" && platform !== "darwin") return false;
  const [major, minor] = versions.node.split(".").map(Number);
  if ((major - SIDELOADER_NODE[0] || minor - SIDELOADER_NODE[1]) < 0) {
    console.error(
      `Microsoft's sideloader needs Node ${SIDELOADER_NODE.join(".")} or later, and this is ${versions.node}.`,
    );
    return false;
  }
  console.log("Opening Excel. The first time, Microsoft's sideloader has to be fetched, which takes some minutes…");
  try {
    if (platform === "darwin") removeMacLink(manifest);
    runTool(SIDELOADER, ["start", manifest, "desktop", "--app", "excel", "--no-debug"]);
    return true;
  } catch (error) {
    console.error(error.message);
    return false;
  }
}
