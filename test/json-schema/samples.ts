// Types that test/support/arbitrary-types.ts does not make. `m` stands wherever `t.meta` may.
import fc from "fast-check";
import { define, t } from "typetape";

const some = fc.constantFrom;
const small = fc.integer({ min: -50, max: 50 });
const word = fc.stringMatching(/^[a-z]{1,4}$/);
const few = (values) => fc.array(values, { maxLength: 3 });
const instance = (Class, members) =>
  fc.record(members).map((value) => Object.assign(new Class(), value));
const plainly = (members) => fc.record(members, { noNullPrototype: true });
const day = fc.nat(20_000).map((count) => new Date(count * 86_400_000));

/** Each gives a type and a source of values. The codec may refuse some of those, and a few options. */
export const SAMPLES = {
  formats: (m) => [
    t.tuple([t.email, t.uuid, t.uri, t.hostname, t.ipv4, t.ipv6, t.time, t.duration].map(m)),
    fc.tuple(
      some("ada@example.com"),
      fc.uuid(),
      some("urn:a:b", "https://example.com/a?b#c"),
      some("example.com"),
      fc.ipV4(),
      some("::1"),
      some("08:30:00Z"),
      some("P1DT12H"),
    ),
  ],
  conversions: (m) => [
    t.tuple([m(t.url), m(t.day), t.check(m(t.bigintString), { min: -20n })]),
    fc.tuple(some(new URL("https://example.com/é")), day, small.map(BigInt)),
  ],
  "open bounds": (m) => [
    t.check(m(t.check(m(t.nullable(m(t.int))), { greaterThan: -40, multipleOf: 2 })), {
      lessThan: 40,
      min: -30,
    }),
    fc.option(small),
  ],
  "bounds on numbers that are not finite": (m) => [
    t.tuple([t.check(m(t.number), { min: 0 }), m(t.number), m(t.float32Array)]),
    fc.tuple(
      some(0, 0.5, Infinity),
      some(1, NaN, -Infinity),
      some(Float32Array.of(1), Float32Array.of(Infinity)),
    ),
  ],
  "large bounds": (m) => [
    t.tuple([
      t.check(m(t.bigint), { greaterThan: 2n ** 60n, lessThan: 2n ** 60n + 3n }),
      m(t.bigInt64Array),
    ]),
    fc.tuple(some(2n ** 60n + 1n), some(BigInt64Array.of(-(2n ** 63n), 2n ** 63n - 1n))),
  ],
  "bounds on dates": (m) => [
    t.tuple([t.date, t.epochSeconds].map((each) => t.check(m(each), { min: new Date(864e7) }))),
    fc.tuple(day, day),
  ],
  bytes: (m) => [
    t.check(m(t.bytes), { minLength: 1, maxLength: 4 }),
    fc.uint8Array({ maxLength: 5 }),
  ],
  normalized: (m) => [
    t.tuple([
      t.check(m(t.normalize(m(t.string), (text) => text.trim())), { minLength: 2 }),
      t.normalize(m(t.enum(["a", "b"])), (text) => text.toLowerCase()),
    ]),
    fc.tuple(word, some("a", "b")),
  ],
  "unique items": (m) => [
    t.tuple([
      t.check(m(t.array(m(t.int))), { unique: true, maxLength: 2 }),
      m(t.set(m(t.date))),
      t.set(t.nullable(t.number)),
    ]),
    fc.tuple(
      few(small),
      some(new Set([new Date(0), new Date(0)])),
      some(new Set([1, null]), new Set([NaN, null])),
    ),
  ],
  "one or many": (m) => [t.check(m(t.oneOrMany(m(t.int))), { minLength: 1 }), few(small)],
  raw: (m) => [t.array(m(t.raw)), few(some("1", '{"a": [null]}'))],
  bigints: (m) => [t.record(t.nullable(m(t.unknown))), some({ a: 1 }, { a: [2n ** 70n] })],
  "absent entries": (m) => [
    t.check(t.record(m(t.unknown)), { minLength: 1 }),
    some({ a: 1 }, { a: undefined }),
  ],
  "first of": (m) => [
    m(t.firstOf([m(t.object({ a: t.int, b: t.int })), m(t.object({ a: t.number })), m(t.email)])),
    fc.oneof(plainly({ a: small, b: small }), some({ a: 0.5 }, "ada@example.com")),
  ],
  keys: (m) => [
    t.tuple([
      t.map(m(t.check(m(t.string), { maxLength: 3 })), t.int),
      t.map(m(t.enum(["a", 1])), t.int),
      t.map(m(t.firstOf([m(t.ipv4), t.hostname])), t.int),
    ]),
    fc
      .tuple(word, some("a", 1), some("example.com"))
      .map((keys) => keys.map((key) => new Map([[key, 1]]))),
  ],
  "union by parts": (m) => [
    t.union([
      m(t.object({ v: m(t.string) })),
      m(t.object({ v: m(t.array(t.int)) })),
      m(t.tuple([m(t.literal("x")), t.int])),
      m(t.tuple([m(t.literal("y")), t.string])),
    ]),
    fc.oneof(plainly({ v: fc.oneof(word, few(small)) }), some(["x", 1], ["y", ""])),
  ],
  "flattened union": (m) => [
    t.object({
      id: t.int,
      shape: t.field(
        m(
          t.union(
            [
              m(t.object({ kind: m(t.literal("a")), a: t.int })),
              m(t.object({ kind: m(t.literal("b")) })),
            ],
            { tag: "kind" },
          ),
        ),
        { flatten: true },
      ),
      rest: t.field(m(t.record(m(t.int))), { rest: true }),
    }),
    plainly({
      id: small,
      shape: some({ kind: "a", a: 1 }, { kind: "b" }),
      rest: some({}, { z: 1 }),
    }),
  ],
  "fallback that keeps its tag": (m) => [
    t.union([m(t.object({ kind: m(t.literal("a")), a: t.int }))], {
      tag: "kind",
      fallback: m(t.object({ kind: m(t.string) })),
    }),
    some({ kind: "a", a: 1 }, { kind: "other" }),
  ],
  "fallback among the members": (m) => {
    const Other = t.object({ kind: t.string });
    return [
      t.union([t.object({ kind: t.literal("a") }), m(Other)], { tag: "kind", fallback: Other }),
      some({ kind: "a" }, { kind: "other" }),
    ];
  },
  "named members": (m) => {
    const [A, B] = [define(class A {}, { kind: m(t.string) }), define(class B {}, {})];
    return [
      t.tuple(
        [{ tag: "kind" }, { tag: "t", content: "c" }, { wrap: true }].map((options) =>
          m(t.union({ a: m(A), b: m(B) }, options)),
        ),
      ),
      fc.oneof(instance(A, { kind: some("a") }), instance(B, {})).map((each) => [each, each, each]),
    ];
  },
  hierarchy: (m) => {
    const Base = define(class Base {}, {}, { tag: "kind" });
    const Sub = define(class Sub extends Base {}, { next: t.optional(m(t.lazy(() => Base))) });
    return [
      t.tuple([m(Base), m(Base)]),
      fc.tuple(instance(Base, {}), instance(Sub, { next: instance(Base, {}) })),
    ];
  },
  recursion: (m) => {
    const List = t.array(t.check(m(t.lazy(() => List)), { maxLength: 1 }));
    const Tree = t.object({ list: m(List), kids: t.array(m(t.lazy(() => Tree))) });
    return [m(Tree), some({ list: [[[]]], kids: [{ list: [], kids: [] }] })];
  },
  "derived types": (m) => {
    const User = define(
      class User {
        role = "guest";
      },
      {
        userName: t.field(m(t.string), { aliases: ["login"] }),
        role: m(t.string),
        id: t.field(t.optional(m(t.int)), { readOnly: true }),
        note: t.field(m(t.nullable(t.string)), { default: null }),
      },
    );
    class Update extends t.partial(User) {}
    const More = t.extend(t.pick(User, ["userName"]), { boss: m(User) });
    const user = instance(User, { userName: word, id: small, note: fc.option(word) });
    return [
      t.tuple([m(Update), m(More), m(User)]),
      fc.tuple(
        instance(Update, { role: word }),
        instance(More, { userName: word, boss: user }),
        user,
      ),
    ];
  },
};

export const OPTION_SETS = [
  {},
  { naming: "snake_case", unknownFields: "error", omit: "default", nonFinite: "string" },
  { nonFinite: "null", omit: "null", nullAsAbsent: true, blankAsAbsent: true, coerce: true },
  { nonFinite: "bare", bigints: true },
  { references: "preserve" },
];
