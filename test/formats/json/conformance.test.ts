import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { t } from "typetape";
import { json } from "typetape/json";
import { expect, test } from "vitest";
import { canada, citmCatalog, twitter } from "../../../bench/workloads/corpus-types.js";
import { describeCorpus } from "../../support/corpus.js";
import { failure } from "../../support/errors.js";

const anything = json(t.unknown);
const skipping = json(t.object({}));
const skipped = (bytes) => Buffer.concat([Buffer.from('{"skipped":'), bytes, Buffer.from("}")]);

describeCorpus("json/test_parsing", (folder) => {
  const files = (prefix) =>
    readdirSync(folder)
      .filter((name) => name.startsWith(prefix))
      .map((name) => [name, readFileSync(join(folder, name))]);

  test("has all its files", () => {
    expect(["y_", "n_", "i_"].map((prefix) => files(prefix).length)).toEqual([95, 188, 35]);
  });

  test.each(files("y_"))("accepts %s", (_name, bytes) => {
    const expected = JSON.parse(bytes.toString());
    expect(anything.decode(bytes)).toStrictEqual(expected);
    expect(anything.decode(bytes.toString())).toStrictEqual(expected);
    expect(skipping.decode(skipped(bytes))).toStrictEqual({});
    expect(anything.stringify(expected)).toBe(JSON.stringify(expected));
  });

  test.each(files("n_"))("refuses %s", (_name, bytes) => {
    expect(["syntax", "encoding", "limit"]).toContain(failure(() => anything.decode(bytes)).code);
    expect(["syntax", "encoding", "limit"]).toContain(
      failure(() => skipping.decode(skipped(bytes))).code,
    );
  });

  test.each(files("i_"))("agrees with JSON.parse on %s, where that is UTF-8", (name, bytes) => {
    const isUtf8 = Buffer.from(bytes.toString()).equals(bytes);
    if (/UTF-?16[BL]E/i.test(name)) expect(anything.decode(bytes)).toStrictEqual(["é"]);
    else if (isUtf8)
      expect(anything.decode(bytes)).toStrictEqual(JSON.parse(new TextDecoder().decode(bytes)));
    else expect(failure(() => anything.decode(bytes)).code).toBe("encoding");
  });
});

describeCorpus("bench", (folder) => {
  test.each([
    ["twitter", twitter],
    ["citm_catalog", citmCatalog],
    ["canada", canada],
  ])("%s, typed and untyped", (name, type) => {
    const bytes = readFileSync(join(folder, `${name}.json`));
    const expected = JSON.parse(bytes.toString());
    for (const codec of [json(type), json(type, { codegen: false }), anything]) {
      const value = codec.decode(bytes);
      expect(value).toStrictEqual(expected);
      expect(codec.stringify(value) === JSON.stringify(value)).toBe(true);
      expect(Buffer.from(JSON.stringify(value)).equals(codec.encode(value))).toBe(true);
    }
  });
});
