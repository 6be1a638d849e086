// Defaults: making them when reading, and leaving them out when writing.

import { getMember, isPlainObject } from "../../types/plain-objects.js";
import type { DeclaredMember } from "../../types/registry.js";
import type { Member, RecordNode } from "../resolved-type/node.js";
import { kindOf } from "../wording/faults.js";
import type { Resolver } from "./resolver.js";

/** Returns a function that makes a deep copy, so that no two instances share a default. */
function copier(value: unknown, report: (problem: string) => void): () => unknown {
  if (Object(value) !== value) return () => value;
  if (Array.isArray(value)) {
    const items = value.map((item) => copier(item, report));
    return () => items.map((copy) => copy());
  }
  if (isPlainObject(value)) {
    const entries = copier(Object.entries(value), report);
    return () => Object.fromEntries(entries() as [string, unknown][]);
  }
  if (value instanceof Map || value instanceof Set) {
    const items = copier([...value], report) as () => [unknown, unknown][];
    return value instanceof Map ? () => new Map(items()) : () => new Set(items());
  }
  if (value instanceof Date) return () => new Date(value);
  // Buffer's own `slice` would share the memory.
  if (ArrayBuffer.isView(value))
    return () => Object.getPrototypeOf(Uint8Array.prototype).slice.call(value);
  report(
    `a default that holds an instance of ${kindOf(value)} cannot be copied; give a function that makes it`,
  );
  return () => value;
}

/** The function that gives a member its value where the input has none, from the option `default`. */
export function defaultMaker(
  option: unknown,
  report: (problem: string) => void,
): (() => unknown) | undefined {
  if (option === undefined) return undefined;
  return typeof option === "function" ? (option as () => unknown) : copier(option, report);
}

/** Whether two values are equal as plain data. Instances of other classes never are. */
export function sameData(a: unknown, b: unknown): boolean {
  if (Object(a) !== a || Object(b) !== b) return Object.is(a, b);
  if (Object.getPrototypeOf(a) !== Object.getPrototypeOf(b)) return false;
  if (Array.isArray(a))
    return (
      a.length === (b as []).length && a.every((item, index) => sameData(item, (b as [])[index]))
    );
  if (isPlainObject(a)) return sameData(Object.entries(a), Object.entries(b as object));
  if (a instanceof Date) return a.getTime() === (b as Date).getTime();
  const isCollection = a instanceof Map || a instanceof Set || ArrayBuffer.isView(a);
  return isCollection && sameData([...(a as Set<unknown>)], [...(b as Set<unknown>)]);
}

/** Two fresh instances, to see the initial values; none where the constructor needs arguments. */
function samplesOf(
  resolver: Resolver,
  { class: type, construction, name }: RecordNode,
): object[] | undefined {
  if (construction?.keys.length) return undefined;
  try {
    return [0, 1].map(() =>
      construction ? construction.create() : new ((type ?? Object) as new () => object)(),
    );
  } catch (error) {
    resolver.report(
      { where: name },
      `the option omit needs its initial values, and making one failed (${error})`,
    );
    return undefined;
  }
}

/** Whether an initial value may come from the clock, which two instances in a row would not show. */
function mayBeTime(value: unknown): boolean {
  if (typeof value === "string") return /\d{4}|\d:\d\d/.test(value);
  if (typeof value === "number" || typeof value === "bigint") return value >= 1e9;
  if (value instanceof Map || value instanceof Set) return mayBeTime([...value]);
  return (
    value instanceof Date ||
    (Object(value) === value && Object.values(value as object).some(mayBeTime))
  );
}

/** Whether a member goes to a parameter that may have a default: `length` counts those before the first that does. */
function mayHaveDefault({ class: type, construction }: RecordNode, key: string): boolean {
  if (!type || !construction) return false;
  return construction.keys.indexOf(key) >= (construction.way ? type : construction.create).length;
}

function withoutOmissions(member: Member): Member {
  const { role, type } = member;
  if (role !== "flat" || type.kind !== "record") return { ...member, omits: undefined };
  return { ...member, type: { ...type, members: type.members.map(withoutOmissions) } };
}

/** Applies the option `omit`. A value is left out only where reading gives it back. */
export function withOmissions(
  resolver: Resolver,
  record: RecordNode,
  members: readonly Member[],
  declared: readonly DeclaredMember[],
): readonly Member[] {
  const { omit } = resolver.settings;
  if (!omit) return members;
  const samples = samplesOf(resolver, record);
  const omitting = members.map((member, index): Member => {
    const option = declared[index].options?.default;
    const isArgument = record.construction?.keys.includes(member.key);
    // What a function or an unseen constructor would give is not known.
    const isUnknown =
      typeof option === "function" || (option === undefined && !samples && !isArgument);
    if (member.role === "flat") {
      const hasFallback =
        member.optional ||
        option !== undefined ||
        isUnknown ||
        (samples && getMember(samples[0], member) !== undefined);
      // With all of its members left out, it would come back as that.
      return hasFallback ? withoutOmissions(member) : member;
    }
    if (member.role !== "value" || !member.isWritten) return member;
    if (!member.isRead)
      return omit === "null" ? { ...member, omits: (value) => value === null } : member;
    if (isUnknown) return member;
    const [initial, again] = [0, 1].map((each) =>
      option === undefined && samples ? getMember(samples[each], member) : option,
    );
    if (omit === "default") {
      const hasIdentity = resolver.settings.references !== undefined && Object(initial) === initial;
      const isConstant = option !== undefined || (sameData(initial, again) && !mayBeTime(initial));
      return initial !== undefined && isConstant && !hasIdentity
        ? { ...member, omits: (value) => sameData(value, initial) }
        : member;
    }
    if (member.type.kind !== "nullable" || (initial ?? null) !== null) return member;
    // An absent optional member is passed as `undefined`, for which a parameter may have a default.
    if (member.optional && mayHaveDefault(record, member.key)) return member;
    return { ...member, omits: (value) => value === null, defaultsToNull: !member.optional };
  });
  return resolver.settings.isTabular ? omitting.map(withoutOmissions) : omitting;
}
