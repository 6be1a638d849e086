// From a slot of a spooled tape back to its path, for a fault that only a writer can see.
import type { Path } from "../../errors.js";
import { Tag } from "../../wasm/layout.js";
import type { Tape } from "../../wasm/tape.js";
import type { MapNode, Node } from "../resolved-type/node.js";
import { columnsOf, wireOf } from "../resolved-type/queries.js";
import { SCALARS, UNKNOWN_ARRAY, UNKNOWN_OBJECT } from "../resolved-type/scalars.js";

interface SlotPlace {
  readonly node: Node;
  readonly path: Path;
}

const BOXED: Readonly<Partial<Record<Tag, Node>>> = {
  [Tag.String]: SCALARS.string,
  [Tag.BigInt]: SCALARS.bigint,
  [Tag.Array]: UNKNOWN_ARRAY,
  [Tag.Map]: UNKNOWN_OBJECT,
};

export function findSlot(tape: Tape, root: Node, rootSlot: number, wanted: number): SlotPlace {
  const { i32 } = tape;
  tape.closeText();
  const under = (
    found: SlotPlace | undefined,
    step: () => string | number,
  ): SlotPlace | undefined => found && { ...found, path: [step(), ...found.path] };

  /** A key that is no string or number is named by its position. */
  const keyAt = ({ key }: MapNode, slot: number, position: number): string | number => {
    const { kind } = wireOf(key);
    if (kind === "string") return tape.stringAt(i32[2 * slot], i32[2 * slot + 1]);
    return kind === "int" || kind === "number" ? String(tape.f64[slot]) : position;
  };

  const search = (wrapped: Node, at: number): SlotPlace | undefined => {
    const node = wireOf(wrapped);
    const [low, high] = [i32[2 * at], i32[2 * at + 1]];
    if (at === wanted) return { node, path: [] };
    if (high === Tag.Absent || high === Tag.Null) return undefined;
    if (node.kind === "union") return search(node.variants[high], low);
    if (node.kind === "unknown")
      return BOXED[high as Tag] && search(BOXED[high as Tag] as Node, low);
    let found: SlotPlace | undefined;
    if (node.kind === "record") {
      for (const { type, slot, name, role } of columnsOf(node))
        found ??=
          role === "rest" ? search(type, low + slot) : under(search(type, low + slot), () => name);
    } else if (node.kind === "array" || node.kind === "tuple") {
      for (let index = 0; index < high && !found; index++)
        found = under(
          search(node.kind === "array" ? node.element : node.items[index], low + index),
          () => index,
        );
    } else if (node.kind === "map") {
      for (let index = 0, slot = low; index < high && !found; index++, slot += 2) {
        found = under(search(node.key, slot) ?? search(node.value, slot + 1), () =>
          keyAt(node, slot, index),
        );
      }
    }
    return found;
  };
  return search(root, rootSlot) ?? { node: root, path: [] };
}
