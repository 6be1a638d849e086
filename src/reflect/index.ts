export { type Attribute, type AttributeUse, annotate, attribute, signature } from "./attributes.js";
export { ReflectionError } from "./errors.js";
export { defineClass, findType, findTypes } from "./find.js";
export { defineInterface, type Interface, implementing } from "./interfaces.js";
export { reflect } from "./intern.js";
export type { MemberInfo, Signature } from "./member-info.js";
export type { TypeInfo } from "./type-info.js";
