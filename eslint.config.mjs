import js from "@eslint/js";
import officeAddins from "eslint-plugin-office-addins";
import reactHooks from "eslint-plugin-react-hooks";
import globals from "globals";
import typescript from "typescript-eslint";
import noImportCycle from "./scripts/no-import-cycle.mjs";

/** Each folder of the core may import only from those before it. */
const CORE = [
  "core",
  "numerics",
  "statistics",
  "portfolio",
  "models/asymptotic",
  "single-name",
  "estimation",
  "regulatory",
  "models/creditrisk-plus",
  "models/monte-carlo",
  "models/exact",
  "import",
  "runs",
  "analysis",
];

const FORBIDDEN_LAYERS = {
  src: ["workers", "reports", "functions", "taskpane", "workbench", "library", "cli"],
  workers: ["reports", "functions", "taskpane", "workbench", "library", "cli"],
  reports: ["workers", "functions", "taskpane", "workbench", "library", "cli"],
  functions: ["reports", "taskpane", "workbench", "library", "cli"],
  taskpane: ["workbench", "library", "cli"],
  workbench: ["library", "cli"],
  library: ["taskpane", "workbench", "cli"],
  cli: ["taskpane", "workbench"],
};

const PANE_LIBRARIES = {
  regex: "^(react|@fluentui|chart\\.js|zod)",
  message: "Keep the pane's libraries in the pane.",
};
const NODE = { regex: "^node:", message: "The core runs in browsers too." };

const forbid = (folder, folders, ...patterns) => ({
  files: [`${folder}/**`],
  rules: {
    "no-restricted-imports": [
      "error",
      {
        patterns: [
          {
            regex: `^(\\.\\./)+(${folders.join("|").replaceAll("models/", "(models/)?")})/`,
            message: "Imports point one way: see docs/architecture.md.",
          },
          ...patterns,
        ],
      },
    ],
  },
});

const OFFICE = ["Excel", "Office", "OfficeExtension", "CustomFunctions"];

export default typescript.config(
  { ignores: ["dist", "generated", "site"] },
  js.configs.recommended,
  typescript.configs.strict,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  { files: ["**/*.js"], rules: { "@typescript-eslint/no-require-imports": "off" } },
  {
    files: Object.keys(FORBIDDEN_LAYERS).map((layer) => `${layer}/**/*.{ts,tsx}`),
    plugins: { obligor: { rules: { "no-import-cycle": noImportCycle } } },
    rules: {
      "obligor/no-import-cycle": "error",
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "no-restricted-globals": ["error", ...OFFICE],
    },
  },
  { files: ["src/**"], rules: { "no-restricted-globals": ["error", ...OFFICE, "window", "document", "process"] } },
  ...Object.entries(FORBIDDEN_LAYERS).map(([layer, folders]) =>
    ["workers", "reports", "functions"].includes(layer)
      ? forbid(layer, folders, PANE_LIBRARIES)
      : forbid(layer, folders),
  ),
  ...CORE.map((folder, i) =>
    forbid(`src/${folder}`, [...CORE.slice(i + 1), ...FORBIDDEN_LAYERS.src], PANE_LIBRARIES, NODE),
  ),
  {
    files: ["taskpane/excel/**", "functions/excel.ts"],
    plugins: { "office-addins": officeAddins },
    rules: {
      "no-restricted-globals": "off",
      "office-addins/call-sync-before-read": "error",
      "office-addins/no-empty-load": "error",
      "office-addins/no-office-initialize": "error",
    },
  },
  {
    files: ["**/*.tsx", "taskpane/**/use-*.ts"],
    plugins: { "react-hooks": reactHooks },
    rules: { "react-hooks/rules-of-hooks": "error", "react-hooks/exhaustive-deps": "error" },
  },
);
