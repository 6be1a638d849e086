// Multiplies out `anyOf` and `oneOf`, so that what is left of each way through them is a plain list of rules.
import { type Budget, MAX_DEPTH, refuse } from "../limits.js";
import { addClosure, type Choice, KINDS, type Kind, type Schema } from "../schema.js";

export interface Branch {
  readonly schemas: readonly Schema[];
  readonly kinds: readonly Kind[];
  /** The option that it takes of each choice on its way. */
  readonly picks: ReadonlyMap<Choice, number>;
}

/** Choices side by side multiply. Beyond this, there may only be a few branches for each option. */
const FREE_BRANCHES = 1024;
const BRANCHES_PER_OPTION = 4;

export function branchesOf(roots: readonly Schema[], pointer: string, budget: Budget): Branch[] {
  const branches: Branch[] = [];
  const met = new Set<Choice>();
  let limit = FREE_BRANCHES;
  const visit = (all: Set<Schema>, picks: Branch["picks"]): void => {
    const schemas = [...all];
    budget.spend(schemas.length + picks.size, pointer);
    const kinds = KINDS.filter((kind) =>
      schemas.every((each) => each.kinds?.includes(kind) ?? true),
    );
    if (kinds.length === 0) return;
    const choice = schemas.flatMap(({ choices }) => choices).find((each) => !picks.has(each));
    if (branches.length >= limit || picks.size > MAX_DEPTH)
      refuse(pointer, "its choices have too many combinations");
    if (!choice) {
      branches.push({ schemas, kinds, picks });
      return;
    }
    if (met.size < met.add(choice).size) limit += BRANCHES_PER_OPTION * choice.options.length;
    for (const [index, option] of choice.options.entries())
      visit(addClosure(option, new Set(all)), new Map(picks).set(choice, index));
  };
  visit(
    roots.reduce((all, root) => addClosure(root, all), new Set<Schema>()),
    new Map(),
  );
  return branches;
}

/** The `oneOf` that forbids a value to be in both branches. */
export function exclusiveChoice(a: Branch, b: Branch): Choice | undefined {
  for (const [choice, index] of a.picks)
    if (choice.keyword === "oneOf" && (b.picks.get(choice) ?? index) !== index) return choice;
  return undefined;
}
