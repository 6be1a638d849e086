// How the forms of a shape become one type.
import type { Constant } from "../../types/type.js";
import { type Form, type FormOf, gapsOf, onlyConstants, wireKindsOf } from "./shape.js";

export interface Union {
  readonly hasNull: boolean;
  /** All the constants are in one. */
  readonly members: readonly Form[];
  /** `t.union` would refuse the members, or could take a valid value for the wrong one. */
  readonly needsTrial: boolean;
}

type ObjectForm = FormOf<"object">;

export function isNull(form: Form): boolean {
  return form.kind === "constants" && form.values.length === 1 && form.values[0] === null;
}

/** `t.union` counts a member with a default as one that is always there. */
function looksLikeTag(objects: readonly ObjectForm[], key: string): boolean {
  const seen = new Set<Constant>();
  return objects.every(({ members }) => {
    const member = members.get(key);
    if (!member || !(member.isRequired || member.default !== undefined)) return false;
    const values = gapsOf(member.shape).length === 0 ? onlyConstants(member.shape) : undefined;
    if (!values?.length || values.includes(null)) return false;
    return [...new Set(values)].every((value) => seen.size < seen.add(value).size);
  });
}

function areToldApart(forms: readonly Form[]): boolean {
  const objects = forms.filter((form) => form.kind === "object");
  if (objects.length < forms.length || objects.some(({ others }) => typeof others !== "string"))
    return false;
  const tags = [...objects[0].members.keys()].filter((key) => looksLikeTag(objects, key));
  if (tags.length > 0)
    return tags.every((key) => objects.every(({ members }) => members.get(key)?.isRequired));
  // A key only shows its member where the others refuse it.
  const owners = new Map<string, number>();
  for (const { members } of objects)
    for (const key of members.keys()) owners.set(key, (owners.get(key) ?? 0) + 1);
  const own = objects.map(({ members }) =>
    [...members.values()].filter(({ key }) => owners.get(key) === 1),
  );
  return (
    objects.every(({ others }) => others === "refused") &&
    own.flat().every((member) => member.default === undefined) &&
    own.filter((members) => !members.some(({ isRequired }) => isRequired)).length <= 1
  );
}

/** A bigint is also read from a string, and an object that requires little would take the values of others. */
function rankOf(form: Form): number {
  if (form.kind === "object")
    return -[...form.members.values()].filter((each) => each.isRequired).length;
  return form.kind === "record" || (form.kind === "number" && form.type === "bigint")
    ? 1
    : -Number.MAX_SAFE_INTEGER;
}

export function unionOf(forms: readonly Form[]): Union {
  const present = forms.filter((form) => !isNull(form));
  const listed = present.filter((form) => form.kind === "constants");
  const others = present.filter((form) => form.kind !== "constants");
  const values = [...new Set(listed.flatMap((form) => form.values))];
  const members = [
    ...(listed.length > 1 ? [{ kind: "constants", values } as const] : listed),
    ...others,
  ];
  const needsTrial = [...new Set(members.flatMap(wireKindsOf))].some((kind) => {
    const rivals = members.filter((form) => wireKindsOf(form).includes(kind));
    return rivals.length > 1 && !areToldApart(rivals);
  });
  if (needsTrial) members.sort((a, b) => rankOf(a) - rankOf(b));
  return { hasNull: present.length < forms.length, members, needsTrial };
}
