import js from "@eslint/js";
import officeAddins from "eslint-plugin-office-addins";
import reactHooks from "eslint-plugin-react-hooks";
import globals from "globals";
import typescript from "typescript-eslint";

/** Each folder of the core may import only from those before it. */
const CORE = [
  "numerics",
  "distributions",
  "creditrisk-plus",
  "client",
  "regulatory",
  "portfolio",
  "simulation",
  "analysis",
];

const FORBIDDEN_LAYERS = {
  src: ["workers", "functions", "taskpane", "workbench", "cli"],
  workers: ["functions", "taskpane", "workbench", "cli"],
  functions: ["taskpane", "workbench", "cli"],
  taskpane: ["workbench", "cli"],
  workbench: ["cli"],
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
          { regex: `^(\\.\\./)+(${folders.join("|")})/`, message: "Imports point one way: see docs/architecture.md." },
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
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "no-restricted-globals": ["error", ...OFFICE],
    },
  },
  { files: ["src/**"], rules: { "no-restricted-globals": ["error", ...OFFICE, "window", "document", "process"] } },
  ...Object.entries(FORBIDDEN_LAYERS).map(([layer, folders]) =>
    ["workers", "functions"].includes(layer) ? forbid(layer, folders, PANE_LIBRARIES) : forbid(layer, folders),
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
