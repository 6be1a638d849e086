// What an absent member becomes, for whoever has to know before any input comes.

import { getMember } from "../../types/plain-objects.js";
import type { Class } from "../../types/type.js";
import type { Member, RecordNode } from "./node.js";
import { absenceOf } from "./queries.js";

/** The constructor needs arguments or has thrown, so its initial values are not known. */
const UNSEEN: unique symbol = Symbol("unseen");
/** Nothing gives the member a value, and it must have one. */
export const REQUIRED: unique symbol = Symbol("required");

const samples = new WeakMap<Class, object>();

/** One instance of each class is made, to see its initial values. */
function initialOf({ class: type, construction }: RecordNode, member: Member): unknown {
  if (!type || construction?.keys.includes(member.key)) return undefined;
  if (construction?.keys.length) return UNSEEN;
  try {
    const sample =
      samples.get(type) ??
      (construction ? construction.create() : new (type as new () => object)());
    samples.set(type, sample);
    return getMember(sample, member);
  } catch {
    // Decoding meets the same exception if it matters, and has a place for it.
    return UNSEEN;
  }
}

/** The value of a member that the input lacks: undefined where it stays absent. */
export function whenAbsent(record: RecordNode, member: Member): unknown {
  const absence = absenceOf(member);
  if (absence === "default") return member.makeDefault?.();
  const initial = initialOf(record, member);
  if (initial !== undefined && initial !== UNSEEN) return initial;
  if (absence === "nothing") return undefined;
  return absence === "null" ? null : (initial ?? REQUIRED);
}

/** Whether a format may stand in for the member with an empty value. */
export function hasNoFallback(absence: unknown): boolean {
  return absence === REQUIRED || absence === UNSEEN;
}
