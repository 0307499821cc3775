const { testTimeout, projects } = require("../../jest.config.js");

// Apart from the others, since it takes minutes and needs git and the npm registry.
const browserTests = projects.find(({ displayName }) => displayName === "e2e");

module.exports = {
  ...browserTests,
  testTimeout,
  rootDir: "../..",
  displayName: "package",
  testMatch: ["<rootDir>/test/package/*.test.ts"],
};
