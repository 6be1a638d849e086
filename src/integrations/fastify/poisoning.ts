// Fastify's options onProtoPoisoning and onConstructorPoisoning, for bodies that its own parser never sees.
import type { FastifyInstance } from "fastify";
import { httpError } from "./errors.js";

export type Poisoning = Pick<
  FastifyInstance["initialConfig"],
  "onProtoPoisoning" | "onConstructorPoisoning"
>;

/** The two keys, and how the escapes of `_` and of letters start. One pattern is faster than `includes` for each. */
const SUSPECT = /__proto__|prototype|\\u00[5-7]/;

/** JSON starts with an ASCII character, after any byte-order mark. */
function isUtf16(bytes: Buffer): boolean {
  return bytes[0] === 0 || bytes[1] === 0 || bytes[0] >= 0xfe;
}

/** Whether a body may spell `__proto__` or `prototype`. Few do, and the others need no second look. */
export function isSuspect(bytes: Buffer): boolean {
  return isUtf16(bytes) || SUSPECT.test(bytes.toString("latin1"));
}

/** Throws at the keys that could change a prototype, or removes them, as the options say. */
export function disarm(
  root: unknown,
  { onProtoPoisoning = "error", onConstructorPoisoning = "error" }: Poisoning,
): void {
  // A set's iteration takes in what is added meanwhile, and a cycle is added once.
  const found = new Set([root]);
  for (const value of found) {
    if (typeof value !== "object" || value === null || ArrayBuffer.isView(value)) continue;
    const isCollection = value instanceof Map || value instanceof Set;
    for (const [key, member] of isCollection ? value.entries() : Object.entries(value)) {
      const isPoison =
        key === "__proto__" ||
        (key === "constructor" && Object.hasOwn(Object(member), "prototype"));
      const action = key === "__proto__" ? onProtoPoisoning : onConstructorPoisoning;
      if (!isPoison || action === "ignore" || value instanceof Set) {
        if (typeof member === "object") found.add(member);
      } else if (action === "error") {
        throw httpError(400, `The body has the forbidden key ${key}`);
      } else if (value instanceof Map) value.delete(key);
      else Reflect.deleteProperty(value, key);
    }
  }
}
