// From the elements around a fault to its path, by the type: only that knows which names are lists.
import { foldCase } from "../../codec/resolved-type/naming.js";
import type {
  ArrayNode,
  MapNode,
  Member,
  Node,
  RecordNode,
} from "../../codec/resolved-type/node.js";
import { hasTextForm, keyedColumnsOf, wireOf } from "../../codec/resolved-type/queries.js";
import type { Path } from "../../errors.js";
import { alternativesOf, type Wire } from "../text/scalars.js";
import { alternativesIn } from "./forms.js";
import type { Element } from "./locate.js";
import type { XmlOptions } from "./options.js";
import { contentOf, hasNamedEntries, placementOf, placementsOf } from "./placement.js";

/** What an element is read as: nothing where it is passed over. */
interface Reading {
  readonly node?: Node;
  readonly items?: string;
  /** Set where the element is an entry of this map. */
  readonly entryOf?: MapNode;
  /** Whether the path has the entry's key, and not its position. */
  readonly hasKey?: boolean;
}

export interface Child extends Pick<Element, "name" | "index" | "indexByName" | "siblings"> {
  /** The text of its key, if it is a map's entry. */
  key?(): string | undefined;
}

function shapesOf({ node }: Reading): Wire[] {
  return (node ? alternativesOf(node) : []).map((each) =>
    wireOf((each.kind === "record" && contentOf(each)) || each),
  );
}

/** A member's name in a path. */
export function stepOf({ name, xml }: Pick<Member, "name" | "xml">): string {
  return xml?.name ?? name;
}

function stepInto(
  reading: Reading,
  { name, index, indexByName, siblings, key }: Child,
  options: XmlOptions,
): [Path, Reading] {
  const { items, entryOf } = reading;
  const fold = (text: string): string => (options.caseInsensitive ? foldCase(text) : text);
  const isNamed = (other: string): boolean => fold(other) === fold(name);
  if (entryOf) {
    const side = ["key", "value"].indexOf(foldCase(name));
    return side < 0
      ? [[name], {}]
      : [reading.hasKey ? [] : [side], { node: side ? entryOf.value : entryOf.key }];
  }
  const shapes = shapesOf(reading);
  const records = shapes.filter((each) => each.kind === "record").map(keyedColumnsOf);
  const member = records
    .flatMap(({ columns }) => columns)
    .find((each) =>
      placementsOf(each, options).some((place) => place.as !== "choice" && isNamed(place.name)),
    );
  const alternatives = member && alternativesIn(member.type);
  if (alternatives) {
    const names = new Set(alternatives.map((each) => fold(each.name)));
    const counts = [...(siblings ?? [])].filter(([each]) => names.has(fold(each)));
    const position = counts.reduce((sum, [, count]) => sum + count, -1);
    const { content, wrappedAs } = alternatives.find((each) => isNamed(each.name)) ?? {};
    return [
      [stepOf(member), position, ...(wrappedAs === undefined ? [] : [wrappedAs])],
      { node: content },
    ];
  }
  if (member) {
    return placementOf(member, options).as === "repeated"
      ? [[stepOf(member), indexByName], { node: (wireOf(member.type) as ArrayNode).element }]
      : [[stepOf(member)], { node: member.type, items: member.xml?.items }];
  }
  const rest = records.find((each) => each.rest)?.rest?.type as MapNode | undefined;
  const list = shapes.find(({ kind }) => kind === "array" || kind === "tuple" || kind === "map");
  const named =
    rest ?? (list?.kind === "map" && !items && hasNamedEntries(list, options) ? list : undefined);
  if (named || !list || (items && items !== name)) return [[name], { node: named?.value }];
  const position = items ? indexByName : index;
  const text = list.kind === "map" && hasTextForm(list.key) ? key?.() : undefined;
  if (list.kind === "map")
    return [[text ?? position], { entryOf: list, hasKey: text !== undefined }];
  return [
    [position],
    { node: list.kind === "tuple" ? list.items[position] : (list as ArrayNode).element },
  ];
}

/** The path of the last of some elements below the root, the records that it may be, and how much of the path leads to the list that it is in. */
export function follow(
  root: Node,
  children: readonly Child[],
  options: XmlOptions,
): { path: Path; records: RecordNode[]; listDepth: number } {
  const path: Path[number][] = [];
  let reading: Reading = { node: root, items: options.dataContract ? undefined : options.items };
  let listDepth = 0;
  for (const child of children) {
    const [steps, next] = stepInto(reading, child, options);
    listDepth = path.length + 1;
    path.push(...steps);
    reading = next;
  }
  return { path, listDepth, records: shapesOf(reading).filter((each) => each.kind === "record") };
}
