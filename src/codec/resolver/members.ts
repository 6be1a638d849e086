// Resolving the members of a class or a plain object.

import { inheritedProperty, type ScopedMember } from "../../types/classes.js";
import { setOwn } from "../../types/plain-objects.js";
import type { Access } from "../../types/registry.js";
import type { MemberOptions } from "../../types/type.js";
import {
  ANYTHING,
  arrayOf,
  BOOLEAN,
  CONVERTER,
  checkOptions,
  META_RULES,
  type Rules,
  STRING,
} from "../options.js";
import { LONGEST_PLACE } from "../resolved-type/format-checks.js";
import { applyNaming } from "../resolved-type/naming.js";
import type { Member, Node, RecordNode } from "../resolved-type/node.js";
import { hasTextForm } from "../resolved-type/queries.js";
import { Validation } from "../tape/validation.js";
import { defaultMaker, withOmissions } from "./defaults.js";
import type { Place } from "./place.js";
import type { Resolver } from "./resolver.js";
import { arrange, isFlatUnion } from "./rows.js";

const RULES: Rules<MemberOptions> = {
  name: STRING,
  aliases: arrayOf(STRING),
  default: ANYTHING,
  readOnly: BOOLEAN,
  writeOnly: BOOLEAN,
  flatten: BOOLEAN,
  rest: BOOLEAN,
  converter: CONVERTER,
  title: STRING,
  xml: ANYTHING,
  ...META_RULES,
};

/** For a name such as `__proto__` or `toString`, which must not reach Object.prototype. */
function ownAccess(key: string): Access {
  return {
    get: (object) => (Object.hasOwn(object, key) ? Reflect.get(object, key) : undefined),
    set: (object, value) => setOwn(object, key, value),
  };
}

function roleOf(
  resolver: Resolver,
  options: MemberOptions,
  type: Node,
  place: Place,
): Member["role"] {
  const { flatten, rest, name, aliases, readOnly, writeOnly, title, xml } = options;
  const refuse = (problem: string): "value" => {
    resolver.report(place, problem);
    return "value";
  };
  if (!flatten && !rest)
    return readOnly && writeOnly ? refuse("it cannot be both readOnly and writeOnly") : "value";
  if ((flatten && rest) || name !== undefined || aliases || readOnly || writeOnly || title || xml) {
    return refuse("flatten and rest go with no other option but default and converter");
  }
  if (rest)
    return type.kind === "map" && hasTextForm(type.key)
      ? "rest"
      : refuse("rest needs t.record, or t.map with text keys");
  if (!resolver.complete(type)) return refuse("it is flattened into itself");
  const isFlattenable = (node: Node): boolean =>
    node.kind === "union"
      ? node.choice.tag !== undefined &&
        node.version === undefined &&
        node.variants.every(isFlattenable)
      : node.kind === "record";
  return isFlattenable(type)
    ? "flat"
    : refuse(
        "flatten needs t.object, a class with no version or converter, or a union of those with a tag inside",
      );
}

function resolveMember(
  resolver: Resolver,
  record: RecordNode,
  given: ScopedMember,
  where: string,
  inside: Place["inside"],
): Member {
  const report = (problem: string): unknown => resolver.report({ where }, problem);
  const declared = resolver.settings.placeMember?.(given, resolver.settings, report) ?? given;
  const { key } = declared;
  const options = checkOptions(declared.options, RULES, report);
  // A copy of its own tells whether this member's type had any use for the converter.
  const converter = options.converter && { ...options.converter };
  const scope = converter ? { ...declared.scope, converter } : declared.scope;
  const place = { where, scope, inside };
  const { node, optional } = resolver.optional(declared.type, place);
  const makeDefault = defaultMaker(options.default, report);
  resolver.atEnd(() => {
    if (converter && !resolver.usedConverters.has(converter))
      report("its converter is for a type that it does not hold");
    if (!makeDefault || typeof options.default === "function" || resolver.problems.length > 0)
      return;
    const validation = new Validation();
    if (options.writeOnly) validation.checkSecret(node, options.default);
    else validation.check(node, options.default);
    for (const { message } of validation.errors) report(`its default does not fit: ${message}`);
  });

  const property = declared.access ?? inheritedProperty(record.class, key);
  const accessor = property?.get || property?.set ? property : undefined;
  const isSettable =
    !accessor || accessor.set !== undefined || record.construction?.keys.includes(key) === true;
  const isRead = isSettable && !options.readOnly;
  const name =
    options.name ?? applyNaming(resolver.settings.naming, declared.access ? key.slice(1) : key);
  if (typeof name !== "string") report("the naming function must return a string");
  return {
    role: roleOf(resolver, options, node, place),
    key,
    name: String(name),
    aliases: options.aliases ?? [],
    title: options.title,
    xml: options.xml,
    type: node,
    slot: 0,
    optional,
    makeDefault,
    access: declared.access ?? (key in Object.prototype && !accessor ? ownAccess(key) : undefined),
    isIgnored: !isRead,
    // A read-only member with a default gets that.
    isRead: isRead || (isSettable && options.default !== undefined),
    isWritten: (!accessor || accessor.get !== undefined) && !options.writeOnly,
    isSecret: options.writeOnly,
    meta: options,
  };
}

export function resolveMembers(
  resolver: Resolver,
  record: RecordNode,
  declared: readonly ScopedMember[],
  where: string,
  inside?: Place["inside"],
): Member[] {
  const resolved = declared.map((each) =>
    resolveMember(resolver, record, each, `${where.slice(0, LONGEST_PLACE)}.${each.key}`, inside),
  );
  const members = withOmissions(resolver, record, resolved, declared);
  // Each variant of a flattened union gets a row of its own.
  return members.some(isFlatUnion) ? [...members] : arrange(resolver, members, where);
}
