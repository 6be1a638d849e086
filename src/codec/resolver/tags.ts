// One member of a union in its tagged form. A tag inside is one more member of each record; a tag beside
// or around a value is a small record around it.
import { type Problem, quote } from "../../errors.js";
import type { Constant } from "../../types/type.js";
import type { Member, Node, RecordNode } from "../resolved-type/node.js";
import { columnsOf, nameOf } from "../resolved-type/queries.js";
import { SCALARS } from "../resolved-type/scalars.js";
import { show } from "../wording/faults.js";
import { recordsOf } from "./choice.js";
import type { Place } from "./place.js";
import type { Resolver } from "./resolver.js";
import { constantMember, derive, mapRecords, wireMember, wireRecord } from "./rows.js";

export interface NamedNode {
  readonly node: Node;
  /** The name that the union itself gives it. */
  readonly name?: string;
}

export interface Tagging {
  readonly tag?: string;
  readonly content?: string;
  readonly fallback?: Node;
  /** The variant for an object without the tag. */
  readonly untagged?: number;
  readonly isHierarchy?: boolean;
}

export function tagMemberOf(record: RecordNode, tag: string | undefined): Member | undefined {
  const { members } = record;
  return (
    members.find(({ name, role }) => name === tag && role !== "flat") ??
    members.find(({ key, role }) => key === tag && role === "value")
  );
}

/** What a node calls itself: by its literal under the tag, or by its class. */
export function ownName(
  resolver: Resolver,
  node: Node,
  tag: string | undefined,
): Constant | undefined {
  resolver.complete(node);
  if (node.kind === "check") return ownName(resolver, node.inner, tag);
  if (node.kind === "union")
    return node.version || node.isOneRecord ? ownName(resolver, node.variants[0], tag) : undefined;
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
  { isFallback, isHierarchy }: { readonly isFallback: boolean; readonly isHierarchy?: boolean },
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
      title: declared.title,
      xml: declared.xml,
      isRead: declared.isRead,
      role: values && !isFallback && !record.class ? declared.role : constant.role,
    };
    member = { ...constant, ...property, isIgnored: isFallback };
  }
  return derive(resolver, record, [
    { ...member, namesClass: isHierarchy },
    ...record.members.filter((each) => each !== declared),
  ]);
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
export function tagged(
  resolver: Resolver,
  member: NamedNode,
  { tag, content, isHierarchy }: Tagging,
  isFallback: boolean,
  place: Place,
): { variant: Node; tags: Constant[] } {
  const { node } = member;
  const name = member.name ?? ownName(resolver, node, tag);
  if (tag !== undefined && content === undefined) {
    const variant = mapRecords(
      resolver,
      node,
      (record) => withTag(resolver, record, tag, name, { isFallback, isHierarchy }, place),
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

/** A fallback that held a known tag would be read back as another member. */
export function refusingTags(
  resolver: Resolver,
  record: RecordNode,
  tag: string,
  known: ReadonlyMap<Constant, number>,
): RecordNode {
  const check = (value: Constant): Problem | undefined =>
    known.has(value)
      ? { code: "constraint", expected: "a tag that no other member has", actual: show(value) }
      : undefined;
  const members = record.members.map(
    (member): Member =>
      member.name === tag
        ? { ...member, type: { kind: "check", inner: member.type, check } }
        : member,
  );
  return derive(resolver, record, members);
}

function onlyEntry(wire: unknown): unknown {
  const { value } = wire as { value: Map<string, unknown> };
  if (value.size !== 1) throw new RangeError("It must have exactly one key");
  return value.values().next().value;
}
