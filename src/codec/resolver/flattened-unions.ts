import { type Problem, quote } from "../../errors.js";
import { getMember } from "../../types/plain-objects.js";
import type { Member, Node, RecordNode, UnionNode } from "../resolved-type/node.js";
import { columnsOf } from "../resolved-type/queries.js";
import type { Resolver } from "./resolver.js";
import { arrange, isFlatUnion, wireMember, wireRecord } from "./rows.js";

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
        ? all.push(
            spread(
              members.map((each) =>
                each === flat ? withoutTag(flat, flat.type as UnionNode) : each,
              ),
            ),
          ) - 1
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

/** The member where the input has no tag. A key of one of its variants is then a fault, and not one to skip. */
function withoutTag(member: Member, { variants, choice: { tag } }: UnionNode): Member {
  const check = (): Problem => ({
    code: "missing",
    expected: `the tag ${quote(tag?.name ?? "")} beside it`,
    actual: "none",
  });
  const columnsIn = (node: Node): Member[] =>
    node.kind === "union" ? node.variants.flatMap(columnsIn) : columnsOf(node as RecordNode);
  const columns = new Map(
    variants
      .flatMap(columnsIn)
      .filter(({ role, name, isIgnored }) => role === "value" && name !== tag?.name && !isIgnored)
      .map((each) => [each.name, each]),
  );
  const strays = [...columns.values()].map(({ name, type, xml }) =>
    wireMember(
      name,
      { kind: "check", inner: type, check },
      { xml, optional: true, isWritten: false },
    ),
  );
  return { ...member, type: wireRecord(member.key, strays, false) };
}
