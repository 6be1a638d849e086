// A workload's type in the few terms that all peers have, so that they check the same things.
import { reflect, type TypeInfo } from "typetape/reflect";
import type { AnyType } from "../workloads/workload.js";

export interface ObjectForm {
  readonly kind: "object";
  readonly members: { name: string; form: Form; isOptional: boolean }[];
  /** Whether it is among its own members. */
  isRecursive: boolean;
}

export type Form =
  | { readonly kind: "string" | "boolean" | "number" | "int" }
  | { readonly kind: "literal"; readonly value: string }
  | { readonly kind: "nullable" | "array" | "record"; readonly inner: Form }
  | { readonly kind: "union"; readonly options: readonly Form[] }
  | ObjectForm;

export function holdsRecursion(form: Form): boolean {
  if (form.kind === "object")
    return form.isRecursive || form.members.some((member) => holdsRecursion(member.form));
  if (form.kind === "union") return form.options.some(holdsRecursion);
  return "inner" in form && holdsRecursion(form.inner);
}

export function formOf(type: AnyType): Form {
  const objects = new Map<TypeInfo, ObjectForm>();
  const object = (info: TypeInfo): ObjectForm => {
    const form: ObjectForm = { kind: "object", members: [], isRecursive: false };
    objects.set(info, form);
    for (const { name, type } of info.fields())
      form.members.push({
        name,
        form: convert(type?.withoutOptional),
        isOptional: type?.isOptional === true,
      });
    form.isRecursive = form.members.some((member) => member.form === form);
    return form;
  };
  const convert = (info: TypeInfo | undefined): Form => {
    switch (info?.kind) {
      case "string":
      case "boolean":
      case "number":
      case "int":
        return { kind: info.kind };
      case "enum":
        return { kind: "literal", value: String(info.enumValues) };
      case "nullable":
        return { kind: "nullable", inner: convert(info.innerType) };
      case "array":
        return { kind: "array", inner: convert(info.elementType) };
      case "record":
        return { kind: "record", inner: convert(info.valueType) };
      case "union":
        return { kind: "union", options: info.unionTypes.map(convert) };
      case "object":
      case "class":
        return objects.get(info) ?? object(info);
      default:
        throw new Error(`The peers' schemas have no form for ${info?.name}`);
    }
  };
  return convert(reflect(type));
}
