// Dictionaries whose keys are paths: how their names are matched, and what a repeated key means.
import { foldCase } from "../../codec/resolved-type/naming.js";
import { kindOf } from "../../codec/wording/faults.js";
import { quote } from "../../errors.js";
import { ReflectionError } from "../../reflect/errors.js";
import { attempt } from "../../reflect/member-info.js";
import type { TypeInfo } from "../../reflect/type-info.js";
import { readStep, type Typed } from "../paths/paths.js";
import { anatomyOf, isObjectLike, shapeOf, typeAt, typeOfValue } from "../structure/anatomy.js";
import { extendPath, parsePath, type Step } from "../structure/path-syntax.js";

/** An object, or entries such as those of a Map or of URLSearchParams. */
export type Dictionary = object | Iterable<readonly [string, unknown]>;

export interface CaseOption {
  /** Names match members in any case. One that matches exactly comes first. */
  readonly caseInsensitive?: boolean;
}

export function entriesIn(dictionary: Dictionary): (readonly [string, unknown])[] {
  if (!isObjectLike(dictionary))
    throw new ReflectionError(
      `A dictionary is an object or its entries, not ${kindOf(dictionary)}`,
    );
  return Symbol.iterator in dictionary
    ? [...(dictionary as Iterable<[string, unknown]>)]
    : Object.entries(dictionary);
}

/** The one of `names` that is `name` in any case, or else `name`. */
export function spelledAs(name: string, names: readonly string[]): string {
  if (names.includes(name)) return name;
  const folded = foldCase(name);
  return names.find((each) => foldCase(each) === folded) ?? name;
}

/** A path with its names as the members spell them. The keys of a declared record or of a Map are data, and stay. */
function spelledSteps(root: Typed, steps: readonly Step[]): Step[] {
  let place = root;
  return steps.map((given) => {
    const { value } = place;
    const type = typeOfValue(value, place.type);
    const names = type
      ? type.members(({ options }) => options).map(({ name }) => name)
      : shapeOf(value) === "object"
        ? Object.keys(value as object)
        : [];
    const step = typeof given === "string" ? spelledAs(given, names) : given;
    const next = attempt(() => readStep(place, step));
    place = next.ok ? next.value : { value: undefined, type: typeAt(type, step) };
    return step;
  });
}

/** The values under one key of a dictionary that can repeat its keys. */
export class Repeated {
  readonly values: unknown[] = [];

  /** A list takes all of them, and any other type the last. */
  for(type: TypeInfo): unknown {
    const last = this.values.at(-1);
    const isNothing =
      last === null ||
      last === undefined ||
      (this.values.length === 1 &&
        (type.isNullable || type.isOptional) &&
        typeof last === "string" &&
        last.trim() === "");
    const isWholeList = ["array", "set"].includes(shapeOf(last));
    const takesAll = ["array", "set", "tuple"].includes(type.underlyingType.kind);
    return takesAll && !isNothing && !isWholeList ? this.values : last;
  }
}

/** The objects and lists that `treeOf` has made, in which a `Repeated` may stand. */
const branches = new WeakSet<object>();

/** Data with the last value of each repeated key, for a place whose type does not ask for more. */
export function settled(data: unknown): unknown {
  if (data instanceof Repeated) return data.values.at(-1);
  if (!isObjectLike(data) || !branches.has(data)) return data;
  return Array.isArray(data)
    ? data.map(settled)
    : Object.fromEntries(Object.entries(data).map(([key, part]) => [key, settled(part)]));
}

/** One place that a dictionary names, by one key or several. */
export interface Entry {
  readonly keys: string[];
  /** Undefined for a key that is no path. */
  readonly steps: readonly Step[] | undefined;
  readonly given: Repeated;
}

/** In the order in which each place is last named, since a later key overrides an earlier one. */
export function groupEntries(
  dictionary: Dictionary,
  root: Typed,
  { caseInsensitive }: CaseOption,
): Entry[] {
  const places = new Map<string, Entry>();
  for (const [key, value] of entriesIn(dictionary)) {
    const parsed = attempt(() => parsePath(key));
    const steps = parsed.ok
      ? caseInsensitive
        ? spelledSteps(root, parsed.value)
        : parsed.value
      : undefined;
    const id = JSON.stringify(steps?.map(String) ?? String(key));
    const entry = places.get(id) ?? { keys: [], steps, given: new Repeated() };
    entry.keys.push(key);
    entry.given.values.push(value);
    places.delete(id);
    places.set(id, entry);
  }
  return [...places.values()];
}

/** A branch of the tree that the keys describe. */
class Branch extends Map<Step, unknown> {
  toData(path: string): object {
    const data = (step: Step): unknown => {
      const part = this.get(step);
      return part instanceof Branch ? part.toData(extendPath(path, step)) : part;
    };
    const steps = [...this.keys()];
    const isList = steps.length > 0 && steps.every((step) => typeof step === "number");
    const gap = isList ? steps.findIndex((_, index) => !this.has(index)) : -1;
    if (gap >= 0)
      throw new ReflectionError(
        `No key has ${quote(extendPath(path, gap))}, though later indexes follow`,
      );
    const result = isList
      ? steps.map((_, index) => data(index))
      : Object.fromEntries(steps.map((step) => [step, data(step)]));
    branches.add(result);
    return result;
  }
}

/** Plain objects and arrays with each value at its path. */
export function treeOf(
  entries: readonly (readonly [key: string, steps: readonly Step[], value: unknown])[],
): object {
  const root = new Branch();
  for (const [key, steps, value] of entries) {
    let branch: unknown = root;
    for (const [index, step] of steps.entries()) {
      const isLast = index === steps.length - 1;
      if (!(branch instanceof Branch) || (isLast && branch.has(step)))
        throw new ReflectionError(`${quote(key)} and another key set the same place`);
      if (!branch.has(step)) branch.set(step, isLast ? value : new Branch());
      branch = branch.get(step);
    }
  }
  return root.toData("");
}

export function isForm(value: unknown): value is Iterable<[string, unknown]> {
  return isObjectLike(value) && ["URLSearchParams", "FormData"].includes(anatomyOf(value).base);
}

const forms = new WeakMap<object, object>();

/** A form as data to map to a type. Keys that are no paths are left out. */
export function formOf(
  form: Iterable<[string, unknown]>,
  type: TypeInfo,
  options: CaseOption,
): object {
  const byName = new Map<string, [string, readonly Step[], Repeated][]>();
  for (const { keys, steps, given } of groupEntries(form, { value: undefined, type }, options)) {
    if (!steps?.length) continue;
    const name = String(steps[0]);
    const entries = byName.get(name) ?? [];
    entries.push([keys[0], [name, ...steps.slice(1)], given]);
    byName.set(name, entries);
  }
  const data = {};
  // A name is put together when it is asked for, so keys that the type has no use for are never a fault.
  for (const [name, entries] of byName)
    Object.defineProperty(data, name, {
      enumerable: true,
      get: () => Reflect.get(treeOf(entries), name),
    });
  branches.add(data);
  forms.set(data, form);
  return data;
}

/** The form that `formOf` made this data from. */
export function formBehind(data: object): object | undefined {
  return forms.get(data);
}
