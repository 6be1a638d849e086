import type { TypeInfo } from "./type-info.js";

const FIXED: Readonly<Record<string, string>> = { date: "Date", bytes: "Uint8Array" };

const SHOWN_OBJECTS = 3;

/** A type as a person would write it. `…` stands for what is nested too deep to read, or holds itself. */
export function printType(info: TypeInfo, open: readonly TypeInfo[] = []): string {
  const isDeep =
    info.kind === "object" && open.filter(({ kind }) => kind === "object").length >= SHOWN_OBJECTS;
  if (open.includes(info) || isDeep) return "…";
  const print = (part: TypeInfo | undefined): string =>
    printType(part as TypeInfo, [...open, info]);
  const list = (parts: readonly TypeInfo[], separator = ", "): string =>
    parts.map(print).join(separator);
  switch (info.kind) {
    case "class": {
      const args = info.isGenericDefinition
        ? info.typeParameters.join(", ")
        : list(info.typeArguments);
      return `${info.class?.name || "(anonymous)"}${args && `<${args}>`}`;
    }
    case "enum":
      return info.enumValues.map((value) => JSON.stringify(value)).join(" | ");
    case "array": {
      const element = info.elementType as TypeInfo;
      const isUnion = ["nullable", "union"].includes(element.kind) || element.enumValues.length > 1;
      return isUnion ? `(${print(element)})[]` : `${print(element)}[]`;
    }
    case "set":
      return `Set<${print(info.elementType)}>`;
    case "tuple":
      return `[${list(info.itemTypes)}]`;
    case "record":
    case "map":
      return `${info.kind === "map" ? "Map" : "Record"}<${print(info.keyType)}, ${print(info.valueType)}>`;
    case "object": {
      const members = info
        .members()
        .map(
          ({ name, type }) =>
            `${name}${type?.isOptional ? "?" : ""}: ${print(type?.withoutOptional)}`,
        );
      return members.length > 0 ? `{ ${members.join("; ")} }` : "{}";
    }
    case "nullable":
    case "optional":
      return `${print(info.innerType)} | ${info.kind === "nullable" ? "null" : "undefined"}`;
    case "union":
      return list(info.unionTypes, " | ");
    default:
      return (
        FIXED[info.kind] ??
        (info.description as { name?: string }).name ??
        (info.wireType ? `Converted<${print(info.wireType)}>` : info.kind)
      );
  }
}
