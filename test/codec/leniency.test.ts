import { t } from "typetape";
import { expect, test } from "vitest";
import { failure } from "../support/errors.js";
import { describeBehaviour } from "../support/targets.js";

describeBehaviour("input as other programs write it", (make, { isText }) => {
  const member = (type, options) => {
    const { read, write } = make(t.object({ v: type }), options);
    return { read: (v) => read({ v }).v, write: (v) => write({ v }).v };
  };

  test.each([
    ["2021-03-04 05:06:07 +0100", "2021-03-04T04:06:07Z"],
    ["2021-03-04 05:06:07 UTC", "2021-03-04T05:06:07Z"],
    ["2021-03-04 05:06:07 GMT-05:00", "2021-03-04T10:06:07Z"],
    ["2021-03-04T05:06:07,5Z", "2021-03-04T05:06:07.500Z"],
    ["2021-03-04T05:06:07+01:00[Europe/Paris]", "2021-03-04T04:06:07Z"],
    ["2021-03-04T05:06:07Z[UTC][u-ca=iso8601]", "2021-03-04T05:06:07Z"],
  ])("the date %s", (text, iso) => {
    expect(member(t.date).read(text)).toEqual(new Date(iso));
  });

  test.each([
    "2021-03-04T05:06:07[Europe/Paris]",
    "2021-03-04T05:06:07 [Europe/Paris]",
    "2021-03-04T05:06:07+01:00[!Europe/Paris]",
    "2021-03-04T05:06:07+01:00[Europe/Paris",
    "2021-03-04 05:06:07 CET",
  ])("no date: %s", (text) => {
    expect(failure(() => member(t.date).read(text)).code).toBe("type");
  });

  test("a day", () => {
    const { read, write } = member(t.check(t.day, { min: new Date(0) }));
    expect(read("2024-02-29")).toEqual(new Date(Date.UTC(2024, 1, 29)));
    expect(make(t.object({ v: t.day })).roundTrip({ v: new Date("+012024-02-29") }).v).toEqual(
      new Date("+012024-02-29"),
    );
    if (!isText) expect(write(new Date("2024-02-29"))).toBe("2024-02-29");
    expect(failure(() => read("2024-02-29T10:00:00Z")).path).toEqual(["v"]);
    expect(failure(() => read("1969-12-31")).code).toBe("constraint");
    expect(failure(() => write(new Date("2024-02-29T10:00Z"))).expected).toBe(
      "a Date at midnight UTC",
    );
  });

  if (isText) return;

  const Form = t.object({
    name: t.optional(t.string),
    age: t.optional(t.check(t.int, { min: 0 })),
    size: t.field(t.enum(["s", "m"]), { default: "m" }),
    tags: t.field(t.array(t.nullable(t.int)), { default: [] }),
    born: t.nullable(t.date),
    link: t.optional(t.nullable(t.url)),
  });

  test("nullAsAbsent", () => {
    const { read, write } = make(Form, { nullAsAbsent: true });
    const nulls = { name: null, age: null, size: null, tags: null, born: null, link: null };
    expect(read(nulls)).toStrictEqual({ size: "m", tags: [], born: null, link: null });
    expect(read({ born: null, tags: [null], age: 3 })).toMatchObject({ tags: [null], age: 3 });
    expect(failure(() => write({ ...read(nulls), age: null })).code).toBe("type");
    expect(failure(() => member(t.int, { nullAsAbsent: true }).read(null)).code).toBe("missing");
    expect(failure(() => make(t.array(t.int), { nullAsAbsent: true }).read([null])).code).toBe(
      "type",
    );
  });

  test("blankAsAbsent", () => {
    const blanks = { name: "", age: "", size: "", tags: "", born: "", link: "" };
    expect(make(Form, { blankAsAbsent: true }).read(blanks)).toStrictEqual({
      name: "",
      size: "m",
      tags: [],
      born: null,
    });
    expect(failure(() => member(t.int, { blankAsAbsent: true }).read("")).code).toBe("missing");
    const Either = t.union([t.object({ a: t.int }), t.object({ b: t.int })]);
    expect(make(Either, { blankAsAbsent: true }).read({ a: "", b: 1 })).toEqual({ b: 1 });
    expect(member(t.enum(["", "a"]), { blankAsAbsent: true }).read("")).toBe("");
  });

  enum Level {
    Low = 1,
    High = 5,
  }

  test("coerce reads what PHP and Protobuf write", () => {
    const read = (type, wire) => member(type, { coerce: true }).read(wire);
    expect(read(t.record(t.int), [])).toStrictEqual({});
    expect(read(t.map(t.int, t.int), [])).toStrictEqual(new Map());
    expect(
      read(t.object({ a: t.optional(t.int), rest: t.field(t.record(t.int), { rest: true }) }), []),
    ).toStrictEqual({ rest: {} });
    expect([read(t.bigintString, -12), read(t.bigintString, "007")]).toEqual([-12n, 7n]);
    expect([read(t.enumName(Level), 5), read(t.enumName(Level), "Low")]).toEqual([
      Level.High,
      Level.Low,
    ]);
    for (const [type, wire] of [
      [t.record(t.int), [1]],
      [t.bigintString, 1.5],
      [t.enumName(Level), 2],
      [t.string, 1],
    ])
      expect(failure(() => read(type, wire)).path).toEqual(["v"]);
    expect(member(t.bigintString, { coerce: true }).write(5n)).toBe("5");
    expect(member(t.enumName(Level), { coerce: true }).write(Level.High)).toBe("High");
  });

  test.each([
    [t.int, null, "nullAsAbsent"],
    [t.int, "", "blankAsAbsent"],
    [t.record(t.int), [], "coerce"],
    [t.bigintString, 1, "coerce"],
    [t.enumName(Level), 1, "coerce"],
    [t.array(t.string), "a", "t.oneOrMany"],
    [t.date, 1700000000, "t.epochSeconds"],
    [t.day, "2024-02-29T10:00Z", "t.date"],
  ])("a refusal names what would accept it (%#)", (type, wire, remedy) => {
    expect(failure(() => member(type).read(wire)).message).toMatch(remedy);
  });
});
