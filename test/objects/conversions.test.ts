import { converter, field, model, t } from "typetape";
import { json } from "typetape/json";
import {
  canParse,
  changeType,
  defaultOf,
  emptyMembers,
  equals,
  fill,
  flatten,
  isDefault,
  mapTo,
  templateOf,
  unflatten,
  validate,
} from "typetape/objects";
import { expect, test } from "vitest";
import { failure } from "../support/errors.js";
import {
  Address,
  ada,
  Circle,
  Dot,
  Job,
  Level,
  make,
  Person,
  Point,
  pair,
  Shape,
} from "./models.js";

class Money {
  constructor(readonly cents) {}
}
const converters = [
  converter(Money, {
    wire: t.int,
    decode: (cents) => new Money(cents),
    encode: ({ cents }) => cents,
  }),
];

test.each([
  [t.string, ""],
  [t.int, 0],
  [t.bigint, 0n],
  [t.decimal, "0"],
  [t.boolean, false],
  [t.date, new Date(0)],
  [t.nullable(Person), null],
  [t.optional(t.int), undefined],
  [t.enum(["b", "a"]), "b"],
  [t.set(t.int), new Set()],
  [t.float32Array, new Float32Array()],
  [t.tuple([t.int, t.bytes]), [0, new Uint8Array()]],
  [t.union([t.int, t.string]), 0],
  [t.epochSeconds, new Date(0)],
  [t.bigintString, 0n],
  [Address, make(Address, { city: "" })],
  [Point, new Point(0, 0)],
  [Shape, new Circle()],
  [
    t.object({ a: t.field(t.int, { default: 3 }), b: t.optional(t.int), c: t.nullable(t.int) }),
    { a: 3, c: null },
  ],
])("the default of $kind (%#)", (type, value) => {
  expect(defaultOf(type)).toStrictEqual(value);
  expect([isDefault(type, value), isDefault(type, 1)]).toEqual([true, false]);
});

test("a template shows every member, and ends where a type repeats", () => {
  expect(JSON.parse(json(Person).stringify(templateOf(Person)))).toEqual({
    name: "",
    age: 0,
    level: 0,
    born: "1970-01-01T00:00:00.000Z",
    job: { address: { city: "", zip: "" }, pay: 0 },
    friends: [],
    homes: {},
    tags: [""],
    extra: {},
    spot: { x: 0, y: 0 },
    pin: 0,
  });
  const Endless = t.object({ next: t.lazy(() => Endless) });
  expect(() => defaultOf(Endless)).toThrow("needs a value of itself");
});

test("emptyMembers", () => {
  expect(emptyMembers(new Person())).toEqual([
    "name",
    "born",
    "job",
    "friends",
    "homes",
    "tags",
    "extra",
    "spot",
  ]);
  expect(
    emptyMembers(pair(), { deep: true }).filter((path) => !path.startsWith("friends[0]")),
  ).toEqual(["job.address.zip", "homes.1.zip"]);
  expect(emptyMembers({}, { type: t.object({ a: t.optional(t.int) }) })).toEqual(["a"]);
});

test.each([
  [" 42 ", t.int, 42],
  ["-1.5e3", t.number, -1500],
  ["9007199254740993", t.bigint, 9007199254740993n],
  ["TRUE", t.boolean, true],
  ["2024-02-29", t.date, new Date("2024-02-29")],
  ["high", t.enum(Level), Level.High],
  ["1", t.enum(Level), Level.High],
  ["", t.nullable(t.int), null],
  [" ", t.optional(t.date), undefined],
  [null, t.nullable(t.int), null],
  ["7", t.nullable(t.int), 7],
  ["", t.nullable(t.string), ""],
  [1.5, t.string, "1.5"],
  [new Date(0), t.string, "1970-01-01T00:00:00.000Z"],
  [5n, t.int, 5],
  [5, t.bigint, 5n],
  [1.5, t.decimal, "1.5"],
  ["a:b", t.url, new URL("a:b")],
  ["250", Money, new Money(250)],
  [new Money(1), Money, new Money(1)],
])("changeType converts %s (%#)", (value, type, result) => {
  expect(changeType(value, type, { converters })).toStrictEqual(result);
});

test.each([
  ["1,5", t.number],
  ["1.5", t.int],
  ["", t.int],
  ["yes", t.boolean],
  ["03/04/2024", t.date],
  ["Middle", t.enum(Level)],
  [null, t.string],
  [2n ** 53n + 1n, t.int],
  [{}, t.string],
  ["0", t.check(t.int, { min: 1 })],
])("changeType does not guess at %s", (value, type) => {
  expect(["type", "range", "constraint"]).toContain(failure(() => changeType(value, type)).code);
});

test("canParse", () => {
  expect(
    [
      t.int,
      t.optional(t.nullable(t.date)),
      t.enum(Level),
      t.url,
      t.union([t.int, t.boolean]),
    ].every((type) => canParse(type)),
  ).toBe(true);
  expect([Person, t.array(t.int), Money].some((type) => canParse(type))).toBe(false);
  expect(canParse(Money, { converters })).toBe(true);
});

@model({ construct: ["name"] })
class Card {
  @field(t.string) readonly name: string;
  @field(t.string) age!: string;
  @field(t.nullable(t.string)) city!: string | null;
  @field(t.set(t.lazy(() => Summary))) friends!: Set<Summary>;
  @field(t.record(t.object({ city: t.string }))) homes!: Record<string, { city: string }>;
  @field(t.int) pin = -1;
  @field(t.string) note = "none";
  constructor(name) {
    this.name = name;
  }
}

@model()
class Summary {
  @field(t.string) name!: string;
  @field(t.array(t.lazy(() => Summary))) friends!: Summary[];
}

test("mapTo goes by names, with overrides, nested objects, lists and constructor members", () => {
  const card = mapTo(Card, ada(), {
    members: { city: "job.address.city", name: ({ name }) => name.toUpperCase() },
  });
  const friends = new Set([make(Summary, { name: "Charles", friends: [] })]);
  expect(card).toStrictEqual(
    Object.assign(new Card("ADA"), {
      age: "36",
      city: "London",
      friends,
      homes: { 1: { city: "Surrey" } },
      pin: 7,
    }),
  );
  expect(mapTo(t.array(Point), [{ x: "1", y: 2 }])[0]).toSatisfy(
    (point) => point instanceof Point && point.x === 1 && point.y === 2,
  );
});

test("mapTo keeps cycles, and finds the subclass", () => {
  const summary = mapTo(Summary, pair());
  expect(summary.friends[0].friends[0]).toBe(summary);
  expect(mapTo(t.array(Shape), [new Dot(), { kind: "circle", radius: 2 }])).toStrictEqual([
    new Dot(),
    make(Circle, { radius: 2 }),
  ]);
  expect(failure(() => mapTo(Shape, { kind: "star" })).path).toEqual(["kind"]);
});

test("mapTo says what is missing or wrong, and where", () => {
  expect(failure(() => mapTo(Summary, { name: "a", friends: [{ friends: [] }] }))).toMatchObject({
    code: "missing",
    path: ["friends", 0, "name"],
  });
  expect(failure(() => mapTo(Person, { age: "old" }))).toMatchObject({
    code: "type",
    path: ["age"],
    actual: '"old"',
  });
  expect(failure(() => mapTo(t.check(t.array(t.int), { minLength: 1 }), [])).code).toBe(
    "constraint",
  );
  expect(() => mapTo(Card, ada(), { members: { cty: "name" } })).toThrow(
    'Card has no member "cty"; the nearest is "city"',
  );
});

test("fill converts, follows paths and reports unknown keys", () => {
  const person = new Person();
  const form = new URLSearchParams(
    "age=36&level=high&born=&job.address.city=Bath&friends[0].name=C&nmae=x&job.boss=y&__proto__.a=1&withPin=1&a[",
  );
  expect(fill(person, form).unknownKeys).toEqual([
    "nmae",
    "job.boss",
    "__proto__.a",
    "withPin",
    "a[",
  ]);
  expect(person).toStrictEqual(
    make(Person, {
      age: 36,
      level: Level.High,
      job: make(Job, { address: make(Address, { city: "Bath" }) }),
      friends: [make(Person, { name: "C" })],
    }),
  );
});

test("fill sets only what decoding would, and nothing where a value is wrong", () => {
  @model()
  class Login {
    @field(t.int) tries = 0;
    @field(t.string, { readOnly: true }) role = "guest";
    token = "";
    @field(Money) fee = new Money(0);
  }
  const login = new Login();
  expect(failure(() => fill(login, { fee: "5", tries: "x" }, { converters })).path).toEqual([
    "tries",
  ]);
  expect(fill(login, { role: "admin", token: "x", "fee.cents": "x" }).unknownKeys).toEqual([
    "role",
    "token",
    "fee.cents",
  ]);
  expect(login).toStrictEqual(new Login());
  fill(login, { fee: "5" }, { converters });
  expect(login.fee).toStrictEqual(new Money(5));
});

test("flatten and unflatten undo each other, also through text", () => {
  const flat = flatten(ada());
  expect(flat).toMatchObject({
    "job.address.city": "London",
    "friends[0].name": "Charles",
    "friends[0].friends": [],
    "homes.1.zip": null,
    "tags[0]": "maths",
    'extra["a.b"][0]': 1,
    "spot.y": 2,
    "#pin": 7,
    born: new Date(0),
  });
  expect(equals(unflatten(Person, flat), ada())).toBe(true);
  const shapes = [new Dot(), new Circle()];
  expect(flatten(shapes)).toEqual({ "[0].kind": "dot", "[1].kind": "circle", "[1].radius": 1 });
  expect(
    unflatten(t.array(Shape), { "[1].radius": "1", "[0].kind": "dot", "[1].kind": "circle" }),
  ).toStrictEqual(shapes);
});

test("flatten and unflatten refuse what has no such form", () => {
  expect(failure(() => flatten(pair()))).toMatchObject({
    code: "cycle",
    path: ["friends", 0, "friends", 0],
  });
  expect(() => unflatten(Person, { "friends[999999999].name": "a" })).toThrow(
    'No key has "friends[0]"',
  );
  expect(() => unflatten(Person, { job: null, "job.pay": "1" })).toThrow("the same place");
  expect(() => unflatten(Person, { nme: "a" })).toThrow('the nearest is "name"');
  expect(Object.keys(unflatten(t.unknown, { "__proto__.a": 1 }))).toEqual(["__proto__"]);
});

test("validate finds every fault, through nested objects, lists and cycles", () => {
  expect(validate(Person, pair())).toEqual([]);
  const person = Object.assign(pair(), {
    age: 1.5,
    born: new Date(Number.NaN),
    tags: ["a"],
  }).withPin("7");
  person.job.address.city = undefined;
  person.friends[0].name = null;
  person.homes.set("x", 1);
  expect(validate(Person, person).map(({ code, path }) => `${code} ${path.join(".")}`)).toEqual([
    "type age",
    "range born",
    "missing job.address.city",
    "type friends.0.name",
    "type homes.x",
    "type homes.x",
    "type tags",
    "type #pin",
  ]);
  const Form = t.object({
    n: t.field(t.check(t.int, { min: 1 }), { name: "wire" }),
    shape: Shape,
    fee: Money,
    link: t.url,
  });
  expect(
    validate(Form, { n: 0, shape: {}, fee: 1, link: "a:b" }).map(({ message }) => message),
  ).toEqual([
    "Expected at least 1 at $.n, found 0",
    "Expected Shape at $.shape, found object",
    "Expected Money at $.fee, found number",
    "Expected URL at $.link, found string",
  ]);
});

test("a conversion to a scalar, and a member's own converter, are applied", () => {
  const Euros = t.convert(t.int, {
    decode: (cents) => cents / 100,
    encode: (euros) => euros * 100,
  });
  expect([changeType("500", Euros), changeType(5, Euros), validate(Euros, "5").length]).toEqual([
    5, 5, 1,
  ]);
  @model()
  class Order {
    @field(Money, { converter: converters[0] }) fee!: Money;
  }
  const order = new Order();
  fill(order, { fee: "7" });
  expect([order, unflatten(Order, { fee: "7" }), unflatten(Order, flatten(order))]).toStrictEqual(
    Array(3).fill(make(Order, { fee: new Money(7) })),
  );
  expect(failure(() => changeType(2n ** 53n + 1n, t.number)).code).toBe("type");
});

test("fill takes indexes in any order, and reports what is frozen", () => {
  const person = make(Person, { spot: new Point(1, 2) });
  expect(
    fill(person, { "friends[1].name": "b", "friends[0].name": "a", "spot.x": "3" }).unknownKeys,
  ).toEqual(["spot.x"]);
  expect(person.friends.map(({ name }) => name)).toEqual(["a", "b"]);
  expect(() => fill(person, "age=1")).toThrow("A dictionary is an object");
  expect(() =>
    flatten({
      m: new Map([
        [1, 1],
        ["1", 2],
      ]),
    }),
  ).toThrow("Two keys");
});
