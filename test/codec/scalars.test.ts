import { t } from "typetape";
import { expect, test } from "vitest";
import { failure } from "../support/errors.js";
import { describeBehaviour } from "../support/targets.js";

enum Level {
  Low,
  High = 5,
}
enum Colour {
  Red = "red",
  Blue = "blue",
}

describeBehaviour("scalars", (make, { isBinary, isText }) => {
  test.each([
    [
      t.string,
      [
        "",
        "a",
        "é",
        "日本語",
        "😀",
        '"\\\n\r\u007f',
        ...(isText ? [] : ["\u0000"]),
        ...(isBinary || isText ? [] : ["\ud800"]),
        "\ufeffx",
        "x".repeat(5000),
      ],
    ],
    [t.boolean, [true, false]],
    [t.number, [0, -1.5, 1e21, 5e-324, Number.MAX_VALUE]],
    [t.int, [0, -7, 2 ** 40, Number.MAX_SAFE_INTEGER, Number.MIN_SAFE_INTEGER]],
    [t.int32, [-(2 ** 31), 2 ** 31 - 1]],
    [t.uint32, [0, 2 ** 32 - 1]],
    [
      t.bigint,
      [
        0n,
        -1n,
        9007199254740993n,
        2n ** 63n - 1n,
        -(2n ** 63n),
        2n ** 63n,
        isBinary ? 2n ** 64n - 1n : -(10n ** 100n),
      ],
    ],
    [t.decimal, ["1.10", "-0", "1E+400", "123456789012345678901234567890.5"]],
    [
      t.date,
      [new Date(0), new Date(-1), new Date(8.64e15), new Date(-8.64e15), new Date("0000-02-29")],
    ],
    [t.bytes, [0, 1, 2, 3, 4, 256].map((length) => Uint8Array.from({ length }, (_, i) => 255 - i))],
    [t.unknown, [null, true, 1.5, "a", [], {}, { a: [1, { b: null }], "": "é" }]],
    [t.literal(null), [null]],
    [
      t.enum(["a", "é", 1, 0.5, 0, true, false, null, "1", "", "z"]),
      ["a", "é", 1, 0.5, 0, true, false, null, "1", ""],
    ],
    [t.enum(Level), [Level.Low, Level.High]],
    [t.enum(Colour), [Colour.Red, Colour.Blue]],
    [t.nullable(t.date), [null, new Date(5)]],
  ])("$kind survives a round trip, alone and inside containers", (type, values) => {
    for (const value of values) {
      expect(make(type).roundTrip(value)).toStrictEqual(value);
      expect(make(t.object({ value: type })).roundTrip({ value })).toStrictEqual({ value });
    }
    expect(make(t.array(type)).roundTrip(values)).toStrictEqual(values);
  });

  test.each([
    [t.string, 1, "type"],
    [t.string, null, "type"],
    [t.boolean, "false", "type"],
    [t.boolean, 0, "type"],
    [t.number, "1", "type"],
    [t.int, null, "type"],
    [t.int, 1.5, "type"],
    [t.int, 2 ** 53, "range"],
    [t.int32, 2 ** 31, "range"],
    [t.uint32, -1, "range"],
    [t.bigint, 1.5, "type"],
    [t.bigint, "12x", "type"],
    [t.decimal, "1,5", "type"],
    [t.date, 0, "type"],
    [t.bytes, [1], "type"],
    [t.literal("a"), "b", "type"],
    [t.enum(Level), "Low", "type"],
    [t.enum(Level), 1, "type"],
    [t.enum([1]), "1", "type"],
    [t.nullable(t.int), "x", "type"],
  ])("$kind refuses %s in both directions", (type, value, code) => {
    const { read, write } = make(t.object({ list: t.array(type) }));
    for (const run of [read, write]) {
      expect(failure(() => run({ list: [value] }))).toMatchObject({ code, path: ["list", 0] });
    }
  });

  test.each([
    [t.number, Number.NaN, "range", "NaN"],
    [t.number, Infinity, "range", "Infinity"],
    [t.int, -Infinity, "range", "-Infinity"],
    [t.date, new Date(Number.NaN), "range", "an invalid Date"],
    [t.date, "2024-01-01", "type", "string"],
    [t.bigint, 1, "type", "number"],
    [t.decimal, "1}", "type", '"1}"'],
    [t.string, Object("a"), "type", "String"],
    [t.unknown, Number.NaN, "range", "NaN"],
    [t.bigint, 10n ** 10000n, "limit", "more"],
  ])("$kind does not write a wrong value (%#)", (type, value, code, actual) => {
    const error = failure(() => make(t.object({ value: type })).write({ value }));
    expect(error).toMatchObject({ code, actual, path: ["value"], offset: undefined });
  });

  test.each([
    [new (class Point {})(), "a described class"],
    [new Map(), "t.map"],
    ...(isBinary
      ? []
      : [
          [new Date(), "t.date"],
          [1n, "t.bigint"],
        ]),
    [() => 1, "Declare a type"],
    [undefined, "Declare a type"],
    [Object.create({ a: 1 }), "a described class"],
  ])("t.unknown says what to declare for a value that is not plain (%#)", (value, hint) => {
    const error = failure(() => make(t.unknown).write({ a: [value] }));
    expect(error).toMatchObject({
      code: "type",
      path: ["a", 0],
      message: expect.stringContaining(hint),
    });
  });

  test("t.unknown leaves out undefined members, and takes objects with no prototype", () => {
    expect(make(t.unknown).write({ a: undefined, b: Object.create(null) })).toStrictEqual({
      b: {},
    });
  });

  test.each([
    ["2024-02-29", "2024-02-29T00:00:00Z"],
    ["2024-03-10T02:30", "2024-03-10T02:30:00Z"],
    ["2024-03-10 02:30:15", "2024-03-10T02:30:15Z"],
    ["2024-03-10t02:30:15.5z", "2024-03-10T02:30:15.500Z"],
    ["2024-03-10T02:30:15.1239999+05:30", "2024-03-09T21:00:15.123Z"],
    ["2024-03-10T02:30:15-0800", "2024-03-10T10:30:15Z"],
    ["2024-03-10T02:30:15+01", "2024-03-10T01:30:15Z"],
    ["-000001-12-31T00:00:00Z", "-000001-12-31T00:00:00Z"],
  ])("reads the date %s", (text, utc) => {
    expect(make(t.date).read(text)).toStrictEqual(new Date(utc));
  });

  test.each([
    "2024-02-30",
    "2023-02-29",
    "1900-02-29",
    "2024-04-31",
    "2024-13-01",
    "2024-00-10",
    "2024-1-1",
    "2024",
    "",
    "03/04/2024",
    "2024-01-01T24:00:00Z",
    "2024-01-01T10:60",
    "2024-01-01T10:00:60Z",
    "2024-01-01T10",
    "2024-01-01T10:00:00.Z",
    "2024-01-01T10:00:00+25:00",
    "2024-01-01T10:00:00Z ",
    "2024-01-01Z",
    "+275760-09-13T00:00:00.001Z",
    "-000000-01-01",
    "２024-01-01",
  ])("refuses the date %j", (text) => {
    expect(failure(() => make(t.date).read(text))).toMatchObject({
      code: "type",
      expected: "date",
    });
  });

  test("reads base64 with or without padding, in either alphabet", () => {
    const { read } = make(t.bytes, { coerce: isBinary });
    for (const text of ["+/8=", "+/8", "-_8"])
      expect(read(text)).toStrictEqual(Uint8Array.of(251, 255));
    for (const text of ["A", "AA=", "A===", "====", "AA A", "AA=A", "éAAA"])
      expect(failure(() => read(text)).code).toBe("type");
  });
});
