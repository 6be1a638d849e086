// The gaps that only show once the parts of a shape are known.
import type { Constant } from "../../../types/type.js";
import { type Form, partsOf, type Shape, wireKindsOf } from "../shape.js";
import { type Branch, exclusiveChoice } from "./branches.js";
import { Overlaps } from "./overlap.js";

/** A form, and the way through the choices that has led to it. */
export type Option = readonly [Form, Branch];
type Spend = (steps: number) => void;

function isImpossible(form: Form): boolean {
  return (
    form.kind === "object" &&
    [...form.members.values()].some(
      ({ isRequired, shape }) => isRequired && shape.forms.length === 0,
    )
  );
}

function dropsKeys(form: Form): boolean {
  return form.kind === "object" && form.others === "dropped";
}

function fillsKeys(form: Form): boolean {
  return (
    form.kind === "object" && [...form.members.values()].some((each) => each.default !== undefined)
  );
}

/** The pairs that may overlap. A long list of constants has none, and is not gone through in pairs. */
function* rivalsAmong(options: readonly Option[]): Generator<readonly [Option, Option]> {
  const byValue = new Map<Constant, Option[]>();
  const listed = options.filter(([form]) => form.kind === "constants");
  const others = options.filter(([form]) => form.kind !== "constants");
  for (const option of listed)
    for (const value of option[0].kind === "constants" ? option[0].values : []) {
      const earlier = byValue.get(value) ?? [];
      for (const other of earlier) yield [other, option];
      byValue.set(value, [...earlier, option]);
    }
  for (const [index, option] of others.entries())
    for (const other of [...others.slice(index + 1), ...listed]) yield [option, other];
}

function reaches(from: readonly Form[], test: (form: Form) => boolean, spend: Spend): boolean {
  const forms = new Set(from);
  for (const form of forms) {
    if (test(form)) return true;
    const parts = partsOf(form);
    spend(1 + parts.length / 8);
    for (const part of parts) for (const each of part.forms) forms.add(each);
  }
  return false;
}

/** Takes out the forms that add nothing, and notes a gap where the first that fits may not be the right one. */
export function settleUnion(shape: Shape, all: readonly Option[], spend: Spend): void {
  const options = all.filter(([form]) => !isImpossible(form));
  const wholeKinds = new Set(
    options.flatMap(([form]) => (form.isWholeKind ? wireKindsOf(form) : [])),
  );
  const kept = new Set(
    options
      .map(([form]) => form)
      .filter(
        (form) => form.isWholeKind || !wireKindsOf(form).every((kind) => wholeKinds.has(kind)),
      ),
  );
  shape.forms = [...kept];
  const overlaps = new Overlaps(spend);
  const isContainer = (form: Form): boolean =>
    kept.has(form) && !("type" in form || "values" in form);
  for (const [[a, first], [b, second]] of rivalsAmong(options)) {
    spend(1 / 4);
    const choice = exclusiveChoice(first, second);
    // The first of two forms would drop members that the second names.
    const mayLose = a !== b && isContainer(a) && isContainer(b);
    if (!(choice || mayLose) || overlaps.areDisjoint(a, b)) continue;
    if (!choice && !reaches([a, b], dropsKeys, spend)) continue;
    const { keyword, pointer } = choice ?? [...first.picks.keys()][0];
    shape.gaps.push({ keyword, pointer: pointer.replace(/\/(any|one)Of$/, "") });
    return;
  }
}

/** Items that differ in the input could be equal once members are dropped or filled in. */
export function guardUnique(shape: Shape, spend: Spend): void {
  const lists = shape.forms.filter(({ checks }) => checks?.[0]?.unique);
  if (reaches(lists, (form) => dropsKeys(form) || fillsKeys(form), spend))
    shape.gaps.push({ keyword: "uniqueItems", pointer: shape.schemas[0].pointer });
}
