import { quote } from "../../errors.js";
import { ReflectionError } from "../../reflect/errors.js";
import { checkValue, discreetly } from "../../reflect/member-info.js";
import type { Difference } from "../compare/diff.js";
import { clone, withChanges } from "../copies/clone.js";
import {
  anatomyOf,
  givenType,
  isBuiltIn,
  isIndex,
  isObjectLike,
  type TypeOption,
  typeOfValue,
} from "../structure/anatomy.js";
import { allowOptions } from "../structure/options.js";
import { parsePath, type Step } from "../structure/path-syntax.js";
import { mapKey, placeType, readStep, type Typed } from "./paths.js";
import { slotAt } from "./writes.js";

/** Changes a container. Returns another in its place where only a constructor can set the member. */
function put({ value: container, type: declared }: Typed, step: Step, value: unknown): unknown {
  const type = typeOfValue(container, declared);
  const { kind, construction, hidden } = anatomyOf(container as object);
  const name = String(step);
  if (construction.keys.includes(name)) return withChanges(container as object, [[name, value]]);
  if (value === undefined && isBuiltIn(container, "Map"))
    container.delete(mapKey(container, type, step));
  else if (
    value === undefined &&
    kind === "object" &&
    !hidden.some((member) => member.name === name)
  )
    Reflect.deleteProperty(container as object, name);
  else {
    const slot = slotAt(container, type, step);
    slot.check?.(value, [step]);
    slot.set(value);
  }
  return container;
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

/**
 * A copy of a value with the `after` of each difference at its path, so that `applyDiff(a, diff(a, b))`
 * equals `b`. An `after` that is undefined removes the member, the entry, or an item at the end of an array.
 */
export function applyDiff<T>(
  value: T,
  differences: Iterable<Pick<Difference, "path"> & Partial<Difference>>,
  options: TypeOption = {},
): T {
  allowOptions(options, "type");
  const type = givenType(options);
  let result: unknown = clone(value);
  const removed = new Map<unknown[], Set<number>>();

  const apply = (path: string, after: unknown): void => {
    // A diff has a step for each level, and nothing here recurses.
    const steps = parsePath(path, Number.POSITIVE_INFINITY);
    const places: Typed[] = [];
    let place: Typed = { value: result, type };
    for (const [index, step] of steps.entries()) {
      if (!isObjectLike(place.value))
        throw new ReflectionError(`${quote(path)} leads through a place that holds no object`);
      if (isDerived(place.value, step)) return;
      places.push(place);
      place =
        index < steps.length - 1
          ? readStep(place, step)
          : {
              value: undefined,
              type: placeType(place.value, typeOfValue(place.value, place.type), step),
            };
    }
    const members = places.map((each, index) =>
      typeOfValue(each.value, each.type)?.findMember(String(steps[index])),
    );
    const secret = members.findIndex((member) => member?.options?.writeOnly);
    if (after !== undefined)
      discreetly(members[secret], steps.slice(0, secret + 1), () =>
        checkValue(place.type, after, steps),
      );
    const list = places.at(-1)?.value;
    const last = steps[steps.length - 1];
    if (after === undefined && Array.isArray(list) && isIndex(last))
      removed.set(list, (removed.get(list) ?? new Set<number>()).add(Number(last)));
    let part = clone(after);
    for (let index = places.length - 1; index >= 0; index--) {
      part = put(places[index], steps[index], part);
      if (part === places[index].value) return;
    }
    result = part;
  };

  for (const { path, after } of differences) apply(path, after);
  for (const [list, indexes] of removed)
    while (indexes.has(list.length - 1) && list.at(-1) === undefined) list.pop();
  return result as T;
}
