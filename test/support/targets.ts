import { Packr } from "msgpackr";
import { json } from "typetape/json";
import { msgpack } from "typetape/msgpack";
import { plain } from "typetape/plain";
import { beforeEach, describe, expect, type TestContext, test } from "vitest";
import { DIFFERENCES } from "./differences.js";
import { overCsv, overTable } from "./over-columns.js";
import { overXml } from "./over-xml.js";
import { NoForm } from "./text-wire.js";

const overJson = (codegen) => (type, options) => {
  const codec = json(type, { codegen, ...options });
  return {
    readInto: (existing, wire) => codec.decodeInto(existing, JSON.stringify(wire)),
    read: (wire) => codec.decode(JSON.stringify(wire)),
    write: (value) => JSON.parse(codec.stringify(value)),
    roundTrip: (value) => codec.decode(codec.encode(value)),
  };
};

const overPlain = (codegen) => (type, options) => {
  const codec = plain(type, { codegen, ...options });
  return {
    readInto: codec.decodeInto,
    read: codec.decode,
    write: codec.encode,
    roundTrip: (value) => codec.decode(JSON.parse(JSON.stringify(codec.encode(value)))),
  };
};

const packr = new Packr({ useRecords: false, mapsAsObjects: false, int64AsType: "auto" });

/** Objects as Maps, so that `__proto__` is a key like any other. */
function toPacked(wire) {
  if (Array.isArray(wire)) return wire.map(toPacked);
  return Object(wire) === wire
    ? new Map(Object.entries(wire).map(([key, value]) => [key, toPacked(value)]))
    : wire;
}

/** What MessagePack has natively, in the form that JSON gives it. */
function fromPacked(value) {
  if (Array.isArray(value)) return value.map(fromPacked);
  if (value instanceof Date) return value.toISOString();
  if (value instanceof Uint8Array) return btoa(String.fromCharCode(...value));
  if (typeof value === "number" && !Number.isFinite(value)) return String(value);
  if (!(value instanceof Map)) return value;
  const pairs = fromPacked([...value]);
  const keys = new Set(pairs.map(([key]) => (Object(key) === key ? undefined : String(key))));
  return keys.size === pairs.length && !keys.has(undefined) ? Object.fromEntries(pairs) : pairs;
}

const overMsgpack = (codegen) => (type, options) => {
  const [codec, positional] = ["map", "array"].map((layout) =>
    msgpack(type, { codegen, layout, ...options }),
  );
  const pack = (wire) => packr.pack(toPacked(wire));
  return {
    readInto: (existing, wire) => codec.decodeInto(existing, pack(wire)),
    read: (wire) => codec.decode(pack(wire)),
    write: (value) => fromPacked(packr.unpack(codec.encode(value))),
    roundTrip: (value) => positional.decode(positional.encode(codec.decode(codec.encode(value)))),
  };
};

const formats = {
  JSON: overJson,
  MessagePack: overMsgpack,
  plain: overPlain,
  XML: overXml,
  CSV: overCsv,
  table: overTable,
};

const targets = Object.entries(formats).flatMap(([format, over]) => [
  [`${format}, generated code`, format, over(true)],
  [`${format}, closures`, format, over(false)],
]);

/**
 * Runs a suite over every format and both builders. It gets `make(type, options)`, whose `read` and
 * `write` take and give the wire form as plain data; and `isBinary` and `isText`, for what differs by format.
 *
 * A test whose type or input has no form in a format is skipped there. A snapshot lists those, so that none
 * joins them unseen.
 */
export function describeBehaviour(title, suite) {
  describe.each(targets)(`${title} (%s)`, (name, format, over) => {
    const skipped = [];
    let context: TestContext;
    beforeEach((current) => {
      context = current;
      const difference = DIFFERENCES.find(
        ([formats, pattern]) => formats.includes(format) && pattern.test(current.task.name),
      );
      if (difference) skip(difference[2]);
    });
    const skip = (reason) => {
      skipped.push(`${context.task.name.slice(0, 70)}: ${reason}`);
      context.skip(reason);
    };
    const guarded =
      (action) =>
      (...args) => {
        try {
          return action(...args);
        } catch (error) {
          throw error instanceof NoForm ? skip(error.message) : error;
        }
      };
    const make = guarded((type, options) =>
      Object.fromEntries(
        Object.entries(over(type, options)).map(([key, action]) => [key, guarded(action)]),
      ),
    );
    const isText = ["XML", "CSV", "table"].includes(format);
    suite(make, { isBinary: format === "MessagePack", isText });
    // Both builders skip the same tests.
    if (isText && name.endsWith("code"))
      test("what has no form here", () => expect(skipped).toMatchSnapshot());
  });
}
