import { json } from "typetape/json";
import { describe } from "vitest";

const overJson = (codegen) => (type, options) => {
  const codec = json(type, { codegen, ...options });
  return {
    codec,
    read: (wire) => codec.decode(JSON.stringify(wire)),
    write: (value) => JSON.parse(codec.stringify(value)),
    roundTrip: (value) => codec.decode(codec.encode(value)),
  };
};

const targets = [
  ["JSON, generated code", overJson(true)],
  ["JSON, closures", overJson(false)],
];

/**
 * Runs a suite over every format and both builders. It gets `make(type, options)`, whose `read` and
 * `write` take and give the wire form as plain data.
 */
export function describeBehaviour(title, suite) {
  describe.each(targets)(`${title} (%s)`, (_name, make) => suite(make));
}
