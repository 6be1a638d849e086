import { anatomyOf, entriesOf, isObjectLike } from "../structure/anatomy.js";
import { ANY_STEP, type Ignored, ignoredAt, isIgnored } from "./ignored.js";

/** Something that is the same for equal values, whatever the order of their parts. */
export function fingerprint(value: unknown, ignored?: Ignored, depth = 2): unknown {
  if (isIgnored(ignored)) return "";
  if (!isObjectLike(value))
    return typeof value === "function" || typeof value === "symbol" ? "" : value;
  const { kind, rule } = anatomyOf(value);
  if (depth === 0 || kind === "opaque" || (ignored && kind !== "object")) return "";
  if (rule) {
    const data = rule.toData(value as never);
    return ArrayBuffer.isView(data)
      ? Uint8Array.prototype.join.call(data)
      : fingerprint(data, undefined, depth - 1);
  }
  const parts =
    kind === "object"
      ? entriesOf(value)
      : Array.from((value as Set<unknown>).values(), (item) => [ANY_STEP, item] as const);
  return parts
    .map(([key, part]) =>
      part === undefined ? "" : String(fingerprint(part, ignoredAt(ignored, key), depth - 1)),
    )
    .filter((print) => print !== "")
    .sort()
    .join();
}
