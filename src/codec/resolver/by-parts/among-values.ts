// Narrowing down which members of a union a value can be written as.
import { builtInName } from "../../../types/plain-objects.js";
import type { Constant } from "../../../types/type.js";
import type { Node } from "../../resolved-type/node.js";
import type { Step, View } from "./parts.js";
import { type Candidate, candidatesOf, plant, type Tree } from "./tree.js";

/** As `possibleAt` names the kinds. Any other object can be a record. */
function kindOfValue(value: unknown): string {
  if (typeof value !== "object" || value === null) return value === null ? "null" : typeof value;
  if (Array.isArray(value)) return "Array";
  const name = Object.getPrototypeOf(value) === Object.prototype ? "Object" : builtInName(value);
  return ["Date", "Set", "Map"].includes(name) || ArrayBuffer.isView(value) ? name : "Object";
}

function partAt(value: unknown, path: readonly Step[]): unknown {
  let part = value;
  for (const step of path) {
    if (kindOfValue(part) !== (typeof step === "number" ? "Array" : "Object")) return undefined;
    part = (part as Record<Step, unknown>)[step];
  }
  return part;
}

/** The leaf for a value, or the last test that it has no branch in. */
function follow(root: Tree, value: unknown): Tree {
  let tree = root;
  while (tree.test) {
    const { path, constants, kinds, other, absent } = tree.test;
    const part = partAt(value, path);
    const next =
      part === undefined
        ? absent
        : (constants.get(part as Constant) ?? kinds.get(kindOfValue(part)) ?? other);
    if (!next) break;
    tree = next;
  }
  return tree;
}

function ownTest({ form }: Candidate): ((value: unknown) => boolean) | undefined {
  if (form.kind === "convert") return form.is;
  const type = form.kind === "record" && form.class;
  return type ? (value) => value instanceof type : undefined;
}

export interface Narrowing {
  /** For the members that are known by their content. */
  readonly tree: Tree;
  /** The members that a value can be, the likeliest first. */
  variantsOf(value: unknown): readonly number[];
}

/** A member that is a class, or that has an `is`, takes its own values before any other member does. */
export function narrowing(members: readonly Node[], view: View): Narrowing {
  const all = candidatesOf(members, view);
  const classOf = ({ form }: Candidate): unknown => "class" in form && form.class;
  const isShared = (one: Candidate): boolean =>
    all.some(
      (other) => other.variant !== one.variant && classOf(one) && classOf(other) === classOf(one),
    );
  const depthOf = (type: unknown): number => (type ? 1 + depthOf(Object.getPrototypeOf(type)) : 0);
  const known = all
    .filter((each) => ownTest(each) && !isShared(each))
    // A subclass goes before its base.
    .sort((a, b) => depthOf(classOf(b)) - depthOf(classOf(a)));
  const tests = known.map(
    (each) => [ownTest(each) as (value: unknown) => boolean, each.variant] as const,
  );
  // Any object with the right members will do for a class.
  const tree = plant(view.accepts ? all : all.filter((each) => !known.includes(each)), view);
  return {
    tree,
    variantsOf(value) {
      const own =
        tests.length > 0 ? tests.flatMap(([test, variant]) => (test(value) ? variant : [])) : [];
      return own.length > 0 ? own : follow(tree, value).variants;
    },
  };
}
