// Inputs past each limit, and inputs that could take more than linear time.
import { type Type, t } from "typetape";
import { csv } from "typetape/csv";
import { json } from "typetape/json";
import { msgpack } from "typetape/msgpack";
import { xml } from "typetape/xml";
import { FlatPerson, Person, people } from "../workloads/people.js";

/** Makes the input, and returns the call that reads it. */
export type Case = (scale: number) => () => unknown;

function reading(
  codec: { decode(input: Uint8Array): unknown },
  input: string | Uint8Array,
): () => unknown {
  const bytes = typeof input === "string" ? Buffer.from(input) : input;
  return () => codec.decode(bytes);
}

function joined(count: number, item: (index: number) => string, separator = ","): string {
  return Array.from({ length: count }, (_, index) => item(index)).join(separator);
}

const Nest: Type = t.object({ a: t.optional(t.lazy(() => Nest)) });
const Wide = t.object(
  Object.fromEntries(Array.from({ length: 200 }, (_, index) => [`m${index}`, t.optional(t.int)])),
);
const DIGITS = 10_000_000;

export const PAST_LIMITS: Readonly<Record<string, Case>> = {
  "depth, JSON": () => reading(json(t.unknown), "[".repeat(1e7)),
  "depth, MessagePack": () => reading(msgpack(t.unknown), Buffer.alloc(1e7, 0x91)),
  "depth, XML": () => reading(xml(Nest), "<a>".repeat(3e6)),
  size: () => reading(json(t.unknown), Buffer.alloc(2 ** 28 + 1, " ")),
  "tape, JSON": () => reading(json(t.array(Wide)), `[${"{},".repeat(1e6)}{}]`),
  "tape, MessagePack": () =>
    reading(
      msgpack(t.array(Wide)),
      Buffer.concat([Buffer.of(0xdd, 0, 16, 0, 0), Buffer.alloc(2 ** 20, 0x80)]),
    ),
  "tape, XML": () => reading(xml(t.array(Wide)), `<r>${"<a/>".repeat(1e6)}</r>`),
  "tape, CSV": () => reading(csv(Wide), `m0\n${"1\n".repeat(1e6)}`),
  "digits of a bigint": () => reading(json(t.bigint), "9".repeat(DIGITS)),
  "exponent of a bigint": () => reading(json(t.bigint), `1e${DIGITS}`),
  references: () =>
    reading(
      json(t.array(Nest), { references: "preserve" }),
      `[${joined(1.1e6, (index) => `{"$id":"${index}"}`)}]`,
    ),
};

const Late: Type = t.union(
  [
    t.object({ inner: t.optional(t.lazy(() => Late)), pad: t.array(t.int), kind: t.literal("a") }),
    t.object({ kind: t.literal("b") }),
  ],
  { tag: "kind" },
);

function roundTrip(
  codec: { decode(input: Uint8Array): unknown; encode(value: never): Uint8Array },
  scale: number,
): () => unknown {
  return reading(codec, codec.encode(people(20_000 * scale) as never));
}

export const LINEAR: Readonly<Record<string, Case>> = {
  "records, JSON": (scale) => roundTrip(json(t.array(Person)), scale),
  "records, MessagePack": (scale) => roundTrip(msgpack(t.array(Person)), scale),
  "records, XML": (scale) => roundTrip(xml(t.array(Person)), scale),
  "records, CSV": (scale) => roundTrip(csv(FlatPerson), scale),
  // Keys that differ only in their middle, and integers that are equal in their low bits.
  "colliding keys": (scale) =>
    reading(
      json(t.unknown),
      `{${joined(2e4 * scale, (index) => `"k${1e6 + index}kkkkkkkkkk":1`)}}`,
    ),
  "colliding integer keys": (scale) =>
    reading(
      json(t.map(t.int, t.int)),
      `{${joined(2e4 * scale, (index) => `"${index * 2 ** 32}":1`)}}`,
    ),
  "colliding bigint keys": (scale) =>
    reading(
      json(t.map(t.bigint, t.int)),
      `{${joined(2e3 * scale, (index) => `"${BigInt(index) << 64n}":1`)}}`,
    ),
  "nested late tags": (scale) =>
    reading(
      json(Late),
      `${'{"inner":'.repeat(90 * scale)}{"kind":"b"}${`,"pad":[${joined(1000, String)}],"kind":"a"}`.repeat(90 * scale)}`,
    ),
};

export const LARGE: Case = () => {
  const records = Buffer.from(`${JSON.stringify(people(10_000)).slice(1, -1)},`);
  const bytes = Buffer.concat([
    Buffer.from("["),
    ...Array.from({ length: Math.ceil(200e6 / records.length) }, () => records),
  ]);
  bytes.write("]", bytes.length - 1);
  return reading(json(t.array(Person)), bytes);
};
