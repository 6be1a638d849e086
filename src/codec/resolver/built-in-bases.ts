// Described classes that extend a built-in one, whose content is in no property.
import { inheritedProperty, type ScopedMember } from "../../types/classes.js";
import type { Class } from "../../types/type.js";
import type { Hook, RecordNode } from "../resolved-type/node.js";
import { ValueFault } from "../wording/faults.js";
import { sameData } from "./defaults.js";

/**
 * A hook that refuses an instance whose content would not come back. There is none for a class that has a way to
 * keep or show its content: through an accessor, its constructor's arguments or a hook.
 */
export function contentGuard(
  { class: type, construction, afterDecode, beforeEncode }: RecordNode,
  declared: readonly ScopedMember[],
): Hook | undefined {
  const { prototype, name } = type as Class;
  const base = [Map, Set, Date].find((each) => prototype instanceof each);
  if (!base || construction?.keys.length || afterDecode || beforeEncode) return undefined;
  const isAccessor = ({ key, access }: ScopedMember): boolean => {
    const property = access ?? inheritedProperty(type, key);
    return Boolean(property?.get ?? property?.set);
  };
  if (declared.some(isAccessor)) return undefined;
  const fresh = (): unknown => construction?.create() ?? new (type as new () => object)();
  return (instance) => {
    if (!(instance instanceof base)) return;
    const isKept =
      !(instance instanceof Date) &&
      (instance.size === 0 || sameData([...instance], [...(fresh() as Set<unknown>)]));
    if (isKept) return;
    throw new ValueFault({
      code: "type",
      expected: `an instance of ${name} that its members describe`,
      actual: `one with the content of a ${base.name}`,
      hint: "A converter, or a member with a getter and a setter, keeps that",
    });
  };
}
