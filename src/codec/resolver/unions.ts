// Unions, in each of their four forms on the wire. All come down to variants and a choice.

import { descriptionOf } from "../../types/scope.js";
import type { Constant, UnionMembers, UnionOptions } from "../../types/type.js";
import type { Tape } from "../../wasm/tape.js";
import { ANYTHING, BOOLEAN, checkOptions, type Rules, STRING } from "../options.js";
import type { Collapsed, Node, RecordNode, UnionNode } from "../resolved-type/node.js";
import { columnsOf } from "../resolved-type/queries.js";
import { show } from "../wording/faults.js";
import { unionByParts } from "./by-parts/union.js";
import {
  type Clash,
  chooseByValue,
  chooseOnWire,
  mayBeContainer,
  mayBePlainObject,
  recordsOf,
  reporting,
  WIRE_KINDS,
} from "./choice.js";
import { spreadFlattenedUnion } from "./flattened-unions.js";
import type { OwnResolver } from "./own-resolvers.js";
import { type Place, variantOf } from "./place.js";
import type { Resolver } from "./resolver.js";
import { emptyUnion, NO_CHOICE } from "./rows.js";
import { type NamedNode, refusingTags, type Tagging, tagged, tagMemberOf } from "./tags.js";

const RULES: Rules<UnionOptions> = {
  tag: STRING,
  content: STRING,
  wrap: BOOLEAN,
  fallback: ANYTHING,
};

/** Fills a union whose variants are told apart by a tag: inside, beside (`content`) or around (no `tag`). */
export function fillTagged(
  resolver: Resolver,
  union: UnionNode,
  members: readonly NamedNode[],
  tagging: Tagging,
  place: Place,
): void {
  resolver.afterRecord = spreadFlattenedUnion;
  const { tag, content, fallback, untagged, isHierarchy } = tagging;
  const asMember = members.find(({ node }) => node === fallback);
  const isInside = tag !== undefined && content === undefined;
  // A fallback that keeps the tag in a member of its own has no tag to be known by.
  const keepsTag =
    fallback?.kind === "record" &&
    isInside &&
    resolver.complete(fallback) &&
    tagMemberOf(fallback, tag)?.type.kind === "string";
  const known = members.filter((member) => member !== asMember || !keepsTag);

  const values = new Map<Constant, number>();
  const variants = known.map((member, index) => {
    const { variant, tags } = tagged(resolver, member, tagging, false, place);
    for (const each of tags) {
      if (values.has(each)) resolver.report(place, `two members have the tag ${show(each)}`);
      values.set(each, index);
    }
    return variant;
  });
  const chooseKnown = chooseByValue(resolver, variants, place, { isHierarchy });
  union.choose = chooseKnown;

  const other = fallback && variants.length;
  if (fallback) {
    const takesWhole = !asMember && !isInside;
    const isPlain = (node: Node): boolean => mayBePlainObject(resolver, node, place);
    if (takesWhole && tag === undefined && isPlain(fallback) && variants.some(isPlain)) {
      resolver.report(
        place,
        "the fallback and a member are both plain objects, and cannot be told apart as values; make one a class",
      );
    }
    const variant = takesWhole
      ? fallback
      : tagged(resolver, asMember ?? { node: fallback }, tagging, true, place).variant;
    variants.push(keepsTag ? refusingTags(resolver, variant as RecordNode, tag, values) : variant);
    if (!known.some((member) => member === asMember))
      union.choose = withFallback(
        resolver,
        chooseKnown,
        variants,
        tagging,
        [...values.keys()],
        place,
      );
  }
  const tagMembers = variants
    .flatMap((variant) => recordsOf(resolver, variant, place).flatMap(columnsOf))
    .filter(({ name }) => name === tag);
  const aliases = tagMembers.flatMap((member) => member.aliases);
  union.variants = variants;
  union.name ||= [...values.keys()].join(" | ");
  union.choice =
    tag === undefined
      ? {
          ...NO_CHOICE,
          kinds: { object: other },
          keys: new Map([...values].map(([name, index]) => [String(name), index])),
        }
      : {
          ...NO_CHOICE,
          kinds: {
            object:
              untagged === undefined
                ? undefined
                : known[untagged] === members[untagged]
                  ? untagged
                  : other,
          },
          tag: { name: tag, aliases, values, fallback: other },
        };
}

/** Chooses the last variant for a value that is none of the others, or that holds an unknown tag. */
function withFallback(
  resolver: Resolver,
  chooseKnown: UnionNode["choose"],
  variants: readonly Node[],
  { tag }: Tagging,
  tags: readonly Constant[],
  place: Place,
): UnionNode["choose"] {
  const last = variants.length - 1;
  const fits = chooseByValue(resolver, variants.slice(last), place);
  const isClass = recordsOf(resolver, variants[last], place).some((record) => record.class);
  return (value, tape) => {
    const own = tag === undefined ? undefined : Object(value)[tag];
    const isOther = isClass || (own !== undefined && !tags.includes(own));
    const known = isOther && fits(value, tape) === 0 ? last : chooseKnown(value, tape);
    return known < 0 && fits(value, tape) === 0 ? last : known;
  };
}

/** Where keys and a single literal do not tell the objects and the lists apart, those become one member. */
function withCloserLook(
  resolver: Resolver,
  members: readonly Node[],
  place: Place,
): readonly Node[] {
  let clashes = false;
  const clash = (): void => {
    clashes = true;
  };
  chooseOnWire(resolver, members, place, false, clash);
  chooseByValue(resolver, members, place, { clash });
  const containers = members.filter((member) => mayBeContainer(resolver, member, place));
  if (!clashes || containers.length < 2) return members;
  const group = unionByParts(resolver, members, containers, place);
  return [...new Set(members.map((member) => (containers.includes(member) ? group : member)))];
}

function fillUntagged(
  resolver: Resolver,
  union: UnionNode,
  given: readonly Node[],
  fallback: Node | undefined,
  place: Place,
): void {
  resolver.afterRecord = spreadFlattenedUnion;
  const hasFallback = fallback !== undefined;
  const members = hasFallback ? given : withCloserLook(resolver, given, place);
  // A message counts the members as they were given.
  const position = (index: number): number => {
    const member = members[index];
    return given.indexOf(given.includes(member) ? member : (member as UnionNode).variants[0]);
  };
  const clashOn =
    (side: "wire" | "value"): Clash =>
    (first, second) =>
      reporting(resolver, given, side, place)(position(first), position(second));
  const choice = chooseOnWire(resolver, members, place, hasFallback, clashOn("wire"));
  const choose = chooseByValue(resolver, members, place, { hasFallback, clash: clashOn("value") });
  union.variants = [...new Set([...members, ...(fallback ? [fallback] : [])])];
  const other = fallback && union.variants.indexOf(fallback);
  union.choice = {
    ...choice,
    kinds: Object.fromEntries(WIRE_KINDS.map((kind) => [kind, choice.kinds[kind] ?? other])),
    tag: choice.tag && { ...choice.tag, fallback: other },
  };
  union.choose = Object.assign(
    (value: unknown, tape: Tape) => {
      const variant = choose(value, tape);
      return variant < 0 ? (other ?? variant) : variant;
    },
    { quick: choose.quick },
  );
}

function withoutWords(type: unknown): unknown {
  const description = descriptionOf(type);
  return description.kind === "check" && description.via === "meta"
    ? withoutWords(description.inner)
    : type;
}

function unionNode(
  resolver: Resolver,
  members: UnionMembers,
  given: UnionOptions,
  place: Place,
): Node {
  const options = checkOptions(given, RULES, (problem) =>
    resolver.report(place, `t.union: ${problem}`),
  );
  const { tag, content, wrap } = options;
  const entries = Object.entries(members ?? []);
  if (entries.length === 0) return resolver.report(place, "a union needs a member");
  if (
    wrap
      ? tag !== undefined || content !== undefined
      : content !== undefined && (tag ?? content) === content
  ) {
    return resolver.report(
      place,
      "a union has a tag, a tag and another key for its content, or wrap",
    );
  }
  const isTagged = wrap || tag !== undefined;
  const constants = entries
    .map(([, type]) => descriptionOf(withoutWords(type)))
    .map((each) => (each.kind === "enum" ? each.values : undefined));
  // As one enum, it can also be a map's key.
  if (!isTagged && !options.fallback && constants.every(Boolean)) {
    const node = resolver.required({ kind: "enum", values: constants.flat() } as never, place);
    if (entries.every(([, type]) => withoutWords(type) === type)) return node;
    const alternatives = entries.map(([, type]) => resolver.required(type, place));
    return resolver.settings.describes ? ({ ...node, alternatives } as Collapsed) : node;
  }

  return resolver.later(emptyUnion(""), (union) => {
    const named = entries.map(([key, type]) => ({
      node: resolver.required(type, variantOf(place, `[${key}]`)),
      name: Array.isArray(members) ? undefined : key,
    }));
    const position = entries.findIndex(
      ([, type]) => withoutWords(type) === withoutWords(options.fallback),
    );
    const fallback =
      options.fallback &&
      (named[position]?.node ??
        resolver.required(options.fallback, variantOf(place, "[fallback]")));
    if (isTagged) fillTagged(resolver, union, named, { tag, content, fallback }, place);
    else
      fillUntagged(
        resolver,
        union,
        named.map(({ node }) => node),
        fallback,
        place,
      );
  });
}

export const resolveUnion: OwnResolver<"union"> = (resolver, { members, options }, place, key) => ({
  node: resolver.once(key, () => unionNode(resolver, members, options, place)),
  optional: false,
});
