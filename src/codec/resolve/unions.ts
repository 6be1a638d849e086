// Unions, in each of their four forms on the wire. All come down to variants and a choice: a tag is
// one more member of each record, and a tag beside or around a value is a small record around it.
import { quote } from "../../errors.js";
import { descriptionOf } from "../../types/scope.js";
import type { Constant, UnionMembers, UnionOptions } from "../../types/type.js";
import { show } from "../fault.js";
import type { Choice, Member, Node, RecordNode, UnionNode } from "../node.js";
import { columnsOf, nameOf } from "../nodes.js";
import { ANYTHING, BOOLEAN, checkOptions, type Rules, STRING } from "../options.js";
import { SCALARS } from "../scalar-nodes.js";
import { chooseByValue, chooseOnWire, recordsOf, WIRE_KINDS } from "./choice.js";
import { type Place, partOf } from "./place.js";
import type { Resolver } from "./resolver.js";
import { constantMember, derive, mapRecords, wireMember, wireRecord } from "./rows.js";

const RULES: Rules<UnionOptions> = {
  tag: STRING,
  content: STRING,
  wrap: BOOLEAN,
  fallback: ANYTHING,
};

export const NO_CHOICE: Choice = { constants: new Map(), kinds: {}, keys: new Map() };

export function emptyUnion(name: string): UnionNode {
  return { kind: "union", name, variants: [], choice: NO_CHOICE, choose: () => -1 };
}

interface NamedNode {
  readonly node: Node;
  /** The name that the union itself gives it. */
  readonly name?: string;
}

interface Tagging {
  readonly tag?: string;
  readonly content?: string;
  readonly fallback?: Node;
  /** The variant for an object without the tag. */
  readonly untagged?: number;
  readonly isHierarchy?: boolean;
}

function tagMemberOf(record: RecordNode, tag: string | undefined): Member | undefined {
  const { members } = record;
  return (
    members.find(({ name, role }) => name === tag && role !== "flat") ??
    members.find(({ key, role }) => key === tag && role === "value")
  );
}

/** What a node calls itself: by its literal under the tag, or by its class. */
function ownName(resolver: Resolver, node: Node, tag: string | undefined): Constant | undefined {
  resolver.complete(node);
  if (node.kind === "check") return ownName(resolver, node.inner, tag);
  if (node.kind === "union")
    return node.version === undefined ? undefined : ownName(resolver, node.variants[0], tag);
  const declared = node.kind === "record" ? tagMemberOf(node, tag)?.type : undefined;
  if (declared?.kind === "enum" && declared.values.length === 1) return declared.values[0];
  return (node.kind === "record" || node.kind === "convert") && node.class ? node.name : undefined;
}

/** A record with the tag among its members. For a fallback, the tag may be anything. */
function withTag(
  resolver: Resolver,
  record: RecordNode,
  tag: string,
  name: Constant | undefined,
  isFallback: boolean,
  place: Place,
): RecordNode {
  const declared = tagMemberOf(record, tag);
  const values = declared?.type.kind === "enum" ? declared.type.values : undefined;
  const own = name ?? ownName(resolver, record, tag);
  let member: Member;
  if (declared && !values && declared.type.kind !== "string" && !isFallback) {
    resolver.report(
      place,
      `the member ${quote(tag)} of ${record.name} must be a literal, an enum or a string`,
    );
    return record;
  }
  if (declared && (isFallback ? !values : values && !values.includes(own as Constant))) {
    // The object's own member says what the tag is.
    member = {
      ...declared,
      name: tag,
      optional: false,
      omits: undefined,
      isIgnored: false,
      isWritten: true,
    };
  } else if (own === undefined && !values) {
    resolver.report(
      place,
      `a plain object needs a literal member ${quote(tag)}, or a name in the union`,
    );
    return record;
  } else {
    const constant = constantMember(tag, own ?? values?.[0] ?? null);
    const property = declared && {
      key: declared.key,
      aliases: declared.aliases,
      access: declared.access,
      isRead: declared.isRead,
      role: values && !isFallback && !record.class ? declared.role : constant.role,
    };
    member = { ...constant, ...property, isIgnored: isFallback };
  }
  return derive(resolver, record, [member, ...record.members.filter((each) => each !== declared)]);
}

/** The values of a node inside a record that exists only on the wire. */
function enclose(
  content: Node,
  members: readonly Member[],
  isStrict: RecordNode["isStrict"],
): Node {
  return {
    kind: "convert",
    inner: wireRecord(nameOf(content), members, isStrict),
    name: nameOf(content),
    decode: (wire) => (wire as { value: unknown }).value,
    encode: (value) => ({ value }),
    content,
  };
}

/** A member in its tagged form, and the tags that lead to it. */
function tagged(
  resolver: Resolver,
  member: NamedNode,
  { tag, content }: Tagging,
  isFallback: boolean,
  place: Place,
): { variant: Node; tags: Constant[] } {
  const { node } = member;
  const name = member.name ?? ownName(resolver, node, tag);
  if (tag !== undefined && content === undefined) {
    const variant = mapRecords(
      resolver,
      node,
      (record) => withTag(resolver, record, tag, name, isFallback, place),
      (other) =>
        isFallback
          ? other
          : resolver.report(
              place,
              `${nameOf(other)} is no object to hold the tag; the option content puts the tag beside it`,
            ),
    );
    const types = recordsOf(resolver, variant, place).map(
      (record) => columnsOf(record).find((each) => each.name === tag)?.type,
    );
    return {
      variant,
      tags: [...new Set(types.flatMap((type) => (type?.kind === "enum" ? type.values : [])))],
    };
  }
  if (name === undefined) {
    resolver.report(
      place,
      `${nameOf(node)} needs a name: give t.union an object of its members by name`,
    );
    return { variant: node, tags: [] };
  }
  if (tag === undefined) {
    const value = isFallback
      ? wireMember(
          "",
          {
            kind: "map",
            container: "Map",
            key: SCALARS.string,
            value: node,
            skipsUndefined: false,
          },
          { role: "rest", key: "value" },
        )
      : wireMember(String(name), node, { key: "value" });
    const variant = enclose(node, [value], "always");
    return {
      variant: isFallback ? ({ ...variant, decode: onlyEntry } as Node) : variant,
      tags: [name],
    };
  }
  const members = [
    { ...constantMember(tag, name), isIgnored: isFallback },
    wireMember(content as string, node, { key: "value" }),
  ];
  return {
    variant: enclose(node, members, resolver.settings.unknownFields === "error"),
    tags: [name],
  };
}

function onlyEntry(wire: unknown): unknown {
  const { value } = wire as { value: Map<string, unknown> };
  if (value.size !== 1) throw new RangeError("It must have exactly one key");
  return value.values().next().value;
}

/** Fills a union whose variants are told apart by a tag: inside, beside (`content`) or around (no `tag`). */
export function fillTagged(
  resolver: Resolver,
  union: UnionNode,
  members: readonly NamedNode[],
  tagging: Tagging,
  place: Place,
): void {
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
  const chooseKnown = chooseByValue(resolver, variants, place, isHierarchy);
  union.choose = chooseKnown;

  const other = fallback && variants.length;
  if (fallback) {
    const takesWhole = !asMember && !isInside;
    const variant = takesWhole
      ? fallback
      : tagged(resolver, asMember ?? { node: fallback }, tagging, true, place).variant;
    variants.push(variant);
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

function fillUntagged(
  resolver: Resolver,
  union: UnionNode,
  members: readonly Node[],
  fallback: Node | undefined,
  place: Place,
): void {
  const choice = chooseOnWire(resolver, members, place);
  const choose = chooseByValue(resolver, members, place);
  union.variants = [...new Set([...members, ...(fallback ? [fallback] : [])])];
  const other = fallback && union.variants.indexOf(fallback);
  union.choice = {
    ...choice,
    kinds: Object.fromEntries(WIRE_KINDS.map((kind) => [kind, choice.kinds[kind] ?? other])),
    tag: choice.tag && { ...choice.tag, fallback: other },
  };
  union.choose = (value, tape) => {
    const variant = choose(value, tape);
    return variant < 0 ? (other ?? variant) : variant;
  };
}

export function resolveUnion(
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
    .map(([, type]) => descriptionOf(type))
    .map((each) => (each.kind === "enum" ? each.values : undefined));
  // As one enum, it can also be a map's key.
  if (!isTagged && !options.fallback && constants.every(Boolean))
    return resolver.required({ kind: "enum", values: constants.flat() } as never, place);

  return resolver.later(emptyUnion(""), (union) => {
    const named = entries.map(([key, type]) => ({
      node: resolver.required(type, partOf(place, `[${key}]`)),
      name: Array.isArray(members) ? undefined : key,
    }));
    const position = entries.findIndex(([, type]) => type === options.fallback);
    const fallback =
      options.fallback &&
      (named[position]?.node ?? resolver.required(options.fallback, partOf(place, "[fallback]")));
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
