import { strToU8, zipSync } from "fflate";
import { readGrids } from "../../src/import/files/read-file";
import { withNumbers } from "../../src/import/files/typed-cells";
import { csvGrid } from "../support/tables";
import { xlsxOf } from "../support/xlsx";

describe("a text file", () => {
  const TEXT = "Kunde;Saldo\nMüller;5 €\n";
  const utf16 = (text) => Buffer.from(text, "utf16le");

  test.each([
    ["UTF-8", Buffer.from(TEXT)],
    ["UTF-8 with a mark", Buffer.from(`\ufeff${TEXT}`)],
    ["UTF-16 with a mark", utf16(`\ufeff${TEXT}`)],
    ["UTF-16 without one", utf16(TEXT)],
    ["big-endian UTF-16", utf16(`\ufeff${TEXT}`).swap16()],
    ["Windows-1252", Buffer.from(TEXT.replace("€", "\x80"), "latin1")],
    ["UTF-8 with a stray Windows byte", Buffer.from("Kunde;Saldo\nM\xfcller;5 \xe2\x82\xac\n", "latin1")],
    ["mixed line ends", Buffer.from("Kunde;Saldo\rMüller;5 €\r\n")],
    ["a declared separator", Buffer.from(`sep=;\n${TEXT}`)],
  ])("is read in %s", (_, bytes) => {
    expect(readGrids(bytes)[0].cells).toEqual([
      ["Kunde", "Saldo"],
      ["Müller", "5 €"],
    ]);
  });

  test.each([
    [";", ["Report, final, v2", "a;b;c", "1,5;2,5;3,5", "1,5;2,5;3,5"]],
    ["\t", ["a\tb", "1,000\t2,000"]],
    [",", ["a,b,note", "1,2,x; y", "1,2,x; y"]],
    [",", ["Run; final", "a,b", "1,2"]],
    ["|", ["a|b", "1|2"]],
  ])("has the separator %j in %j", (separator, lines) => expect(csvGrid(...lines).separator).toBe(separator));

  test("in another code page is read with a warning", () => {
    expect(readGrids(Buffer.from("id,name\n1,\xc3\xe0\xe7\xef\xf0\xee\xec", "latin1"))[0].notes[0]).toMatch(/garbled/);
  });

  test("keeps the sector codes 1.1 and 1.10 apart on a sheet", () => {
    const { cells } = withNumbers(csvGrid("ead,sector", "1.10,1.1", "1.1,1.10"));
    expect(cells.slice(1)).toEqual([
      [1.1, "1.1"],
      [1.1, "1.10"],
    ]);
  });

  test("keeps what quotes protect", () => {
    expect(csvGrid('"a,b", "1,000","x\ny",="007",5" pipe').cells).toEqual([["a,b", "1,000", "x\ny", "007", '5" pipe']]);
  });

  test("is refused if a stray quote would swallow rows", () => {
    expect(() => csvGrid("a,b", '1,"x', "2,y", '3,"z"')).toThrow(/Row 2 opens a quotation mark/);
  });

  test("gives a sheet its numbers, but not its codes or doubts", () => {
    const grid = withNumbers(
      csvGrid("id\tead\tpd\tfee", "007\t1.200,5\t1,5%\t1.5", "12\t3.000\t2%\t1,5", "13\t5\t1%\t1,234"),
    );
    expect(grid.cells.slice(1, 3)).toEqual([
      ["007", 1200.5, 0.015, "1.5"],
      ["12", 3000, 0.02, "1,5"],
    ]);
    expect(grid.percentColumns).toEqual([2]);
  });
});

describe("an xlsx file", () => {
  function workbook(sheetData, { book = "", after = "", options = {} } = {}) {
    const relationships = (...entries) =>
      `<Relationships>${entries.map(([type, to], i) => `<Relationship Id="r${i}" Type="x/${type}" Target="${to}"/>`).join("")}</Relationships>`;
    const parts = {
      "_rels/.rels": relationships(["officeDocument", "xl/workbook.xml"]),
      "xl/_rels/workbook.xml.rels": relationships(
        ["worksheet", "/xl/a.xml"],
        ["styles", "./styles.xml"],
        ["sharedStrings", "../xl/s.xml"],
      ),
      "xl/workbook.xml": `<workbook>${book}<sheets><sheet name="Old" state="hidden" r:id="r0"/><sheet name="P&amp;L" r:id="r0"/></sheets></workbook>`,
      "xl/styles.xml":
        '<numFmts><numFmt numFmtId="164" formatCode="0.0&quot;%&quot;"/><numFmt numFmtId="165" formatCode="000"/><numFmt numFmtId="166" formatCode="[$-411]ge.m.d"/><numFmt numFmtId="167" formatCode="0.0 &quot;days&quot;;[Red]General"/></numFmts>' +
        `<cellXfs>${[0, 10, 164, 165, 14, 31, 57, 166, 167].map((id) => `<xf numFmtId="${id}"/>`).join("")}</cellXfs>`,
      "xl/s.xml": "<sst><si/><si><r><t>A &lt;</t></r><r><t> B_x000D_</t></r><rPh><t>no</t></rPh></si></sst>",
      "xl/a.xml": `<x:worksheet><x:sheetData>${sheetData}</x:sheetData>${after}</x:worksheet>`,
    };
    return readGrids(
      zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)]))),
      options,
    );
  }

  test("gives its visible sheets with errors, hidden rows and what formats mean", () => {
    const grids = workbook(
      '<row r="2" hidden="1"><c r="B2" t="s"><v>1</v></c><c t="e"><f>1/0</f><v>#DIV/0!</v></c><c t="b"><v>1</v></c></row>' +
        '<x:row><x:c s="1"><x:v>0.015</x:v></x:c><c s="2"><v>1.5</v></c><c s="3"><v>7</v></c><c s="4"><v>46477</v></c></x:row>',
    );
    expect(grids).toEqual([
      {
        sheet: "P&L",
        top: 0,
        left: 0,
        cells: [
          [null, null, null, null],
          [null, "A < B\r", { error: "#DIV/0!" }, true],
          [0.015, "1.5%", "007", "2027-03-31"],
        ],
        hiddenRows: [1],
        percentColumns: [0],
      },
    ]);
  });

  test("is read as XML: comments hold no rows, and a file that is cut short is refused", () => {
    const [grid] = workbook(
      '<!-- <row><c><v>9</v></c></row> --><row><c t="inlineStr"><is><t><![CDATA[<a>&amp;]]></t></is></c></row>',
    );
    expect(grid.cells).toEqual([["<a>&amp;"]]);
    expect(() => workbook("<row><c><v>1</v></row>")).toThrow(/not a sound xlsx/);
  });

  test("that waits to be calculated has no zeros in its formulas", () => {
    const row = "<row><c><f>1+1</f><v>0</v></c><c><f>1+1</f><v>2</v></c><c><v>0</v></c></row>";
    expect(workbook(row)[0].cells).toEqual([[0, 2, 0]]);
    expect(workbook(row, { book: '<calcPr fullCalcOnLoad="1"/>' })[0].cells).toEqual([
      [{ error: expect.stringMatching(/never calculated/) }, 2, 0],
    ]);
  });

  test("has dates in East Asian formats, and from 1904", () => {
    const row = `<row>${[5, 6, 7, 8].map((style) => `<c s="${style}"><v>45015</v></c>`).join("")}</row>`;
    expect(workbook(row)[0].cells).toEqual([["2023-03-30", "2023-03-30", "2023-03-30", 45015]]);
    expect(workbook(row, { book: '<workbookPr date1904="1"/>' })[0].cells[0][0]).toBe("2027-03-31");
  });

  test("gives its merged cells, and its numbers as stored if asked", () => {
    const after = '<mergeCells><mergeCell ref="B1:C3"/></mergeCells>';
    const [grid] = workbook('<row><c s="4"><v>46477</v></c></row>', { after, options: { asStored: true } });
    expect(grid).toMatchObject({ cells: [[46477]], merged: [{ row: 0, column: 1, rows: 3, columns: 2 }] });
    expect(grid.formatAt(0, 0)).toBe("yyyy-mm-dd");
  });

  test("keeps the % sign where only some of a column has it", () => {
    const [grid] = workbook('<row><c s="1"><v>0.015</v></c></row><row><c><v>2.5</v></c></row>');
    expect(grid).toMatchObject({ cells: [["1.5%"], [2.5]], percentColumns: [] });
  });

  test("from the project's own writer is read", () => {
    const bytes = xlsxOf({
      Loans: [
        ["id", "pd"],
        ["=A1", { value: 0.02, format: "0.00%" }],
      ],
    });
    expect(readGrids(bytes)).toMatchObject([
      {
        cells: [
          ["id", "pd"],
          ["=A1", 0.02],
        ],
        percentColumns: [1],
      },
    ]);
  });

  test("with a cell far out is refused before memory runs out", () => {
    expect(() => workbook('<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>')).toThrow(/million cells/);
  });
});

test.each([
  [[], /empty/],
  [[0xd0, 0xcf, 0x11, 0xe0, 1], /old .xls/],
  [[0x50, 0x4b, 3, 4, 1, 2], /not a sound xlsx/],
  [[0x89, 0x50, 0x4e, 0x47, 13, 10, 26, 10, 0, 0, 1], /neither CSV nor xlsx/],
  [[...strToU8("<html><table>")], /neither CSV nor xlsx/],
])("the bytes %j are refused with the reason", (bytes, reason) => {
  expect(() => readGrids(Uint8Array.from(bytes))).toThrow(reason);
});
