// Holds t.firstOf, and the unions that are told apart by their parts, against trying each member's own codec in turn.
// Arguments: the number of types, a seed, and `checked` for the Wasm with bounds assertions.
import assert from "node:assert/strict";
import { encode as pack } from "@msgpack/msgpack";
import fc from "fast-check";
import { DefinitionError, t } from "typetape";
import { json } from "typetape/json";
import { msgpack } from "typetape/msgpack";
import { plain } from "typetape/plain";
import { useCheckedModules } from "./checked.js";

const [numRuns, seed] = process.argv.slice(2).map(Number);
if (process.argv.includes("checked")) useCheckedModules();

/** Few keys and constants, so that members overlap. `wires` gives input that fits, as far as the checks let it. */
const of = (type, wires) => ({ type, wires });
const key = fc.constantFrom("a", "b", "c");
const constant = fc.constantFrom(1, 2, "x", "1", true, null);
const LEAVES = [
  of(t.string, fc.constantFrom("x", "é", "")),
  of(t.int, fc.constantFrom(1, 2, 7)),
  of(t.number, fc.constantFrom(1, 1.5)),
  of(t.boolean, fc.boolean()),
  of(t.bigint, fc.constantFrom(1, "12")),
  of(t.day, fc.constant("2024-02-29")),
  of(t.url, fc.constant("a:b")),
  of(t.check(t.int, { min: 2 }), fc.constantFrom(1, 2)),
  of(t.unknown, fc.constantFrom(1, [], { a: 1 })),
];
const few = (values) => fc.array(values, { maxLength: 2 });
const anyOf = (members) => fc.oneof(...members.map(({ wires }) => wires));

function objectOf(members) {
  const fields = members.map(([name, { type }, way]) => [
    name,
    way === "optional"
      ? t.optional(type)
      : way === "alias"
        ? t.field(type, { aliases: [`${name}2`] })
        : type,
  ]);
  const entries = members.map(([name, { wires }, way]) =>
    fc
      .tuple(wires, fc.boolean())
      .map(([wire, isOther]) =>
        !isOther || !way ? [[name, wire]] : way === "alias" ? [[`${name}2`, wire]] : [],
      ),
  );
  const wires = fc
    .tuple(fc.boolean(), ...entries)
    .map(([isReversed, ...all]) =>
      Object.fromEntries(isReversed ? all.flat().reverse() : all.flat()),
    );
  return of(t.object(Object.fromEntries(fields)), wires);
}

const { members } = fc.letrec((tie) => {
  const part = tie("part");
  const way = fc.constantFrom(undefined, undefined, undefined, "optional", "alias");
  const object = fc
    .uniqueArray(fc.tuple(key, part, way), {
      minLength: 1,
      maxLength: 3,
      selector: ([name]) => name,
    })
    .map(objectOf);
  const containers = [
    { arbitrary: object, weight: 5 },
    part.map(({ type, wires }) => of(t.array(type), few(wires))),
    part.map(({ type, wires }) =>
      of(t.record(type), fc.dictionary(key, wires, { maxKeys: 2, noNullPrototype: true })),
    ),
    fc
      .array(part, { minLength: 1, maxLength: 3 })
      .map((items) =>
        of(t.tuple(items.map(({ type }) => type)), fc.tuple(...items.map(({ wires }) => wires))),
      ),
  ];
  return {
    members: fc.array(fc.oneof(...containers, part), { minLength: 2, maxLength: 4 }),
    part: fc.oneof(
      { maxDepth: 2, depthIdentifier: "part" },
      {
        arbitrary: fc.oneof(
          fc.constantFrom(...LEAVES),
          constant.map((value) => of(t.literal(value), fc.constant(value))),
        ),
        weight: 14,
      },
      ...containers,
      part.map(({ type, wires }) => of(t.nullable(type), fc.option(wires))),
      tie("members").map((all) => of(t.firstOf(all.map(({ type }) => type)), anyOf(all))),
    ),
  };
});

const FORMATS = [
  [json, JSON.stringify],
  [json, (wire) => Buffer.from(JSON.stringify(wire, null, 1))],
  [msgpack, pack],
  [plain, (wire) => wire],
];
const OPTIONS = [
  {},
  {},
  { codegen: false },
  { maxErrors: 9 },
  { coerce: true },
  { nullAsAbsent: true, blankAsAbsent: true },
  { unknownFields: "error" },
];

function tryMake(format, type, options) {
  try {
    return format(type, options);
  } catch (error) {
    if (error instanceof DefinitionError) return undefined;
    throw error;
  }
}

const counts = { read: 0, refused: 0, byParts: 0 };

function check(all, [format, write], options, wires) {
  const types = all.map(({ type }) => type);
  const each = types.map((type) => tryMake(format, type, options));
  const [first, union] = [t.firstOf(types), t.union(types)].map((type) =>
    tryMake(format, type, options),
  );
  if (!first || each.includes(undefined)) return;
  for (const wire of wires) {
    const results = each.map((codec) => codec.tryDecode(write(wire)));
    const expected = results.find(({ ok }) => ok);
    const result = first.tryDecode(write(wire));
    assert.deepEqual(
      [result.ok, result.value],
      [expected !== undefined, expected?.value],
      JSON.stringify(wire),
    );
    counts[result.ok ? "read" : "refused"]++;
    if (result.ok) first.decode(first.encode(result.value));
    if (!union || options.coerce || options.blankAsAbsent) continue;
    // Whatever a member writes, the union reads as that member does.
    for (const [index, { ok, value }] of results.entries()) {
      if (!ok) continue;
      const written = each[index].encode(value);
      const back = each[index].decode(written);
      assert.deepEqual(union.decode(written), back, JSON.stringify(wire));
      assert.deepEqual(union.decode(union.encode(back)), back, JSON.stringify(wire));
      counts.byParts++;
    }
  }
}

fc.assert(
  fc.property(
    members,
    members,
    fc.constantFrom(...FORMATS),
    fc.constantFrom(...OPTIONS),
    fc.nat(),
    (all, others, format, options, own) => {
      const wires = fc.sample(anyOf([...all, ...all, ...others]), { numRuns: 25, seed: own });
      try {
        check(all, format, options, wires);
      } catch (cause) {
        throw new Error(
          `${format[0].name} ${JSON.stringify(options)} ${JSON.stringify(all.map(({ type }) => type))}`,
          { cause },
        );
      }
    },
  ),
  {
    numRuns,
    seed,
    endOnFailure: true,
    reporter: ({ failed, errorInstance }) => assert.ifError(failed ? errorInstance : null),
  },
);
console.log(JSON.stringify(counts));
