// Each inferred model is compiled, and decodes its sample.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, test } from "vitest";
import { commandIn } from "../support/cli.js";
import { describeCorpus } from "../support/corpus.js";

/** The source and the decoded value of each sample. */
async function inferAll(folder, samples) {
  const typetape = commandIn(folder, samples);
  const names = Object.keys(samples);
  const sources = names.map((name, index) => {
    const { out, err, status } = typetape(["infer", name]);
    expect(status, err).toBe(0);
    writeFileSync(`${folder}/model${index}.ts`, out);
    writeFileSync(`${folder}/plain${index}.js`, typetape(["infer", name, "--js"]).out);
    return out;
  });
  const files = names.map((_, index) => `model${index}.ts`);
  execFileSync(
    resolve("node_modules/.bin/tsc"),
    ["--ignoreConfig", "--strict", "--target", "es2022", "--module", "nodenext", ...files],
    { cwd: folder, stdio: "inherit" },
  );
  const results = {};
  for (const [index, name] of names.entries()) {
    const [value, again] = await Promise.all(
      ["model", "plain"].map(async (kind) => {
        const { codec } = await import(resolve(folder, `${kind}${index}.js`));
        return name.endsWith("ndjson")
          ? samples[name].split("\n").map(codec.decode)
          : codec.decode(samples[name]);
      }),
    );
    expect(value).toEqual(again);
    results[name] = { source: sources[index], value };
  }
  return results;
}

const HOSTILE = '*/ "); throw 1; //\n`$\u007b0}`';

test("optional and nullable members, maps, dates and large integers", async () => {
  const results = await inferAll("build/cli/infer", {
    "users.json":
      '[{"user_id":9007199254740993,"seen":"2024-02-29T10:00:00Z","boss":null,"by_day":{"2024-01-01":1.5}},{"user_id":2,"seen":"2024-03-01","boss":{"n":1},"by_day":{},"tags":["a",1]}]',
    "events.ndjson": '{"at":1}\n{"at":0.5,"x":[[]]}',
    "names.json": JSON.stringify({
      [HOSTILE]: 1,
      "": 2,
      constructor: 3,
      "a b": { 1: 1, b: 2 },
      a_b: 5,
      date: { c: "2024-01-01" },
      "9": 1,
      ["__proto__"]: 1,
    }),
    "shapes.json": JSON.stringify([
      { event_type: "a", x: 1, [HOSTILE]: 1 },
      { event_type: "b", y: { z: 1 } },
    ]),
    "tree.xml": `<dir xmlns:p='${HOSTILE.replace("\n", "")}'><a/><p:b/><dir><a/></dir><a/><__proto__/></dir>`,
    "numbers.json": "[0.12345678901234567890123, 1]",
    "feed.xml":
      '<feed xmlns:x="u"><item id="007"><x:price cur="€">12.5</x:price><tags><tag>a</tag><tag>b</tag></tags><id>1</id></item><item id="8"><x:price>3</x:price></item></feed>',
    "sales.csv": `Zip;Price (€);Paid;Day;When;"${HOSTILE.replaceAll('"', '""')}"\n01234;1,5;TRUE;31.01.2024;03/04/2024;a\n99999;NA;FALSE;;04/04/2024;`,
  });
  expect(results["users.json"].source).toContain(`export class User {
  @field(t.bigint, { name: "user_id" }) userId!: bigint;
  @field(t.date) seen!: Date;
  @field(t.nullable(Boss)) boss!: Boss | null;
  @field(t.record(t.number), { name: "by_day" }) byDay!: Record<string, number>;
  @field(t.optional(t.array(t.union([t.string, t.int])))) tags?: (string | number)[];
}`);
  expect(results["shapes.json"].value.map((each) => each.constructor.name)).toEqual([
    "AShape",
    "BShape",
  ]);
  expect(results["tree.xml"].value.children).toHaveLength(5);
  expect(results["events.ndjson"].value).toEqual([{ at: 1 }, { at: 0.5, x: [[]] }]);
  expect(Object.keys(results["names.json"].value)).toHaveLength(8);
  expect(results["numbers.json"].value).toEqual(["0.12345678901234567890123", "1"]);
  expect(results["feed.xml"].value.item).toEqual([
    { id: "007", price: { cur: "€", text: 12.5 }, tags: ["a", "b"], id2: 1 },
    { id: "8", price: { text: 3 } },
  ]);
  expect(results["sales.csv"].value).toMatchObject([
    { zip: "01234", price: 1.5, paid: true, day: new Date("2024-01-31"), when: "03/04/2024" },
    { zip: "99999", price: null, paid: false, day: null },
  ]);
});

test("it says why a column stays text, and where a sample is faulty", () => {
  const typetape = commandIn("build/cli/notes");
  expect(typetape("infer", "day\n03/04/2024").err).toMatch(/day stays text.*dateOrder/);
  expect(typetape("infer --read dateOrder=DMY --name Visit", "day\n03/04/2024").out).toContain(
    'csv(Visit, { dateOrder: "DMY" })',
  );
  expect(typetape("infer", "<a>\n<b></a>")).toMatchObject({
    status: 1,
    err: expect.stringMatching(/^<stdin>:2:4: /),
  });
});

test("several files give one model, and a fault names its file", () => {
  const typetape = commandIn("build/cli/many", {
    "a.json": '{"id":1}',
    "b.ndjson": '{"id":2}\n{"id":3,"note":"x"}',
    "c.json": '{"id":',
    "d.xml": "<a/>",
  });
  expect(typetape("infer a.json b.ndjson").out).toContain("note?: string");
  expect(typetape("infer a.json c.json")).toMatchObject({
    status: 1,
    err: expect.stringMatching(/^c\.json:1:/),
  });
  expect(typetape("infer a.json d.xml")).toMatchObject({ status: 2, out: "" });
});

describeCorpus("", (corpus) => {
  test("the files of the corpus", async () => {
    const files = ["bench", "xml", "csv/penguins"].flatMap((folder) =>
      readdirSync(join(corpus, folder), { recursive: true }).map((name) =>
        join(corpus, folder, name),
      ),
    );
    const samples = files
      .filter((file) => /\.(json|xml|gpx|csv)$/.test(file))
      .map((file) => [file.split("/").at(-1), readFileSync(file)]);
    const results = await inferAll("build/cli/corpus", Object.fromEntries(samples));
    expect(Object.keys(results)).toHaveLength(11);
    expect(results["penguins.csv"].value).toHaveLength(344);
    expect(results["pom.xml"].value.parent.artifactId).toBe("commons-parent");
    expect(results["twitter.json"].value.statuses[0].id).toBe(505874924095815700n);
  });
});
