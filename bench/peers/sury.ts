import * as S from "sury";
import { type Form, holdsRecursion, type ObjectForm } from "./form.js";

type Schema = S.Schema<unknown, unknown>;

function object(form: ObjectForm, itself?: Schema): Schema {
  const members = form.members.map((member) => {
    const schema = itself && member.form === form ? itself : convert(member.form);
    return [member.name, member.isOptional ? S.optional(schema) : schema];
  });
  return S.schema(Object.fromEntries(members));
}

function convert(form: Form): Schema {
  switch (form.kind) {
    case "literal":
      return S.literal(form.value);
    case "nullable":
      return S.nullable(convert(form.inner));
    case "array":
      return S.array(convert(form.inner));
    case "record":
      return S.record(convert(form.inner));
    case "union":
      return S.union(form.options.map(convert) as [Schema, Schema]);
    case "object":
      return form.isRecursive
        ? S.recursive("Self", (itself) => object(form, itself))
        : object(form);
    default:
      return { string: S.string, boolean: S.boolean, number: S.number, int: S.integer }[form.kind];
  }
}

/** The check copies nothing, and the writer checks as it goes. JSON has no NaN to look for. */
export function surySteps(form: Form): {
  is(value: unknown): boolean;
  stringify?(value: unknown): string;
} {
  S.global({ disableNanNumberValidation: true });
  const schema = convert(form);
  const is = S.isInput(schema);
  // Its writer refuses an absent member inside a recursive type.
  return holdsRecursion(form) ? { is } : { is, stringify: S.parseOrThrow(schema, S.jsonString) };
}
