import { kindOf } from "./fault.js";
import { isPlainObject } from "./plain-objects.js";

/** Returns a function that makes a deep copy, so that no two instances share a default. */
function copier(value: unknown, report: (problem: string) => void): () => unknown {
  if (Object(value) !== value) return () => value;
  if (Array.isArray(value)) {
    const items = value.map((item) => copier(item, report));
    return () => items.map((copy) => copy());
  }
  if (isPlainObject(value)) {
    const entries = copier(Object.entries(value), report);
    return () => Object.fromEntries(entries() as [string, unknown][]);
  }
  if (value instanceof Map || value instanceof Set) {
    const items = copier([...value], report) as () => [unknown, unknown][];
    return value instanceof Map ? () => new Map(items()) : () => new Set(items());
  }
  if (value instanceof Date) return () => new Date(value);
  // Buffer's own `slice` would share the memory.
  if (ArrayBuffer.isView(value))
    return () => Object.getPrototypeOf(Uint8Array.prototype).slice.call(value);
  report(
    `a default that holds an instance of ${kindOf(value)} cannot be copied; give a function that makes it`,
  );
  return () => value;
}

/** The function that gives a member its value where the input has none, from the option `default`. */
export function defaultMaker(
  option: unknown,
  report: (problem: string) => void,
): (() => unknown) | undefined {
  if (option === undefined) return undefined;
  return typeof option === "function" ? (option as () => unknown) : copier(option, report);
}
