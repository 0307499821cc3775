// The licences of the libraries that end up in our bundles.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

const PACKAGE_FOLDER = /^.*[\\/]node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/;
const LEGAL_FILE = /^(licen[cs]e|notice|copying|copyright|third.party)/i;
/** Each lets us pass the code on under the MIT licence, with its notice. */
const PERMISSIVE = ["0BSD", "Apache-2.0", "BSD-2-Clause", "BSD-3-Clause", "BSL-1.0", "ISC", "MIT"];
const RULE = "-".repeat(80);

/** The folders of the packages that a webpack run has read. */
export function packagesIn({ compilation }) {
  return [...compilation.modules].flatMap(({ resource = "" }) => PACKAGE_FOLDER.exec(resource)?.[0] ?? []);
}

function noticeOf(folder) {
  const { name, version, license = "", author } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  if (!license.split(/ AND /).every((part) => PERMISSIVE.includes(part.replace(/[()]/g, "")))) {
    throw new Error(`${name} would be bundled, but its licence "${license}" is not among ${PERMISSIVE.join(", ")}.`);
  }
  const files = readdirSync(folder, { withFileTypes: true }).filter(
    (file) => file.isFile() && LEGAL_FILE.test(file.name),
  );
  const texts = files.map((file) => readFileSync(join(folder, file.name), "utf8").trim());
  const credit = `Licensed under ${license}${author ? ` by ${author.name ?? author}` : ""}. The package has no licence file.`;
  return { title: `${name} ${version} (${license})`, text: texts.join("\n\n") || credit };
}

/** Our own licence, then each other text once, under the packages that share it. */
export function notices(ownLicence, folders) {
  const titlesByText = new Map();
  for (const { title, text } of [...new Set(folders)].sort().map(noticeOf)) {
    titlesByText.set(text, [...(titlesByText.get(text) ?? []), title]);
  }
  const sections = [...titlesByText].map(([text, titles]) => `${RULE}\n${titles.join("\n")}\n\n${text}\n`);
  return [`Obligor\n\n${ownLicence}\nObligor includes the following software.\n`, ...sections].join("\n");
}
