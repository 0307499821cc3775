import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

const ROW_WITH_METHOD = /^\| `([^`]+)` +\|[^|]+\| +[^|\s][^|]*\|$/gm;

test("the README says of every reference file how its values were computed", () => {
  const files = readdirSync(__dirname).filter((file) => file !== "README.md" && !file.endsWith(".test.ts"));
  const rows = readFileSync(join(__dirname, "README.md"), "utf8").matchAll(ROW_WITH_METHOD);
  expect(Array.from(rows, ([, file]) => file).sort()).toEqual(files.sort());
});
