import { readFileSync } from "node:fs";
import { join } from "node:path";
import * as reference from "@msgpack/msgpack";
import fc from "fast-check";
import { Packr } from "msgpackr";
import { t } from "typetape";
import { extension, msgpack } from "typetape/msgpack";
import { expect, test } from "vitest";
import { canada, citmCatalog, twitter } from "../../../bench/workloads/corpus-types.js";
import { describeCorpus } from "../../support/corpus.js";

const anything = msgpack(t.unknown);
const hex = (text) => Uint8Array.from(Buffer.from(text.replaceAll("-", ""), "hex"));

/** A case of the suite as its value, and the types that must read it. */
function caseOf({ msgpack: _, ...row }) {
  if ("bignum" in row) return [BigInt(row.bignum), [t.bigint]];
  if ("binary" in row) return [hex(row.binary), [t.bytes, t.unknown]];
  if ("ext" in row) return [hex(row.ext[1]), [extension(row.ext[0])]];
  if ("timestamp" in row)
    return [
      new Date(row.timestamp[0] * 1000 + Math.floor(row.timestamp[1] / 1e6)),
      [t.date, t.unknown],
    ];
  const [[kind, value]] = Object.entries(row);
  const own = {
    bool: t.boolean,
    string: t.string,
    number: Number.isInteger(value) ? t.int : t.number,
  }[kind];
  return [value, [t.unknown, ...(own ? [own] : [])]];
}

describeCorpus("msgpack", (folder) => {
  const rows = () =>
    Object.values(JSON.parse(readFileSync(join(folder, "msgpack-test-suite.json"), "utf8"))).flat();

  test("all 233 encodings decode to their values, or are skipped", () => {
    expect(rows().flatMap((row) => row.msgpack)).toHaveLength(233);
    for (const row of rows()) {
      const [value, types] = caseOf(row);
      for (const text of row.msgpack) {
        for (const type of types)
          expect(msgpack(type).decode(hex(text)), text).toStrictEqual(value);
        expect(msgpack(t.object({})).decode(hex(`81-a1-78-${text}`))).toEqual({});
      }
    }
  });

  test("every value is written in a listed encoding, and none of its kind is shorter", () => {
    for (const row of rows().filter(({ timestamp }) => !timestamp || timestamp[1] % 1e6 === 0)) {
      const [value, [type]] = caseOf(row);
      const written = Buffer.from(msgpack(type).encode(value)).toString("hex");
      const listed = row.msgpack
        .map((text) => text.replaceAll("-", ""))
        .filter((text) => !text.startsWith("ca") || written.startsWith("ca"));
      expect(listed).toContain(written);
      expect(written.length).toBe(Math.min(...listed.map(({ length }) => length)));
    }
  });
});

describeCorpus("bench", (folder) => {
  test.each([
    ["twitter", twitter],
    ["citm_catalog", citmCatalog],
    ["canada", canada],
  ])("%s, in both layouts", (name, type) => {
    const value = JSON.parse(readFileSync(join(folder, `${name}.json`), "utf8"));
    expect(reference.decode(msgpack(type).encode(value))).toEqual(value);
    expect(msgpack(type).decode(reference.encode(value))).toEqual(value);
    const positional = msgpack(type, { layout: "array" });
    expect(positional.decode(positional.encode(value))).toEqual(value);
  });
});

test("both directions agree with msgpackr and @msgpack/msgpack", () => {
  const packr = new Packr({ useRecords: false, int64AsType: "number" });
  const key = fc.string({ unit: "binary" }).filter((text) => text !== "__proto__");
  const { value: values } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.constant(null),
      fc.boolean(),
      fc.maxSafeInteger(),
      fc.integer(),
      fc.double({ noNaN: true, noDefaultInfinity: true }).map((x) => x + 0),
      fc.string({ unit: "binary", maxLength: 300, size: "max" }),
      fc.string({ maxLength: 40, size: "max" }),
      fc.uint8Array({ maxLength: 300, size: "max" }),
      fc.date({ noInvalidDate: true, min: new Date(-1e14), max: new Date(1e14) }),
      fc.array(tie("value"), { maxLength: 20, size: "max" }),
      fc.dictionary(key, tie("value"), { noNullPrototype: true }),
    ),
  }));
  const holds = (value) => {
    const bytes = anything.encode(value);
    expect(reference.decode(bytes)).toEqual(value);
    expect(structuredClone(packr.unpack(bytes))).toEqual(value);
    for (const theirs of [reference.encode(value), packr.pack(value)])
      expect(anything.decode(theirs)).toEqual(value);
  };
  fc.assert(fc.property(values, holds), { seed: 8, numRuns: 500 });
});

test.each([0, 15, 16, 31, 32, 255, 256, 65535, 65536])(
  "a length of %i gets the same header as in @msgpack/msgpack",
  (length) => {
    const object = Object.fromEntries(Array.from({ length }, (_, index) => [`k${index}`, 0]));
    for (const value of [
      "x".repeat(length),
      "é".repeat(length >> 1),
      "\0".repeat(length),
      new Uint8Array(length),
      Array(length).fill(0),
      object,
    ]) {
      expect(Buffer.from(anything.encode(value)).equals(reference.encode(value))).toBe(true);
      expect(anything.decode(anything.encode(value))).toEqual(value);
    }
    const data = new Uint8Array(length);
    expect(
      Buffer.from(msgpack(extension(9)).encode(data)).equals(
        reference.encode(new reference.ExtData(9, data)),
      ),
    ).toBe(true);
    const name = "n".repeat(length);
    expect(
      Buffer.from(msgpack(t.object({ [name]: t.int })).encode({ [name]: 1 })).equals(
        reference.encode({ [name]: 1 }),
      ),
    ).toBe(true);
  },
);
