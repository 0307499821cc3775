import { chmodSync, existsSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { writeOutput } from "../../cli/files";
import { readGrids } from "../../src/import/files/read-file";
import { obligor } from "../support/command-line";
import { folderWith } from "../support/folders";
import { openXlsx, xlsxOf } from "../support/xlsx";

const read = (path) => readFileSync(path, "utf8");

describe("an output file", () => {
  test("stays as it was until the new one is whole", () => {
    const path = join(folderWith({ "out.csv": "old" }), "out.csv");
    const seen = [];
    function* pieces() {
      for (const piece of "new") {
        yield piece;
        seen.push(read(path));
      }
    }
    writeOutput(path, pieces());
    expect([...seen, read(path)]).toEqual(["old", "old", "old", "new"]);
  });

  test("survives a failure, which leaves nothing behind", () => {
    const folder = folderWith({ "out.csv": "old" });
    function* pieces() {
      yield "ne";
      throw Object.assign(new Error(), { code: "ENOSPC", syscall: "write" });
    }
    expect(() => writeOutput(join(folder, "out.csv"), pieces())).toThrow("out.csv: The disk is full.");
    expect([readdirSync(folder), read(join(folder, "out.csv"))]).toEqual([["out.csv"], "old"]);
  });

  test.each(["private.csv", "new.csv"])("is written through a link to %s", (name) => {
    const folder = folderWith({ "private.csv": "old" });
    const [link, path] = ["link.csv", name].map((file) => join(folder, file));
    symlinkSync(path, link);
    writeOutput(link, "new");
    expect([lstatSync(link).isSymbolicLink(), read(path)]).toEqual([true, "new"]);
  });

  test("keeps its permissions", () => {
    const path = join(folderWith({ "private.csv": "old" }), "private.csv");
    chmodSync(path, 0o600);
    const { mode } = statSync(path);
    writeOutput(path, "new");
    expect(statSync(path).mode).toBe(mode);
  });
});

describe("--report", () => {
  const rows = [
    ["id", "exposure", "pd", "lgd", "rho", "sector"],
    ["=A1", 100, 0.02, 0.5, 0.2, "@Retail"],
    ["007", 200, 0.05, 0.4, 0.2, "Energy"],
  ];
  const folder = folderWith({ "book.xlsx": xlsxOf({ Loans: rows }) });
  const at = (name) => join(folder, name);
  const run = (...flags) => obligor(["simulate", at("book.xlsx"), "--scenarios", "5000", "--workers", "1", ...flags]);

  test("writes the run's figures with native charts, and names as text", async () => {
    const { out } = await run("--json", "--report", at("report.xlsx"));
    const bytes = readFileSync(at("report.xlsx"));
    const cells = readGrids(bytes)[0].cells.flat();
    expect(cells).toEqual(expect.arrayContaining([JSON.parse(out).capital.value, "=A1", "007", "@Retail"]));
    const file = openXlsx(bytes);
    expect(file.paths).toContain("xl/charts/chart1-2.xml");
    expect(file.find("xl/worksheets/sheet1.xml", "f")).toEqual([]);
  });

  test.each([
    ["report.csv", "ends in .xlsx"],
    ["book.xlsx", "will not overwrite it"],
    ["missing/report.xlsx", "no such file or folder"],
  ])("refuses %s before the run", async (name, cause) => {
    expect(await run("--report", at(name))).toEqual({ code: 1, out: "", err: expect.stringContaining(cause) });
    expect(existsSync(at("report.csv"))).toBe(false);
  });
});
