const { join } = require("node:path");
const CssPlugin = require("mini-css-extract-plugin");
const MinifyPlugin = require("terser-webpack-plugin");
const { IgnorePlugin, BannerPlugin } = require("webpack");
const { copy, page } = require("./scripts/webpack-plugins.js");

const typescript = { test: /\.tsx?$/, loader: "swc-loader" };
const formulaEngine = {
  test: /@univerjs[\\/](engine-formula|core)[\\/].*\.js$/,
  loader: require.resolve("./scripts/plain-fields-loader.js"),
};

const common = (name) => ({
  name,
  mode: "production",
  context: __dirname,
  resolve: {
    extensions: [".ts", ".tsx", "..."],
    // This build of the solver looks for highs.wasm beside the page, worker or script that runs it.
    alias: { highs$: require.resolve("highs") },
  },
  node: false,
  module: { rules: [typescript] },
  cache: {
    type: "filesystem",
    cacheDirectory: join(__dirname, "generated", "webpack"),
    buildDependencies: { config: [__filename] },
  },
  performance: false,
});

// Short export names collide between modules. V8 then stops inlining imported functions, which can halve a loop's speed.
const mangleExports = false;

const solver = copy(require.resolve("highs/runtime"), "highs.wasm");

const node = {
  ...common("node"),
  target: "node20",
  entry: {
    index: { import: "./library/index.ts", library: { type: "commonjs-static" } },
    cli: "./cli/main.ts",
    "job-worker": "./workers/job-worker.node.ts",
  },
  output: { path: join(__dirname, "dist", "node"), clean: true },
  plugins: [solver, new BannerPlugin({ banner: "#!/usr/bin/env node", raw: true, test: /^cli\.js$/ })],
  optimization: { minimize: false, mangleExports },
};

/** These share dist/web. The hash in a script's address keeps a browser from mixing two releases. */
const browser = (name, { plugins, splitChunks = false, ...rest }) => ({
  ...common(name),
  target: ["web", "es2022"],
  output: {
    path: join(__dirname, "dist", "web"),
    filename: "[name].js?v=[contenthash:8]",
    chunkFilename: `chunks/${name}.[id].js?v=[contenthash:8]`,
    uniqueName: `obligor-${name}`,
  },
  module: { rules: [typescript, formulaEngine, { test: /\.css$/, use: [CssPlugin.loader, "css-loader"] }] },
  plugins: [
    new IgnorePlugin({ resourceRegExp: /^node:/, contextRegExp: /highs/ }),
    new CssPlugin({ filename: "[name].css?v=[contenthash:8]", chunkFilename: `chunks/${name}.[id].css` }),
    ...plugins,
  ],
  optimization: {
    minimizer: [new MinifyPlugin({ minify: MinifyPlugin.swcMinify, parallel: false, extractComments: false })],
    mangleExports,
    realContentHash: false,
    splitChunks,
  },
  ...rest,
});

/** Libraries change seldom, so in a file of their own they stay minified in the cache. */
const librariesOf = (entry) => ({
  cacheGroups: {
    libraries: {
      test: /node_modules/,
      name: `${entry}-libraries`,
      chunks: ({ name }) => name === entry,
      enforce: true,
    },
  },
});

const workers = browser("workers", {
  target: ["webworker", "es2022"],
  entry: {
    "job-worker": "./workers/job-worker.browser.ts",
    "function-worker": "./functions/function-worker.ts",
  },
  plugins: [solver],
});

const addin = browser("addin", {
  dependencies: ["workers"],
  entry: { functions: "./functions/excel.ts", taskpane: "./taskpane/excel/main.ts" },
  plugins: [page("taskpane/excel/taskpane.html", "taskpane.html"), copy("manifest.xml", "manifest.xml")],
  splitChunks: librariesOf("taskpane"),
});

const workbench = browser("workbench", {
  dependencies: ["workers"],
  entry: { workbench: "./workbench/main" },
  plugins: [page("workbench/index.html", "index.html")],
  splitChunks: librariesOf("workbench"),
});

module.exports = [node, workers, addin, workbench];
