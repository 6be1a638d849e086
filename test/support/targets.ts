import { json } from "typetape/json";
import { plain } from "typetape/plain";
import { describe } from "vitest";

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

const targets = [
  ["JSON, generated code", overJson(true)],
  ["JSON, closures", overJson(false)],
  ["plain, generated code", overPlain(true)],
  ["plain, closures", overPlain(false)],
];

/**
 * Runs a suite over every format and both builders. It gets `make(type, options)`, whose `read` and
 * `write` take and give the wire form as plain data.
 */
export function describeBehaviour(title, suite) {
  describe.each(targets)(`${title} (%s)`, (_name, make) => suite(make));
}
