// V8 hashes a bigint by its low 64 bits, so filling a Map or a Set with keys that share those takes quadratic time.
import { SerializationError } from "../../../errors.js";
import type { ArrayNode, MapNode, Node } from "../../resolved-type/node.js";
import { limit } from "../../wording/faults.js";

const WORD = 2n ** 64n;

/** Sees each key of one collection, and returns it. */
type Watch = (key: unknown) => unknown;

function mayBeBigInt(node: Node): boolean {
  if (node.kind === "union") return node.variants.some(mayBeBigInt);
  if (node.kind === "convert") return !node.class;
  return "inner" in node ? mayBeBigInt(node.inner) : node.kind === "bigint";
}

/** Where a collection's keys can collide: a function that gives the watch for one of a size, if it needs one. */
export function collisionWatcher(
  node: ArrayNode | MapNode,
): ((size: number) => Watch | undefined) | undefined {
  const isHashed = node.container === "Map" || node.container === "Set";
  const most = node.maxCollisions;
  if (
    most === undefined ||
    !isHashed ||
    !mayBeBigInt(node.kind === "map" ? node.key : node.element)
  )
    return undefined;
  const problem = limit(`at most ${most} bigint keys with the same low 64 bits`, "maxCollisions");
  return (size) => {
    if (size <= most) return undefined;
    const counts = new Map<bigint, number>();
    return (key) => {
      if (typeof key !== "bigint" || (key < WORD && key > -WORD)) return key;
      const low = (key < 0n ? -key : key) % WORD;
      const count = (counts.get(low) ?? 0) + 1;
      if (count > most) throw new SerializationError(problem);
      counts.set(low, count);
      return key;
    };
  };
}
