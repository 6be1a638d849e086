// The rows for formats, lenient options and unions. Each model is a plain object, as is the simple one beside it.
import { type CodecOptions, type TypeLike, t } from "typetape";
import { minified } from "../workloads/workload.js";
import type { Case } from "./cases.js";
import { records, type Simple } from "./records.js";

const MEMBERS = { id: t.int, name: t.string, email: t.string, tags: t.array(t.string) };
const Plain = t.object(MEMBERS);

type Change = (record: Simple, index: number) => object;

function listOf(change: Change = () => ({})): Buffer {
  return minified(records().map((each, index) => ({ ...each, ...change(each, index) })));
}

/** The simple model has the same text as a string. */
function asText(type: TypeLike, text: (index: number) => string): Case {
  const bytes = listOf((_, index) => ({ email: text(index) }));
  return { record: t.extend(Plain, { email: type }), bytes, simple: { record: Plain, bytes } };
}

function changed(record: TypeLike, options?: CodecOptions, change?: Change): Case {
  const bytes = listOf();
  return {
    record,
    options,
    bytes: change ? listOf(change) : bytes,
    written: change && bytes,
    simple: { record: Plain, bytes },
  };
}

function union(record: TypeLike, change: Change): Case {
  return { record, bytes: listOf(change), simple: { record: Plain, bytes: listOf() } };
}

const hex = (index: number): string => (index * 2_654_435_761 + 2 ** 47).toString(16);
const one = (value: string | number): TypeLike => t.literal(value);

function messages(): Case {
  const head = { jsonrpc: t.literal("2.0") };
  const params = t.object({ name: t.string, tags: t.array(t.string) });
  const record = t.firstOf([
    t.object({ ...head, id: t.int, method: t.string, params }),
    t.object({ ...head, method: t.string, params }),
    t.object({ ...head, id: t.int, result: t.string }),
    t.object({ ...head, id: t.int, error: t.object({ code: t.int, message: t.string }) }),
  ]);
  const all = records().map(({ id, name, email, tags }, index) => ({
    jsonrpc: "2.0",
    ...[
      { id, method: "save", params: { name, tags } },
      { method: "note", params: { name, tags } },
      { id, result: email },
      { id, error: { code: -1, message: name } },
    ][index % 4],
  }));
  return { record, bytes: minified(all) };
}

function withRaw(): Case {
  const bytes = listOf();
  return { record: t.extend(Plain, { tags: t.raw }), bytes, simple: { record: Plain, bytes } };
}

export const PAYLOADS: Readonly<Record<string, () => Case>> = {
  "t.email": () => changed(t.extend(Plain, { email: t.email })),
  "t.uuid": () => asText(t.uuid, (index) => `123e4567-e89b-12d3-a456-${hex(index)}`),
  "t.uri": () => asText(t.uri, (index) => `https://example.com/people/${hex(index)}?tab=1`),
  "t.day": () => asText(t.day, (index) => new Date(index * 86_400_000).toISOString().slice(0, 10)),
  "t.raw": withRaw,
  "t.normalize": () =>
    changed(t.extend(Plain, { name: t.normalize(t.string, (text) => text.trim()) })),
  "greaterThan, multipleOf, unique": () =>
    changed(
      t.extend(Plain, {
        id: t.check(t.int, { greaterThan: -1, multipleOf: 1 }),
        tags: t.check(MEMBERS.tags, { unique: true }),
      }),
    ),
  "t.partial": () => changed(t.partial(Plain)),
  "t.oneOrMany": () =>
    changed(t.extend(Plain, { tags: t.oneOrMany(t.string) }), {}, ({ tags }) =>
      tags.length === 1 ? { tags: tags[0] } : {},
    ),
  "nullAsAbsent, blankAsAbsent": () =>
    changed(
      t.extend(Plain, { age: t.optional(t.int) }),
      { nullAsAbsent: true, blankAsAbsent: true },
      (_, index) => ({ age: index % 2 ? null : "" }),
    ),
  'bigints, nonFinite: "bare"': () =>
    changed(t.extend(Plain, { id: t.unknown }), { bigints: true, nonFinite: "bare" }),
  "union by two literals": () =>
    union(
      t.union([
        t.extend(Plain, { a: one(0) }),
        t.extend(Plain, { a: one(1), b: one(1) }),
        t.extend(Plain, { a: one(1), b: one(2) }),
      ]),
      (_, index) => (index % 3 ? { a: 1, b: index % 3 } : { a: 0 }),
    ),
  "union by a member's kind": () =>
    union(t.union([Plain, t.extend(Plain, { id: t.string })]), ({ id }, index) => ({
      id: index % 2 ? id : `${id}`,
    })),
  "flattened union": () =>
    union(
      t.extend(Plain, {
        by: t.field(
          t.union([t.object({ kind: one("card"), last: t.int }), t.object({ kind: one("cash") })], {
            tag: "kind",
          }),
          { flatten: true },
        ),
      }),
      (_, index) => (index % 2 ? { kind: "card", last: index } : { kind: "cash" }),
    ),
  "t.firstOf, email or phone": () =>
    asText(t.firstOf([t.email, t.check(t.string, { pattern: /^\+\d+$/ })]), (index) =>
      index % 2 ? `+47${40_000_000 + index}` : `user${index}@example.com`,
    ),
  "t.firstOf, JSON-RPC": messages,
  "t.firstOf, decided by a check": () =>
    changed(t.firstOf([t.extend(Plain, { id: t.check(t.int, { multipleOf: 2 }) }), Plain])),
};
