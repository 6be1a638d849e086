import { expect, test } from "vitest";
import { commandIn } from "../support/cli.js";

const run = commandIn("build/cli/inferred-models", {
  "bank.csv": "Account 1\nday,text,sum\n2024-01-01,a,4\n2024-01-02,b,5\nBalance,,9\n",
  "map.xml": "<urlset><url><loc>a</loc></url><url><loc>b</loc></url></urlset>",
  "grid.json": "[[1,2],[3,4]]",
  "lines.ndjson": "[1,2]\n[3,4]\n",
});

test("titles and footers that a file lacks are warned of", () => {
  expect(run("infer bank.csv -o bank.mjs").err).toMatch("even of one without a footer");
  expect(run("convert bank.csv --type bank.mjs -o out.csv").err).toMatch(
    /^typetape: This model .* --read titleRows=0 --read footerRows=0\n$/,
  );
  const again = "out.csv --type bank.mjs --read titleRows=0";
  for (const line of [`validate ${again}`, `convert ${again} --to ndjson`])
    expect(run(line).err).toMatch("leaves out 1 row that fits");
  expect(run(`validate ${again} --read footerRows=0`)).toMatchObject({
    out: "out.csv: 2 valid records\n",
    err: "",
  });
});

test("a type that reads nothing from the records is warned of", () => {
  run("infer map.xml -o map.mjs");
  expect(run("convert map.xml --type map.mjs --at url --to ndjson").err).toMatch("reads nothing");
  expect(run("convert map.xml --type map.mjs#Url --at url --to ndjson")).toMatchObject({
    out: '{"loc":"a"}\n{"loc":"b"}\n',
    err: "",
  });
});

test.each(["grid.json", "lines.ndjson"])("the model of %s reads its lists", (file) => {
  run(`infer ${file} -o ${file}.mjs`);
  expect(run(`validate ${file} --type ${file}.mjs`).out).toBe(`${file}: 2 valid records\n`);
  expect(run(`convert ${file} --type ${file}.mjs --to json`).out).toBe("[[1,2],[3,4]]\n");
});
