// Objects from and to flat dictionaries, whose keys are paths.

import { kindOf } from "../../codec/wording/faults.js";
import { quote, SerializationError } from "../../errors.js";
import { ReflectionError } from "../../reflect/errors.js";
import { reflect } from "../../reflect/intern.js";
import type { MemberInfo } from "../../reflect/member-info.js";
import type { TypeInfo } from "../../reflect/type-info.js";
import { setEntry } from "../../types/plain-objects.js";
import type { TypeLike } from "../../types/type.js";
import { clone } from "../copies/clone.js";
import { prepareWrite } from "../paths/paths.js";
import {
  anatomyOf,
  type Entries,
  givenType,
  isObjectLike,
  partsOf,
  shapeOf,
  type TypeOption,
  typeAt,
} from "../structure/anatomy.js";
import { allowOptions } from "../structure/options.js";
import { extendPath, parsePath, type Step, stepFor } from "../structure/path-syntax.js";
import type { ConverterOption } from "../values/change-type.js";
import { Mapping, tagOf } from "./map-to.js";

/** An object, or entries such as those of a Map or of URLSearchParams. */
export type Dictionary = object | Iterable<readonly [string, unknown]>;

function entriesIn(dictionary: Dictionary): (readonly [string, unknown])[] {
  if (!isObjectLike(dictionary))
    throw new ReflectionError(
      `A dictionary is an object or its entries, not ${kindOf(dictionary)}`,
    );
  return Symbol.iterator in dictionary
    ? [...(dictionary as Iterable<[string, unknown]>)]
    : Object.entries(dictionary);
}

/** Lists are filled without holes, so lower indexes have to come first. */
function byIndexes(
  entries: readonly (readonly [string, unknown])[],
): (readonly [string, unknown])[] {
  const ranked = entries.map((entry) => ({
    entry,
    rank: (entry[0].match(/(?<=\[)\d+/g) ?? []).map((index) => index.padStart(16)).join(),
  }));
  return ranked
    .sort((a, b) => Number(a.rank > b.rank) - Number(a.rank < b.rank))
    .map(({ entry }) => entry);
}

/**
 * Sets the members that a dictionary names, converting each value as `mapTo` does. Keys may be paths.
 * Returns the keys that lead to nothing that can be set. A value that does not fit changes nothing.
 */
export function fill(
  target: object,
  dictionary: Dictionary,
  options: TypeOption & ConverterOption = {},
): { unknownKeys: string[] } {
  allowOptions(options, "type", "converters");
  const apply = (value: object, entries: ReturnType<typeof entriesIn>): string[] =>
    entries.flatMap(([key, given]) => {
      let isReached = false;
      try {
        const steps = parsePath(key);
        const valueFor = (type: TypeInfo | undefined, member: MemberInfo | undefined): unknown => {
          isReached = true;
          if (member?.type) return new Mapping(options).ofMember(member, given, steps);
          return type ? new Mapping(options).map(given, type, steps) : given;
        };
        prepareWrite({ value, type: givenType(options) }, steps, {
          valueFor,
          create: true,
          isInput: true,
        })();
        return [];
      } catch (error) {
        if (error instanceof ReflectionError && !isReached) return key;
        throw error;
      }
    });
  const entries = byIndexes(entriesIn(dictionary));
  // A later key may go through what an earlier one creates, so only a trial run can find every fault first.
  apply(clone(target), entries);
  return { unknownKeys: apply(target, entries) };
}

/**
 * Every leaf of a value under its path. Empty collections are leaves. An instance of a hierarchy adds its
 * tag. A cycle is an error.
 */
export function flatten(root: object): Record<string, unknown> {
  const flat: Entries = {};
  const open = new Set<unknown>();
  const walk = (
    value: unknown,
    path: string,
    steps: readonly Step[],
    declared?: TypeInfo,
  ): void => {
    // Only a converter could put such a value together again.
    const isConverted =
      declared?.kind === "convert" || (declared?.kind === "class" && !declared.isDescribed);
    const shape = isConverted ? "leaf" : shapeOf(value);
    const parts =
      shape === "leaf" ? [] : partsOf(value as object).filter(([, part]) => part !== undefined);
    const info = shape === "object" ? anatomyOf(value as object).info : undefined;
    const tag = tagOf(info);
    if (tag !== undefined && !parts.some(([key]) => key === tag))
      parts.unshift([tag, info?.modelName]);
    if (Object.hasOwn(flat, path))
      throw new ReflectionError(`Two keys both have the path ${quote(path)}`);
    if (parts.length === 0 && path !== "") setEntry(flat, path, clone(value));
    if (parts.length === 0) return;
    if (open.has(value))
      throw new SerializationError(
        { code: "cycle", expected: "a value without cycles", actual: "an object inside itself" },
        steps,
      );
    open.add(value);
    for (const [position, [key, part]] of parts.entries()) {
      if (shape === "map" && shapeOf(key) !== "leaf")
        throw new ReflectionError(`${quote(path)} has keys that no path can name`);
      const step = stepFor(key, position, shape === "array" || shape === "set");
      if (shape !== "object" || isData(info, key as string))
        walk(
          part,
          extendPath(path, step),
          [...steps, step],
          typeAt(info ?? declared, key)?.underlyingType,
        );
    }
    open.delete(value);
  };
  walk(root, "", []);
  return flat;
}

/** Of a described class, only the described members and the tag can come back. */
function isData(info: TypeInfo | undefined, key: string): boolean {
  return !info?.isDescribed || key === tagOf(info) || info.findMember(key)?.options !== undefined;
}

/** A branch of the tree that the keys describe. */
class Branch extends Map<Step, unknown> {
  toData(path: string): unknown {
    const data = (step: Step): unknown => {
      const part = this.get(step);
      return part instanceof Branch ? part.toData(extendPath(path, step)) : part;
    };
    const steps = [...this.keys()];
    if (steps.length === 0 || steps.some((step) => typeof step !== "number"))
      return Object.fromEntries(steps.map((step) => [step, data(step)]));
    const gap = steps.findIndex((_, index) => !this.has(index));
    if (gap >= 0)
      throw new ReflectionError(
        `No key has ${quote(extendPath(path, gap))}, though later indexes follow`,
      );
    return steps.map((_, index) => data(index));
  }
}

/** The value that `flatten` came from. Values are converted as by `mapTo`, so they may all be text. */
export function unflatten<T>(
  type: TypeLike<T> | TypeInfo<T>,
  dictionary: Dictionary,
  options: ConverterOption = {},
): T {
  allowOptions(options, "converters");
  const root = new Branch();
  for (const [key, value] of entriesIn(dictionary)) {
    const steps = parsePath(key);
    let branch: unknown = root;
    for (const [index, step] of steps.entries()) {
      const isLast = index === steps.length - 1;
      if (!(branch instanceof Branch) || (isLast && branch.has(step)))
        throw new ReflectionError(`${quote(key)} and another key set the same place`);
      if (!branch.has(step)) branch.set(step, isLast ? value : new Branch());
      branch = branch.get(step);
    }
  }
  const info = reflect(type);
  const isEmptyList = root.size === 0 && (info.elementType || info.kind === "tuple");
  return new Mapping(options, true).map(isEmptyList ? [] : root.toData(""), info, []) as T;
}
