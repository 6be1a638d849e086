export {
  type AnyAttributeUse,
  type Attribute,
  type AttributeUse,
  annotate,
  attribute,
  signature,
} from "./attributes.js";
export { ReflectionError } from "./errors.js";
export { defineClass, findType, findTypes } from "./find.js";
export { defineInterface, type Interface, implementing } from "./interfaces.js";
export { reflect } from "./intern.js";
export type { MemberInfo, MemberKind, Parameter, Signature } from "./member-info.js";
export type { TypeInfo, TypeKind } from "./type-info.js";
