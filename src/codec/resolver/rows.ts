// The slots of a record's members, and records that are made from others by adding a member.

import { quote } from "../../errors.js";
import type { Constant } from "../../types/type.js";
import { foldCase } from "../resolved-type/naming.js";
import type { Choice, Member, Node, RecordNode, UnionNode } from "../resolved-type/node.js";
import { leavesOf } from "../resolved-type/queries.js";
import type { Resolver } from "./resolver.js";

export const NO_CHOICE: Choice = { constants: new Map(), kinds: {}, keys: new Map() };

export function emptyUnion(name: string): UnionNode {
  return { kind: "union", name, variants: [], choice: NO_CHOICE, choose: () => -1 };
}

/** A member that no object has: one that is only there on the wire. */
export function wireMember(name: string, type: Node, more: Partial<Member> = {}): Member {
  const flags = { optional: false, isIgnored: false, isRead: true, isWritten: true };
  return { role: "value", key: name, name, aliases: [], type, slot: 0, ...flags, ...more };
}

export function constantMember(name: string, value: Constant): Member {
  return wireMember(
    name,
    { kind: "enum", values: [value] },
    { role: "constant", isMark: true, isRead: false, makeDefault: () => value },
  );
}

/** Gives each member its slot, those of flattened records included, and reports keys that two claim. */
export function arrange(resolver: Resolver, members: readonly Member[], where: string): Member[] {
  const fold = (name: string): string =>
    resolver.settings.caseInsensitive ? foldCase(name) : name;
  const leaves = leavesOf(members);
  const placedName = (member?: Member): string | undefined =>
    member && resolver.settings.placedName?.(member);
  // The rest has no key, and stands here under `undefined`.
  const owners = new Map<string | undefined, Member>();
  for (const member of leaves) {
    for (const name of new Set(
      member.role === "rest"
        ? [undefined]
        : [placedName(member) ?? member.name, ...member.aliases].map(fold),
    )) {
      const first = owners.get(name);
      const mayShare = (placedName(first) ?? placedName(member)) !== undefined;
      const claim = name === undefined ? "take the rest" : `have the wire name ${quote(name)}`;
      if (first && !mayShare)
        resolver.report({ where }, `${first.key} and ${member.key} both ${claim}`);
      owners.set(name, member);
    }
  }
  const isTaken = (key: string): boolean =>
    owners.has(fold(key)) || (key === "$ref" && resolver.settings.references !== undefined);

  let next = 0;
  const place = (member: Member): Member => {
    if (member.role === "rest") return { ...member, slot: leaves.length - 1, isTaken };
    if (member.role !== "flat") return { ...member, slot: next++ };
    const record = member.type as RecordNode;
    return { ...member, type: { ...record, isFlat: true, members: record.members.map(place) } };
  };
  return members.map(place);
}

/** A record like another, with other members. */
export function derive(
  resolver: Resolver,
  record: RecordNode,
  members: readonly Member[],
): RecordNode {
  return {
    ...record,
    origin: record.origin ?? record,
    members: arrange(resolver, members, record.name),
  };
}

export function isFlatUnion({ role, type }: Member): boolean {
  return role === "flat" && type.kind === "union";
}

/** A plain object of members that exist for the wire's sake. */
export function wireRecord(
  name: string,
  members: readonly Member[],
  isStrict: RecordNode["isStrict"],
): RecordNode {
  return {
    kind: "record",
    name,
    members: members.map((member, slot) => ({ ...member, slot })),
    isStrict,
  };
}

/** A node like another, with each record that it may be changed. `other` takes what is no record. */
export function mapRecords(
  resolver: Resolver,
  node: Node,
  change: (record: RecordNode) => Node,
  other: (node: Node) => Node,
): Node {
  const again = (part: Node): Node => mapRecords(resolver, part, change, other);
  if (!resolver.complete(node)) return other(node);
  if (node.kind === "record") return change(node);
  if (node.kind === "union") return { ...node, variants: node.variants.map(again) };
  return node.kind === "check" || node.kind === "convert"
    ? { ...node, inner: again(node.inner) }
    : other(node);
}
