// The elements that get one type, and the order of their children.
import { groupBy } from "../lists.js";
import type { Element, Name } from "./tree.js";

/** The elements at one path. */
export interface Group extends Name {
  /** Those that are not nil. */
  readonly elements: Element[];
  hasNil: boolean;
  readonly children: Map<string, Group>;
  readonly parent?: Group;
  /** How many of its elements that are more than text are open in the walk, and the most that have been. */
  open: number;
  depth: number;
}

function groupFor({ name, namespace, key }: Name, parent?: Group): Group {
  return {
    name,
    namespace,
    key,
    elements: [],
    hasNil: false,
    children: new Map(),
    parent,
    open: 0,
    depth: 0,
  };
}

function add(group: Group, element: Element, nesting: ReadonlySet<string>): void {
  if (element.isNil) group.hasNil = true;
  else group.elements.push(element);
  const levels = Number(element.children.length + element.attributes.length > 0);
  group.open += levels;
  group.depth = Math.max(group.depth, group.open);
  for (const child of element.children) {
    let own = group.children.get(child.key);
    if (!own && nesting.has(child.key))
      for (own = group; own && own.key !== child.key; ) own = own.parent;
    own ??= groupFor(child, group);
    group.children.set(child.key, own);
    add(own, child, nesting);
  }
  group.open -= levels;
}

/** Collects the names of elements that stand inside one of their name, and share a child's name with it. */
function findNesting(element: Element, above: Map<string, Element>, found: Set<string>): void {
  const outer = above.get(element.key);
  if (outer && !found.has(element.key)) {
    const parts = new Set(element.children.map(({ key }) => key));
    if (outer.children.some(({ key }) => parts.has(key))) found.add(element.key);
  }
  if (!outer) above.set(element.key, element);
  for (const child of element.children) findNesting(child, above, found);
  if (!outer) above.delete(element.key);
}

/** Elements that nest in their own kind are one group at any depth. */
export function groupOf(roots: readonly Element[]): Group {
  const nesting = new Set<string>();
  for (const root of roots) findNesting(root, new Map(), nesting);
  const group = groupFor(roots[0]);
  for (const root of roots) add(group, root, nesting);
  return group;
}

export interface Child {
  readonly group: Group;
  readonly isRepeated: boolean;
  readonly isOptional: boolean;
}

export interface Content {
  /** The children that are members, in the order to write them. */
  readonly named: readonly Child[];
  /** Those that take turns after them, and keep their order only in one list. */
  readonly alternating: readonly Group[];
}

export function contentOf({ elements, children }: Group): Content {
  const before = new Map([...children.keys()].map((key) => [key, new Set<string>()]));
  const owners = new Map<string, number>();
  const repeated = new Set<string>();
  let alternates = false;
  for (const element of elements) {
    const runs = element.children
      .map(({ key }) => key)
      .filter((key, index, keys) => key !== keys[index - 1]);
    for (const [index, key] of runs.entries()) if (index > 0) before.get(key)?.add(runs[index - 1]);
    const byKey = groupBy(element.children, ({ key }) => key);
    alternates ||= runs.length > byKey.size;
    for (const [key, { length }] of byKey) {
      owners.set(key, (owners.get(key) ?? 0) + 1);
      if (length > 1) repeated.add(key);
    }
  }
  const left = new Set(children.keys());
  const named: Child[] = [];
  const isFirst = (key: string): boolean =>
    ![...(before.get(key) ?? [])].some((each) => left.has(each));
  while (left.size > 0) {
    let [key] = left;
    for (const each of left)
      if (isFirst(each)) {
        key = each;
        break;
      }
    const [isRepeated, isOptional] = [repeated.has(key), owners.get(key) !== elements.length];
    if (alternates && (isRepeated || isOptional || !isFirst(key))) break;
    named.push({ group: children.get(key) as Group, isRepeated, isOptional });
    left.delete(key);
  }
  return { named, alternating: [...left].map((key) => children.get(key) as Group) };
}
