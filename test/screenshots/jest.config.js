// npm run screenshots: takes the pictures in docs/images, with the browser tests' own means.
module.exports = {
  ...require("../package/jest.config.js"),
  displayName: "screenshots",
  testMatch: ["<rootDir>/test/screenshots/*.take.ts"],
};
