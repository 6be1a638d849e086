import { standardSchemaResolver } from "@hookform/resolvers/standard-schema";
import { createFormControl } from "react-hook-form";
import { converter, t } from "typetape";
import { json } from "typetape/json";
import { plain } from "typetape/plain";
import { describe, expect, test } from "vitest";
import { badDefinition, failure } from "../../support/errors.js";

function formOf(...fields) {
  const form = new FormData();
  for (const [name, value] of fields) form.append(name, value);
  return form;
}

describe.each([true, false])("with codegen %s", (codegen) => {
  const make = (type, options) => plain(type, { codegen, ...options });

  test("a query: all is text, and the type says what is a list", () => {
    const Query = t.object({
      page: t.int,
      tag: t.oneOrMany(t.string),
      id: t.optional(t.set(t.int)),
      "a.b": t.optional(t.string),
      on: t.field(t.boolean, { default: false }),
    });
    const read = (text) => make(Query).decode(new URLSearchParams(text));
    expect(read("page=2&tag=a&id=1&a.b=c&on=on&x[y]=1")).toStrictEqual({
      page: 2,
      tag: ["a"],
      id: new Set([1]),
      "a.b": "c",
      on: true,
    });
    expect(read("tag=a&page=2&tag=7&id[]=1&id[]=2")).toStrictEqual({
      page: 2,
      tag: ["a", "7"],
      id: new Set([1, 2]),
      on: false,
    });
    expect(failure(() => read("page=1&page=2&tag=a"))).toMatchObject({
      path: ["page"],
      actual: "array",
    });
    expect(failure(() => read("page=&tag=a")).message).toMatch("blankAsAbsent");
    expect(failure(() => make(Query).decode({ page: "2", tag: "a" })).path).toEqual(["page"]);
  });

  test("names with parts", () => {
    const Order = t.object({
      to: t.object({ city: t.string }),
      lines: t.array(t.object({ n: t.int, tags: t.array(t.string) })),
      more: t.record(t.string),
    });
    const query =
      "to.city=Oslo&lines[99999999999][n]=2&lines[99999999999].tags=b&lines.1.n=1&lines.1.tags[]=a&more[a.b]=c&more[__proto__]=d";
    const order = make(Order).decode(new URLSearchParams(query));
    expect(order).toMatchObject({
      to: { city: "Oslo" },
      lines: [
        { n: 1, tags: ["a"] },
        { n: 2, tags: ["b"] },
      ],
    });
    expect(Object.entries(order.more)).toEqual([
      ["a.b", "c"],
      ["__proto__", "d"],
    ]);
    const Deep = t.object({ a: t.optional(t.lazy(() => Deep)) });
    expect(
      failure(() => make(Deep).decode(new URLSearchParams(`${"a.".repeat(5000)}a=1`))).code,
    ).toBe("limit");
  });

  test("a tag says what the other fields are", () => {
    const of = (k, x) => t.object({ k: t.literal(k), x });
    const codec = make(
      t.union([of("a", t.array(t.string)), of("b", t.string), of("c", t.boolean)], { tag: "k" }),
    );
    expect(["a", "b", "c"].map((k) => codec.decode(new URLSearchParams({ x: "on", k })).x)).toEqual(
      [["on"], "on", true],
    );
  });

  test("what fits a converter's wire type is converted, even if it is of the converter's own class", () => {
    const shifted = converter(t.date, {
      wire: t.date,
      decode: (date) => new Date(+date + 1000),
      encode: (date) => new Date(+date - 1000),
    });
    expect(make(t.union([t.int, t.date]), { converters: [shifted] }).decode(new Date(0))).toEqual(
      new Date(1000),
    );
  });

  test("a File is passed on as it is, and none chosen is absent", () => {
    const Photo = t.check(t.instanceOf(File), { test: (file) => file.size < 5 || "a small file" });
    const codec = make(
      t.object({
        photo: t.optional(Photo),
        more: t.optional(t.array(t.instanceOf(Blob))),
        age: t.optional(t.int),
      }),
      { blankAsAbsent: true },
    );
    const photo = new File(["abc"], "a.png");
    const value = codec.decode(formOf(["photo", photo], ["more", photo], ["age", ""]));
    expect([value.photo === photo, value.more[0] === photo, "age" in value]).toEqual([
      true,
      true,
      false,
    ]);
    expect(codec.encode(value).photo).toBe(photo);
    expect(codec.decode(formOf(["photo", new File([], "")]))).toStrictEqual({});
    expect(failure(() => codec.decode({ photo: "a.png" }))).toMatchObject({
      expected: "File",
      path: ["photo"],
    });
    expect(failure(() => codec.decode({ photo: new File(["abcdef"], "b") })).expected).toBe(
      "a small file",
    );
    expect(make(t.firstOf([Photo, t.uri])).decode(photo)).toBe(photo);
    expect(badDefinition(() => json(Photo)).message).toMatch("only plain");
  });

  test("a Set, a Map, a URL and a converter's own class are taken as themselves, and checked", () => {
    class Money {
      constructor(readonly cents) {}
    }
    const money = converter(Money, {
      wire: t.object({ inCents: t.check(t.int, { min: 0 }) }),
      decode: ({ inCents }) => new Money(inCents),
      encode: ({ cents }) => ({ inCents: cents }),
    });
    const members = {
      set: [t.set(t.date), new Set([new Date(0)])],
      map: [
        t.map(t.int, t.url),
        new Map([
          [2, new URL("a:b")],
          [1, new URL("a:c")],
        ]),
      ],
      pairs: [t.map(t.array(t.int), t.int), new Map([[[1], 2]])],
      typed: [t.int32Array, Int32Array.of(1)],
      when: [t.epochSeconds, new Date(1500)],
      id: [t.bigintString, 5n],
      price: [Money, new Money(5)],
      either: [t.array(t.union([t.url, t.set(t.int), t.int])), [new URL("a:b"), new Set([1]), 2]],
    };
    const column = (index) =>
      Object.fromEntries(Object.entries(members).map(([key, pair]) => [key, pair[index]]));
    const codec = make(t.object(column(0)), { converters: [money], naming: "snake_case" });
    expect(codec.decode(column(1))).toStrictEqual(column(1));
    expect([...codec.decode(column(1)).map.keys()]).toEqual([2, 1]);
    for (const wrong of [
      { set: new Set(["x"]) },
      { map: new Map([["x", "a:b"]]) },
      { price: new Money(-1) },
      { typed: new Set([1]) },
    ])
      expect(failure(() => codec.decode({ ...column(1), ...wrong })).path[0]).toBe(
        Object.keys(wrong)[0],
      );
  });
});

const Signup = t.check(
  t.object({
    email: t.normalize(t.check(t.email, { message: "Enter your email" }), (text) => text.trim()),
    age: t.check(t.int, { min: 18, message: "Adults only" }),
    password: t.field(t.check(t.string, { minLength: 3, message: "Too short" }), {
      writeOnly: true,
    }),
    again: t.field(t.string, { writeOnly: true }),
  }),
  { test: ({ password, again }) => password === again, at: "again", message: "They differ" },
);

async function submit(defaultValues) {
  const resolver = standardSchemaResolver(plain(Signup, { coerce: true }));
  const { handleSubmit, register } = createFormControl({ resolver, defaultValues });
  for (const name of Object.keys(Signup.inner.shape)) register(name);
  let outcome: unknown;
  await handleSubmit(
    (value) => {
      outcome = value;
    },
    (errors) => {
      outcome = Object.entries(errors).map(([name, { message }]) => `${name}: ${message}`);
    },
  )();
  return outcome;
}

test("react-hook-form gets the value, or each field's own words", async () => {
  const good = { email: " a@example.com", age: "18", password: "abc", again: "abc" };
  expect(await submit(good)).toEqual({ ...good, email: "a@example.com", age: 18 });
  expect((await submit({ age: "x", password: "a", again: "" })).sort()).toEqual([
    "age: Adults only",
    "email: Enter your email",
    "password: Too short",
  ]);
  expect(await submit({ ...good, again: "abd" })).toEqual(["again: They differ"]);
});
