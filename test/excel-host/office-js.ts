import { dirname } from "node:path";

/** Microsoft's package, which stands in for the copy on its CDN. */
export const OFFICE_JS = {
  address: "https://appsforoffice.microsoft.com/lib/1/hosted/",
  folder: dirname(require.resolve("@microsoft/office-js/dist/office.js")),
};
