// `references: "preserve"`, as a rewrite of the resolved type. Every place that may hold an object or
// a collection becomes a union with one more variant, `{"$ref": id}`. Records and dictionaries gain a
// member `$id`, and lists move into `{"$id": id, "$values": [...]}`. No format has to know of it.
import { isSubclass } from "../../types/registry.js";
import type { Tape } from "../../wasm/tape.js";
import type {
  ArrayNode,
  Identity,
  MapNode,
  Member,
  Node,
  RecordNode,
  UnionNode,
} from "../resolved-type/node.js";
import { hasTextForm, nameOf } from "../resolved-type/queries.js";
import { SCALARS } from "../resolved-type/scalars.js";
import {
  identifiedCollection,
  identifiedTypedArray,
  identityOf,
  isWritten,
  pointer,
  unreferenced,
  upgraded,
  withForeignIds,
} from "../tape/identities.js";
import { WIRE_KINDS } from "./choice.js";
import type { Resolver } from "./resolver.js";
import { derive, emptyUnion, NO_CHOICE, wireMember, wireRecord } from "./rows.js";

/** The default of `maxReferences`. */
const MAX_REFERENCES = 250_000;

type Shareable = RecordNode | ArrayNode | MapNode;

const ID: Member = wireMember("$id", SCALARS.string, {
  isMark: true,
  optional: true,
  isRead: false,
  isWritten: false,
});

function isShareable(node: Node): node is Shareable {
  return (
    node.kind === "record" ||
    node.kind === "map" ||
    (node.kind === "array" && (node.container === "Array" || node.container === "Set"))
  );
}

function isList(node: Node): boolean {
  return (
    isShareable(node) && node.kind !== "record" && !(node.kind === "map" && hasTextForm(node.key))
  );
}

/** The type that an object's id is good for. */
function originOf(node: Shareable): Node {
  return (node.kind === "record" && node.origin) || node;
}

/** The origins of the objects that a node can stand for. */
function originsOf(node: Node): Node[] {
  if (node.kind === "union") return node.variants.flatMap(originsOf);
  if (node.kind === "nullable") return originsOf(node.inner);
  return isShareable(node) ? [originOf(node)] : [];
}

/** Whether an object that was written or read as `actual` may stand where one of `expected` does. */
function acceptor(expected: readonly Node[]): (actual: Node) => boolean {
  const bases = expected.flatMap((node) =>
    node.kind === "record" && node.class && !node.isGeneric ? node.class : [],
  );
  return (actual) => {
    const type = actual.kind === "record" ? actual.class : undefined;
    return (
      expected.includes(actual) ||
      (type !== undefined && bases.some((base) => isSubclass(type, base)))
    );
  };
}

class Rewriter {
  readonly #shared = new Map<Node, Node>();
  readonly #unshared = new Map<Node, Node>();
  readonly #work: (() => void)[] = [];

  constructor(readonly resolver: Resolver) {}

  rewrite(root: Node): Node {
    const result = this.#share(root);
    for (const job of this.#work) job();
    return result;
  }

  #members({ members }: RecordNode): Member[] {
    const typeOf = ({ role, type, isIgnored }: Member): Node => {
      if (role === "flat")
        return { ...(type as RecordNode), members: this.#members(type as RecordNode) };
      if (role === "rest") return this.#inside(type);
      return isIgnored ? unreferenced(this.#share(type)) : this.#share(type);
    };
    return members.map((member) => ({ ...member, type: typeOf(member) }));
  }

  /** The node with its parts shared, and not itself. */
  #inside(node: Node): Node {
    const known = this.#unshared.get(node);
    if (known) return known;
    const copy = "inner" in node ? { ...node, inner: this.#inside(node.inner) } : { ...node };
    this.#unshared.set(node, copy);
    this.#work.push(() => {
      if (copy.kind === "record") copy.members = this.#members(copy);
      else if (copy.kind === "array") copy.element = this.#share(copy.element);
      else if (copy.kind === "tuple") copy.items = copy.items.map((item) => this.#share(item));
      else if (copy.kind === "union")
        copy.variants = copy.variants.map((variant) => this.#inside(variant));
      else if (copy.kind === "map")
        Object.assign(copy, { key: this.#share(copy.key), value: this.#share(copy.value) });
    });
    return copy;
  }

  #identityOf(origin: Node): Identity {
    return identityOf(origin, this.resolver.settings.maxReferences ?? MAX_REFERENCES);
  }

  #withId(record: RecordNode): RecordNode {
    return derive(this.resolver, record, [ID, ...this.#members(record)]);
  }

  /** A variant with its `$id`. What user code converts or checks on the way has none. */
  #identify(node: Node): Node {
    if (node.kind === "union" || node.kind === "nullable") return this.#share(node);
    if (node.kind === "convert" && node.upgradesTo && node.inner.kind === "record") {
      return upgraded(
        { ...node, inner: this.#withId(node.inner) },
        this.#identityOf(node.upgradesTo),
      );
    }
    if (node.kind === "unknown") return withForeignIds(node);
    if (!isShareable(node)) return this.#inside(node);
    if (node.kind === "record")
      return { ...this.#withId(node), identity: this.#identityOf(originOf(node)) };
    const content = wireMember("$values", this.#inside(node), isList(node) ? {} : { role: "rest" });
    return identifiedCollection(
      wireRecord(nameOf(node), [ID, content], "always"),
      node,
      this.#identityOf(node),
    );
  }

  /** A typed array is written without an id, and read with one too. */
  #typedArray(node: ArrayNode): Node {
    const name = nameOf(node);
    const identified = identifiedTypedArray(
      wireRecord(name, [ID, wireMember("$values", node)], "always"),
      this.#identityOf(node),
    );
    const accepts = acceptor([node]);
    const reference = wireRecord(name, [wireMember("$ref", SCALARS.string)], "always");
    const keys = new Map([
      ["$values", 1],
      ["$ref", 2],
    ]);
    const union: UnionNode = {
      ...emptyUnion(name),
      variants: [node, identified, pointer(reference, accepts, () => accepts, false)],
      choice: { ...NO_CHOICE, kinds: { array: 0, object: 1 }, keys },
      choose: () => 0,
    };
    this.#shared.set(node, union);
    return union;
  }

  #share(node: Node): Node {
    if (node.kind === "unknown") return withForeignIds(node);
    // Where members have places, as in XML, a list's place follows from its node, and an id is only an attribute.
    if (node.kind === "array" && !isShareable(node) && !this.resolver.settings.placedName)
      return this.#shared.get(node) ?? this.#typedArray(node);
    if (node.kind === "nullable" || node.kind === "check")
      return { ...node, inner: this.#share(node.inner) };
    if (originsOf(node).length === 0)
      return "inner" in node || node.kind === "union" || node.kind === "tuple"
        ? this.#inside(node)
        : node;
    const known = this.#shared.get(node);
    if (known) return known;
    const kinds = Object.fromEntries(WIRE_KINDS.map((kind) => [kind, 0]));
    const base: UnionNode =
      node.kind === "union"
        ? node
        : { ...emptyUnion(""), variants: [node], choice: { ...NO_CHOICE, kinds }, choose: () => 0 };
    const union = { ...base, name: nameOf(node) };
    this.#shared.set(node, union);
    this.#work.push(() => this.#fill(union, base));
    return union;
  }

  #fill(union: UnionNode, base: UnionNode): void {
    const variants = base.variants.map((variant) => this.#identify(variant));
    const reference = wireRecord(union.name, [wireMember("$ref", SCALARS.string)], "always");
    const accepts = base.variants.map((variant) =>
      acceptor(isShareable(variant) ? [originOf(variant)] : []),
    );
    const origins = originsOf(base);
    const isMadeLate = origins.some(
      (origin) => origin.kind === "record" && origin.construction?.keys.length,
    );
    const acceptsOf = (value: unknown, tape: Tape): (typeof accepts)[number] =>
      accepts[base.choose(value, tape)];
    const pointerVariant =
      variants.push(pointer(reference, acceptor(origins), acceptsOf, isMadeLate)) - 1;

    const kinds = { ...base.choice.kinds };
    const keys = new Map(base.choice.keys).set("$ref", pointerVariant);
    const list = kinds.array;
    if (list !== undefined && originsOf(base.variants[list]).some(isList)) {
      keys.set("$values", list);
      // A list without an id is read too.
      if (isList(base.variants[list]))
        kinds.array = variants.push(this.#inside(base.variants[list])) - 1;
    }
    // Where nothing else is to be decided, this saves looking through the whole object.
    if (base.variants.length === 1 && !base.choice.tag && base.choice.keys.size === 0)
      keys.set("$id", 0);

    union.variants = variants;
    union.choice = { ...base.choice, kinds, keys };
    union.choose = (value, tape) => {
      const variant = base.choose(value, tape);
      return variant >= 0 && isWritten(tape, value, accepts[variant]) ? pointerVariant : variant;
    };
  }
}

export function preserveReferences(resolver: Resolver, root: Node): Node {
  return resolver.problems.length > 0 ? root : new Rewriter(resolver).rewrite(root);
}
