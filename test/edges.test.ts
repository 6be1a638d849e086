// What hand-written readers and writers get wrong: cuts, the edges of vectors and pages, and old bytes in memory.
import { SerializationError, t } from "typetape";
import { csv } from "typetape/csv";
import { json } from "typetape/json";
import { msgpack } from "typetape/msgpack";
import { xml } from "typetape/xml";
import { describe, expect, test } from "vitest";

const FORMATS = {
  json: (row, options) => json(t.array(row), options),
  msgpack: (row, options) => msgpack(t.array(row), options),
  xml: (row, options) => xml(t.array(row), options),
  csv,
};
const Row = t.object({
  text: t.string,
  id: t.bigint,
  day: t.date,
  data: t.bytes,
  kind: t.nullable(t.enum(["a", "bb"])),
  inner: t.object({ yes: t.boolean, size: t.number }),
});
const row = (text) => ({
  text,
  id: 2n ** 60n,
  day: new Date(1e12),
  data: Uint8Array.of(1, 2, 255),
  kind: "bb",
  inner: { yes: true, size: -1.5e-7 },
});
const PAGE = 65536;

describe.each(Object.keys(FORMATS))("%s", (name) => {
  const codecOf = FORMATS[name];

  test("a document cut at any byte gives an error or its first rows, and nothing of an earlier one", () => {
    const codec = codecOf(Row, { maxErrors: 5 });
    const rows = [row('a "b" <&>\n\\ é€😀, past one vector'), { ...row(""), kind: null }];
    const [bytes, earlier] = [codec.encode(rows), codec.encode([row("SECRET".repeat(200))])];
    for (let size = 0; size < bytes.length; size++) {
      codec.decode(size % 2 ? earlier : bytes);
      const { ok, value, error } = codec.tryDecode(bytes.slice(0, size));
      if (!ok) {
        expect(error).toBeInstanceOf(SerializationError);
        expect(error.errors.map(({ message }) => message).join()).not.toMatch(/SEC|RET/);
        continue;
      }
      // CSV has no mark for its end, so a last number may have lost digits.
      const last = Number(Buffer.from(bytes.slice(0, size)).toString().split(",").at(-1));
      expect(name).toBe("csv");
      expect(value).toEqual(
        rows
          .slice(0, value.length)
          .map((each, index) =>
            index === value.length - 1 ? { ...each, inner: { yes: true, size: last } } : each,
          ),
      );
    }
  });

  test("what is written has nothing of an earlier document, not even in its buffer", () => {
    const codec = codecOf(Row);
    const alone = codec.encode([row("a")]);
    codec.encode([row("SECRET".repeat(200))]);
    expect(new Uint8Array(codec.encode([row("a")]).buffer)).toEqual(alone);
  });

  test("text and numbers at every place around the edges of vectors and pages", () => {
    const codec = codecOf(t.object({ before: t.string, text: t.string, size: t.number }));
    const start = codec[Symbol.for("typetape.engine.2")].withCore((core) => core.input.byteOffset);
    const edge = 2 * PAGE - (start % PAGE);
    for (const first of [0, edge - 200])
      for (let length = first; length < first + 220; length++) {
        const rows = [
          {
            before: "x".repeat(length),
            text: `${"y".repeat(length % 19)}é"€\n😀<`,
            size: 12345678.901234567,
          },
        ];
        const read = codec.decode(codec.encode(rows));
        expect(read).toEqual(rows);
        if (codec.stringify) expect(codec.decode(codec.stringify(rows))).toEqual(rows);
      }
  });

  describe.each([true, false])(
    "an object that changes while it is written (codegen: %s)",
    (codegen) => {
      const codec = codecOf(t.object({ a: t.string, b: t.int }), { codegen });
      const CHANGES = {
        shrinks: (list) => list.splice(1),
        grows: (list) => list.length < 99 && list.push({ a: "new", b: 9 }),
        "gets a wrong value": (list) => Object.assign(list[2], { b: "no" }),
        "loses a member": (list) => delete list[2].a,
        "makes memory grow": () => codec.encode([{ a: "z".repeat(3e6), b: 1 }]),
      };
      test.each(Object.keys(CHANGES))("%s", (change) => {
        const list = ["x", "y", "z"].map((a, b) => ({ a, b }));
        let reads = 0;
        Object.defineProperty(list[1], "a", {
          get() {
            CHANGES[change](list);
            return "y".repeat(++reads);
          },
        });
        const write = () => codec.decode(codec.encode(list)).map(({ a }) => a);
        if (/grow/.test(change)) expect(write().slice(0, 3)).toEqual(["x", "y", "z"]);
        else expect(write).toThrow(SerializationError);
      });
    },
  );
});

test.each([
  [t.map(t.string, t.object({ n: t.int })), new Map(), (map, key, value) => map.set(key, value)],
  [t.set(t.object({ n: t.int })), new Set(), (set, _key, value) => set.add(value)],
  [t.record(t.object({ n: t.int })), {}, (object, key, value) => Reflect.set(object, key, value)],
  [t.unknown, {}, (object, key, value) => Reflect.set(object, key, value)],
])(
  "a collection that grows while it is written gives valid output or an error (%#)",
  (type, collection, add) => {
    add(collection, "a", {
      get n() {
        for (let index = 0; index < 50; index++) add(collection, `k${index}`, { n: 2 });
        return 1;
      },
    });
    let text = "";
    try {
      text = json(type).stringify(collection);
    } catch (error) {
      return expect(error).toBeInstanceOf(SerializationError);
    }
    expect(Object.values(JSON.parse(text))[0]).toEqual({ n: 1 });
  },
);

test.each([[0xc0], [0x01], [0x90], [0x80], [0xa1, 0xff], [0xc4, 0]])(
  "a read that gathers faults goes on past a bad key under t.unknown (%i)",
  (...key) => {
    const bytes = Uint8Array.of(0x82, ...key, 1, ...key, 2);
    const [one, many] = [1, 5].map((maxErrors) =>
      msgpack(t.unknown, { maxErrors }).tryDecode(bytes),
    );
    expect([many.value, many.error?.errors[0].path]).toEqual([one.value, one.error?.path]);
  },
);
