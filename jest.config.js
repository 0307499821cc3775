const shared = {
  transform: { "\\.tsx?$": "@swc/jest" },
  modulePathIgnorePatterns: ["<rootDir>/dist", "<rootDir>/generated/(?!catalog)"],
  // Globals are slow to reach from inside Jest's sandbox, and numerical code reads these in every loop.
  sandboxInjectedGlobals: ["Math", "Number"],
};

module.exports = {
  testTimeout: 120_000,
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
