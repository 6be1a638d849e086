// A class as a type: its record, its versions, and the union of its subclasses.

import { constructionOf, declaredMembers } from "../../types/classes.js";
import {
  argumentsAsSubclass,
  checkArgumentCount,
  scopesOf,
  type TypeArguments,
} from "../../types/generics.js";
import {
  declarationOf,
  isRedefinition,
  isSubclass,
  lineage,
  type ModelOptions,
  modelName,
  models,
  optionsOf,
} from "../../types/registry.js";
import { TOP_SCOPE } from "../../types/scope.js";
import type { Class, TypeLike } from "../../types/type.js";
import {
  ANYTHING,
  arrayOf,
  BOOLEAN,
  checkOptions,
  either,
  FUNCTION,
  META_RULES,
  oneOf,
  POSITIVE,
  type Rules,
  STRING,
} from "../options.js";
import type { Hook, Node, RecordNode, UnionNode } from "../resolved-type/node.js";
import { SCALARS } from "../resolved-type/scalars.js";
import { contentGuard } from "./built-in-bases.js";
import { applyConverter, findConverter } from "./converters.js";
import { resolveMembers } from "./members.js";
import type { OwnResolver } from "./own-resolvers.js";
import type { Place } from "./place.js";
import type { Resolver } from "./resolver.js";
import { emptyUnion } from "./rows.js";
import { ownName } from "./tags.js";
import { fillTagged } from "./unions.js";
import { versioned } from "./versions.js";

const RULES: Rules<ModelOptions> = {
  ...META_RULES,
  name: STRING,
  params: arrayOf(STRING),
  baseArgs: arrayOf(ANYTHING),
  tag: STRING,
  abstract: BOOLEAN,
  fallback: BOOLEAN,
  construct: either(arrayOf(STRING), oneOf("none")),
  factory: FUNCTION,
  afterDecode: FUNCTION,
  beforeEncode: FUNCTION,
  converter: ANYTHING,
  version: POSITIVE,
  versionKey: STRING,
  upgrades: [
    "an object of t.upgrade steps",
    (value: object) =>
      Object.values(value ?? [0]).every((step) => typeof step?.next === "function"),
  ],
};

/** The options of a class and its bases, its own last. */
function optionsAlong(resolver: Resolver, type: Class): ModelOptions[] {
  // A subclass that a decorator has put in a class's place shares that one's declaration.
  const classes = lineage(type).filter(
    (each, index, all) => each === type || declarationOf(each) !== declarationOf(all[index + 1]),
  );
  return classes.map((each) =>
    checkOptions(optionsOf(each), RULES, (problem) =>
      resolver.report({ where: each.name }, problem),
    ),
  );
}

/** The hooks of a lineage as one, the base class's first. */
function hookOf(
  options: readonly ModelOptions[],
  name: "afterDecode" | "beforeEncode",
): Hook | undefined {
  const hooks = options.flatMap((each) => each[name] ?? []);
  if (hooks.length < 2) return hooks[0];
  return (instance) => {
    for (const hook of hooks) hook(instance);
  };
}

function classRecord(
  resolver: Resolver,
  type: Class,
  args: TypeArguments,
  options: readonly ModelOptions[],
): RecordNode {
  const where = type.name || modelName(type);
  const empty: RecordNode = {
    kind: "record",
    name: modelName(type),
    class: type,
    members: [],
    isStrict: resolver.settings.unknownFields === "error",
    isGeneric: args.length > 0,
    construction: constructionOf(type, options),
    afterDecode: hookOf(options, "afterDecode"),
    beforeEncode: hookOf(options, "beforeEncode"),
  };
  return resolver.later(empty, (record) => {
    const declared = declaredMembers(resolver, type, args);
    record.members = resolveMembers(resolver, record, declared, where);
    record.beforeEncode ??= contentGuard(record, declared);
    for (const key of record.construction?.keys ?? []) {
      if (!record.members.some((member) => member.key === key))
        resolver.report({ where }, `construct names ${key}, which is no member`);
    }
    const taken = record.construction?.keys.length ?? 0;
    if (
      taken > 0 &&
      type.length > taken &&
      !optionsOf(type).construct &&
      !optionsOf(type).factory
    ) {
      resolver.report(
        { where },
        "its constructor takes more than its base's does, so it needs a construct of its own",
      );
    }
    const skipsConstructor =
      options.findLast((each) => each.construct)?.construct === "none" && !optionsOf(type).factory;
    if (skipsConstructor && declared.some(({ access }) => access))
      resolver.report({ where }, "only its constructor can make its #private members");
  });
}

/** Exactly this class, and none of its subclasses. */
function exactClass(resolver: Resolver, type: Class, args: TypeArguments, place: Place): Node {
  const key = `class ${resolver.keys.id(type)} of ${args.map((arg) => arg && resolver.keys.fullKeyOf(arg))}`;
  return resolver.once(key, () => {
    const options = optionsAlong(resolver, type);
    const own = options[options.length - 1];
    const record = classRecord(resolver, type, args, options);
    if (own.version !== undefined) {
      const [, scope] = scopesOf(resolver, type, args).at(-1) ?? [];
      return versioned(resolver, record, own, { where: type.name, scope: scope ?? TOP_SCOPE });
    }
    const needsVersion = own.upgrades || options.some(({ version }) => version !== undefined);
    return needsVersion
      ? resolver.report(place, `${type.name} needs a version of its own`)
      : record;
  });
}

/** The keys that a class and its bases name as their tag. More than one is reported. */
function tagsOf(resolver: Resolver, type: Class, place: Pick<Place, "where">): string[] {
  const tags = [...new Set(optionsAlong(resolver, type).flatMap(({ tag }) => tag ?? []))];
  if (tags.length > 1)
    resolver.report(
      place,
      `${type.name} has the tags ${tags.join(" and ")}, and can have only one`,
    );
  return tags;
}

/** Has an instance of a class that was described again written as the class that took its place. */
function chooseSuccessors(union: UnionNode, successors: ReadonlyMap<unknown, Class>): void {
  const { choose } = union;
  const withSuccessors: UnionNode["choose"] = (value, tape) => {
    const successor = successors.get(Object.getPrototypeOf(Object(value)));
    return choose(successor ? Object.create(successor.prototype) : value, tape);
  };
  union.choose = Object.assign(withSuccessors, { quick: choose.quick });
}

/** The union of a class with a tag and of its subclasses. */
function hierarchy(
  resolver: Resolver,
  base: Class,
  args: TypeArguments,
  tag: string,
  place: Place,
): Node {
  resolver.openBases.add(base);
  return resolver.later(emptyUnion(modelName(base)), (union) => {
    const family = [...new Set([base, ...models.filter((each) => isSubclass(each, base))])];
    const described = family.flatMap((type) => {
      if (!resolver.inspects) tagsOf(resolver, type, { where: type.name });
      const own = optionsOf(type).abstract
        ? undefined
        : argumentsAsSubclass(resolver, type, base, args);
      if (!own) return [];
      const closed =
        own.length > 0 ? ({ kind: "generic", class: type, args: own } as TypeLike) : type;
      const at = {
        where: type.name,
        scope: TOP_SCOPE,
        inside: type === base ? place.inside : undefined,
      };
      const converter = findConverter(resolver, closed, at);
      return {
        type,
        node: converter
          ? applyConverter(resolver, converter, closed, at)
          : exactClass(resolver, type, own, at),
      };
    });
    const successors = new Map<unknown, Class>();
    const members = described.filter(({ type, node }) => {
      const last = described.findLast(
        (other) =>
          other.type === type ||
          (other.type.name === type.name &&
            isRedefinition(type, other.type) &&
            ownName(resolver, node, tag) === ownName(resolver, other.node, tag)),
      )?.type as Class;
      if (last !== type) successors.set(type.prototype, last);
      return last === type;
    });
    const fallbacks = members.filter(({ type }) => optionsOf(type).fallback);
    if (fallbacks.length > 1)
      resolver.report(
        place,
        `${fallbacks.map(({ type }) => type.name).join(" and ")} are each the fallback`,
      );
    const untagged = members[0]?.type === base ? 0 : undefined;
    fillTagged(
      resolver,
      union,
      members,
      { tag, fallback: fallbacks[0]?.node, untagged, isHierarchy: true },
      { ...place, where: base.name },
    );
    if (successors.size > 0) chooseSuccessors(union, successors);
  });
}

function classNode(resolver: Resolver, type: Class, args: TypeArguments, place: Place): Node {
  if (!resolver.inspects) checkArgumentCount(resolver, type, args, place.where);
  const tags = tagsOf(resolver, type, place);
  if (tags.length > 1) return SCALARS.unknown;
  if (tags.length === 1) return hierarchy(resolver, type, args, tags[0], place);
  if (optionsOf(type).abstract && !resolver.inspects)
    return resolver.report(
      place,
      `${type.name} is abstract, and needs a tag to tell its subclasses apart`,
    );
  return exactClass(resolver, type, args, place);
}

export const resolveClass: OwnResolver<"generic"> = (resolver, description, place) => {
  const args = description.args.map((arg) => resolver.keys.bind(arg, place.scope));
  return { node: classNode(resolver, description.class, args, place), optional: false };
};
