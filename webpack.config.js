const { join } = require("node:path");

const common = (name) => ({
  name,
  mode: "production",
  context: __dirname,
  resolve: { extensions: [".ts", ".tsx", "..."] },
  cache: {
    type: "filesystem",
    cacheDirectory: join(__dirname, "generated", "webpack"),
    buildDependencies: { config: [__filename] },
  },
  performance: false,
});

const typescript = { test: /\.tsx?$/, exclude: /node_modules/, loader: "swc-loader" };

const node = {
  ...common("node"),
  target: "node20",
  entry: {
    index: { import: "./functions/call.ts", library: { type: "commonjs-static" } },
    "job-worker": "./workers/job-worker.node.ts",
  },
  output: { path: join(__dirname, "dist", "node"), clean: true },
  module: { rules: [typescript] },
  optimization: { minimize: false },
};

module.exports = [node];
