// Resolving the members of a class or a plain object.
import { quote } from "../errors.js";
import {
  type Access,
  type DeclaredMember,
  declarationOf,
  lineage,
  type ModelOptions,
} from "../types/registry.js";
import type { Class, MemberOptions } from "../types/type.js";
import { defaultMaker } from "./defaults.js";
import type { Member } from "./node.js";
import { ANYTHING, checkOptions, type Rules, STRING } from "./options.js";
import { setOwn } from "./plain-objects.js";
import type { Resolver } from "./resolve.js";

const MEMBER_RULES: Rules<MemberOptions> = { name: STRING, default: ANYTHING };
const MODEL_RULES: Rules<ModelOptions> = { name: STRING };

/** The property that instances inherit, leaving aside what every object inherits. */
function inheritedProperty(type: Class | undefined, key: string): PropertyDescriptor | undefined {
  for (const each of type ? lineage(type).reverse() : []) {
    const property = each !== Object && Object.getOwnPropertyDescriptor(each.prototype, key);
    if (property) return property;
  }
  return undefined;
}

/** For a name such as `__proto__` or `toString`, which must not reach Object.prototype. */
function ownAccess(key: string): Access {
  return {
    get: (object) => (Object.hasOwn(object, key) ? Reflect.get(object, key) : undefined),
    set: (object, value) => setOwn(object, key, value),
  };
}

function resolveMember(
  resolver: Resolver,
  declared: DeclaredMember,
  where: string,
  owner?: Class,
): Member {
  const { key, options } = declared;
  for (const problem of checkOptions(options, MEMBER_RULES)) resolver.report(where, problem);
  const { node, optional } = resolver.optional(declared.type, where);
  const property = declared.access ?? inheritedProperty(owner, key);
  const accessor = property?.get || property?.set ? property : undefined;
  return {
    key,
    name: String(options.name ?? (declared.access ? key.slice(1) : key)),
    type: node,
    optional,
    makeDefault: defaultMaker(options.default, (problem) => resolver.report(where, problem)),
    access: declared.access ?? (key in Object.prototype && !accessor ? ownAccess(key) : undefined),
    isRead: !accessor || accessor.set !== undefined,
    isWritten: !accessor || accessor.get !== undefined,
  };
}

export function resolveMembers(
  resolver: Resolver,
  declared: readonly DeclaredMember[],
  where: string,
  owner?: Class,
): Member[] {
  const members = declared.map((each) =>
    resolveMember(resolver, each, `${where}.${each.key}`, owner),
  );
  const byName = new Map<string, Member>();
  for (const member of members) {
    const first = byName.get(member.name);
    if (first)
      resolver.report(
        where,
        `${first.key} and ${member.key} both have the wire name ${quote(member.name)}`,
      );
    byName.set(member.name, member);
  }
  return members;
}

/** Inherited members come first. One that is declared again keeps its place. */
export function resolveClassMembers(resolver: Resolver, type: Class, where: string): Member[] {
  const declared = new Map<unknown, DeclaredMember>();
  for (const each of lineage(type)) {
    const { members = [], options = {} } = declarationOf(each) ?? {};
    for (const problem of checkOptions(options, MODEL_RULES)) resolver.report(each.name, problem);
    // A private name is another member in each class.
    for (const member of members) declared.set(member.access ? member : member.key, member);
  }
  return resolveMembers(resolver, [...declared.values()], where, type);
}
