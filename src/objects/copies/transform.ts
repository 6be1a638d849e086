import { errorsIn } from "../../codec/validate.js";
import { reflect } from "../../reflect/intern.js";
import type { TypeInfo } from "../../reflect/type-info.js";
import type { Class, TypeLike } from "../../types/type.js";
import {
  anatomyOf,
  givenType,
  isObjectLike,
  type TypeOption,
  typeAt,
  typeOfValue,
} from "../structure/anatomy.js";
import { Copies, copyContainer } from "../structure/copy.js";
import { allowOptions } from "../structure/options.js";
import { finish, type Steps, Task } from "../structure/tasks.js";
import { cloneGraph } from "./clone.js";

/** Whether two types are the same but for their constraints. */
function isSame(a: TypeInfo, b: TypeInfo): boolean {
  if (a.innerType || b.innerType)
    return a.kind === b.kind && isSame(a.innerType as TypeInfo, b.innerType as TypeInfo);
  return a === b || (a.description === b.description && a.class === b.class);
}

function matches(value: unknown, declared: TypeInfo | undefined, target: TypeInfo): boolean {
  const wanted = target.underlyingType;
  if (value === null || value === undefined) {
    return (
      declared !== undefined &&
      (value === null ? target.isNullable : target.isOptional) &&
      isSame(declared.underlyingType, wanted)
    );
  }
  if (wanted.class) return value instanceof (wanted.class as Class);
  const type = typeOfValue(value, declared);
  // With nothing declared, the value alone has to tell.
  return type ? isSame(type, wanted) : errorsIn(wanted.type, value).length === 0;
}

/**
 * Makes a deep copy in which every value of one type has been through `change`, inner ones first.
 *
 * Declared types decide, so `t.string` takes neither enums nor decimals. For a nullable or optional type, `change`
 * also gets the nulls or the undefined members in the places of that type.
 *
 * @example
 * ```ts
 * const Item = t.object({ name: t.string, price: t.decimal });
 * transform({ name: "Tea", price: "1.50" }, t.string, (text) => `${text}!`, { type: Item });
 * // => { name: 'Tea!', price: '1.50' }
 * ```
 */
export function transform<T, V>(
  root: T,
  type: TypeLike<V> | TypeInfo<V>,
  change: (value: V) => V,
  options: TypeOption = {},
): T {
  allowOptions(options, "type");
  const target = reflect(type);
  const copies = new Copies();
  const changed = (value: unknown, declared: TypeInfo | undefined, copy: unknown): unknown =>
    matches(value, declared, target) ? change(copy as V) : copy;
  function* inside(
    value: object,
    declared: TypeInfo | undefined,
    made: (copy: object) => void,
  ): Steps {
    const own = typeOfValue(value, declared);
    const anatomy = anatomyOf(value);
    // The insides of an error or of a decimal number are not of the types that they look like.
    const copy = yield anatomy.isWhole
      ? cloneGraph(value)
      : copyContainer(value, anatomy, {
          part: (part, step) => visit(part, typeAt(own, step)),
          made,
        });
    return changed(value, declared, copy);
  }
  const visit = (value: unknown, declared: TypeInfo | undefined): unknown =>
    isObjectLike(value)
      ? copies.of(value, (made) => new Task(inside(value, declared, made)))
      : changed(value, declared, value);
  return finish(visit(root, givenType(options))) as T;
}
