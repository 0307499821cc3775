// The parts by which an xlsx file names the add-in, its functions and its settings (Microsoft's MS-OWEXML).
import { CATALOG } from "../../functions/catalog";
import { type Part, xmlContent } from "../../reports/xlsx/archive";
import { DRAWING, RELATIONSHIPS, tag } from "../../reports/xlsx/xml";
import { SETTINGS_KEY } from "../../taskpane/workbook";
import { ADD_IN_PREFIX } from "./stored-formula";

/** The manifest's id and version. The store is that of a sideloaded add-in: we cannot know how a firm deploys it. */
const ADD_IN = {
  id: "c9787c01-66a9-4fb3-a4f0-638e5bf3e631",
  version: "1.0.0.0",
  store: "developer",
  storeType: "Registry",
};
/** Of the add-in's record in the file. Any will do. */
const RECORD_ID = "{6E0B5C1A-52D3-4B57-9C0E-3F7A41D8B2C6}";
const EXTENSIONS = {
  hasFunctions: "{D87F86FE-615C-45B5-9D79-34F1136793EB}",
  functions: "{7C84B067-C214-45C3-A712-C9D94CD141B2}",
};
const OFFICE = "http://schemas.microsoft.com/office";
const PANES = "xl/webextensions/taskpanes.xml";

function panesXml(): string {
  const link = tag("wetp:webextensionref", { "xmlns:r": RELATIONSHIPS, "r:id": "rId1" });
  const pane = tag("wetp:taskpane", { dockstate: "right", visibility: 0, width: 350, row: 0 }, link);
  return tag("wetp:taskpanes", { "xmlns:wetp": `${OFFICE}/webextensions/taskpanes/2010/11` }, pane);
}

function recordXml(settings: string | undefined): string {
  const extension = (uri: string, content: string): string =>
    tag("a:ext", { "xmlns:a": `${DRAWING}/main`, uri }, content);
  const ids = CATALOG.map(({ id }) => tag("we:customFunctionIds", {}, ADD_IN_PREFIX + id));
  // Office keeps each setting as JSON, so a text is quoted once more.
  const property = settings && tag("we:property", { name: SETTINGS_KEY, value: JSON.stringify(settings) });
  return tag(
    "we:webextension",
    { "xmlns:we": `${OFFICE}/webextensions/webextension/2010/11`, id: RECORD_ID },
    [tag("we:reference", ADD_IN), tag("we:alternateReferences"), tag("we:properties", {}, property)],
    [tag("we:bindings"), tag("we:snapshot")],
    tag(
      "we:extLst",
      {},
      extension(EXTENSIONS.hasFunctions, tag("we:containsCustomFunctions")),
      extension(EXTENSIONS.functions, tag("we:customFunctionIdList", {}, ids)),
    ),
  );
}

export function addInParts(settings: string | undefined): Part[] {
  const part = (kind: string, path: string, owner: string, xml: () => string): Part => ({
    path,
    owner,
    contentType: `application/vnd.ms-office.${kind}+xml`,
    relationship: `${OFFICE}/2011/relationships/${kind}`,
    content: xmlContent(xml),
  });
  return [
    part("webextensiontaskpanes", PANES, "", panesXml),
    part("webextension", "xl/webextensions/webextension1.xml", PANES, () => recordXml(settings)),
  ];
}
