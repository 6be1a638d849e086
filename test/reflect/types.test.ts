import { define, field, model, t } from "typetape";
import { json } from "typetape/json";
import {
  defineClass,
  defineInterface,
  findType,
  findTypes,
  implementing,
  ReflectionError,
  reflect,
} from "typetape/reflect";
import { expect, test } from "vitest";
import { runInNode } from "../support/process.js";

enum Level {
  Low,
  High = 5,
}
@model({ abstract: true })
abstract class Entity {
  @field(t.int) id = 0;
}
@model({ name: "user" })
class User extends Entity {
  @field(t.string) name = "";
}
class Admin extends User {}
@model({ params: ["T"] })
class Page<T> {
  @field(t.array(t.param("T"))) items: T[] = [];
}
@model({ params: ["K", "V"], baseArgs: [t.tuple([t.param("K"), t.param("V")])] })
class Pairs<K, V> extends Page<[K, V]> {}
@model({ baseArgs: [User] })
class UserPage extends Page<User> {}
const Tree = t.object({ children: t.array(t.lazy(() => Tree)) });

test.each([
  [t.generic(Page, User), "Page<User>"],
  [Page, "Page<T>"],
  [t.map(t.string, t.array(User)), "Map<string, User[]>"],
  [t.array(t.nullable(t.int)), "(int | null)[]"],
  [t.set(t.date), "Set<Date>"],
  [t.tuple([t.bytes, t.float64Array]), "[Uint8Array, Float64Array]"],
  [t.record(t.enum(["a", 1])), 'Record<string, "a" | 1>'],
  [t.object({ a: t.check(t.int, { min: 0 }), b: t.optional(t.url) }), "{ a: int; b?: URL }"],
  [t.union([User, t.bigintString]), "User | bigint"],
  [Tree, "{ children: …[] }"],
  [t.convert(t.int, { decode: String, encode: Number }), "Converted<int>"],
  [Map, "Map"],
])("is named as a person would write it (%#)", (type, name) => {
  expect(reflect(type).name).toBe(name);
});

test("equal types give one object", () => {
  expect(reflect(t.generic(Page, t.array(User)))).toBe(
    reflect(t.generic(Page, t.array(t.lazy(() => User)))),
  );
  expect(reflect(t.generic(Page, User)).member("items").type).toBe(reflect(t.array(User)));
  expect(reflect(User).members()[0]).toBe(reflect(User).members()[0]);
  for (const wrong of [undefined, {}, () => User])
    expect(() => reflect(wrong)).toThrow(ReflectionError);
});

test("kinds, bases and abstractness", () => {
  expect(
    [User, t.generic(Page, User), t.check(t.int, {}), t.lazy(() => t.set(t.int))].map(
      (type) => reflect(type).kind,
    ),
  ).toEqual(["class", "class", "int", "set"]);
  expect(reflect(Admin).bases.map(String)).toEqual(["User", "Entity"]);
  expect([Entity, User].map((type) => reflect(type).isAbstract)).toEqual([true, false]);
  expect([reflect(User).modelName, reflect(Admin).isDescribed, reflect(Map).isDescribed]).toEqual([
    "user",
    true,
    false,
  ]);
});

test("parts", () => {
  const maybe = reflect(t.optional(t.nullable(t.date)));
  expect([
    maybe.isNullable,
    maybe.isOptional,
    maybe.underlyingType.name,
    maybe.withoutOptional.name,
  ]).toEqual([true, true, "Date", "Date | null"]);
  const map = reflect(t.map(t.int, t.set(User)));
  expect([map.keyType, map.valueType.elementType, map.elementType]).toEqual([
    reflect(t.int),
    reflect(User),
    undefined,
  ]);
  expect(reflect(t.bigInt64Array).elementType.name).toBe("bigint");
  expect([reflect(t.enum(Level)).enumNames, reflect(t.enum(Level)).enumValues]).toEqual([
    ["Low", "High"],
    [0, 5],
  ]);
  expect(reflect(t.check(t.check(t.int, { min: 1 }), { max: 2 })).constraints).toEqual([
    { min: 1 },
    { max: 2 },
  ]);
});

const positive = t.check(t.int, { min: 1 });

test.each([
  [Admin, Entity],
  [User, t.nullable(User)],
  [t.int32, t.number],
  [positive, t.int],
  [t.literal("a"), t.enum(["a", "b"])],
  [t.literal(null), t.nullable(t.int)],
  [t.array(Admin), t.array(User)],
  [UserPage, t.generic(Page, Entity)],
  [t.generic(Page, User), Page],
  [User, t.object({ id: t.number, other: t.optional(t.int) })],
  [t.union([t.int, t.string]), t.union([t.string, t.number])],
  [t.date, t.unknown],
  [t.object({ children: t.array(Tree), more: t.int }), Tree],
  [t.nullable(t.int), t.optional(t.nullable(t.int))],
])("is assignable one way only (%#)", (narrow, wide) => {
  expect([
    reflect(narrow).isAssignableTo(wide),
    reflect(wide).isAssignableFrom(narrow),
    reflect(wide).isAssignableTo(narrow),
  ]).toEqual([true, true, false]);
});

test("generic definitions, arguments and closing", () => {
  const closed = reflect(Page).close(User);
  expect(closed).toBe(reflect(t.generic(Page, User)));
  expect([
    closed.genericDefinition,
    closed.typeArguments,
    closed.isGenericDefinition,
    reflect(Page).isGenericDefinition,
  ]).toEqual([reflect(Page), [reflect(User)], false, true]);
  expect(reflect(Page).member("items").type.name).toBe("T[]");
  expect(reflect(UserPage).typeArgumentsOf(Page)).toEqual([reflect(User)]);
  expect(reflect(Pairs).close(t.string, reflect(User)).typeArgumentsOf(Page).map(String)).toEqual([
    "[string, User]",
  ]);
  expect(reflect(Pairs).base.name).toBe("Page<[K, V]>");
  expect(reflect(User).typeArgumentsOf(Page)).toBeUndefined();
  expect(() => reflect(Page).close()).toThrow("Page<T> takes 1 type arguments, not 0");
});

test("what reflection gives can go to a codec", () => {
  const items = reflect(Pairs).close(t.string, User).member("items").type;
  expect(json(items.type).decode('[["a",{}]]')[0][1]).toBeInstanceOf(User);
  expect(json(reflect(Page).close(User).type).decode('{"items":[{}]}').items[0]).toBeInstanceOf(
    User,
  );
});

test("interfaces", () => {
  const Named = defineInterface("Named");
  const Titled = defineInterface("Titled", { extends: [Named] });
  const Sealed = defineInterface("Sealed");
  @model()
  @implementing(Titled)
  class Book {}
  @implementing(Sealed)
  @model()
  class Letter extends Book {}
  expect(reflect(Letter).interfaces.map(({ name }) => name)).toEqual(["Sealed", "Titled", "Named"]);
  expect([Named, Titled, Sealed].map((each) => reflect(Letter).implementsDirectly(each))).toEqual([
    false,
    false,
    true,
  ]);
  expect([
    reflect(Book).implements(Named),
    reflect(Book).implements(Sealed),
    reflect(Letter).isAssignableTo(Named),
  ]).toEqual([true, false, true]);
  expect(findTypes({ implements: Named }).map(String)).toEqual(["Book", "Letter"]);
});

test("finding types", () => {
  expect(findTypes({ extends: Entity }).map(String)).toEqual(["User"]);
  expect(findTypes({ extends: t.generic(Page, Entity) }).map(String)).toEqual(["UserPage"]);
  expect(findTypes((type) => type.isGenericDefinition).map(String)).toEqual([
    "Page<T>",
    "Pairs<K, V>",
  ]);
  expect(findType("user").class).toBe(User);
  expect(() => findType("usr")).toThrow('has no described class "usr"; the nearest is "user"');
  for (const each of [class {}, class {}]) define(each, {}, { name: "twin" });
  expect(() => findType("twin")).toThrow("2 described classes");
});

test("a class made at run time", () => {
  const Row = defineClass("a `row`", { total: t.field(t.int, { name: "sum" }) }, { extends: User });
  const row = json(Row).decode('{"sum":2}');
  expect(row).toEqual({ id: 0, name: "", total: 2 });
  expect([row instanceof User, findType("a `row`").class]).toEqual([true, Row]);
});

test("a class that is described after it was looked at", () => {
  class Late {}
  expect(reflect(Late).members()).toEqual([]);
  define(Late, { a: t.int });
  expect(
    reflect(Late)
      .members()
      .map(({ name }) => name),
  ).toEqual(["a"]);
});

test("reflection and the object operations need no Wasm and no generated code", () => {
  const body = `const { reflect } = await import("typetape/reflect");
    const o = await import("typetape/objects");
    const Row = define(class Row { n = 1; }, { n: t.int });
    console.log(JSON.stringify([reflect(Row).name, o.accessor(Row, "n").get(o.clone(new Row())), o.changeType("2", t.int), o.validate(Row, {}).length]));`;
  expect(
    runInNode(body, ["--disallow-code-generation-from-strings"], "delete globalThis.WebAssembly;"),
  ).toEqual(["Row", 1, 2, 1]);
});
