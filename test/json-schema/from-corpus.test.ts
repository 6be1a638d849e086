// The JSON Schema Test Suite. A schema may be refused, but no verdict may be wrong.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { DefinitionError, type Type } from "typetape";
import { json } from "typetape/json";
import { fromJsonSchema } from "typetape/json-schema";
import { plain } from "typetape/plain";
import { expect, test } from "vitest";
import { describeCorpus } from "../support/corpus.js";

function groupsIn(folder, files = readdirSync(folder)) {
  return files.flatMap((file) =>
    JSON.parse(readFileSync(join(folder, file), "utf8")).map((group) => ({ ...group, file })),
  );
}

function run(groups, options) {
  const tally = { right: 0, refused: 0, wrong: [], reasons: new Set() };
  for (const { file, description, schema, tests } of groups) {
    let type: Type;
    try {
      type = fromJsonSchema(schema, options);
    } catch (error) {
      if (!(error instanceof DefinitionError)) throw error;
      tally.refused += tests.length;
      tally.reasons.add(
        /outside the document|\$dynamicRef|dialect/.exec(error.message)?.[0] ?? error.message,
      );
      continue;
    }
    const [codec, closures, values] = [json(type), json(type, { codegen: false }), plain(type)];
    for (const { data, valid, description: name } of tests) {
      const text = JSON.stringify(data);
      const results = [codec.tryDecode(text), closures.tryDecode(text), values.tryDecode(data)];
      if (results.some(({ ok }) => ok !== valid))
        tally.wrong.push(`${file}: ${description}: ${name}`);
      else {
        tally.right++;
        if (valid) expect(codec.decode(codec.encode(results[0].value))).toEqual(results[0].value);
      }
    }
  }
  return tally;
}

describeCorpus("json-schema", (folder) => {
  test("draft 2020-12", () => {
    const { right, refused, wrong, reasons } = run(groupsIn(join(folder, "draft2020-12")));
    expect(wrong).toEqual([]);
    expect([...reasons].sort()).toEqual(["$dynamicRef", "dialect", "outside the document"]);
    expect({ right, refused }).toEqual({ right: 1213, refused: 86 });
  });

  test("the formats that are known", () => {
    const names = "date-time date time duration email hostname ipv4 ipv6 uri uuid".split(" ");
    const groups = groupsIn(
      join(folder, "format"),
      names.map((name) => `${name}.json`),
    );
    const judged = groups.map((group) => ({ ...group, schema: { ...group.schema, not: false } }));
    const { right, refused, wrong } = run([...groups, ...judged], { formats: true });
    expect({ refused, wrong }).toEqual({ refused: 0, wrong: [] });
    expect(right).toBeGreaterThan(500);
  });
});
