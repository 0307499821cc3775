const { availableParallelism } = require("node:os");

const cores = availableParallelism();

const shared = {
  transform: { "\\.tsx?$": "@swc/jest" },
  // The package names only its ES module, though it ships this one too.
  moduleNameMapper: { "^saxen$": "<rootDir>/node_modules/saxen/dist/index.cjs" },
  modulePathIgnorePatterns: ["<rootDir>/dist", "<rootDir>/generated/(?!catalog)"],
  // Globals are slow to reach from inside Jest's sandbox, and numerical code reads these in every loop.
  sandboxInjectedGlobals: [
    "Math",
    "Number",
    "Infinity",
    "Array",
    "Float64Array",
    "Int32Array",
    "Uint32Array",
    "Uint8Array",
  ],
};

module.exports = {
  testTimeout: 120_000,
  // By default Jest keeps one core for its own process, which mostly waits. With two cores that would leave one worker.
  maxWorkers: cores > 2 ? cores - 1 : cores,
  projects: [
    {
      ...shared,
      displayName: "unit",
      testMatch: ["<rootDir>/test/**/*.test.ts"],
      testPathIgnorePatterns: ["<rootDir>/test/e2e/", "<rootDir>/test/package/"],
      globalSetup: "<rootDir>/scripts/write-catalog.mjs",
      setupFiles: ["<rootDir>/test/support/seed.ts"],
    },
    { ...shared, displayName: "e2e", testMatch: ["<rootDir>/test/e2e/**/*.test.ts"] },
  ],
};
