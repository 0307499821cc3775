// The webpack plugins that put the project's static files into the build.
const { readFileSync } = require("node:fs");
const { resolve } = require("node:path");
const { Compilation, sources } = require("webpack");

/** Emits a file of the project under `name`, after the scripts have got their final names. */
function emit(file, name, transform) {
  return (compiler) =>
    compiler.hooks.thisCompilation.tap(name, (compilation) =>
      compilation.hooks.processAssets.tap({ name, stage: Compilation.PROCESS_ASSETS_STAGE_REPORT }, () => {
        const content = transform(readFileSync(resolve(compiler.context, file)), compilation);
        compilation.emitAsset(name, new sources.RawSource(content));
      }),
    );
}

const tagOf = (file) =>
  file.includes(".css") ? `<link rel="stylesheet" href="${file}" />` : `<script defer src="${file}"></script>`;

exports.copy = (file, name) => emit(file, name, (content) => content);

/** An HTML page that loads the scripts and styles of every entry, in their order. */
exports.page = (file, name) =>
  emit(file, name, (content, { entrypoints }) => {
    const tags = [...entrypoints.values()].flatMap((entry) => entry.getFiles()).map(tagOf);
    return String(content).replace("</head>", `  ${tags.join("\n    ")}\n  </head>`);
  });
