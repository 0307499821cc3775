// Microsoft's validator needs the network, so its rules for a shared runtime are checked here.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { DOMParser } from "@xmldom/xmldom";
import { ROOT } from "./support/folders";

const text = readFileSync(join(ROOT, "manifest.xml"), "utf8");
const manifest = new DOMParser({
  onError(_, message) {
    throw new Error(message);
  },
}).parseFromString(text, "text/xml").documentElement;

const all = (name, parent = manifest) => [...parent.getElementsByTagName(name)];
const childrenOf = (element) => [...element.childNodes].flatMap((node) => node.tagName ?? []);
const attribute = (name) => (element) => element.getAttribute(name);
const valueOf = attribute("DefaultValue");

function only(name, parent = manifest) {
  expect(all(name, parent)).toHaveLength(1);
  return all(name, parent)[0];
}

const overrides = only("VersionOverrides");
const resources = all("*", only("Resources")).filter((element) => element.hasAttribute("id"));
const resourceOf = (element) => resources.find((one) => one.getAttribute("id") === element.getAttribute("resid"));
const urlOf = (name) => valueOf(resourceOf(only("SourceLocation", only(name))));

test("the id is the one that saved workbooks refer to", () => {
  expect(only("Id").textContent).toBe("c9787c01-66a9-4fb3-a4f0-638e5bf3e631");
  expect(only("Version").textContent).toMatch(/^[1-9]\d{0,4}(\.\d{1,5}){3}$/);
});

test("elements stand in the order of the schema", () => {
  expect(childrenOf(manifest).join(" ")).toBe(
    "Id Version ProviderName DefaultLocale DisplayName Description IconUrl HighResolutionIconUrl SupportUrl " +
      "Hosts Requirements DefaultSettings Permissions VersionOverrides",
  );
  expect(childrenOf(overrides)).toEqual(["Hosts", "Resources"]);
  expect(childrenOf(only("Host", overrides))).toEqual(["Runtimes", "AllFormFactors", "DesktopFormFactor"]);
  expect(childrenOf(only("Resources"))).toEqual(["bt:Images", "bt:Urls", "bt:ShortStrings", "bt:LongStrings"]);
});

test("it is a task pane add-in for Excel that needs a shared runtime and may write", () => {
  expect([manifest, overrides, only("Host", overrides)].map(attribute("xsi:type"))).toEqual([
    "TaskPaneApp",
    "VersionOverridesV1_0",
    "Workbook",
  ]);
  expect(all("Host")[0].getAttribute("Name")).toBe("Workbook");
  expect(all("Set").map((set) => `${set.getAttribute("Name")} ${set.getAttribute("MinVersion")}`)).toEqual([
    "SharedRuntime 1.1",
    "ExcelApi 1.9",
  ]);
  expect(only("Permissions").textContent).toBe("ReadWriteDocument");
});

test("the functions have a script, a page, metadata and no namespace", () => {
  const point = only("ExtensionPoint", only("AllFormFactors"));
  expect(point.getAttribute("xsi:type")).toBe("CustomFunctions");
  expect(childrenOf(point)).toEqual(["Script", "Page", "Metadata"]);
  expect([urlOf("Script"), urlOf("Metadata")].map((url) => new URL(url).pathname)).toEqual([
    "/functions.js",
    "/functions.json",
  ]);
});

test("one long-lived page serves the runtime, the functions and the ribbon button", () => {
  const users = [
    only("Runtime"),
    only("FunctionFile"),
    ...["Page", "Action"].map((name) => only("SourceLocation", only(name))),
  ];
  expect(new Set(users.map(attribute("resid"))).size).toBe(1);
  expect(urlOf("Page")).toBe(valueOf(only("SourceLocation", only("DefaultSettings"))));
  expect(only("Runtime").getAttribute("lifetime")).toBe("long");
  expect(only("Action").getAttribute("xsi:type")).toBe("ShowTaskpane");
  expect(all("TaskpaneId")).toEqual([]);
});

test("every resource is used, and every reference finds one of the right kind", () => {
  const users = all("*").filter((element) => element.hasAttribute("resid"));
  expect([...new Set(users.map(attribute("resid")))].sort()).toEqual(resources.map(attribute("id")).sort());
  const lists = { Label: "ShortStrings", Title: "ShortStrings", Description: "LongStrings", "bt:Image": "Images" };
  for (const user of users) expect(resourceOf(user).parentNode.localName).toBe(lists[user.tagName] ?? "Urls");
});

test.each([
  [32, () => resources.map(attribute("id"))],
  [125, () => [only("DisplayName"), ...all("*", only("bt:ShortStrings"))].map(valueOf)],
  [250, () => [all("Description")[0], ...all("*", only("bt:LongStrings"))].map(valueOf)],
])("texts keep to their limit of %i characters", (limit, texts) => {
  expect(texts().filter(({ length }) => length < 1 || length > limit)).toEqual([]);
});

test("every address is under one HTTPS origin", () => {
  const urls = all("*")
    .map(valueOf)
    .filter((value) => value?.includes("://"));
  expect([...new Set(urls.map((url) => new URL(url).origin))]).toEqual(["https://localhost:3000"]);
});

test("each icon is a PNG of the size that it is used at", () => {
  const sizeOf = (element) => {
    const png = readFileSync(join(ROOT, new URL(valueOf(element)).pathname));
    return `${png.toString("latin1", 1, 4)} ${png.readUInt32BE(16)}×${png.readUInt32BE(20)}`;
  };
  expect([only("IconUrl"), only("HighResolutionIconUrl")].map(sizeOf)).toEqual(["PNG 32×32", "PNG 64×64"]);
  for (const images of all("Icon").map((icon) => all("bt:Image", icon))) {
    expect(images.map(attribute("size"))).toEqual(["16", "32", "80"]);
    expect(images.map(resourceOf).map(sizeOf)).toEqual(["PNG 16×16", "PNG 32×32", "PNG 80×80"]);
  }
});
