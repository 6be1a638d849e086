// Writing by path. All that can fail is done first, so that a failure changes nothing.
import { kindOf, show } from "../../codec/wording/faults.js";
import { type Path, quote, SerializationError } from "../../errors.js";
import { ReflectionError } from "../../reflect/errors.js";
import { attempt, checkValue, discreetly, type MemberInfo } from "../../reflect/member-info.js";
import type { TypeInfo } from "../../reflect/type-info.js";
import type { Constraints } from "../../types/type.js";
import {
  anatomyOf,
  type Entries,
  givenType,
  isBuiltIn,
  isIndex,
  isObjectLike,
  putProperty,
  type TypeOption,
  typeOfValue,
} from "../structure/anatomy.js";
import { typedArrayClass } from "../structure/built-ins.js";
import { allowOptions } from "../structure/options.js";
import {
  type CheckedPath,
  type PathValue,
  parsePath,
  type Step,
} from "../structure/path-syntax.js";
import { emptyOf } from "../values/defaults.js";
import { mapKey, memberAt, noSuchMember, placeType, readStep, type Typed } from "./paths.js";

/** Those of a type, and of what it wraps in `null` or `undefined`. */
export function constraintsOf(type: TypeInfo | undefined): readonly Constraints[] {
  return type ? [...type.constraints, ...constraintsOf(type.innerType)] : [];
}

/** A place in a container that can be set. */
interface Slot {
  set(value: unknown): void;
  /** Gives the function that puts back what the place holds now. */
  undoer(): () => void;
  /** The container's length with this place, where it is a new one. */
  grownLength?(): number | undefined;
  check?(value: unknown, path: Path): void;
}

function entrySlot(map: Map<unknown, unknown>, key: unknown): Slot {
  return {
    set: (value) => map.set(key, value),
    grownLength: () => (map.has(key) ? undefined : map.size + 1),
    undoer() {
      const previous = map.get(key);
      return map.has(key) ? () => map.set(key, previous) : () => map.delete(key);
    },
  };
}

/** A typed array wraps around what it cannot hold. Only a float may be rounded. */
function checkElement(array: Uint8Array, value: unknown, path: Path): void {
  const Typed = typedArrayClass(array);
  const { name } = Typed;
  const fits =
    typeof value === typeof array[0] &&
    (name.startsWith("Float") || Typed.of(value as number)[0] === value);
  const expected = name === "Uint8Array" ? "a byte" : `an element of ${name}`;
  if (!fits) throw new SerializationError({ code: "range", expected, actual: show(value) }, path);
}

function itemSlot(list: unknown[] | Uint8Array, type: TypeInfo | undefined, step: Step): Slot {
  const index = Number(step);
  const isArray = Array.isArray(list);
  // One past the end appends; further on would leave holes.
  if (!isIndex(step) || index > list.length - Number(!isArray || type?.kind === "tuple"))
    throw new ReflectionError(
      `${quote(String(step))} is no index to set in a list of ${list.length}`,
    );
  if (isArray && Object.isFrozen(list))
    throw new ReflectionError(`${quote(String(step))} cannot be set on a frozen array`);
  const set = (value: unknown): void => {
    list[index] = value;
  };
  return {
    set,
    grownLength: () => (index === list.length ? index + 1 : undefined),
    check: isArray ? undefined : (value, path) => checkElement(list, value, path),
    undoer() {
      const previous = list[index];
      return isArray && index === list.length ? () => list.pop() : () => set(previous);
    },
  };
}

function memberSlot(object: Entries, type: TypeInfo | undefined, name: string): Slot {
  const member = memberAt(object, type, name);
  const isProperty = member?.kind !== "property" && !member?.isPrivate;
  if (isProperty && Object.isFrozen(object))
    throw new ReflectionError(`${quote(name)} cannot be set on a frozen ${kindOf(object)}`);
  if (member?.isWritable === false) throw new ReflectionError(`${member} cannot be set`);
  const isNew = (): boolean => isProperty && !Object.hasOwn(object, name);
  const set = (value: unknown): void =>
    member ? member.setUnchecked(object, value) : putProperty(object, name, value);
  return {
    set,
    grownLength: () => (isNew() ? Object.keys(object).length + 1 : undefined),
    undoer() {
      if (isNew()) return () => Reflect.deleteProperty(object, name);
      const previous = attempt(() => (member ? member.get(object) : object[name]));
      return () => previous.ok && set(previous.value);
    },
  };
}

export function slotAt(container: unknown, type: TypeInfo | undefined, step: Step): Slot {
  if (isBuiltIn(container, "Map")) return entrySlot(container, mapKey(container, type, step));
  if (Array.isArray(container) || isBuiltIn(container, "TypedArray"))
    return itemSlot(container, type, step);
  if (isObjectLike(container) && anatomyOf(container).kind === "object")
    return memberSlot(container as Entries, type, String(step));
  throw new ReflectionError(`${quote(String(step))} cannot be set on ${kindOf(container)}`);
}

function checkRoom(slot: Slot, constraints: readonly Constraints[], path: Path): void {
  for (const { maxLength } of constraints) {
    const length = maxLength !== undefined && slot.grownLength?.();
    if (length && length > (maxLength as number))
      throw new SerializationError(
        {
          code: "constraint",
          expected: `a length of at most ${maxLength}`,
          actual: String(length),
        },
        path,
      );
  }
}

export interface Write {
  /** Gives the value for a place of a type. */
  readonly valueFor: (type: TypeInfo | undefined, member: MemberInfo | undefined) => unknown;
  readonly create: boolean;
  /** The path comes from outside, and so reaches only what decoding would set. */
  readonly isInput?: boolean;
  /** A collection may grow past its `maxLength`. */
  readonly isUnchecked?: boolean;
  /** The path has passed a `writeOnly` member, so errors lose their values already. */
  readonly isDiscreet?: boolean;
}

/** The one change that a write makes to what is there. */
export interface Assignment {
  commit(): void;
  /** To be called before `commit`. */
  undoer(): () => void;
}

/** Does all that can fail, and changes nothing yet. `root` is what stands before the step at `at`. */
export function prepareWrite(
  root: Typed,
  steps: readonly Step[],
  write: Write,
  at = 0,
): Assignment {
  if (steps.length === 0) throw new ReflectionError("An empty path cannot be set");
  const step = steps[at];
  const isLast = at === steps.length - 1;
  const type = typeOfValue(root.value, root.type);
  const member = type?.findMember(String(step));
  if (write.isInput && type?.class && (!member?.options || member.options.readOnly))
    throw noSuchMember(type, String(step));
  if (member?.options?.writeOnly && !write.isDiscreet) {
    const again = (): Assignment => prepareWrite(root, steps, { ...write, isDiscreet: true }, at);
    return discreetly(member, steps.slice(0, at + 1), again);
  }
  // The last place is not read, since it may have only a setter.
  const next = isLast
    ? { value: undefined, type: placeType(root.value, type, step) }
    : readStep(root, step);
  if (next.value !== undefined && next.value !== null)
    return prepareWrite(next, steps, write, at + 1);
  const slot = slotAt(root.value, type, step);
  if (!isLast && !write.create)
    throw new ReflectionError(
      `${quote(String(step))} is ${next.value}, and the option create is off`,
    );
  const known = next.type?.underlyingType.kind === "unknown" ? undefined : next.type;
  const value = isLast
    ? write.valueFor(next.type, member)
    : known
      ? emptyOf(known)
      : typeof steps[at + 1] === "number"
        ? []
        : {};
  if (!isLast) prepareWrite({ value, type: next.type }, steps, write, at + 1).commit();
  slot.check?.(value, steps);
  if (!write.isUnchecked)
    checkRoom(slot, [...constraintsOf(root.type), ...constraintsOf(type)], steps.slice(0, at));
  return { commit: () => slot.set(value), undoer: slot.undoer };
}

/**
 * Sets the value at a path, after checking it against the declared type. What is null or absent on the way is
 * created with its right class. Where it fails, nothing has changed.
 *
 * @throws {SerializationError} If the value does not fit.
 * @throws {ReflectionError} If the path is malformed, or leads to nothing that can be set.
 * @example
 * ```ts
 * const Person = t.object({ home: t.optional(t.object({ city: t.string })) });
 * const ada: Infer<typeof Person> = {};
 * setPath(ada, "home.city", "London", { type: Person });
 * ada; // => { home: { city: 'London' } }
 * ```
 */
export function setPath<T extends object, const P extends string>(
  root: T,
  path: CheckedPath<T, P>,
  value: PathValue<T, P>,
  options: TypeOption & {
    /** `false` makes it an error where something on the way is null or absent. True by default. */
    readonly create?: boolean;
  } = {},
): void {
  allowOptions(options, "type", "create");
  const steps = parsePath(path);
  const valueFor = (type: TypeInfo | undefined): unknown => {
    checkValue(type, value, steps);
    return value;
  };
  prepareWrite({ value: root, type: givenType(options) }, steps, {
    valueFor,
    create: options.create ?? true,
  }).commit();
}
