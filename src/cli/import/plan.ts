// Which shapes and forms have a name from the input, and how often each is used.
import { type Form, partsOf, type Shape, type Words } from "../../json-schema/from/shape.js";
import { isNull } from "../../json-schema/from/union.js";
import type { Model, Root } from "./model.js";

/** What can have a declaration. */
export type Unit = Shape | Form;

export interface Naming extends Words {
  readonly name: string;
}

export interface Plan {
  readonly names: ReadonlyMap<Unit, Naming>;
  readonly uses: ReadonlyMap<Unit, number>;
  /** For each root, the name that it is exported under. */
  readonly exported: readonly string[];
  /** The named union that has just these forms, apart from `null`. */
  unionWith(forms: readonly Form[]): Shape | undefined;
}

export function planOf({ roots, named }: Model, nameFor: (hint: string) => string): Plan {
  const names = new Map<Unit, Naming>();
  const uses = new Map<Unit, number>();
  const claimed = new Set<Shape>();
  const claim = (shape: Shape, hint: string): string => {
    const { forms, description, deprecated } = shape;
    const name = nameFor(hint);
    // The name goes to a shape's only form, so that the unions which have that form use it too.
    const isOwn = forms.length === 1 && !forms[0].isWholeKind && !names.has(forms[0]);
    // All that is unknown shares one shape, and all plain strings in TypeScript do.
    const isCommon = shape.name === undefined && forms.every(({ isWholeKind }) => isWholeKind);
    if (!claimed.has(shape) && !isCommon)
      names.set(isOwn ? forms[0] : shape, { name, description, deprecated });
    claimed.add(shape);
    return name;
  };
  // A root that only refers to another does not take that one's name.
  const isDefinition = ({ name, shape }: Root): boolean => (shape.name ?? name) === name;
  const hasDefinition = new Set(roots.filter(isDefinition).map(({ shape }) => shape));
  const isAlias = (root: Root): boolean => !isDefinition(root) && hasDefinition.has(root.shape);
  const exported: string[] = [];
  for (const aliases of [false, true])
    for (const [index, root] of roots.entries())
      if (isAlias(root) === aliases) exported[index] = claim(root.shape, root.name);
  for (const shape of named)
    if (shape.name !== undefined && !claimed.has(shape)) claim(shape, shape.name);

  const use = (unit: Unit): number => uses.set(unit, (uses.get(unit) ?? 0) + 1).get(unit) as number;
  const queue = roots.map(({ shape }) => shape);
  for (const shape of queue) {
    const isNew = use(shape) === 1;
    if (!isNew && names.has(shape)) continue;
    for (const form of shape.forms)
      if (use(form) === 1) for (const part of partsOf(form)) queue.push(part);
  }
  const ids = new Map<Form, number>();
  const keyOf = (forms: readonly Form[]): string =>
    String(
      forms
        .filter((form) => !isNull(form))
        .map((form) => ids.get(form) ?? ids.set(form, ids.size).size - 1),
    );
  const isTelling = (shape: Shape): boolean =>
    names.has(shape) &&
    !shape.forms.some(isNull) &&
    !shape.forms.every(({ isWholeKind }) => isWholeKind);
  const unions = new Map(
    [...claimed].filter(isTelling).map((shape) => [keyOf(shape.forms), shape]),
  );
  return { names, uses, exported, unionWith: (forms) => unions.get(keyOf(forms)) };
}
