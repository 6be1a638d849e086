import { getMember } from "../../types/plain-objects.js";
import type { Member, Node, RecordNode, UnionNode } from "../resolved-type/node.js";
import type { Resolver } from "./resolver.js";
import { arrange, isFlatUnion, wireRecord } from "./rows.js";

/**
 * Turns a record that has a union flattened into it into a union: of the record with each variant flattened into it.
 * Other nodes may refer to the record already, so it is changed in place.
 */
export function spreadFlattenedUnion(resolver: Resolver, node: RecordNode): void {
  const record = { ...node };
  const spread = (members: readonly Member[]): Node => {
    const flat = members.find(isFlatUnion);
    if (!flat) return { ...record, members: arrange(resolver, members, record.name) };
    const { variants, choice, choose } = flat.type as UnionNode;
    const all = variants.map((type) =>
      spread(
        members.map((each) =>
          each === flat ? { ...flat, type, optional: false, makeDefault: undefined } : each,
        ),
      ),
    );
    // Without the tag, a member that may be absent has no variant, and so no keys.
    const without =
      flat.optional || flat.makeDefault
        ? all.push(spread(members.map((each) => (each === flat ? withoutKeys(flat) : each)))) - 1
        : undefined;
    return {
      kind: "union",
      name: record.name,
      isOneRecord: true,
      variants: all,
      choice: { ...choice, kinds: { object: without ?? choice.kinds.object } },
      choose(value, tape) {
        const part = Object(value) === value ? getMember(value as object, flat) : undefined;
        // The first variant says that a required one is missing.
        return part === undefined ? (without ?? 0) : choose(part, tape);
      },
    };
  };
  if (record.members.some(isFlatUnion)) Object.assign(node, spread(record.members));
}

function withoutKeys(member: Member): Member {
  return { ...member, type: wireRecord(member.key, [], false) };
}
