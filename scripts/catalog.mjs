// Reads the JSDoc of the worksheet functions: the one source of functions.json, the help and the tooltips.
import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { generateCustomFunctionsMetadata } from "custom-functions-metadata";
import ts from "typescript";

const MAX_DESCRIPTION = 128; // the unified manifest's limit, and about what a tooltip shows

const snakeCase = (name) => name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);

/** The files that families.ts exports through each folder's index, with the title that it gives the folder. */
function topicsByFile(root) {
  const matches = (file, pattern) => [...readFileSync(join(root, file), "utf8").matchAll(pattern)];
  return new Map(
    matches("families.ts", /^\/\/ (.+)\r?\nexport \* from "\.\/(.+)";/gm).flatMap(([, topic, folder]) =>
      matches(join(folder, "index.ts"), /^export \* from "\.\/(.+)";/gm).map(([, file]) => [
        join(folder, `${file}.ts`),
        topic,
      ]),
    ),
  );
}

function exportedDeclarations(path, text) {
  const { statements } = ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true);
  const exported = statements.filter(
    (node) => ts.isFunctionDeclaration(node) && ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Export,
  );
  return new Map(exported.map((node) => [node.name.text, node]));
}

function tagText(declaration, name) {
  const tag = declaration && ts.getJSDocTags(declaration).find(({ tagName }) => tagName.text === name);
  return (ts.getTextOfJSDocComment(tag?.comment) ?? "").replace(/\s+/g, " ").trim();
}

function* faultsOf({ id, name, description, parameters, result }, example) {
  if (id !== name.replaceAll(".", "_")) yield "its id must be its name with _ for .";
  for (const text of [description, ...parameters.map((parameter) => parameter.description)]) {
    if (!text || text.length > MAX_DESCRIPTION || text.includes("\n")) {
      yield `a description must be one line of 1 to ${MAX_DESCRIPTION} characters, not "${text ?? ""}"`;
    }
  }
  if (parameters.some(({ optional }, i) => !optional && parameters[i - 1]?.optional)) {
    yield "a required argument follows an optional one";
  }
  if ([...parameters, result].some(({ dimensionality }) => dimensionality !== "matrix")) {
    yield "arguments and result must be declared unknown[][]";
  }
  if (!example.formula.startsWith(`${name}(`) || !example.result) yield `it needs "@example ${name}(…) gives …"`;
}

async function readFamily(path, text, topic, faults) {
  const { metadataJson, associate, errors } = await generateCustomFunctionsMetadata(path);
  faults.push(...errors);
  if (errors.length > 0) return [];
  const functions = metadataJson ? JSON.parse(metadataJson).functions : [];
  if (functions.length !== text.split("@customfunction").length - 1) {
    faults.push(`${basename(path)}: a @customfunction is not associated, as it is no top-level function declaration`);
  }
  const declarations = exportedDeclarations(path, text);
  return functions.map((metadata) => {
    const { id, name, description, parameters } = metadata;
    const implementation = associate.find((pair) => pair.id === id).functionName;
    const declaration = declarations.get(implementation);
    if (!declaration || !topic) faults.push(`${name} is not associated, as its folder's index.ts does not export it`);
    const [formula, result] = tagText(declaration, "example").split(" gives ");
    const example = { formula, result };
    for (const fault of faultsOf(metadata, example)) faults.push(`${name}: ${fault}`);
    return {
      id,
      name,
      implementation,
      topic,
      description,
      remarks: tagText(declaration, "remarks"),
      parameters: parameters.map(({ name, description, optional = false }) => ({
        name: snakeCase(name),
        description,
        optional,
      })),
      example,
    };
  });
}

/** The entries that functions/catalog.ts describes. Throws with every fault found. */
export async function readCatalog(folder) {
  const topics = topicsByFile(folder);
  const sources = readdirSync(folder, { recursive: true }).filter((file) => file.endsWith(".ts"));
  const files = new Set([...topics.keys(), ...sources]);
  const faults = [];
  const catalog = [];
  for (const file of files) {
    const path = join(folder, file);
    const text = readFileSync(path, "utf8");
    if (text.includes("@customfunction")) catalog.push(...(await readFamily(path, text, topics.get(file), faults)));
  }
  for (const [i, { id }] of catalog.entries()) {
    if (catalog.findIndex((entry) => entry.id === id) < i) faults.push(`${id} is declared twice`);
  }
  if (faults.length > 0) throw new Error(`The function metadata is wrong:\n${faults.join("\n")}`);
  return catalog;
}
