// Random types, each with a source of its values.
import fc from "fast-check";
import { define, t } from "typetape";

const of = (type, values) => ({ type, values });
const text = fc.oneof(
  fc.string(),
  fc.string({ unit: "binary", maxLength: 20 }),
  fc.constantFrom(
    "\ud800",
    "null",
    "1",
    "",
    " ",
    "NA",
    "'=a",
    "\r\n",
    "\u00a0",
    "\ufeff",
    "_x_",
    "]]>",
  ),
);
const double = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0);
const date = fc.date({ noInvalidDate: true });
const key = fc.constantFrom(
  "a",
  "b",
  "ab",
  "é",
  "two words",
  '"',
  "toString",
  "a_member_with_a_long_name",
);

const keys = [
  of(
    t.string,
    text.filter((value) => !value.startsWith("$")),
  ),
  of(t.boolean, fc.boolean()),
  of(t.number, double),
  of(t.int, fc.maxSafeInteger()),
  of(t.uint32, fc.nat()),
  of(t.bigint, fc.bigInt()),
  of(t.date, date),
  of(t.enum(["x", "é", 3, true]), fc.constantFrom("x", "é", 3, true)),
  of(t.epochMilliseconds, date),
  of(t.check(t.int, { min: 0 }), fc.nat()),
];

const leaves = [
  ...keys.map((each) => ({ ...each, isScalar: true })),
  of(t.decimal, double.map(String)),
  of(t.bytes, fc.uint8Array()),
  of(t.int16Array, fc.int16Array()),
  of(
    t.unknown,
    fc.jsonValue({ maxDepth: 2 }).map((value) => JSON.parse(JSON.stringify(value))),
  ),
];

const few = (values) => fc.array(values, { maxLength: 3 });
const ABSENT = Symbol();

/** A shape, and a source of plain objects with its members. */
function shapeOf(members) {
  const shape = Object.fromEntries(
    members.map(([name, { type, isScalar }, optional, place], index) => {
      const xml =
        !isScalar || place === "element"
          ? undefined
          : index === 0 && place === "text"
            ? { text: true }
            : { attribute: true };
      return [name, t.field(optional ? t.optional(type) : type, { xml })];
    }),
  );
  const entries = members.map(([name, { values }, optional]) =>
    (optional ? fc.option(values, { nil: ABSENT }) : values).map((value) => [name, value]),
  );
  return {
    shape,
    objects: fc
      .tuple(...entries)
      .map((all) => Object.fromEntries(all.filter(([, value]) => value !== ABSENT))),
  };
}

function classOf(members, Base = class {}, options = {}) {
  const { shape, objects } = shapeOf(members);
  const Class = define(class extends Base {}, shape, options);
  return of(
    Class,
    objects.map((object) => Object.assign(new Class(), object)),
  );
}

const either = (type, a, b) => of(type, fc.oneof(a.values, b.values));

export const typedValues = fc
  .letrec((tie) => {
    const part = tie("type");
    const members = fc.uniqueArray(
      fc.tuple(key, part, fc.boolean(), fc.constantFrom("element", "attribute", "text")),
      {
        maxLength: 4,
        selector: ([name]) => name,
      },
    );
    const twoClasses = fc.tuple(members, members);
    return {
      type: fc.oneof(
        { maxDepth: 3, depthIdentifier: "type" },
        { arbitrary: fc.constantFrom(...leaves), weight: 3 },
        part.map(({ type, values, isScalar }) => ({
          ...of(t.nullable(type), fc.option(values)),
          isScalar,
        })),
        part.map(({ type, values }) => of(t.array(type), few(values))),
        part.map(({ type, values }) =>
          of(
            t.set(type),
            few(values).map((list) => new Set(list)),
          ),
        ),
        part.map(({ type, values }) =>
          of(t.record(type), few(fc.tuple(key, values)).map(Object.fromEntries)),
        ),
        part
          .map(({ type, values }) =>
            of(
              t.convert(type, { decode: (boxed) => ({ boxed }), encode: ({ boxed }) => boxed }),
              values.map((boxed) => ({ boxed })),
            ),
          )
          .map(({ type, values }) => of(t.array(type), few(values))),
        fc
          .tuple(fc.constantFrom(...keys, of(t.tuple([t.int]), fc.tuple(fc.nat()))), part)
          .map(([k, v]) =>
            of(
              t.map(k.type, v.type),
              fc
                .uniqueArray(fc.tuple(k.values, v.values), {
                  maxLength: 3,
                  selector: ([each]) => (each instanceof Date ? +each : each),
                })
                .map((entries) => new Map(entries)),
            ),
          ),
        few(part).map((items) =>
          of(
            t.tuple(items.map(({ type }) => type)),
            fc.tuple(...items.map(({ values }) => values)),
          ),
        ),
        members.map(shapeOf).map(({ shape, objects }) => of(t.object(shape), objects)),
        members.map((list) => classOf(list)),
        members.map((list) => classOf(list, undefined, { version: 2 })),
        members.map((list) => {
          const inner = classOf(list);
          const shape = {
            inner: t.field(inner.type, { flatten: true }),
            rest: t.field(t.record(t.int), { rest: true }),
          };
          return of(
            t.object(shape),
            fc
              .tuple(inner.values, fc.nat())
              .map(([value, other]) => ({ inner: value, rest: { other } })),
          );
        }),
        part.map((argument) => {
          const Box = define(class {}, { item: t.param("T") }, { params: ["T"] });
          return of(
            t.generic(Box, argument.type),
            argument.values.map((item) => Object.assign(new Box(), { item })),
          );
        }),
        twoClasses.map((lists) => {
          const Base = define(class {}, {}, { tag: "tag", abstract: true });
          return either(
            Base,
            ...lists.map((list, index) => classOf(list, Base, { name: `sub${index}` })),
          );
        }),
        fc
          .tuple(
            twoClasses,
            fc.constantFrom({ tag: "tag" }, { tag: "tag", content: "content" }, { wrap: true }),
          )
          .map(([lists, options]) => {
            const [a, b] = lists.map((list) => classOf(list));
            return either(t.union({ a: a.type, b: b.type }, options), a, b);
          }),
        fc.tuple(part, members).map(([item, list]) => {
          const [a, b] = [of(t.array(item.type), few(item.values)), classOf(list)];
          return of(t.union([a.type, b.type, t.string]), fc.oneof(a.values, b.values, text));
        }),
      ),
    };
  })
  .type.chain(({ type, values }) => values.map((value) => ({ type, value })));

export const sharedOptions = fc.record(
  {
    naming: fc.constant("kebab-case"),
    caseInsensitive: fc.boolean(),
    unknownFields: fc.constant("error"),
    coerce: fc.boolean(),
    references: fc.constant("preserve"),
    omit: fc.constant("default"),
  },
  { requiredKeys: [] },
);

const some = (options) => fc.record(options, { requiredKeys: [] });

export const textOptions = fc.record({
  xml: some({
    indent: fc.constant(1),
    namespace: fc.constant("urn:a"),
    maps: fc.constant("entries"),
  }),
  csv: some({
    delimiter: fc.constantFrom(";", "\t"),
    decimal: fc.constantFrom(".", ","),
    nullValues: fc.constant(["NA"]),
    trim: fc.boolean(),
    escapeFormulas: fc.boolean(),
    byteOrderMark: fc.boolean(),
  }),
});
