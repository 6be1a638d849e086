import { isSubclass } from "../types/registry.js";
import type { Class } from "../types/type.js";
import type { TypeInfo } from "./type-info.js";

/** The kinds of number that hold every value of another. */
const WIDER: Readonly<Record<string, readonly string[]>> = {
  int: ["number"],
  int32: ["int", "number"],
  uint32: ["int", "number"],
  decimal: ["string"],
};

function holdsConstant(to: TypeInfo, value: unknown): boolean {
  if (to.constraints.length > 0 || (to.kind === "string" && to.form)) return false;
  if (to.kind === "union") return to.unionTypes.some((each) => holdsConstant(each, value));
  if (to.innerType)
    return (value === null && to.kind === "nullable") || holdsConstant(to.innerType, value);
  return (
    to.kind === typeof value ||
    (to.enumValues as readonly unknown[]).includes(value) ||
    (to.kind === "int" && Number.isSafeInteger(value))
  );
}

/**
 * Whether every value of `from` is one of `to`. Classes go by inheritance, and all else by structure;
 * type arguments and elements may be narrower, as in TypeScript. `open` holds what a recursive type assumes.
 */
export function isAssignable(
  from: TypeInfo,
  to: TypeInfo,
  open: readonly (readonly TypeInfo[])[] = [],
): boolean {
  if (from === to || to.kind === "unknown" || open.some(([a, b]) => a === from && b === to))
    return true;
  const fits = (a: TypeInfo | undefined, b: TypeInfo | undefined): boolean =>
    a && b ? isAssignable(a, b, [...open, [from, to]]) : a === b;
  const allFit = (a: readonly TypeInfo[], b: readonly TypeInfo[]): boolean =>
    a.length === b.length && a.every((each, index) => fits(each, b[index]));

  if (from.kind === "enum") return from.enumValues.every((value) => holdsConstant(to, value));
  if (from.kind === "union") return from.unionTypes.every((each) => fits(each, to));
  if (from.innerType)
    return (
      (from.kind === "nullable" ? holdsConstant(to, null) : to.isOptional) &&
      fits(from.innerType, to)
    );
  if (!to.constraints.every((each) => from.constraints.includes(each))) return false;
  if (to.innerType) return fits(from, to.innerType);
  if (to.kind === "union") return to.unionTypes.some((each) => fits(from, each));
  if (to.kind === "object") {
    return (
      (from.kind === "object" || from.kind === "class") &&
      to.members().every(({ name, type }) => {
        const own = from.findMember(name);
        return own ? fits(own.type, type) : type?.isOptional;
      })
    );
  }
  // A format holds for only some of its kind's values.
  if ((to.kind === "string" || to.kind === "date") && from.kind === to.kind)
    return !to.form || from.form === to.form;
  if (from.kind !== to.kind) return !to.form && (WIDER[from.kind]?.includes(to.kind) ?? false);
  switch (to.kind) {
    case "class":
      if (to.typeArguments.length === 0)
        return to.class === Object || isSubclass(from.class as Class, to.class as Class);
      return allFit(from.typeArgumentsOf(to) ?? [], to.typeArguments);
    case "array":
    case "set":
    case "record":
    case "map":
    case "tuple":
      return (
        fits(from.elementType, to.elementType) &&
        fits(from.keyType, to.keyType) &&
        fits(from.valueType, to.valueType) &&
        allFit(from.itemTypes, to.itemTypes)
      );
    default:
      return from.description === to.description;
  }
}
