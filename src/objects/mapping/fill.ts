import { errorsIn } from "../../codec/validate.js";
import type { SerializationError } from "../../errors.js";
import { ReflectionError } from "../../reflect/errors.js";
import { attempt, type MemberInfo } from "../../reflect/member-info.js";
import type { TypeInfo } from "../../reflect/type-info.js";
import { readStep, type Typed } from "../paths/paths.js";
import { type Assignment, constraintsOf, prepareWrite } from "../paths/writes.js";
import { givenType, type TypeOption } from "../structure/anatomy.js";
import { allowOptions } from "../structure/options.js";
import type { Step } from "../structure/path-syntax.js";
import { finish } from "../structure/tasks.js";
import type { ConverterOption } from "../values/change-type.js";
import { type CaseOption, type Dictionary, type Entry, groupEntries } from "./entries.js";
import { Mapping } from "./map-to.js";

/** Lists are filled without holes, so lower indexes have to come first. */
function byIndexes(entries: readonly Entry[]): Entry[] {
  const ranked = entries.map((entry) => ({
    entry,
    rank: (entry.steps ?? [])
      .flatMap((step) => (typeof step === "number" ? String(step).padStart(16) : []))
      .join(),
  }));
  return ranked
    .sort((a, b) => Number(a.rank > b.rank) - Number(a.rank < b.rank))
    .map(({ entry }) => entry);
}

/** The constraints that are broken by the containers which the paths lead through, by each one's path. */
function brokenAround(root: Typed, entries: readonly Entry[]): Map<string, SerializationError> {
  const broken = new Map<string, SerializationError>();
  const seen = new Set<string>();
  for (const { steps = [] } of entries) {
    let place = root;
    for (let length = 0; length < steps.length && place.value !== undefined; length++) {
      const { value, type } = place;
      const path = steps.slice(0, length);
      const id = JSON.stringify(path);
      if (type && constraintsOf(type).length > 0 && seen.size < seen.add(id).size) {
        const fault = errorsIn(type.withoutOptional.type, value, path).find(
          (error) => error.code === "constraint" && error.path.length === length,
        );
        if (fault) broken.set(id, fault);
      }
      const next = attempt(() => readStep({ value, type }, steps[length]));
      if (!next.ok) break;
      place = next.value;
    }
  }
  return broken;
}

/**
 * Sets the members that a dictionary names on an existing object, converting each value as `mapTo` does.
 *
 * @param dictionary An object or any iterable of entries. Keys may be paths, and a list takes all the values of a
 * repeated key.
 * @returns The keys that lead to nothing that can be set.
 * @throws {SerializationError} If a value does not fit. The object is then as it was.
 * @example
 * ```ts
 * const Search = t.object({ page: t.int });
 * const search = { page: 1 };
 * fill(search, new URLSearchParams("page=2&x=1"), { type: Search }); // => { unknownKeys: [ 'x' ] }
 * search; // => { page: 2 }
 * ```
 */
export function fill(
  target: object,
  dictionary: Dictionary,
  options: TypeOption & ConverterOption & CaseOption = {},
): { unknownKeys: string[] } {
  allowOptions(options, "type", "converters", "caseInsensitive");
  const root = { value: target, type: givenType(options) };
  const entries = byIndexes(groupEntries(dictionary, root, options));
  const canRepeat = Symbol.iterator in dictionary;
  /** Undefined where the key leads to nothing that can be set. */
  const prepare = ({ steps, given }: Entry): Assignment | undefined => {
    let isReached = false;
    const valueFor = (type: TypeInfo | undefined, member: MemberInfo | undefined): unknown => {
      isReached = true;
      const last = given.values.at(-1);
      const source = canRepeat ? given : last;
      const path = steps as Step[];
      if (member?.type) return finish(new Mapping(options).ofMember(member, source, path));
      return type ? finish(new Mapping(options).map(source, type, path)) : last;
    };
    try {
      return steps && prepareWrite(root, steps, { valueFor, create: true, isInput: true });
    } catch (error) {
      if (error instanceof ReflectionError && !isReached) return undefined;
      throw error;
    }
  };

  // Most faults show before any setter has run. Those of a key that goes through what another sets do not.
  const named = new Set(entries.map(({ steps }) => JSON.stringify(steps)));
  for (const entry of entries)
    if (!entry.steps?.some((_, length, steps) => named.has(JSON.stringify(steps.slice(0, length)))))
      prepare(entry);

  const brokenBefore = brokenAround(root, entries);
  const unknownKeys: string[] = [];
  const undos: (() => void)[] = [];
  try {
    for (const entry of entries) {
      const assignment = prepare(entry);
      if (!assignment) {
        for (const key of entry.keys) unknownKeys.push(key);
        continue;
      }
      const undo = assignment.undoer();
      assignment.commit();
      undos.push(undo);
    }
    for (const [id, fault] of brokenAround(root, entries)) if (!brokenBefore.has(id)) throw fault;
  } catch (error) {
    // A setter may refuse the value that it began with, which must not hide the fault.
    for (const undo of undos.reverse()) attempt(undo);
    throw error;
  }
  return { unknownKeys };
}
