import { field, model, t } from "typetape";
import { expect, test } from "vitest";
import { badDefinition, failure } from "../support/errors.js";
import { describeBehaviour } from "../support/targets.js";

const Named = t.object({
  userID: t.int,
  parseHTTPBody2: t.int,
  _old_name: t.int,
  fixed: t.field(t.int, { name: "keepMe" }),
});
const Person = t.object({ firstName: t.string });

describeBehaviour("options", (make, { isBinary }) => {
  test.each([
    ["camelCase", ["userId", "parseHttpBody2", "_oldName"]],
    ["PascalCase", ["UserId", "ParseHttpBody2", "_OldName"]],
    ["snake_case", ["user_id", "parse_http_body2", "_old_name"]],
    ["kebab-case", ["user-id", "parse-http-body2", "_old-name"]],
    ["SCREAMING_SNAKE_CASE", ["USER_ID", "PARSE_HTTP_BODY2", "_OLD_NAME"]],
    [(name) => `x${name}`, ["xuserID", "xparseHTTPBody2", "x_old_name"]],
  ])("naming: %s", (naming, keys) => {
    const value = { userID: 1, parseHTTPBody2: 2, _old_name: 3, fixed: 4 };
    expect(Object.keys(make(Named, { naming }).write(value))).toEqual([...keys, "keepMe"]);
    expect(make(Named, { naming }).roundTrip(value)).toEqual(value);
  });

  test("caseInsensitive matches members, aliases and tags, beyond ASCII too, and leaves other keys as they are", () => {
    const Row = t.object({
      kind: t.literal("a"),
      éTé: t.int,
      имя: t.int,
      b: t.field(t.int, { aliases: ["other"] }),
      more: t.field(t.record(t.int), { rest: true }),
    });
    const { read } = make(t.union([Row], { tag: "kind" }), { caseInsensitive: true });
    expect(read({ ÉtÉ: 1, KIND: "a", ИМЯ: 2, OTHER: 3, MiXed: 4 })).toEqual({
      kind: "a",
      éTé: 1,
      имя: 2,
      b: 3,
      more: { MiXed: 4 },
    });
    expect(
      badDefinition(() => make(t.object({ a: t.int, A: t.int }), { caseInsensitive: true }))
        .message,
    ).toMatch(/both have/);
  });

  test.each([
    [
      { first_name: "a" },
      'The input has "first_name", which the option naming: "snake_case" would read as "firstName"',
    ],
    [{ firstname: "a" }, "which the option caseInsensitive would"],
    [{ FirstName: "a" }, 'the option naming: "PascalCase" or the option caseInsensitive'],
    [{ "First Name": "a" }, "the member option aliases"],
  ])("a missing member's error names the option for %j", (wire, hint) => {
    const error = failure(() =>
      make(t.array(Person)).read([{ firstName: "" }, { other: { firstName: 1 }, ...wire }]),
    );
    expect(error).toMatchObject({
      code: "missing",
      path: [1, "firstName"],
      message: expect.stringContaining(hint),
    });
  });

  test("the option that a hint names does accept the input", () => {
    const error = failure(() => make(Person, { naming: "snake_case" }).read({ firstName: "a" }));
    expect(error.message).toMatch('naming: "camelCase"');
    expect(failure(() => make(Person).read({ name: "a" })).message).toMatch(/no such member$/);
  });

  test('unknownFields: "error"', () => {
    const error = failure(() =>
      make(t.array(Person), { unknownFields: "error" }).read([{ firstName: "a", age: 1 }]),
    );
    expect(error).toMatchObject({
      code: "unknown-field",
      path: [0, "age"],
      actual: '"age"',
      message: expect.stringContaining("unknownFields"),
    });
  });

  test.each([
    [t.boolean, "false", false],
    [t.boolean, "true", true],
    [t.int, "42", 42],
    [t.int, "1e2", 100],
    [t.number, "-1.5", -1.5],
    [t.enum([1, true]), "1", 1],
    [t.nullable(t.int), "1", 1],
    [t.union([t.int, t.boolean]), "true", true],
    [t.union([t.int, t.boolean]), "7", 7],
  ])("coerce reads $kind from %j, and the error without it says so", (type, wire, value) => {
    expect(make(type, { coerce: true }).read(wire)).toBe(value);
    expect(failure(() => make(type).read(wire))).toMatchObject({
      code: "type",
      message: expect.stringContaining("The option coerce"),
    });
  });

  test.each([
    [t.boolean, "maybe"],
    [t.boolean, ""],
    [t.boolean, 1],
    [t.int, ""],
    [t.int, " 1"],
    [t.int, "1.5"],
    [t.int, "0x10"],
    [t.number, "NaN"],
    [t.string, 1],
    [t.nullable(t.int), "null"],
  ])("coerce does not guess $kind from %j", (type, wire) => {
    expect(failure(() => make(type, { coerce: true }).read(wire)).code).toBe("type");
  });

  test('omit: "null" leaves out only what reads back as null', () => {
    @model()
    class Row {
      @field(t.nullable(t.int)) bare!: number | null;
      @field(t.nullable(t.int)) empty: number | null = null;
      @field(t.nullable(t.int)) five: number | null = 5;
      @field(t.nullable(t.int), { default: 6 }) six!: number | null;
    }
    const row = Object.assign(new Row(), { bare: null, five: null, six: null });
    const { write, roundTrip } = make(Row, { omit: "null" });
    expect(write(row)).toStrictEqual({ five: null, six: null });
    expect(roundTrip(row)).toStrictEqual(row);
    expect(
      make(t.object({ a: t.nullable(t.int) }), { omit: "null" }).roundTrip({ a: null }),
    ).toStrictEqual({ a: null });
  });

  test('omit: "default" leaves out what equals a constant default, and never a tag', () => {
    let serial = 0;
    @model({ tag: "kind" })
    class Row {
      @field(t.literal("row")) kind = "row" as const;
      @field(t.int) count = 1;
      @field(t.array(t.int)) list: number[] = [];
      @field(t.string, { default: "a" }) text = "b";
      @field(t.int) id = serial++;
      @field(t.int, { default: () => 0 }) made = 0;
    }
    const { write, roundTrip } = make(Row, { omit: "default" });
    const row = Object.assign(new Row(), { id: 0, text: "a" });
    expect(write(row)).toStrictEqual({ kind: "row", id: 0, made: 0 });
    expect(roundTrip(row)).toStrictEqual(row);
    expect(write(Object.assign(row, { count: 0, list: [1], text: "b" }))).toMatchObject({
      count: 0,
      list: [1],
      text: "b",
    });
  });

  test("nonFinite", () => {
    const type = t.tuple([
      t.array(t.nullable(t.number)),
      t.float64Array,
      t.map(t.number, t.int),
      t.unknown,
    ]);
    const tagLike = new Float64Array(Int32Array.of(0, -2).buffer);
    const value = [
      [Number.NaN, Infinity, -Infinity, 1],
      tagLike,
      new Map([[Infinity, 1]]),
      [Number.NaN],
    ];
    const strings = make(type, { nonFinite: "string" });
    expect(strings.write(value)).toEqual([
      ["NaN", "Infinity", "-Infinity", 1],
      ["NaN"],
      { Infinity: 1 },
      ["NaN"],
    ]);
    expect([...strings.roundTrip(value)[0], ...strings.roundTrip(value)[1]]).toEqual([
      ...value[0],
      Number.NaN,
    ]);
    expect(make(type, { nonFinite: "null" }).write(value)).toEqual([
      [null, null, null, 1],
      [null],
      isBinary ? { null: 1 } : { Infinity: 1 },
      [null],
    ]);
    expect(failure(() => make(t.int, { nonFinite: "string" }).write(Number.NaN)).code).toBe(
      "range",
    );
    expect(failure(() => make(t.number, { nonFinite: "string" }).read("-NaN")).code).toBe("type");
    for (const action of [
      () => make(t.number).write(Infinity),
      () => make(t.number).read(isBinary ? Number.NaN : "NaN"),
    ])
      expect(failure(action).message).toMatch("nonFinite");
  });

  test("omit keeps what comes from the clock, and what a flattened object needs to be there", () => {
    @model()
    class Inner {
      @field(t.nullable(t.int)) n: number | null = null;
    }
    @model()
    class Row {
      @field(t.number) at = Date.now();
      @field(t.date) day = new Date();
      @field(t.string) text = new Date().toISOString();
      @field(Inner, { flatten: true }) inner = Object.assign(new Inner(), { n: 7 });
    }
    for (const omit of ["default", "null"]) {
      const row = Object.assign(new Row(), { inner: new Inner() });
      expect(Object.keys(make(Row, { omit }).write(row))).toEqual(["at", "day", "text", "n"]);
      expect(
        make(t.object({ inner: t.field(t.optional(Inner), { flatten: true }) }), {
          omit,
        }).roundTrip({ inner: new Inner() }),
      ).toStrictEqual({ inner: new Inner() });
      expect(
        make(t.object({ inner: t.field(Inner, { flatten: true }) }), { omit }).write({
          inner: new Inner(),
        }),
      ).toEqual({});
    }
  });

  test.each([
    [t.array(t.int), { $id: "1", $values: [] }, { references: "preserve" }],
    [t.object({ a: t.nullable(t.int) }), {}, { omit: "null" }],
    [t.union([t.object({ k: t.literal(2) })], { tag: "k" }), { k: "2" }, { coerce: true }],
  ])("an error names the option that accepts the input (%#)", (type, wire, options) => {
    expect(failure(() => make(type).read(wire)).message).toMatch(
      `The option ${Object.keys(options)}`,
    );
    expect(make(type, options).read(wire)).toBeTypeOf("object");
    expect(failure(() => make(t.uint32).read("-1")).message).not.toMatch("option");
  });
});
