// A tree of tests that narrows down which members of a union a value can be.
import type { Constant } from "../../../types/type.js";
import type { Node } from "../../resolved-type/node.js";
import { formsOf, type Possible, possibleAt, type Step, stepsAt, type View } from "./parts.js";

/** One form of one member. */
export interface Candidate {
  readonly variant: number;
  readonly form: Node;
  /** For a list: whether no constraint asks for an item. */
  readonly takesEmpty?: boolean;
}

/** Something for each thing that may stand at a path. A constant goes before its kind. */
export interface Outcomes<T> {
  readonly constants: Map<Constant, T>;
  readonly kinds: Map<string, T>;
  /** For a kind that is not listed. */
  readonly other?: T;
  readonly absent?: T;
}

export interface Tree {
  /** The members that are left, in their order. */
  readonly variants: readonly number[];
  readonly test?: Outcomes<Tree> & { readonly path: readonly Step[] };
}

const LONGEST_PATH = 4;
const MOST_PATHS = 400;
/** A tree may be exponential in the size of its type, so it stops growing here. */
const MOST_TESTS = 2000;
/** Where the first candidate will be tried anyway, each further test of it costs more than it saves. */
const CONFIRMATIONS = 2;

export function candidatesOf(variants: readonly Node[], view: View): Candidate[] {
  return variants.flatMap((node, variant) => {
    const takesEmpty = node.kind !== "check" || !node.constraints?.minLength;
    return formsOf(node, view).map((form) => ({ variant, form, takesEmpty }));
  });
}

/** The shortest first. A reader can look into no item but the first. */
function pathsOf(candidates: readonly Candidate[], view: View): Step[][] {
  const paths: Step[][] = [[]];
  for (const path of paths) {
    if (path.length === LONGEST_PATH || paths.length >= MOST_PATHS) break;
    const last = path.at(-1);
    if (typeof last === "number" && last > 0) continue;
    for (const step of new Set(candidates.flatMap(({ form }) => stepsAt(form, path, view))))
      paths.push([...path, step]);
  }
  return paths;
}

function valuesOf<T>({ constants, kinds, other, absent }: Outcomes<T>): T[] {
  return [...constants.values(), ...kinds.values(), other, absent].filter(
    (each) => each !== undefined,
  );
}

export function mapOutcomes<T, U>(outcomes: Outcomes<T>, change: (value: T) => U): Outcomes<U> {
  const each = <K>(map: Map<K, T>): Map<K, U> =>
    new Map([...map].map(([key, value]) => [key, change(value)]));
  const { constants, kinds, other, absent } = outcomes;
  return {
    constants: each(constants),
    kinds: each(kinds),
    other: other === undefined ? undefined : change(other),
    absent: absent === undefined ? undefined : change(absent),
  };
}

/** The positions of the candidates that are left. */
type Left = readonly number[];

class Planter {
  readonly #paths: Step[][];
  /** By path, and then by candidate. */
  readonly #possible: Possible[][] = [];
  readonly #trees = new Map<string, Tree>();

  constructor(
    readonly candidates: readonly Candidate[],
    readonly view: View,
  ) {
    this.#paths = pathsOf(candidates, view);
  }

  #variantsOf(left: Left): number[] {
    return [...new Set(left.map((index) => this.candidates[index].variant))];
  }

  #split(left: Left, test: number): Outcomes<Left> {
    this.#possible[test] ??= this.candidates.map(({ form }) =>
      possibleAt(form, this.#paths[test], this.view),
    );
    const all = this.#possible[test];
    const those = (may: (possible: Possible) => boolean): Left | undefined => {
      const found = left.filter((index) => may(all[index]));
      return found.length > 0 ? found : undefined;
    };
    const each = <K>(
      listed: (possible: Possible) => Set<K>,
      kindOf: (key: K) => string,
    ): Map<K, Left> =>
      new Map(
        [...new Set(left.flatMap((index) => [...listed(all[index])]))].map((key) => [
          key,
          those(
            (possible) =>
              possible.isAny || listed(possible).has(key) || possible.kinds.has(kindOf(key)),
          ) as Left,
        ]),
      );
    return {
      constants: each(
        ({ constants }) => constants,
        (value) => (value === null ? "null" : typeof value),
      ),
      kinds: each(
        ({ kinds }) => kinds,
        (kind) => kind,
      ),
      other: those(({ isAny }) => isAny),
      absent: those(({ isAbsent }) => isAbsent),
    };
  }

  /** An empty list is the same value whichever type of list it is read as. */
  #withEmptyList(outcomes: Outcomes<Left>, test: number): Outcomes<Left> {
    const { absent = [] } = outcomes;
    const containers = absent
      .map((index) => this.candidates[index].form)
      .map((form) => form.kind === "array" && form.container);
    const isSame = containers.every((each) => each && each === containers[0]);
    const isFirstItem = this.#paths[test][0] === 0;
    if (this.view.accepts || !isFirstItem || !isSame || absent.length === 0) return outcomes;
    // Past the first step, a list with items may also lead nowhere.
    const unsure = absent.filter((index) => this.#mayLackInside(index, test));
    const empty = absent.find((index) => this.candidates[index].takesEmpty) ?? absent[0];
    return { ...outcomes, absent: unsure.length > 0 ? unsure : [empty] };
  }

  #mayLackInside(index: number, test: number): boolean {
    const { form } = this.candidates[index];
    const items = form.kind === "array" ? formsOf(form.element, this.view) : [];
    return items.some(
      (item) => possibleAt(item, this.#paths[test].slice(1), this.view, true).isAbsent,
    );
  }

  /** Lower is better; Infinity is of no use. */
  #score(outcomes: Outcomes<Left>, left: Left): number {
    const branches = [...new Map(valuesOf(outcomes).map((each) => [String(each), each])).values()];
    const { variant } = this.candidates[left[0]];
    const isOfUse = this.view.accepts
      ? branches.some((each) => this.candidates[each[0]].variant !== variant)
      : branches.every((each) => each.length < left.length);
    if (!isOfUse) return Infinity;
    const size = branches.reduce((sum, { length }) => sum + length, 0) / branches.length;
    // Input may have a key that its member does not know, so a test that all the members take part in goes first.
    const restsOnAbsence = !this.view.accepts && outcomes.absent !== undefined;
    // A literal is the quickest to read, and says best which member was meant.
    return size + (restsOnAbsence ? left.length : 0) + (outcomes.constants.size > 1 ? 0 : 0.01);
  }

  /** `used` has the tests that the first candidate has passed. */
  plant(left: Left, used: readonly number[] = []): Tree {
    const key = `${left} ${used}`;
    const tree = this.#trees.get(key) ?? this.#grow(left, used);
    this.#trees.set(key, tree);
    return tree;
  }

  #grow(left: Left, used: readonly number[]): Tree {
    const variants = this.#variantsOf(left);
    if (variants.length < 2 || used.length >= CONFIRMATIONS || this.#trees.size > MOST_TESTS)
      return { variants };
    let best: { test: number; outcomes: Outcomes<Left>; score: number } | undefined;
    for (const test of this.#paths.keys()) {
      if (used.includes(test)) continue;
      const outcomes = this.#withEmptyList(this.#split(left, test), test);
      const score = this.#score(outcomes, left);
      if (score < (best?.score ?? Infinity)) best = { test, outcomes, score };
      if (score === 1) break;
    }
    if (!best) return { variants };
    const { test, outcomes } = best;
    const branch = (next: Left): Tree =>
      this.plant(next, this.view.accepts && next[0] === left[0] ? [...used, test] : []);
    return { variants, test: { path: this.#paths[test], ...mapOutcomes(outcomes, branch) } };
  }
}

export function plant(candidates: readonly Candidate[], view: View): Tree {
  return new Planter(candidates, view).plant([...candidates.keys()]);
}

export function branchesOf({ test }: Tree): Tree[] {
  return test ? [...new Set(valuesOf(test))] : [];
}

/** Every part of a tree, each once. */
export function partsOfTree(tree: Tree): Tree[] {
  const all = new Set([tree]);
  for (const each of all) for (const branch of branchesOf(each)) all.add(branch);
  return [...all];
}
