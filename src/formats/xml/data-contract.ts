// The names, the namespaces and the order of members that .NET's DataContractSerializer gives a type.

import { placesOf } from "../../codec/resolved-type/format-checks.js";
import type {
  ArrayNode,
  MapNode,
  Member,
  Node,
  RecordNode,
} from "../../codec/resolved-type/node.js";
import { columnsOf, leavesOf, wireOf } from "../../codec/resolved-type/queries.js";
import { declarationOf, lineage, modelName } from "../../types/registry.js";
import type { Class } from "../../types/type.js";
import { utf8Of } from "../../wasm/text-coders.js";
import { holdsNull } from "../text/scalars.js";
import { addForm, formOf, isSpacedList, type QualifiedName } from "./forms.js";
import { md5 } from "./md5.js";
import { ARRAYS, escapeName, SERIALIZATION } from "./names.js";
import type { XmlOptions } from "./options.js";
import { contentOf, isReference, shapesOf } from "./placement.js";

const SCHEMA = "http://www.w3.org/2001/XMLSchema";
/** A class's namespace is this and its CLR namespace, unless its contract names another. */
const CONTRACTS = "http://schemas.datacontract.org/2004/07/";
const SYSTEM = `${CONTRACTS}System`;

interface Contract extends Required<QualifiedName> {
  /** In .NET it is no reference type, so with null it is a `Nullable<T>`. */
  readonly isValue?: boolean;
}

const SCHEMA_VALUES =
  /^(?:boolean|byte|short|int|long|unsigned(?:Byte|Short|Int|Long)|float|double|decimal|dateTime)$/;

function primitive(name: string): Contract | undefined {
  if (/^(?:char|duration|guid)$/.test(name))
    return { name, namespace: SERIALIZATION, isValue: true };
  if (SCHEMA_VALUES.test(name)) return { name, namespace: SCHEMA, isValue: true };
  return /^(?:string|base64Binary|anyURI|anyType|QName)$/.test(name)
    ? { name, namespace: SCHEMA }
    : undefined;
}

/** By a scalar's kind, or a number's name. */
const PRIMITIVES: Readonly<Record<string, string>> = {
  string: "string",
  boolean: "boolean",
  number: "double",
  float32: "float",
  decimal: "decimal",
  int: "int",
  int32: "int",
  uint32: "unsignedInt",
  int16: "short",
  uint16: "unsignedShort",
  int8: "byte",
  uint8: "unsignedByte",
  bigint: "long",
  date: "dateTime",
  bytes: "base64Binary",
};

function isBuiltIn({ namespace }: Contract): boolean {
  return namespace === SCHEMA || namespace === SERIALIZATION;
}

/** A generic type is named for its arguments, and for a digest of their namespaces unless all are built in. */
function genericName(stem: string, args: readonly Contract[]): string {
  const name = `${stem}Of${args.map((each) => each.name).join("")}`;
  if (args.every(isBuiltIn)) return name;
  const text = ["", args.length, ...args.map((each) => each.namespace)].join(" ");
  const digest = btoa(String.fromCharCode(...md5(utf8Of(text)).subarray(0, 6)));
  return name + digest.replaceAll("/", "_S").replaceAll("+", "_P");
}

function defaultNamespace({ namespace = CONTRACTS }: XmlOptions): string {
  return namespace;
}

/** The members that one class of a lineage adds, or those of a plain object. */
interface Level {
  readonly class?: Class;
  readonly members: readonly Member[];
  readonly namespace: string;
}

/** From the most basic class on. All members of a class are in one namespace, so one that names it is enough. */
function levelsOf(record: RecordNode, options: XmlOptions): Level[] {
  let left = record.members.filter(({ isMark, namesClass }) => !isMark && !namesClass);
  let namespace = defaultNamespace(options);
  return (record.class ? lineage(record.class) : [undefined]).map((type) => {
    const keys = type && (declarationOf(type)?.members ?? []).map(({ key }) => key);
    const own = left.filter(({ key }) => type === record.class || keys?.includes(key));
    left = left.filter((member) => !own.includes(member));
    const members = leavesOf(own);
    const named = members.find(({ xml }) => xml?.namespace !== undefined)?.xml?.namespace;
    if (members.length > 0) namespace = named ?? defaultNamespace(options);
    return { class: type, members, namespace };
  });
}

/** The types of .NET that a string with a format stands for. */
function formatName(node: Node): string | undefined {
  if (node.kind === "convert" && node.name === "URL") return "anyURI";
  const format = "format" in node ? node.format : undefined;
  if (format === "uuid") return "guid";
  return format === "duration" ? format : "inner" in node ? formatName(node.inner) : undefined;
}

/** `given` is the name from the model. Without it, an enum, a plain object and a generic class have none. */
function contractOf(
  node: Node,
  given: string | undefined,
  options: XmlOptions,
  outer: readonly Node[],
): Contract | undefined {
  const shapes = shapesOf(node);
  const [shape] = shapes;
  const builtIn = given === undefined ? undefined : primitive(given);
  if (builtIn || outer.includes(shape)) return builtIn;
  const named = (name: string | undefined, namespace: string, isValue = false) =>
    (given ?? name) === undefined
      ? undefined
      : { name: (given ?? name) as string, namespace, isValue };
  if (shape?.kind === "record") {
    const levels = levelsOf(shape, options);
    const { name } = wireOf(node) as { name?: string };
    const base = levels.find((level) => level.class && modelName(level.class) === name);
    const { namespace } = base ?? levels[levels.length - 1];
    return named(base && !shape.isGeneric ? name : undefined, namespace);
  }
  if (
    shapes.length === 1 &&
    (shape.kind === "array" || shape.kind === "map") &&
    !isSpacedList(shape)
  ) {
    const collection = collectionOf(shape, options, outer);
    return named(collection?.name, collection?.item.namespace ?? defaultNamespace(options));
  }
  if (given !== undefined) return named(given, defaultNamespace(options), shape?.kind !== "string");
  if (shapes.length !== 1) return undefined;
  const isNumber = shape.kind === "int" || shape.kind === "number";
  return primitive(formatName(node) ?? PRIMITIVES[isNumber ? shape.name : shape.kind]);
}

/** The contract of a type argument, in which `int?` is another than `int`. */
function asArgument(node: Node, contract: Contract): Contract {
  return contract.isValue && holdsNull(node)
    ? { name: genericName("Nullable", [contract]), namespace: SYSTEM }
    : contract;
}

function collectionOf(
  node: ArrayNode | MapNode,
  options: XmlOptions,
  outer: readonly Node[] = [],
): { name: string; item: Required<QualifiedName> } | undefined {
  const items = formOf(node).items || undefined;
  const inside = [...outer, node];
  if (node.kind === "array") {
    const given = items ?? (node.container === "BigUint64Array" ? "unsignedLong" : undefined);
    const item = contractOf(node.element, given, options, inside);
    if (!item) return undefined;
    const argument = asArgument(node.element, item);
    const namespace = isBuiltIn(argument) ? ARRAYS : argument.namespace;
    return { name: `ArrayOf${argument.name}`, item: { name: item.name, namespace } };
  }
  const args = [node.key, node.value].flatMap((part) => {
    const contract = contractOf(part, undefined, options, inside);
    return contract ? asArgument(part, contract) : [];
  });
  const name = items ?? (args.length === 2 ? genericName("KeyValue", args) : undefined);
  if (name === undefined) return undefined;
  const namespace = name.startsWith("KeyValueOf") ? ARRAYS : defaultNamespace(options);
  return { name: `ArrayOf${name}`, item: { name, namespace } };
}

/** Items named `ArrayOfColor` have items named `Color`. */
export function itemsInside(items: string | undefined): string | undefined {
  return /^ArrayOf(?:NullableOf(?=[a-z]))?(.+)$/.exec(items ?? "")?.[1];
}

/** Members with an order follow the others. Names compare by their code units. */
function inOrder(a: Member, b: Member): number {
  const [first, second] = [a, b].map(({ xml, name }) => escapeName(xml?.name ?? name));
  return (a.xml?.order ?? -1) - (b.xml?.order ?? -1) || (first < second ? -1 : 1);
}

function placeMembers(record: RecordNode, namespaces: ReadonlyMap<number, string>): void {
  record.members = record.members.map((member) => {
    const { type, xml, role, slot } = member;
    if (role === "flat") placeMembers(type as RecordNode, namespaces);
    if (role === "flat" || !namespaces.has(slot)) return member;
    const hasItems = shapesOf(type).some((each) => formOf(each).item);
    const namespace = xml?.namespace ?? namespaces.get(slot);
    return { ...member, xml: { ...xml, namespace, items: hasItems ? "" : xml?.items } };
  });
}

/** Gives the collections and the records of a view their forms, and each member its namespace. */
export function settleContracts(view: Node, options: XmlOptions): void {
  const nodes = [...placesOf(view).keys()];
  for (const node of nodes)
    if ((node.kind === "array" || node.kind === "map") && !isSpacedList(node))
      addForm(node, { item: collectionOf(node, options)?.item });
  for (const node of nodes) {
    if (node.kind !== "record" || node.isFlat || contentOf(node) || isReference(node)) continue;
    const levels = levelsOf(node, options);
    const own = levels.flatMap(({ members, namespace }) =>
      members.toSorted(inOrder).map(({ slot }) => [slot, namespace] as const),
    );
    const namespaces = new Map(own);
    const marks = columnsOf(node).flatMap(({ slot }) => (namespaces.has(slot) ? [] : slot));
    const { namespace } = levels[levels.length - 1];
    addForm(node, { order: [...marks, ...namespaces.keys()], namespace });
    placeMembers(node, namespaces);
  }
}

/**
 * A spooler gives an object its id where it first meets it, and that has to be its first place in the output. So under
 * `references` the codec's own records get their members in that order, each with its slot, before one is made.
 */
export function orderForIds(root: Node, options: XmlOptions): void {
  for (const node of placesOf(root).keys()) {
    if (node.kind !== "record" || contentOf(node)) continue;
    const own = levelsOf(node, options).flatMap(({ members }) => members.toSorted(inOrder));
    node.members = node.members.toSorted((a, b) => own.indexOf(a) - own.indexOf(b));
  }
}

/** The root of a document, as far as the type says. */
export function contractRoot(view: Node, options: XmlOptions): Partial<QualifiedName> {
  const contract = contractOf(view, options.root, options, []);
  if (contract) return isBuiltIn(contract) ? { ...contract, namespace: SERIALIZATION } : contract;
  return { namespace: contractOf(view, "root", options, [])?.namespace };
}

/** The list that a stream's records are the items of. */
export function contractStream(
  view: Node,
  given: string | undefined,
  options: XmlOptions,
): { name?: string; item: Partial<QualifiedName> } {
  const list = (items: string | undefined): ReturnType<typeof collectionOf> => {
    const node: ArrayNode = { kind: "array", container: "Array", element: view };
    addForm(node, { items });
    return collectionOf(node, options);
  };
  return list(given) ?? { item: { namespace: list("item")?.item.namespace } };
}
