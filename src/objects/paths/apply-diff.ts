import { quote } from "../../errors.js";
import { ReflectionError } from "../../reflect/errors.js";
import { checkValue, discreetly } from "../../reflect/member-info.js";
import type { TypeInfo } from "../../reflect/type-info.js";
import { type Difference, heldUndefined, mapKeys } from "../compare/diff.js";
import { clone, withChanges } from "../copies/clone.js";
import {
  anatomyOf,
  givenType,
  isBuiltIn,
  isObjectLike,
  type TypeOption,
  typeOfValue,
} from "../structure/anatomy.js";
import { allowOptions } from "../structure/options.js";
import { parsePath, type Step, stepFor } from "../structure/path-syntax.js";
import { finish, type Steps, Task } from "../structure/tasks.js";
import { mapKey, placeType, readStep, type Typed } from "./paths.js";
import { constraintsOf, slotAt } from "./writes.js";

type Given = Pick<Difference, "path"> & Partial<Difference>;

/** The differences at a place and below it. Together they take an object from one valid state to another. */
interface Patch {
  /** One of those differences. */
  readonly sample: Given;
  /** The one that replaces the value as a whole, before those below. */
  own?: Given;
  readonly below: Map<string, readonly [Step, Patch]>;
}

function patchOf(differences: Iterable<Given>): Patch | undefined {
  let root: Patch | undefined;
  for (const sample of differences) {
    root ??= { sample, below: new Map() };
    let patch = root;
    // A diff has a step for each level, and nothing here takes the stack.
    for (const step of parsePath(sample.path, Number.POSITIVE_INFINITY)) {
      const next = patch.below.get(String(step)) ?? [step, { sample, below: new Map() }];
      patch.below.set(String(step), next);
      patch = next[1];
    }
    patch.own = sample;
    patch.below.clear();
  }
  return root;
}

function removes(patch: Patch | undefined): boolean {
  return patch?.own !== undefined && patch.own.after === undefined && !heldUndefined.has(patch.own);
}

/** Whether a class works the member out itself, so that it follows from the other differences. */
function isDerived(container: object, step: Step): boolean {
  const {
    computed,
    construction: { keys },
  } = anatomyOf(container);
  return (
    computed.some(({ name }) => name === step) ||
    (keys.length > 0 && Object.isFrozen(container) && !keys.includes(String(step)))
  );
}

/** Sets or removes a part of anything but a Map. */
function put(container: object, type: TypeInfo | undefined, step: Step, value: unknown): void {
  const { kind, hidden } = anatomyOf(container);
  if (value === undefined && kind === "object" && !hidden.some(({ name }) => name === step)) {
    Reflect.deleteProperty(container, step);
    return;
  }
  const slot = slotAt(container, type, step);
  slot.check?.(value, [step]);
  slot.set(value);
}

class Patcher {
  readonly #path: Step[] = [];
  /** How many Maps the path has passed. */
  #maps = 0;

  /** Gives the patched value, which is a new one where only a constructor can set a member. */
  *apply(place: Typed, { sample, own, below }: Patch): Steps {
    const { type } = place;
    let value = own ? clone(own.after) : place.value;
    // The parts of a union's member may be on their way to those of another, so only the result is checked.
    const isUnion = type?.underlyingType.kind === "union";
    if (below.size > 0) {
      if (!isObjectLike(value))
        throw new ReflectionError(
          `${quote(sample.path)} leads through a place that holds no object`,
        );
      value = yield* this.#parts(value, typeOfValue(value, isUnion ? undefined : type), below);
    }
    if (value !== undefined && (own || isUnion || constraintsOf(type).length > 0))
      checkValue(type, value, this.#path);
    return value;
  }

  /** The key that `diff` has seen, or else the one that the step spells. */
  #keyOf(
    map: Map<unknown, unknown>,
    type: TypeInfo | undefined,
    step: Step,
    { sample }: Patch,
  ): unknown {
    const keys = mapKeys.get(sample) ?? [];
    const key = keys.at(-1 - this.#maps);
    const isKnown =
      !type?.keyType &&
      keys.length > this.#maps &&
      String(stepFor(key, -1, false)) === String(step);
    return isKnown ? key : mapKey(map, type, step);
  }

  #part(place: Typed, owner: TypeInfo | undefined, step: Step, patch: Patch): unknown {
    const member = owner?.findMember(String(step));
    const task = new Task(this.apply(place, patch));
    return member?.options?.writeOnly
      ? discreetly(member, [...this.#path], () => finish(task))
      : task;
  }

  *#entry(
    map: Map<unknown, unknown>,
    type: TypeInfo | undefined,
    step: Step,
    patch: Patch,
  ): Steps<void> {
    const key = this.#keyOf(map, type, step, patch);
    this.#maps++;
    const value = yield new Task(this.apply({ value: map.get(key), type: type?.valueType }, patch));
    this.#maps--;
    if (removes(patch)) map.delete(key);
    else map.set(key, value);
  }

  *#parts(container: object, type: TypeInfo | undefined, patches: Patch["below"]): Steps<object> {
    const changes: [Step, unknown][] = [];
    for (const [step, patch] of patches.values()) {
      if (isDerived(container, step)) continue;
      this.#path.push(step);
      if (isBuiltIn(container, "Map")) yield* this.#entry(container, type, step, patch);
      else {
        // A place that is replaced is not read, since it may have only a setter.
        const place = patch.own
          ? { value: undefined, type: placeType(container, type, step) }
          : readStep({ value: container, type }, step);
        const value = yield this.#part(place, type, step, patch);
        if (patch.own || value !== place.value) changes.push([step, value]);
      }
      this.#path.pop();
    }

    const { keys } = anatomyOf(container).construction;
    const args = changes.filter(([step]) => keys.includes(String(step)));
    const result = args.length > 0 ? withChanges(container, args) : container;
    for (const [step, value] of changes)
      if (!keys.includes(String(step))) put(result, type, step, value);
    if (Array.isArray(result)) {
      const isRemoved = (index: number): boolean => removes(patches.get(String(index))?.[1]);
      while (result.length > 0 && isRemoved(result.length - 1)) result.pop();
    }
    return result;
  }
}

/**
 * Makes a copy of a value with the `after` of each difference at its path, so that `applyDiff(a, diff(a, b))`
 * equals `b`. An `after` that is undefined removes the member, the entry, or an item at the end of an array.
 *
 * @throws {SerializationError} If an `after` does not fit the declared type.
 * @throws {ReflectionError} If a path is malformed, or the type does not have it.
 * @example
 * ```ts
 * applyDiff({ tags: ["a"] }, [{ path: "tags[1]", after: "b" }]); // => { tags: [ 'a', 'b' ] }
 * ```
 */
export function applyDiff<T>(
  value: T,
  differences: Iterable<Pick<Difference, "path"> & Partial<Difference>>,
  options: TypeOption = {},
): T {
  allowOptions(options, "type");
  const place = { value: clone(value), type: givenType(options) };
  const patch = patchOf(differences);
  return patch ? (finish(new Task(new Patcher().apply(place, patch))) as T) : place.value;
}
