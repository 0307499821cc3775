/** The address in manifest.xml, and so in the built functions.json. */
const BUILT_FOR = "https://localhost:3000";

/** The files that hold absolute addresses. Everything else refers to its neighbours. */
export const ADDRESSED_FILES = ["manifest.xml", "functions.json"];

/** One of those files, for the add-in served at `address`. */
export function readdress(text: string, address: string): string {
  return text.replaceAll(BUILT_FOR, () => address.replace(/\/+$/, ""));
}
