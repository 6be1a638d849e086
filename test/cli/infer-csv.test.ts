import { readdirSync, readFileSync } from "node:fs";
import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { describeBenchData } from "./bench-data.js";
import { csv, inferModel } from "./inference.js";

function inferred(samples, read) {
  const all = [samples].flat();
  const { type, options, notes, source } = inferModel(all, { format: "csv", read });
  const rows = all.flatMap((each) => csv(type, options).decode(each)).map(Object.values);
  return { rows, options, notes: notes.join("\n"), source };
}

const day = (text) => new Date(text);
const BANK =
  "Konto;123\nZeitraum;März\n\nTag;Text;Betrag;Punkte\n01.03.2024;Miete, warm;-1.200,50 €;1.234\n02.03.2024;Lohn;3.000,00 €;5\nSumme;;1.799,50 €;\n";

// The sample, its rows, the options, and what the notes say.
// biome-ignore format: a table
test.each([
  ["n\n12345678901234567.89", [["12345678901234567.89"]], {}],
  ["n\n9007199254740993.5\n1", [["9007199254740993.5"], ["1"]], {}],
  ["n\n9007199254740993\n1", [[9007199254740993n], [1n]], {}],
  [",n\nnorth,1", [["north", 1]], {}],
  ["a,b,\n1,2,", [[1, 2]], {}],
  ["a,b,\n1,2,CR", [[1, 2, "CR"]], {}],
  ["id,note,note,note2\n1,a,b,c", [[1, "a", "b", "c"]], {}],
  ["a,b\n1,2\n3", [[1, 2], [3]], {}],
  ["2024-01-02,Tea,4.5", [[day("2024-01-02"), "Tea", 4.5]], { header: false }, /no header/],
  ["land,2019,2020\nX,5,6", [["X", 5, 6]], {}, /could be data/],
  ["a,b\nc,d", [["c", "d"]], {}, /could be data/],
  ["Report\nitem,cost\nTea,4", [["Tea", 4]], { titleRows: 1 }, /titles/],
  ["Report,,\nitem,cost,n\nTea,4,1", [["Tea", 4, 1]], { titleRows: 1 }, /titles/],
  ["code,gdp\nNA,12\nNO,NA", [["NA", 12], ["NO", null]], { columnNullValues: { gdp: ["NA"] } }, /code keeps "NA"/],
  ["a,b\nx,1\ny,2\nz,n.a.", [["x", "1"], ["y", "2"], ["z", "n.a."]], {}, /because of "n.a."/],
  ["on\n25/03/2024\n02/03/2024", [[day("2024-03-25")], [day("2024-03-02")]], { dateOrder: "DMY" }],
  ["a,b\n03/25/2024,02/03/2024", [[day("2024-03-25"), day("2024-02-03")]], { dateOrder: "MDY" }],
  ["a,b,c\n03/25/2024,25/03/2024,02/03/2024", [[day("2024-03-25"), day("2024-03-25"), "02/03/2024"]], {}, /c stays text/],
  ["a,b\n03/25/2024,02.03.2024", [[day("2024-03-25"), "02.03.2024"]], { dateOrder: "MDY" }, /b stays text/],
  ["on\n31-Jan-24", [["31-Jan-24"]], {}, /firstYear/],
  ["at\n2024-01-01 10:00", [[day("2024-01-01T10:00Z")]], {}, /names no zone/],
  ["a;b\n1.234;2,5", [[1234, 2.5]], { delimiter: ";", decimal: "," }],
  ["a;b\n1.234;2.5", [[1.234, 2.5]], { delimiter: ";", decimal: "." }],
  ["a;b\n1.234;1", [["1.234", 1]], { delimiter: ";" }, /a stays text.*decimal/],
  ["a;b;c\n1.234;2.5;2,5", [["1.234", 2.5, "2,5"]], { delimiter: ";", decimal: "." }, /both decimal marks/],
  ["ip,zip,n\n192.168.100.200,01234,1.125", [["192.168.100.200", "01234", 1.125]], {}],
  ["price\n1,5\n3", [[1.5], [3]], { delimiter: "|", decimal: "," }, /one column/],
  ["sep=;\na;b\n1;2", [[1, 2]], { delimiter: ";" }],
  ["n,sex,land,paid,ok\n1,F,NO,yes,y\n2,F,NO,no,n", [[1, "F", "NO", true, "y"], [2, "F", "NO", false, "n"]], {}, /ok stays text/],
  ["# by us\nitem,cost\nTea,4\n# more\nPie,5", [["Tea", 4], ["Pie", 5]], { comment: "#" }, /comments/],
  ["item,cost\n#12,4", [["#12", 4]], {}],
  ["item,cost\nTea,4\nPie,5\nTotal,9", [["Tea", 4], ["Pie", 5]], { footerRows: 1 }, /"Total 9".*footer/],
  ["firm,n\nShell,4\nTotal,7", [["Shell", 4], ["Total", 7]], {}, /could be a total/],
  ["a,b\n1,2\n(1 rows)", [[1, 2]], { footerRows: 1 }, /footer/],
  ["cost,share\n($1.50),12.5%", [["-1.50", 0.125]], { currency: "$", percent: "fraction" }, /amounts in \$/],
  ["n,cost\n1,$1.50\n2,€2.00", [[1, "$1.50"], [2, "€2.00"]], {}, /several currencies/],
  ['a\tb\n"x" y\t1', [['"x" y', 1]], { delimiter: "\t", quote: false }, /Quotes/],
  ['a,b\n"x \\"y\\"",1', [['x "y"', 1]], { escape: "\\" }],
  ["a,b\n'=1,2", [["=1", 2]], {}, /is read as "=1"/],
  [BANK, [[day("2024-03-01"), "Miete, warm", "-1200.50", 1234], [day("2024-03-02"), "Lohn", "3000.00", 5]],
    { delimiter: ";", titleRows: 2, footerRows: 1, currency: "€", decimal: "," }, /titles.*\n.*footer.*\n.*€[^\n]*$/],
])("%j", (sample, rows, options, notes = /^$/) => {
  const result = inferred(sample);
  expect([result.rows, result.options]).toEqual([rows, options]);
  expect(result.notes).toMatch(notes);
});

test("what is given goes before the evidence", () => {
  expect(inferred("a,b\nc,d", { header: false }).rows).toEqual([
    ["a", "b"],
    ["c", "d"],
  ]);
  expect(inferred("a,n\nx,1\nTotal,1", { footerRows: 0 }).rows).toHaveLength(2);
  expect(inferred("a,n\nNA,?\nx,1", { nullValues: ["?", "NA"] }).rows).toEqual([
    [null, null],
    ["x", 1],
  ]);
});

test("a day is no instant", () => {
  expect(inferred("a,b\n2024-01-02,2024-01-02T03:04Z").source).toMatch(
    /t\.day\) a.*\n.*t\.date\) b/,
  );
});

test("samples share their evidence and their columns", () => {
  const { rows, source } = inferred(["on,n\n02/03/2024,1", "n;on;note\n2;25/03/2024;x"]);
  expect(rows).toEqual([
    [day("2024-03-02"), 1],
    [day("2024-03-25"), 2, "x"],
  ]);
  expect(source).toContain("note?: string");
  expect(() => inferred(["a,n\nx,1\nTotal,1", "a,n\nx,1"])).toThrow(
    "differ in the option footerRows",
  );
});

test.each(["", "a,b\n1,2,3\n4,5", 'a,b\n"x,1\ny,2'])(
  "the faulty sample %j is refused",
  (sample) => {
    expect(() => inferred(sample)).toThrow(/^Expected .*\(line \d/);
  },
);

function isSame(value, cell) {
  if (value instanceof Date) {
    const text = cell.replaceAll("/", "-");
    return (
      value.getTime() ===
      Date.parse(/^\d+-\d+-\d+$/.test(text) ? text : `${text.replace("T", " ")} UTC`)
    );
  }
  if (typeof value === "number") return cell !== "" && value === Number(cell);
  return String(value ?? "") === cell;
}

describeBenchData("vega-datasets", (path) => {
  test("each CSV and TSV file gives the cells that csv-parse finds", () => {
    const files = readdirSync(`${path}/data`).filter((name) => /\.[ct]sv$/.test(name));
    expect(files.length).toBeGreaterThan(20);
    for (const name of files) {
      const bytes = readFileSync(`${path}/data/${name}`);
      const [, ...expected] = parse(bytes, { delimiter: name.endsWith("tsv") ? "\t" : "," });
      const { rows } = inferred([bytes]);
      expect(rows.length, name).toBe(expected.length);
      const wrong = expected.findIndex(
        (cells, index) =>
          cells.length !== rows[index].length ||
          !cells.every((cell, position) => isSame(rows[index][position], cell)),
      );
      expect(rows[wrong], `${name}: ${expected[wrong]}`).toBeUndefined();
    }
  }, 30_000);
});
