// Whether the objects at one place are a tagged union.
import { words } from "../../../codec/resolved-type/naming.js";
import { count, groupBy } from "../lists.js";
import { isObject, type JsonObject, Literal, membersOf } from "./values.js";

export const MOST_VARIANTS = 64;
const TAG_NAME =
  /^[$@]?(type|typename|kind|tag|action|event|op|operation|method|cmd|command|variant)$/i;

export function mayBeTag(value: unknown): value is string {
  return typeof value === "string" && /^[\p{L}_$#][\p{L}\d_$.:/-]{0,63}$/u.test(value);
}

function formOf(value: unknown): string {
  return value instanceof Literal ? "number" : Array.isArray(value) ? "array" : typeof value;
}

/** Whether two lists of values are of one type: they have a form in common, and objects share most of their keys. */
export function areAlike(first: readonly unknown[], second: readonly unknown[]): boolean {
  const both = [first, second].map((values) => values.filter((value) => value !== null));
  const [a, b] = both.map((values) => new Set(values.map(formOf)));
  if (a.size > 0 && b.size > 0 && ![...a].some((form) => b.has(form))) return false;
  const [few, many] = both
    .map((values) => membersOf(values.filter(isObject)))
    .sort((x, y) => x.size - y.size);
  return few.size === 0 || 2 * count([...few.keys()], (key) => many.has(key)) > few.size;
}

/** How many members the value under `key` decides, or 0 where that may be chance. */
function evidenceFor(
  key: string,
  groups: readonly JsonObject[][],
  all: ReadonlyMap<string, unknown[]>,
  total: number,
): number {
  const variants = groups.map((group) => ({ size: group.length, members: membersOf(group) }));
  const partial = [...all.keys()].filter((name) => all.get(name)?.length !== total);
  const decided = partial.filter((name) =>
    variants.every(({ size, members }) => (members.get(name)?.length ?? size) === size),
  );
  const [first, ...others] = variants;
  const differing = count(
    [...first.members],
    ([name, values]) =>
      all.get(name)?.length === total &&
      others.some(({ members }) => !areAlike(values, members.get(name) ?? [])),
  );
  type Variant = typeof first;
  const exceeds = (a: Variant, b: Variant): boolean =>
    decided.some((name) => a.members.has(name) && !b.members.has(name));
  const somePair = (test: (a: Variant, b: Variant) => boolean): boolean =>
    variants.some((a) => variants.some((b) => test(a, b)));
  const areApart = differing > 0 || somePair((a, b) => exceeds(a, b) && exceeds(b, a));
  // One object with a member more than another shows only an optional member.
  const isSure = TAG_NAME.test(words(key).at(-1) ?? "")
    ? 2 * decided.length >= partial.length &&
      (areApart ||
        (TAG_NAME.test(key) && somePair((a, b) => a.size > 1 && b.size > 1 && exceeds(a, b))))
    : areApart && decided.length === partial.length && variants.every(({ size }) => size > 1);
  return isSure ? decided.length + differing : 0;
}

export interface Tagged {
  readonly key: string;
  readonly variants: ReadonlyMap<string, JsonObject[]>;
}

/** The key whose value tells best which members an object has, if there is one. */
export function findTag(
  objects: readonly JsonObject[],
  members: ReadonlyMap<string, unknown[]>,
): Tagged | undefined {
  let best: Tagged | undefined;
  let most = 0;
  for (const [key, values] of members) {
    if (values.length < objects.length || !values.every(mayBeTag)) continue;
    const variants = groupBy(objects, (object) => object[key] as string);
    if (variants.size < 2 || variants.size > MOST_VARIANTS) continue;
    const evidence = evidenceFor(key, [...variants.values()], members, objects.length);
    if (evidence > most) [best, most] = [{ key, variants }, evidence];
  }
  return best;
}
