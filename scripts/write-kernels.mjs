// Compiles the simulation's SIMD kernels into a TypeScript file of bytes, so that no bundle needs to fetch them.
// With --print it prints that file instead, which is how the tests check that it is up to date.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";

const folder = new URL("../src/models/monte-carlo/simd/", import.meta.url);
const options = { optimizeLevel: 3, runtime: "stub", enable: ["simd"], importMemory: true, noAssert: true };
const sources = readdirSync(folder)
  .filter((name) => name.endsWith(".as"))
  .sort()
  .map((name) => readFileSync(new URL(name, folder), "utf8"));
const { error, stderr, binary } = await asc.compileString(sources.join("\n"), options);
if (error) throw new Error(stderr.toString());

const hex = Buffer.from(binary).toString("hex");
const lines = hex.match(/.{1,112}/g).map((line) => `  "${line}",\n`);
const text = `// This folder's kernels as a WebAssembly module, in hexadecimal. scripts/write-kernels.mjs writes this file.
export const KERNELS_HEX = [\n${lines.join("")}].join("");\n`;
if (process.argv.includes("--print")) process.stdout.write(text);
else writeFileSync(new URL("binary.ts", folder), text);
