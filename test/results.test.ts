// encodeInto and the option pooled, in every format that has bytes.
import { t } from "typetape";
import { csv } from "typetape/csv";
import { json } from "typetape/json";
import { msgpack } from "typetape/msgpack";
import { plain } from "typetape/plain";
import { xml } from "typetape/xml";
import { describe, expect, test } from "vitest";

const Row = t.object({ id: t.int, name: t.string });
const FORMATS = {
  json: (options) => json(t.array(Row), options),
  msgpack: (options) => msgpack(t.array(Row), options),
  xml: (options) => xml(t.array(Row), options),
  csv: (options) => csv(Row, options),
};
const rows = (id, length = 3) => [{ id, name: "é".repeat(length) }];

function thrown(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
}

describe.each(Object.entries(FORMATS))("%s", (_, make) => {
  const { encode, encodeInto } = make();
  const bytes = encode(rows(1));

  test("encodeInto writes its bytes and no others, and returns their end", () => {
    for (const buffer of [new ArrayBuffer(200), new SharedArrayBuffer(200)]) {
      const whole = new Uint8Array(buffer).fill(7);
      expect(encodeInto(rows(1), whole.subarray(10), 5)).toBe(5 + bytes.length);
      expect([...whole]).toEqual([
        ...Array(15).fill(7),
        ...bytes,
        ...Array(185 - bytes.length).fill(7),
      ]);
    }
    expect(encodeInto(rows(1), Buffer.alloc(bytes.length))).toBe(bytes.length);
  });

  test("a target that is too small stays as it is, and the error has the size needed", () => {
    const target = new Uint8Array(bytes.length + 2);
    const error = thrown(() => encodeInto(rows(1), target, 3));
    expect([error.code, error.needed]).toEqual(["limit", bytes.length + 3]);
    expect(error.message).toBe(
      `Expected a target of ${bytes.length + 3} bytes at $, found one of ${target.length}`,
    );
    expect(thrown(() => encodeInto([{ id: "1" }], target)).path).toEqual([0, "id"]);
    expect(target.some(Boolean)).toBe(false);
  });

  test("a wrong target or offset is refused", () => {
    const target = new Uint8Array(200);
    const wrong = [
      [undefined],
      [new ArrayBuffer(200)],
      [new Uint16Array(200)],
      [target, -1],
      [target, 0.5],
      [target, 201],
      [target, "1"],
    ];
    expect(wrong.map((args) => thrown(() => encodeInto(rows(1), ...args)).code)).toEqual([
      ...Array(3).fill("type"),
      ...Array(4).fill("range"),
    ]);
  });

  test("pooled results share a buffer, and never change", () => {
    const pooled = make({ pooled: true });
    const values = Array.from({ length: 1500 }, (_, id) =>
      rows(id, id % 100 === 99 ? 20_000 : id % 90),
    );
    const results = values.map((value) => pooled.encode(value));
    expect(
      results.every((result, index) => Buffer.from(encode(values[index])).equals(result)),
    ).toBe(true);
    expect(results[0].buffer).toBe(results[1].buffer);
    expect(results[99].buffer.byteLength).toBe(results[99].length);
    expect(make({ pooled: true }).encode(rows(1)).buffer).not.toBe(results.at(-2).buffer);
    expect(bytes.buffer.byteLength).toBe(bytes.length);
  });

  test("a pool that has been transferred away is replaced", () => {
    const pooled = make({ pooled: true });
    const { buffer } = pooled.encode(rows(2));
    structuredClone(buffer, { transfer: [buffer] });
    expect(pooled.encode(rows(1))).toEqual(bytes);
  });
});

test("plain has no bytes to pool", () => {
  expect(() => plain(Row, { pooled: true })).toThrow("there is no option pooled");
});
